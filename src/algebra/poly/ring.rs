//! Sums and products of polynomials, and the operators on owned and borrowed ones.

use core::ops::{Add, Div, Mul, Neg, Rem, Sub};

use super::{Coefficients, Poly};
use crate::algebra::field::{Fe, Field, Value};

/// The coefficient of xᵏ in a·b.
pub(crate) fn product_term<'f, F: Field>(
    field: &'f F,
    a: &[Value<F>],
    b: &[Value<F>],
    k: usize,
) -> Fe<'f, F> {
    let (start, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
    if start >= end {
        return Fe::zero(field);
    }
    Fe::new(
        field,
        field.convolve_values(&a[start..end], &b[k + 1 - end..=k - start]),
    )
}

impl<'f, F: Field> Poly<'f, F> {
    fn termwise(&self, other: &Self, op: impl Fn(Fe<'f, F>, Fe<'f, F>) -> Fe<'f, F>) -> Self {
        let mut result = self.zeros(self.values().len().max(other.values().len()));
        for (i, c) in result.iter_mut().enumerate() {
            *c = op(self.coefficient(i), other.coefficient(i)).value;
        }
        Self::trimmed(self.field, result)
    }

    fn product(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::zero(self.field);
        }
        let mut product = self.zeros(self.degree() + other.degree() + 1);
        for (k, c) in product.iter_mut().enumerate() {
            *c = product_term(self.field, self.values(), other.values(), k).value;
        }
        Self::trimmed(self.field, product)
    }

    pub fn square(&self) -> Self {
        let mut square = self.zeros(2 * self.degree() + 1);
        for (k, c) in square.iter_mut().enumerate() {
            // Each aᵢaⱼ with i < j appears twice.
            let mut term = product_term(
                self.field,
                &self.values()[..k.div_ceil(2)],
                self.values(),
                k,
            )
            .double();
            if k % 2 == 0 {
                term = term + self.coefficient(k / 2).square();
            }
            *c = term.value;
        }
        Self::trimmed(self.field, square)
    }

    #[inline]
    pub(super) fn zeros(&self, count: usize) -> Coefficients<F> {
        Coefficients::<F>::from_elem(self.field.zero_value(), count)
    }

    fn map(mut self, op: impl Fn(Fe<'f, F>) -> Fe<'f, F>) -> Self {
        for c in &mut self.coefficients {
            *c = op(Fe::new(self.field, *c)).value;
        }
        Self::trimmed(self.field, self.coefficients)
    }
}

/// Implements an operator for each mix of owned and borrowed operands.
macro_rules! operator {
    ($trait:ident, $method:ident, |$a:ident, $b:ident| $body:expr) => {
        operator!($trait, $method, $a, $b, $body, Poly<'f, F>, Poly<'f, F>);
        operator!($trait, $method, $a, $b, $body, Poly<'f, F>, &Poly<'f, F>);
        operator!($trait, $method, $a, $b, $body, &Poly<'f, F>, Poly<'f, F>);
        operator!($trait, $method, $a, $b, $body, &Poly<'f, F>, &Poly<'f, F>);
    };
    ($trait:ident, $method:ident, $a:ident, $b:ident, $body:expr, $left:ty, $right:ty) => {
        impl<'f, F: Field> $trait<$right> for $left {
            type Output = Poly<'f, F>;

            fn $method(self, other: $right) -> Poly<'f, F> {
                let ($a, $b): (&Poly<'f, F>, &Poly<'f, F>) = (&self, &other);
                $body
            }
        }
    };
}

operator!(Add, add, |a, b| a.termwise(b, Fe::add));
operator!(Sub, sub, |a, b| a.termwise(b, Fe::sub));
operator!(Mul, mul, |a, b| a.product(b));
operator!(Div, div, |a, b| a.quotient(b));
operator!(Rem, rem, |a, b| a.remainder(b, &a.quotient(b)));

impl<'f, F: Field> Mul<Fe<'f, F>> for Poly<'f, F> {
    type Output = Self;

    fn mul(self, scalar: Fe<'f, F>) -> Self {
        self.map(|c| c * scalar)
    }
}

impl<'f, F: Field> Mul<Fe<'f, F>> for &Poly<'f, F> {
    type Output = Poly<'f, F>;

    fn mul(self, scalar: Fe<'f, F>) -> Poly<'f, F> {
        self.clone() * scalar
    }
}

impl<F: Field> Neg for Poly<'_, F> {
    type Output = Self;

    fn neg(self) -> Self {
        self.map(Fe::neg)
    }
}
