//! Polynomials in one variable over any [`Field`].

mod bivariate;
mod euclid;
mod factor;
mod public;
mod ring;

use alloc::string::String;
use alloc::vec::Vec;

use smallvec::SmallVec;

pub(super) use bivariate::Bivariate;
pub(super) use euclid::Bezout;
pub use public::{Factor, Polynomial};

use super::field::{Fe, Field, Value};
use super::{Error, notation};

/// Cantor's algorithm stays below degree 8, and so never allocates.
type Coefficients<F> = SmallVec<[Value<F>; 8]>;

/// A polynomial beside its field. Callers keep the operands of an operator over one field.
#[derive(Clone)]
pub(crate) struct Poly<'f, F: Field> {
    field: &'f F,
    /// Constant term first; the last one is not zero.
    coefficients: Coefficients<F>,
}

impl<'f, F: Field> Poly<'f, F> {
    #[inline]
    fn trimmed(field: &'f F, mut coefficients: Coefficients<F>) -> Self {
        while coefficients.last() == Some(&field.zero_value()) {
            coefficients.pop();
        }
        Self {
            field,
            coefficients,
        }
    }

    pub fn from_values(field: &'f F, values: &[Value<F>]) -> Self {
        Self::trimmed(field, SmallVec::from_slice(values))
    }

    pub fn new<const N: usize>(field: &'f F, coefficients: [Fe<'f, F>; N]) -> Self {
        Self::from_values(field, &coefficients.map(|c| c.value))
    }

    pub fn constant(c: Fe<'f, F>) -> Self {
        Self::new(c.field, [c])
    }

    /// c·xⁿ.
    pub fn monomial(c: Fe<'f, F>, n: usize) -> Self {
        let mut coefficients = SmallVec::from_elem(c.field.zero_value(), n);
        coefficients.push(c.value);
        Self::trimmed(c.field, coefficients)
    }

    /// x − root.
    pub fn vanishing_at(root: Fe<'f, F>) -> Self {
        Self::new(root.field, [-root, Fe::one(root.field)])
    }

    pub fn x(field: &'f F) -> Self {
        Self::monomial(Fe::one(field), 1)
    }

    pub fn zero(field: &'f F) -> Self {
        Self::trimmed(field, SmallVec::new())
    }

    pub fn one(field: &'f F) -> Self {
        Self::from_values(field, &[field.one_value()])
    }

    pub fn import(field: &'f F, elements: &[F::Element]) -> Result<Self, Error> {
        let values = elements.iter().map(|c| Ok(Fe::import(field, c)?.value));
        Ok(Self::trimmed(field, values.collect::<Result<_, _>>()?))
    }

    pub fn export(&self) -> Vec<F::Element> {
        self.iter().map(Fe::export).collect()
    }

    pub fn spell(&self, variable: &str) -> String {
        notation::polynomial(self.values().iter().map(|c| self.field.spell(c)), variable)
    }

    pub fn field(&self) -> &'f F {
        self.field
    }

    pub fn values(&self) -> &[Value<F>] {
        &self.coefficients
    }

    /// The coefficients, padded with zeros. The degree is below `N`.
    pub fn to_array<const N: usize>(&self) -> [Value<F>; N] {
        debug_assert!(self.degree() < N);
        core::array::from_fn(|i| self.coefficient(i).value)
    }

    /// The coefficients, constant term first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Fe<'f, F>> + ExactSizeIterator {
        self.coefficients.iter().map(|&c| Fe::new(self.field, c))
    }

    /// The coefficient of xⁱ.
    pub fn coefficient(&self, i: usize) -> Fe<'f, F> {
        let value = self.coefficients.get(i).copied();
        Fe::new(self.field, value.unwrap_or(self.field.zero_value()))
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub fn leading(&self) -> Fe<'f, F> {
        self.coefficient(self.degree())
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn is_one(&self) -> bool {
        self.degree() == 0 && self.is_monic()
    }

    pub fn is_monic(&self) -> bool {
        self.leading().is_one()
    }

    pub fn evaluate(&self, x: Fe<'f, F>) -> Fe<'f, F> {
        self.iter()
            .rfold(Fe::zero(self.field), |sum, c| sum * x + c)
    }

    /// Σ cᵢ·xⁱ·z^(degree − i): `self` as a binary form of the given degree, at (x, z).
    pub fn substitute(&self, degree: usize, x: &Self, z: &Self) -> Self {
        debug_assert!(self.degree() <= degree);
        let (mut sum, mut z_power) = (Self::zero(self.field), Self::one(self.field));
        for i in (0..=degree).rev() {
            sum = sum * x + &z_power * self.coefficient(i);
            z_power = z_power * z;
        }
        sum
    }

    pub fn derivative(&self) -> Self {
        let terms = self.iter().zip(0..).skip(1);
        let values = terms.map(|(c, i)| (c * Fe::integer(self.field, i)).value);
        Self::trimmed(self.field, values.collect())
    }
}

impl<F: Field> PartialEq for Poly<'_, F> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients
    }
}
