//! A formal group and a formal field, on which the crate's multiplications run as they are.

mod digit;
mod divisor;
mod field;
mod node;
mod ring;

pub use digit::{Digit, Kind, Labelled, booth, find, spelled};
pub use divisor::{affine, apply_law, lane_of, read, write};
pub use field::LANES;
pub use node::{Node, Variable, reveal};
pub use ring::{Monomial, Sum, Symbol};
