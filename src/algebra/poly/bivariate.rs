//! Polynomials in two variables, as far as eliminating one of them needs.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Mul, Sub};

use super::Poly;
use crate::algebra::field::{Fe, Field};

/// A polynomial in an outer variable, whose coefficients are polynomials in an inner one.
pub(crate) struct Bivariate<'f, F: Field> {
    /// Constant term first; never empty; the last one is zero only if it is alone.
    terms: Vec<Poly<'f, F>>,
}

impl<'f, F: Field> Bivariate<'f, F> {
    /// `terms` is not empty.
    pub fn new(mut terms: Vec<Poly<'f, F>>) -> Self {
        let degree = terms.iter().rposition(|term| !term.is_zero());
        terms.truncate(degree.unwrap_or(0) + 1);
        Self { terms }
    }

    fn field(&self) -> &'f F {
        self.terms[0].field
    }

    fn degree(&self) -> usize {
        self.terms.len() - 1
    }

    /// The coefficient of the ith power of the outer variable.
    pub fn term(&self, i: usize) -> Poly<'f, F> {
        let zero = || Poly::zero(self.field());
        self.terms.get(i).cloned().unwrap_or_else(zero)
    }

    pub fn times(&self, n: i64) -> Self {
        let n = Fe::integer(self.field(), n);
        Self::new(self.terms.iter().map(|term| term * n).collect())
    }

    /// The polynomial in the outer variable that is left when the inner one is fixed.
    pub fn at(&self, inner: Fe<'f, F>) -> Poly<'f, F> {
        let values = self.terms.iter().map(|term| term.evaluate(inner).value);
        Poly::trimmed(self.field(), values.collect())
    }

    /// The resultant in the outer variable, up to sign: the determinant of Sylvester's matrix.
    pub fn resultant(&self, other: &Self) -> Poly<'f, F> {
        let size = self.degree() + other.degree();
        let mut rows = Vec::new();
        for (polynomial, count) in [(self, other.degree()), (other, self.degree())] {
            for shift in 0..count {
                let mut row = vec![Poly::zero(self.field()); size];
                row[shift..][..polynomial.terms.len()].clone_from_slice(&polynomial.terms);
                rows.push(row);
            }
        }
        // Bareiss's elimination: each entry stays a minor, so the divisions are exact.
        let mut minor = Poly::one(self.field());
        for column in 0..size {
            let Some(index) = rows.iter().position(|row| !row[column].is_zero()) else {
                return Poly::zero(self.field());
            };
            let pivot = rows.remove(index);
            for row in &mut rows {
                for j in column + 1..size {
                    row[j] = (&row[j] * &pivot[column] - &row[column] * &pivot[j]) / &minor;
                }
            }
            minor = pivot[column].clone();
        }
        minor
    }
}

impl<'f, F: Field> Mul<&Bivariate<'f, F>> for &Bivariate<'f, F> {
    type Output = Bivariate<'f, F>;

    fn mul(self, other: &Bivariate<'f, F>) -> Bivariate<'f, F> {
        let mut terms = vec![Poly::zero(self.field()); self.degree() + other.degree() + 1];
        for (i, a) in self.terms.iter().enumerate() {
            for (sum, b) in terms[i..].iter_mut().zip(&other.terms) {
                *sum = a * b + &*sum;
            }
        }
        Bivariate::new(terms)
    }
}

impl<F: Field> Sub for Bivariate<'_, F> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        let degree = self.degree().max(other.degree());
        Self::new((0..=degree).map(|i| self.term(i) - other.term(i)).collect())
    }
}
