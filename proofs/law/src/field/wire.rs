//! The symbolic field.

use core::ops::{Add, Mul, Neg, Sub};

use super::{Bit, FieldElement, FieldOps, Mask, Packed, Select};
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

/// What follows the number of a gate in the bytes that stand for its value. Each differs from the
/// others, and the last has every bit but the flag.
const FILLER: [u8; 12] = [
    0xa1, 0x5e, 0xb2, 0x4d, 0xc3, 0x3c, 0xd4, 0x2b, 0xe5, 0x1a, 0xf6, 0x7f,
];

impl FieldElement for Wire {
    fn one_half() -> Self {
        Self(Self::ONE.double().0.apply("invert"))
    }

    fn invert(self) -> Self {
        Self(self.0.invert())
    }

    fn inverse_sqrt(self) -> Self {
        Self(self.0.apply("inverse_sqrt"))
    }

    fn is_odd(self) -> Mask {
        Bit(self.0.apply("is_odd"))
    }

    fn write_le_bytes(self, out: &mut [u8]) {
        out.copy_from_slice(&[&self.0.number().to_le_bytes()[..], &FILLER].concat());
    }

    /// Bytes that stand for no gate, such as those of the identity, give any value.
    fn from_le_bytes(bytes: &[u8]) -> (Self, Mask) {
        let gate = match bytes.split_first_chunk() {
            Some((&number, filler)) if filler == FILLER => {
                Gate::numbered(u32::from_le_bytes(number))
            }
            _ => Gate::input("unknown"),
        };
        (Self(gate), Bit(gate.apply("in_range")))
    }
}

impl Packed<Wire, 3> for Wire<3> {
    fn pack(lanes: [Wire; 3]) -> Self {
        Self(lanes[1].0)
    }

    /// The law unpacks only the product that it inverts, so the other lanes are any but zero.
    fn unpack(self) -> [Wire; 3] {
        [Gate::input("before"), self.0, Gate::input("after")].map(Wire)
    }
}
