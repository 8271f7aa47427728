//! The ring Z\[ζ\], with ζ a primitive fifth root of unity.

use core::array;
use core::ops::{Mul, Sub};

use super::integer::Integer;

/// The coefficients of 1, ζ, …, ζ⁴. As those five add up to 0, the last coefficient is kept at 0.
#[derive(Clone, PartialEq)]
pub(super) struct Cyclotomic([Integer; 5]);

impl Cyclotomic {
    fn from_fn(coefficient: impl Fn(usize) -> Integer) -> Self {
        let last = coefficient(4);
        Self(array::from_fn(|i| match i {
            4 => 0.into(),
            _ => &coefficient(i) - &last,
        }))
    }

    /// n·ζᵏ, for k below 5.
    pub fn monomial(n: &Integer, k: usize) -> Self {
        Self::from_fn(|i| if i == k { n.clone() } else { 0.into() })
    }

    /// The image under σₖ, which takes ζ to ζᵏ.
    pub fn conjugate(&self, k: usize) -> Self {
        // k³ is the inverse of k modulo 5.
        Self::from_fn(|i| self.0[i * k.pow(3) % 5].clone())
    }

    /// The sum of the four conjugates.
    pub fn trace(&self) -> Integer {
        (1..5).map(|i| &self.0[0] - &self.0[i]).sum()
    }

    /// The product of the other three conjugates.
    fn cofactor(&self) -> Self {
        &(&self.conjugate(2) * &self.conjugate(3)) * &self.conjugate(4)
    }

    /// The product of the four conjugates.
    fn norm(&self) -> Integer {
        let [norm, ..] = (self * &self.cofactor()).0;
        norm
    }

    /// A remainder of smaller norm than the divisor, which is not zero.
    ///
    /// Round the five coefficients of the exact quotient, once to nearest and once down. Rounding
    /// down is rounding to nearest after subtracting ½·Σζⁱ = 0, so a coefficient's two errors have
    /// squares that add up to at most 1/4, and one way has Σeᵢ² ≤ 5/8. The squared sizes of that
    /// error's conjugates add up to at most 5·Σeᵢ², so its norm is at most (25/32)².
    fn remainder(&self, divisor: &Self) -> Self {
        let (scaled, norm) = (self * &divisor.cofactor(), divisor.norm());
        let remainder = |offset: Integer| {
            let quotient = Self::from_fn(|i| (&scaled.0[i] + &offset).div_floor(&norm));
            self - &(&quotient * divisor)
        };
        let nearest = remainder(norm.div_floor(&2.into()));
        if (&nearest.norm() - &norm).is_negative() {
            nearest
        } else {
            remainder(0.into())
        }
    }

    /// A generator of the ideal (`self`, `other`).
    pub fn gcd(mut self, mut other: Self) -> Self {
        let zero = Self::monomial(&0.into(), 0);
        while other != zero {
            let remainder = self.remainder(&other);
            (self, other) = (other, remainder);
        }
        self
    }

    /// The one multiple by ±ζᵏ that is 1 modulo (1 − ζ)². `self` is ±1 modulo 1 − ζ.
    pub fn primary(&self) -> Self {
        // Modulo (1 − ζ)², which divides 5, Σaᵢζⁱ is Σaᵢ − (1 − ζ)·Σi·aᵢ.
        let residues = self.0.each_ref().map(Integer::mod_5);
        let value = residues.iter().sum::<usize>() % 5;
        let slope: usize = (0..5).map(|i| i * residues[i]).sum();
        let sign = if value == 1 { 1 } else { -1 };
        self * &Self::monomial(&sign.into(), 4 * slope * value % 5)
    }
}

impl Sub for &Cyclotomic {
    type Output = Cyclotomic;

    fn sub(self, other: Self) -> Cyclotomic {
        Cyclotomic(array::from_fn(|i| &self.0[i] - &other.0[i]))
    }
}

impl Mul for &Cyclotomic {
    type Output = Cyclotomic;

    fn mul(self, other: Self) -> Cyclotomic {
        Cyclotomic::from_fn(|k| (0..4).map(|i| &self.0[i] * &other.0[(5 + k - i) % 5]).sum())
    }
}
