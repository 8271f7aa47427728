//! Signed integers of any size. Those of crypto-bigint have a width that is fixed while compiling.

use core::fmt;
use core::iter::Sum;
use core::ops::{Add, Mul, Neg, Sub};

use crypto_bigint::{BoxedUint, ConcatenatingMul, Int, Limb, NonZero, Resize, Uint};

/// An integer. Zero is not negative.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Integer {
    negative: bool,
    magnitude: BoxedUint,
}

impl Integer {
    fn new(negative: bool, magnitude: BoxedUint) -> Self {
        let bits = magnitude.bit_width_vartime();
        Self {
            negative: negative && bits > 0,
            magnitude: magnitude.resize_unchecked(bits.max(1)),
        }
    }

    pub fn is_negative(&self) -> bool {
        self.negative
    }

    pub fn magnitude(&self) -> &BoxedUint {
        &self.magnitude
    }

    /// The quotient by a positive integer, rounded down.
    pub fn div_floor(&self, divisor: &Self) -> Self {
        let divisor = (divisor.magnitude.as_nz_vartime()).expect("the divisor is positive");
        let (quotient, remainder) = self.magnitude.div_rem_vartime(divisor);
        let borrow = self.negative && remainder.is_nonzero().to_bool();
        &Self::new(self.negative, quotient) - &Self::from(i64::from(borrow))
    }

    /// The residue from 0 to 4.
    pub fn mod_5(&self) -> usize {
        let five = NonZero::<Limb>::new_unwrap(Limb(5));
        let residue = self.magnitude.rem_limb(five).0 as usize;
        if self.negative {
            (5 - residue) % 5
        } else {
            residue
        }
    }

    /// `None` if it does not fit.
    pub fn to_int<const LIMBS: usize>(&self) -> Option<Int<LIMBS>> {
        let fits = self.magnitude.bit_width_vartime() <= Uint::<LIMBS>::BITS;
        let magnitude = fits.then(|| self.magnitude.as_uint_ref().to_uint_resize())?;
        Int::new_from_abs_sign(magnitude, u8::from(self.negative).into()).into_option()
    }

    fn add_signed(&self, negative: bool, magnitude: &BoxedUint) -> Self {
        if self.negative == negative {
            Self::new(negative, self.magnitude.concatenating_add(magnitude))
        } else if self.magnitude.cmp_vartime(magnitude).is_ge() {
            Self::new(self.negative, self.magnitude.wrapping_sub(magnitude))
        } else {
            Self::new(negative, magnitude.wrapping_sub(&self.magnitude))
        }
    }
}

impl From<BoxedUint> for Integer {
    fn from(magnitude: BoxedUint) -> Self {
        Self::new(false, magnitude)
    }
}

impl From<i64> for Integer {
    fn from(n: i64) -> Self {
        Self::new(n < 0, n.unsigned_abs().into())
    }
}

impl Add for &Integer {
    type Output = Integer;

    fn add(self, other: Self) -> Integer {
        self.add_signed(other.negative, &other.magnitude)
    }
}

impl Sub for &Integer {
    type Output = Integer;

    fn sub(self, other: Self) -> Integer {
        self.add_signed(!other.negative, &other.magnitude)
    }
}

impl Mul for &Integer {
    type Output = Integer;

    fn mul(self, other: Self) -> Integer {
        let magnitude = self.magnitude.concatenating_mul(&other.magnitude);
        Integer::new(self.negative != other.negative, magnitude)
    }
}

impl Neg for Integer {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(!self.negative, self.magnitude)
    }
}

impl Sum for Integer {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms
            .reduce(|sum, term| &sum + &term)
            .unwrap_or_else(|| 0.into())
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.magnitude.to_string_radix_vartime(10);
        f.pad_integral(!self.negative, "", &digits)
    }
}
