//! Roots and irreducible factors, by Cantor and Zassenhaus's method.
//!
//! Over a field of q elements, x^(qᵈ) − x is the product of the monic irreducibles whose degree
//! divides d. A gcd with it collects the factors of one degree, and random residues part them.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use crypto_bigint::{BoxedUint, ConcatenatingMul};

use super::Poly;
use crate::algebra::field::{Fe, Field, has_characteristic};
use crate::algebra::power::power;
use crate::algebra::sampler::Sampler;
use crate::algebra::sorted::sorted_by_key;

impl<'f, F: Field> Poly<'f, F> {
    /// The distinct roots in the field, in the order of their public form. `self` is not zero.
    pub fn roots(&self) -> Vec<Fe<'f, F>> {
        sorted_by_key(self.find_roots(), |root| root.export())
    }

    /// The distinct roots in any order, each isolated only when it is asked for.
    pub fn find_roots(&self) -> impl Iterator<Item = Fe<'f, F>> + use<'f, F> {
        let parts = self.clone().monic().linear_parts().into_iter();
        let factors = parts.flat_map(|part| part.split_equal_degree(1));
        factors.map(|linear| -linear.coefficient(0))
    }

    /// The distinct linear factors of `self` as a binary form of the given degree. A root at
    /// infinity comes first, as the form z, which is written 1.
    pub fn linear_forms(&self, degree: usize) -> Vec<Self> {
        let at_infinity = (self.degree() < degree).then(|| Self::one(self.field));
        let affine = self.roots().into_iter().map(Self::vanishing_at);
        at_infinity.into_iter().chain(affine).collect()
    }

    /// The monic irreducible factors, with repeats, by degree and then by coefficients.
    pub fn factors(&self) -> Vec<Self> {
        let x = Self::x(self.field);
        let (mut rest, mut factors) = (self.clone().monic(), Vec::new());
        let (mut frobenius, mut degree) = (x.clone(), 1);
        while 2 * degree <= rest.degree() {
            frobenius = frobenius.frobenius_mod(&rest);
            for factor in rest.gcd(&(&frobenius - &x)).split_equal_degree(degree) {
                while factor.divides(&rest) {
                    rest = rest / &factor;
                    factors.push(factor.clone());
                }
            }
            degree += 1;
        }
        factors.extend((rest.degree() > 0).then_some(rest));
        sorted_by_key(factors, |factor| (factor.degree(), factor.export()))
    }

    /// Ben-Or's test. The degree is positive.
    pub fn is_irreducible(&self) -> bool {
        let x = Self::x(self.field);
        let mut frobenius = x.clone();
        (0..self.degree() / 2).all(|_| {
            frobenius = frobenius.frobenius_mod(self);
            self.gcd(&(&frobenius - &x)).is_one()
        })
    }

    /// The monic r for which `self` is a constant times r², if any. The characteristic is odd.
    pub fn monic_square_root(&self, half: Fe<'f, F>) -> Option<Self> {
        let (square, degree) = (self.clone().monic(), self.degree() / 2);
        let mut root = Self::monomial(Fe::one(self.field), degree);
        for i in (0..degree).rev() {
            let shortfall = (&square - root.square()).coefficient(degree + i);
            root = root + Self::monomial(shortfall * half, i);
        }
        (root.square() == square).then_some(root)
    }

    /// Polynomials whose product is gcd(`self`, x^q − x), for a monic `self`.
    fn linear_parts(self) -> Vec<Self> {
        let (one, x) = (Self::one(self.field), Self::x(self.field));
        if self.degree() <= 1 {
            return vec![self];
        }
        if has_characteristic(self.field, 2) {
            return vec![self.gcd(&(x.frobenius_mod(&self) - x))];
        }
        // x^q − x = x(χ − 1)(χ + 1) with χ = x^((q − 1)/2), so the first split comes free.
        let character = x.pow_mod(self.field.order() >> 1u32, &self);
        [x, &character - &one, character + one]
            .map(|part| self.gcd(&part))
            .into()
    }

    fn pow_mod(&self, exponent: BoxedUint, modulus: &Self) -> Self {
        if modulus.degree() == 2 && modulus.is_monic() {
            return (self % modulus).pow_mod_quadratic(exponent, modulus);
        }
        let one = Self::one(self.field);
        power(
            one,
            exponent,
            |a| a.square() % modulus,
            |a| a * self % modulus,
        )
    }

    /// Many splitting trials are on quadratics, where polynomials cost more to handle than
    /// their arithmetic does. `self` is reduced and the modulus monic.
    fn pow_mod_quadratic(&self, exponent: BoxedUint, modulus: &Self) -> Self {
        let pair = |p: &Self| [p.coefficient(0), p.coefficient(1)];
        let (base, [m0, m1]) = (pair(self), pair(modulus));
        let product = |[a0, a1]: [Fe<'f, F>; 2], [b0, b1]: [Fe<'f, F>; 2]| {
            let top = a1 * b1;
            [a0 * b0 - top * m0, a0 * b1 + a1 * b0 - top * m1]
        };
        let one = pair(&Self::one(self.field));
        Self::new(
            self.field,
            power(one, exponent, |&a| product(a, a), |&a| product(a, base)),
        )
    }

    fn frobenius_mod(&self, modulus: &Self) -> Self {
        self.pow_mod(self.field.order(), modulus)
    }

    /// The factors of a monic product of distinct irreducibles of the given degree.
    fn split_equal_degree(self, degree: usize) -> impl Iterator<Item = Self> {
        let (mut pending, mut sampler) = (vec![self], Sampler::default());
        iter::from_fn(move || {
            loop {
                let product = pending.pop()?;
                if product.degree() == degree {
                    return Some(product);
                }
                if product.degree() > 0 {
                    // A trial that fails gives 1 and the product, which goes round again.
                    let trial = Self::random(product.field, 2 * degree, &mut sampler);
                    let part = product.gcd(&trial.coin_toss(degree, &product));
                    pending.extend([product / &part, part]);
                }
            }
        })
    }

    /// A polynomial with `terms` nearly uniform coefficients.
    pub fn random(field: &'f F, terms: usize, sampler: &mut Sampler) -> Self {
        let values = (0..terms).map(|_| Fe::random(field, sampler).value);
        Self::trimmed(field, values.collect())
    }

    /// For a random `self`, a residue that vanishes modulo about half of the irreducible factors
    /// of `product`, which all have the given degree.
    fn coin_toss(&self, degree: usize, product: &Self) -> Self {
        let q = self.field.order();
        let size = (1..degree).fold(q.clone(), |size, _| size.concatenating_mul(&q));
        if has_characteristic(self.field, 2) {
            // The trace to F₂ is 0 or 1.
            (1..size.trailing_zeros_vartime())
                .fold(self.clone(), |trace, _| trace.square() % product + self)
        } else {
            // The quadratic character is 1 or −1.
            self.pow_mod(size >> 1u32, product) - Self::one(self.field)
        }
    }
}
