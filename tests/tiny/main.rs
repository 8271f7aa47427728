//! The production code on groups small enough to enumerate, against Cantor's algorithm.
//!
//! Groups of more than 1,000 elements are sampled. `cargo test --test tiny -- --ignored`
//! covers them, and every curve over F₇.

mod costs;
mod encoding;
mod field;
mod group;
mod lanes;
mod laws;
mod multiplication;
mod quintics;
#[path = "../group/support.rs"]
mod support;
