//! The symbolic field.

use core::cmp::Ordering;
use core::ops::{Add, Mul, Neg, Sub};

use super::{Bit, FieldElement, FieldOps, Packed, Select};
use crate::circuit::Gate;

/// The element in the middle one of `N` lanes.
#[derive(Clone, Copy, Default)]
pub struct Wire<const N: usize = 1>(pub Gate);

macro_rules! operators {
    ($($op:ident::$method:ident),*) => {$(
        impl<const N: usize> $op for Wire<N> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}
operators!(Add::add, Sub::sub, Mul::mul);

impl<const N: usize> Neg for Wire<N> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

impl<const N: usize> Select<Bit<N>> for Wire<N> {
    fn select(mask: Bit<N>, yes: Self, no: Self) -> Self {
        Self(mask.0.select(yes.0, no.0))
    }
}

impl<const N: usize> FieldOps for Wire<N> {
    type Mask = Bit<N>;

    const ZERO: Self = Self(Gate::ZERO);
    const ONE: Self = Self(Gate::ONE);

    fn is_zero(self) -> Bit<N> {
        Bit(self.0.is_zero())
    }
}

impl FieldElement for Wire {
    fn invert(self) -> Self {
        Self(self.0.invert())
    }
}

impl<const N: usize> Packed<Wire, N> for Wire<N> {
    fn pack(lanes: [Wire; N]) -> Self {
        Self(lanes[N / 2].0)
    }

    /// The law unpacks only the product that it inverts, so the other lanes are any but zero.
    fn unpack(self) -> [Wire; N] {
        core::array::from_fn(|lane| match lane.cmp(&(N / 2)) {
            Ordering::Less => Wire(Gate::input("before")),
            Ordering::Equal => Wire(self.0),
            Ordering::Greater => Wire(Gate::input("after")),
        })
    }
}
