//! The crate's own traits, over symbolic masks and a symbolic field.
#![allow(dead_code)]

#[path = "../../../../src/field/backend.rs"]
pub mod backend;
mod mask;
#[path = "../../../../src/field/packed.rs"]
mod packed;
#[path = "../../../../src/field/select.rs"]
mod select;
#[path = "../../../../src/field/traits.rs"]
mod traits;
mod wire;

pub use backend::{Backend, Kernel};
pub use mask::{BYTES_MATTER, Bit, Choice, ConditionallySelectable, Mask};
pub use packed::Packed;
pub use select::{Condition, Row, Select};
pub use traits::{FieldElement, FieldOps};
pub use wire::Wire;

pub trait DefaultIsZeroes {}
