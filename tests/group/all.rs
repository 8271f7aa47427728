//! The tests of the constant-time group at full size.

mod additions;
mod any_width;
mod api;
mod batches;
mod constants;
#[path = "../curves/mod.rs"]
mod curves;
mod custom_curves;
mod declarations;
mod fields;
mod hashing;
mod key_files;
mod labels;
mod lanes;
mod mumford;
mod protocols;
mod queue;
mod resources;
mod short_signatures;
mod splits;
mod support;
mod text;
mod vectors;
