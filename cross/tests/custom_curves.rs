//! The declared curves and their field, whose number of limbs depends on the target.

#[path = "../../tests/group/any_width.rs"]
mod any_width;
#[path = "../../tests/curves/mod.rs"]
mod curves;
#[path = "../../tests/group/custom_curves.rs"]
mod custom_curves;
#[path = "../../tests/group/support.rs"]
mod support;
#[path = "../../tests/group/splits.rs"]
mod splits;
