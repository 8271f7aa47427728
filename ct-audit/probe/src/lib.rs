//! Every secret-handling operation of `genus2`, compiled once for each audited curve.
//!
//! `catalogue.rs` is the list. The methods of `ct-audit` all examine the functions that it
//! expands to, so they judge the same machine code.
#![cfg_attr(target_os = "none", no_std)]

mod adapters;
mod catalogue;
mod curves;
pub mod guest;
#[cfg(unix)]
mod heap;
mod inputs;
mod kernels;
mod lanes;
#[cfg(not(target_os = "none"))]
mod memcheck;
mod operation;
mod owned;
mod planted;
#[cfg(not(target_os = "none"))]
mod secrets;
#[cfg(unix)]
pub mod stack;
#[cfg(not(target_os = "none"))]
pub mod taint;
mod wire;

pub use curves::{Audited, Backend, CurveVisitor, for_each_curve};
pub use inputs::Inputs;
pub use lanes::has_lanes;
pub use operation::{Description, Family, Method, Operation, Shape};
