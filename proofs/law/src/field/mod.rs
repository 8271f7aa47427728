//! What the law imports from the crate's `field`: each operation, as what it promises to compute.

#[path = "../../../../src/field/backend.rs"]
pub mod backend;
mod mask;
mod wire;

use core::ops::{Add, Mul, Neg, Sub};

pub use backend::{Backend, Kernel};
pub use mask::{Bit, Choice, Condition, ConditionallySelectable, Mask, Select};
pub use wire::Wire;

pub trait FieldOps:
    Copy
    + Default
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Neg<Output = Self>
    + Select<Self::Mask>
{
    type Mask: Condition;

    const ZERO: Self;
    const ONE: Self;

    fn is_zero(self) -> Self::Mask;

    fn square(self) -> Self {
        self * self
    }

    fn double(self) -> Self {
        self + self
    }

    fn sum_of_products(a: Self, b: Self, c: Self, d: Self) -> Self {
        a * b + c * d
    }

    fn difference_of_products(a: Self, b: Self, c: Self, d: Self) -> Self {
        a * b - c * d
    }

    fn dispatch<K: Kernel<Self>>(kernel: K) -> K::Output {
        backend::run::<Self, Self, K>(kernel)
    }
}

pub trait FieldElement: FieldOps<Mask = Mask> + 'static {
    fn invert(self) -> Self;
}

pub trait Packed<F: FieldElement, const N: usize>: FieldOps {
    fn pack(lanes: [F; N]) -> Self;

    fn unpack(self) -> [F; N];

    fn splat(x: F) -> Self {
        Self::pack([x; N])
    }

    fn pack_rows(row: impl Fn(usize) -> [F; 4]) -> [Self; 4] {
        core::array::from_fn(|i| Self::pack(core::array::from_fn(|lane| row(lane)[i])))
    }

    fn unpack_rows(columns: [&Self; 4], mut row: impl FnMut(usize, [F; 4])) {
        (0..N).for_each(|lane| row(lane, columns.map(|column| column.unpack()[lane])));
    }
}

#[allow(dead_code)]
pub trait Row<F> {
    fn elements(&self) -> [F; 4];
}

#[allow(dead_code)]
pub trait DefaultIsZeroes {}
