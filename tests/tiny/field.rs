//! A prime field whose small modulus each thread sets at run time, and which counts its products.

use std::cell::Cell;
use std::ops::{Add, Mul, Neg, Sub};

use genus2::internals::{FieldElement, FieldOps, Mask, Select};

thread_local! {
    static MODULUS: Cell<u32> = const { Cell::new(0) };
    static RECIPROCAL: Cell<u32> = const { Cell::new(0) };
    static PRODUCTS: Cell<u32> = const { Cell::new(0) };
}

/// For a prime below 256.
pub fn set_modulus(p: u32) {
    MODULUS.set(p);
    RECIPROCAL.set(u32::MAX / p + 1);
}

/// The multiplications and squarings that `computation` makes.
pub fn count_products<T>(computation: impl FnOnce() -> T) -> u32 {
    PRODUCTS.set(0);
    computation();
    PRODUCTS.get()
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Tiny(pub u32);

impl Tiny {
    /// For `x` below 2¹⁶. A division here would dominate the tests.
    pub fn new(x: u32) -> Self {
        let fraction = u64::from(x.wrapping_mul(RECIPROCAL.get()));
        Self((fraction.wrapping_mul(MODULUS.get().into()) >> 32) as u32)
    }

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..MODULUS.get()).map(Self)
    }
}

impl Add for Tiny {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.0.wrapping_add(other.0))
    }
}

impl Sub for Tiny {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.0.wrapping_add(MODULUS.get()).wrapping_sub(other.0))
    }
}

impl Neg for Tiny {
    type Output = Self;

    fn neg(self) -> Self {
        Self(0) - self
    }
}

impl Mul for Tiny {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        PRODUCTS.set(PRODUCTS.get().wrapping_add(1));
        Self::new(self.0.wrapping_mul(other.0))
    }
}

impl Select<Mask> for Tiny {
    fn select(mask: Mask, yes: Self, no: Self) -> Self {
        Self(u32::select(mask, yes.0, no.0))
    }
}

impl FieldOps for Tiny {
    type Mask = Mask;

    const ZERO: Self = Self(0);
    const ONE: Self = Self(1);

    fn is_zero(self) -> Mask {
        Mask::constant(self.0 == 0)
    }
}

impl FieldElement for Tiny {
    fn one_half() -> Self {
        Self(MODULUS.get().div_ceil(2))
    }

    fn invert(self) -> Self {
        // These products are not counted.
        let inverse = Self::all().find(|&y| Self::new(y.0 * self.0) == Self::ONE);
        inverse.unwrap_or_default()
    }

    fn inverse_sqrt(self) -> Self {
        let root = Self::all().find(|&y| y * y * self == Self::ONE);
        root.unwrap_or(self)
    }

    fn from_le_bytes(bytes: &[u8]) -> (Self, Mask) {
        let [byte] = *bytes else {
            panic!("a tiny element is one byte")
        };
        let value = u32::from(byte);
        (Self::new(value), Mask::constant(value < MODULUS.get()))
    }

    fn write_le_bytes(self, out: &mut [u8]) {
        out.copy_from_slice(&[self.0 as u8]);
    }

    fn is_odd(self) -> Mask {
        Mask::from_low_bit(self.0)
    }
}
