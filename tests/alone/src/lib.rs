//! Every method of each adapted trait, with this crate's features alone.

#[cfg(test)]
mod frost;
#[cfg(test)]
mod kem;
pub mod refused;
