//! Division with remainder, and greatest common divisors.

use core::mem::replace;

use super::Poly;
use super::ring::product_term;
use crate::algebra::field::{Fe, Field};

/// The monic gcd of a and b, with the s for which gcd = s·a + t·b.
pub(crate) struct Bezout<'f, F: Field> {
    pub gcd: Poly<'f, F>,
    pub cofactor: Poly<'f, F>,
}

impl<'f, F: Field> Poly<'f, F> {
    /// What scales `self` to a monic polynomial; `None` if it is monic already, or zero.
    fn normaliser(&self) -> Option<Fe<'f, F>> {
        (!self.is_monic()).then(|| self.leading().invert())?
    }

    /// Zero stays zero.
    pub fn monic(self) -> Self {
        match self.normaliser() {
            Some(scale) => self * scale,
            None => self,
        }
    }

    /// The divisor is not zero.
    pub(super) fn quotient(&self, divisor: &Self) -> Self {
        debug_assert!(!divisor.is_zero());
        let (field, degree) = (self.field, divisor.degree());
        if self.values().len() <= degree {
            return Self::zero(field);
        }
        let scale = divisor.normaliser();
        let mut quotient = self.zeros(self.values().len() - degree);
        let digits = quotient.as_mut_slice();
        for i in (0..digits.len()).rev() {
            let mut top = self.coefficient(i + degree);
            if degree > 0 {
                top = top - product_term(field, &digits[i + 1..], divisor.values(), degree - 1);
            }
            digits[i] = scale.map_or(top, |scale| top * scale).value;
        }
        Self::trimmed(field, quotient)
    }

    /// `self` − divisor·quotient, of which only the low terms need computing.
    pub(super) fn remainder(&self, divisor: &Self, quotient: &Self) -> Self {
        let mut remainder = self.zeros(divisor.degree());
        for (k, c) in remainder.iter_mut().enumerate() {
            let multiple = product_term(self.field, quotient.values(), divisor.values(), k);
            *c = (self.coefficient(k) - multiple).value;
        }
        Self::trimmed(self.field, remainder)
    }

    pub fn divides(&self, multiple: &Self) -> bool {
        (multiple % self).is_zero()
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            let remainder = &a % &b;
            a = replace(&mut b, remainder);
        }
        a.monic()
    }

    pub fn bezout(&self, other: &Self) -> Bezout<'f, F> {
        // Modulo `other`, a = s·self and b = t·self throughout.
        let (mut a, mut s) = (self.clone(), Self::one(self.field));
        let (mut b, mut t) = (other.clone(), Self::zero(self.field));
        while b.degree() > 0 {
            let quotient = &a / &b;
            let remainder = a.remainder(&b, &quotient);
            let next = &s - quotient * &t;
            (a, s) = (replace(&mut b, remainder), replace(&mut t, next));
        }
        let (gcd, cofactor) = if b.is_zero() { (a, s) } else { (b, t) };
        match gcd.normaliser() {
            Some(scale) => Bezout {
                gcd: gcd * scale,
                cofactor: cofactor * scale,
            },
            None => Bezout { gcd, cofactor },
        }
    }

    pub fn is_squarefree(&self) -> bool {
        self.gcd(&self.derivative()).is_one()
    }
}
