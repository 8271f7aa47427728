//! What the law imports from the crate's `definition`.

#[allow(dead_code)]
#[path = "../../../src/definition/coordinates.rs"]
mod coordinates;

pub use coordinates::{Affine, Coordinates, Degree};

#[derive(Clone, Copy)]
pub struct Quintic<F> {
    pub a0: F,
    pub a1: F,
    pub a2: F,
    pub a3: F,
}

impl<F> Quintic<F> {
    pub fn map<G>(self, f: impl Fn(F) -> G) -> Quintic<G> {
        let [a0, a1, a2, a3] = [self.a0, self.a1, self.a2, self.a3].map(f);
        Quintic { a0, a1, a2, a3 }
    }
}

pub trait Shape: Copy + 'static {
    const BINOMIAL: bool;
}

#[derive(Clone, Copy)]
pub struct Binomial<const YES: bool>;

impl<const YES: bool> Shape for Binomial<YES> {
    const BINOMIAL: bool = YES;
}
