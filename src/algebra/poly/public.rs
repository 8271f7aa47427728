//! The polynomial type that users see.

use alloc::vec::Vec;
use core::fmt;

use super::Poly;
use crate::algebra::Error;
use crate::algebra::field::{Fe, Field, Value};

/// A non-zero polynomial over a finite field.
///
/// ```
/// use genus2::algebra::{Field, Polynomial, PrimeField};
/// use genus2::algebra::crypto_bigint::U64;
///
/// let field = PrimeField::new(U64::from(7u8))?;
/// let cubic = Polynomial::new(&field, &field.integers([-1, 0, 0, 1]))?;
/// assert_eq!(cubic.roots(), field.integers([1, 2, 4]));
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Polynomial<F: Field> {
    field: F,
    values: Vec<Value<F>>,
}

/// An irreducible factor of a [`Polynomial`].
///
/// ```
/// use genus2::algebra::{Field, Polynomial, PrimeField};
/// use genus2::algebra::crypto_bigint::U64;
///
/// // Over F₃, x⁶ + 1 = (x² + 1)³.
/// let field = PrimeField::new(U64::from(3u8))?;
/// let factors = Polynomial::new(&field, &field.integers([1, 0, 0, 0, 0, 0, 1]))?.factors();
/// assert_eq!(factors[0].polynomial.coefficients(), field.integers([1, 0, 1]));
/// assert_eq!(factors[0].multiplicity, 3);
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factor<F: Field> {
    /// The factor, which is monic.
    pub polynomial: Polynomial<F>,
    /// How many times it divides.
    pub multiplicity: usize,
}

impl<F: Field> Polynomial<F> {
    /// The polynomial with the given coefficients, constant term first.
    ///
    /// # Errors
    /// [`Error::NotInField`] or [`Error::ZeroPolynomial`].
    pub fn new(field: &F, coefficients: &[F::Element]) -> Result<Self, Error> {
        let poly = Poly::import(field, coefficients)?;
        if poly.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        Ok(Self::from_poly(&poly))
    }

    pub(in crate::algebra) fn from_poly(poly: &Poly<'_, F>) -> Self {
        Self {
            field: poly.field.clone(),
            values: poly.values().to_vec(),
        }
    }

    fn poly(&self) -> Poly<'_, F> {
        Poly::from_values(&self.field, &self.values)
    }

    /// The coefficients, from the constant term to the leading one.
    pub fn coefficients(&self) -> Vec<F::Element> {
        self.poly().export()
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.values.len() - 1
    }

    /// The distinct roots in the field, in increasing order.
    pub fn roots(&self) -> Vec<F::Element> {
        self.poly().roots().into_iter().map(Fe::export).collect()
    }

    /// The irreducible factors, ordered by degree and then by coefficients.
    pub fn factors(&self) -> Vec<Factor<F>> {
        let factor = |repeats: &[Poly<'_, F>]| Factor {
            polynomial: Self::from_poly(&repeats[0]),
            multiplicity: repeats.len(),
        };
        self.poly()
            .factors()
            .chunk_by(Poly::eq)
            .map(factor)
            .collect()
    }
}

impl<F: Field> fmt::Debug for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Polynomial")
            .field(&self.coefficients())
            .finish()
    }
}

/// As in `x^3 + 6`. The generator of an extension is `t`, and that of one on top of it `t2`.
impl<F: Field> fmt::Display for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.poly().spell("x"))
    }
}
