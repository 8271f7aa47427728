//! The number of elements of a Jacobian, from the characteristic polynomial of Frobenius.

mod cyclotomic;
mod integer;
mod jacobi;

use crypto_bigint::{BoxedUint, Int};

use integer::Integer;

use super::Error;
use super::equation::Equation;
use super::field::Field;

/// The characteristic polynomial of Frobenius on a Jacobian over F_q,
/// T⁴ + a₁T³ + a₂T² + q·a₁T + q².
#[derive(Clone, PartialEq, Eq)]
pub struct FrobeniusPolynomial {
    q: Integer,
    a1: Integer,
    a2: Integer,
}

impl FrobeniusPolynomial {
    pub(super) fn of<F: Field>(equation: Equation<'_, F>) -> Result<Self, Error> {
        let b = jacobi::binomial_constant(equation).ok_or(Error::TooLargeToCount)?;
        Ok(jacobi::frobenius_polynomial(b))
    }

    fn integers(&self) -> [Integer; 5] {
        let Self { q, a1, a2 } = self;
        [q * q, q * a1, a2.clone(), a1.clone(), 1.into()]
    }

    /// The five coefficients, constant term first, or `None` if q² does not fit the width.
    pub fn coefficients<const LIMBS: usize>(&self) -> Option<[Int<LIMBS>; 5]> {
        let [c0, c1, c2, c3, c4] = self.integers().map(|c| c.to_int());
        Some([c0?, c1?, c2?, c3?, c4?])
    }

    /// The value at 1, which is the order of the Jacobian.
    pub fn order(&self) -> BoxedUint {
        let value: Integer = self.integers().into_iter().sum();
        value.magnitude().clone()
    }
}
