//! Square roots and quadratic equations, in any finite field.

use alloc::vec::Vec;
use core::iter::repeat_with;

use crypto_bigint::Limb;

use super::{Fe, Field, has_characteristic, one_half};
use crate::algebra::power::power;
use crate::algebra::sampler::Sampler;
use crate::algebra::sorted::sorted_by_key;

/// The solutions of y² + b·y = c, in increasing order.
pub(crate) fn solve_quadratic<'f, F: Field>(b: Fe<'f, F>, c: Fe<'f, F>) -> Vec<Fe<'f, F>> {
    let solution = if let Ok(half) = one_half(b.field) {
        let shift = b * half;
        (c + shift.square()).sqrt().map(|root| root - shift)
    } else if let Some(inverse) = b.invert() {
        (c * inverse.square()).artin_schreier_root().map(|z| z * b)
    } else {
        c.sqrt()
    };
    let mut solutions =
        solution.map_or(Vec::new(), |y| sorted_by_key([y, -(b + y)], |y| y.export()));
    solutions.dedup();
    solutions
}

impl<F: Field> Fe<'_, F> {
    /// Euler's criterion. The characteristic is odd.
    pub fn is_square(self) -> bool {
        self.is_zero() || self.pow(self.field.order() >> 1u32).is_one()
    }

    /// One of the square roots, if there are any.
    fn sqrt(self) -> Option<Self> {
        let (field, half_q) = (self.field, self.field.order() >> 1u32);
        if self.is_zero() || has_characteristic(field, 2) {
            return Some(self.pow(half_q));
        }
        if !self.is_square() {
            return None;
        }
        // Cipolla's method. If ω² = t² − a is no square, then t + ω has norm a, so its power to
        // (q + 1)/2 is a root.
        let mut sampler = Sampler::default();
        let mut trials = repeat_with(|| Self::random(field, &mut sampler));
        let t = trials.find(|t| !(t.square() - self).is_square())?;
        let (d, one) = (t.square() - self, Self::one(field));
        let [root, _] = power(
            [one, Self::zero(field)],
            half_q + Limb::ONE,
            |&[x, y]| [x.square() + d * y.square(), (x * y).double()],
            |&[x, y]| [x * t + d * y, x + y * t],
        );
        Some(root)
    }

    /// A z with z² + z = `self`, if there is one. The characteristic is 2.
    fn artin_schreier_root(self) -> Option<Self> {
        let (field, mut sampler) = (self.field, Sampler::default());
        let degree = field.order().trailing_zeros_vartime();
        // Hilbert's Theorem 90 builds z from any t of trace 1, which half of the elements have.
        loop {
            let t = Self::random(field, &mut sampler);
            let (z, trace) = (1..degree).fold((Self::zero(field), t), |(z, partial_trace), _| {
                let square = partial_trace.square();
                (z.square() + square * self, square + t)
            });
            if trace.is_one() {
                return (z.square() + z == self).then_some(z);
            }
        }
    }
}
