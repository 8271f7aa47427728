//! The vectors and protocols of the built-in curves: the part of `group` that builds quickly.

#[path = "../../tests/group/protocols.rs"]
mod protocols;
#[path = "../../tests/group/support.rs"]
mod support;
#[path = "../../tests/group/vectors.rs"]
mod vectors;
