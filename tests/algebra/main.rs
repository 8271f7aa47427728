//! The module `algebra`, against PARI, SageMath, printed examples, enumeration and point counts.

mod bisection;
mod bisection_paper;
mod conversions;
mod curves;
mod fields;
mod group_law;
mod notation;
mod orders;
mod quintics;
mod reduction;
mod sextics;
mod support;
mod vectors;
