//! The number of elements of a Jacobian, from the characteristic polynomial of Frobenius.

mod counting;
mod cyclotomic;
mod element;
mod integer;
mod jacobi;
mod logarithms;
mod search;
mod small;

use alloc::string::ToString;
use core::fmt;

use crypto_bigint::{BoxedUint, Int, Limb};

pub(super) use element::element_order;
use integer::Integer;
pub(super) use small::small_order;

use super::equation::Equation;
use super::field::Field;
use super::{Error, notation};

/// The characteristic polynomial of Frobenius on a Jacobian over F_q,
/// T⁴ + a₁T³ + a₂T² + q·a₁T + q². The curve has q + 1 + a₁ rational points.
///
/// ```
/// use genus2::algebra::{Field, Model, PrimeField, QuinticCurve};
/// use genus2::algebra::crypto_bigint::{I64, U64};
///
/// let field = PrimeField::new(U64::from(37u8))?;
/// let curve = QuinticCurve::new(&field, &field.integers([0, 33, 15, 13, 12, 1]))?;
/// let frobenius = curve.frobenius_polynomial()?;
/// assert_eq!(frobenius.to_string(), "T^4 + 12*T^3 + 78*T^2 + 444*T + 1369");
/// assert_eq!(frobenius.coefficients(), Some([1369, 444, 78, 12, 1].map(I64::from_i64)));
/// assert_eq!(frobenius.order(), U64::from(1904u16));
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct FrobeniusPolynomial {
    q: Integer,
    a1: Integer,
    a2: Integer,
}

impl FrobeniusPolynomial {
    pub(super) fn of<F: Field>(equation: &Equation<'_, F>) -> Result<Self, Error> {
        if let Some(b) = jacobi::binomial_constant(equation) {
            Ok(jacobi::frobenius_polynomial(b))
        } else if equation.field().order() <= Limb::from(counting::LIMIT) {
            counting::frobenius_polynomial(equation)
        } else {
            Err(Error::TooLargeToCount)
        }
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

impl fmt::Display for FrobeniusPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let coefficients = self.integers().map(|c| c.to_string());
        f.pad(&notation::polynomial(coefficients.into_iter(), "T"))
    }
}

impl fmt::Debug for FrobeniusPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FrobeniusPolynomial({self})")
    }
}
