//! The vectors of the built-in curves, and their fields and protocols.

#[path = "../../tests/group/additions.rs"]
mod additions;
#[path = "../../tests/group/fields.rs"]
mod fields;
#[path = "../../tests/group/protocols.rs"]
mod protocols;
#[path = "../../tests/group/support.rs"]
mod support;
#[path = "../../tests/group/vectors.rs"]
mod vectors;
