//! Multiplication through the automorphism φ of y² = x⁵ + a₀.
//!
//! A scalar splits into an element of Z\[φ\] whose coefficients have a quarter of its length, and
//! that is written in radix 2 or 4. Every digit is a table entry times one of the ten automorphisms
//! ±φʲ, and an automorphism costs one product, as it only changes Z.
//!
//! `docs/multiplication.md` derives all of this, and defines the words that are used here.

mod chain;
mod digits;
pub mod fixed_base;
#[cfg(feature = "alloc")]
mod prepared;
#[cfg(feature = "dh")]
mod public_base;
mod radix_four;
mod rows;
pub mod variable_base;
mod walk;

#[cfg(feature = "alloc")]
pub(crate) use prepared::PreparedRows;
pub use walk::PhiCurve;
