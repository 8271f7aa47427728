//! The group law on bare coordinates. `docs/group-law.md` derives it.

pub mod common;
pub mod fused;
pub mod lanes;
mod model;
pub mod normalize;
pub mod paper;
mod projective;
mod relation;
mod step;
mod timing;

pub use model::Model;
pub use projective::Projective;
pub use step::Step;
pub use timing::{ConstantTime, Timing, Vartime};
