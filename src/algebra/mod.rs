//! Variable-time tools for studying genus 2 curves. **Never give them a secret.**
//!
//! Fields and curves are values, chosen at run time. Polynomials are slices of field elements,
//! constant term first. Integers are those of [`crypto_bigint`], which is re-exported here.
//!
//! | For | See |
//! | --- | --- |
//! | Fields and factoring | [`PrimeField`], [`ExtensionField`], [`BinaryField`], [`Polynomial`] |
//! | Curves and their Jacobians | [`QuinticCurve`], [`SexticCurve`], [`DivisorClass`] |
//! | Orders | [`Model::order`], [`Model::frobenius_polynomial`], [`DivisorClass::order`] |
//! | Halving and the 2-part of the order | [`DivisorClass::halves`], [`Model::two_sylow`] |
//! | Checking a curve from [`curve!`](crate::curve!) | [`check_curve`] |
//! | Moving between models | [`Isomorphism`] |
//! | Moving to the constant-time law | [`DivisorClass::to_constant_time`] |
//!
//! ```
//! use genus2::algebra::{Field, PrimeField, QuinticCurve};
//! use genus2::algebra::crypto_bigint::U64;
//!
//! // y² = x⁵ + 2 over F₁₁, whose Jacobian has 271 elements.
//! let field = PrimeField::new(U64::from(11u8))?;
//! let curve = QuinticCurve::new(&field, &field.integers([2, 0, 0, 0, 0, 1]))?;
//! let point = curve.divisor(&field.integers([-1, 1]), &field.integers([5]))?;
//! assert!(point.multiply(U64::from(271u16)).is_identity());
//! # Ok::<(), genus2::algebra::Error>(())
//! ```

// rustdoc lists a type's methods in the order of these.
mod class;
mod quintic;
mod sextic;

mod bisection;
mod bridge;
mod cantor;
mod change;
mod check;
mod equation;
mod error;
mod extension;
mod field;
mod isomorphism;
mod model;
mod notation;
mod order;
mod points;
mod poly;
mod power;
mod route;
mod sampler;
mod sorted;

pub use check::{CurveFault, check_curve};
pub use class::Bisector;
pub use crypto_bigint;
pub use error::Error;
pub use extension::{BinaryField, ExtensionField};
pub use field::{Field, PrimeField};
pub use isomorphism::Isomorphism;
pub use model::{DivisorClass, Model, TwoSylow};
pub use order::FrobeniusPolynomial;
pub use points::AtInfinity;
pub use poly::{Factor, Polynomial};
pub use quintic::QuinticCurve;
pub use sextic::SexticCurve;

/// Hooks for this repository's tests. They may change in any release.
#[cfg(feature = "unstable-internals")]
#[doc(hidden)]
pub mod internals {
    pub use super::cantor::Fallback;
    pub use super::field::counting::{Cost, CountingField};
    pub use super::sextic::doubling_fallback;
}

/// Runs the examples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../../docs/your-own-curve.md")]
#[doc = include_str!("../../docs/bisection.md")]
#[doc = include_str!("../../docs/real-model.md")]
struct Manual;
