//! The vectors of the other four curves, whose number of limbs depends on the target.

#[path = "../../tests/group/custom_curves.rs"]
mod custom_curves;
#[path = "../../tests/group/support.rs"]
mod support;
