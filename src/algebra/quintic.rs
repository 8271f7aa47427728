//! The imaginary model, with one point at infinity.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use super::Error;
use super::cantor::ClassGroup;
use super::equation::Equation;
use super::field::{Field, has_characteristic};
use super::model::{DivisorClass, HasClassGroup, Model};
use super::points::{AtInfinity, Mumford};

/// A genus 2 curve with one point at infinity: y² = f(x) with f of degree 5, or more generally
/// [y² + h(x)·y = f(x)](Self::with_h). Clones are cheap.
///
/// ```
/// use genus2::algebra::{Error, Field, PrimeField, QuinticCurve};
/// use genus2::algebra::crypto_bigint::U64;
///
/// let field = PrimeField::new(U64::from(5u8))?;
/// assert!(QuinticCurve::new(&field, &field.integers([1, 0, 0, 2, 0, 1])).is_ok());
///
/// // Here x⁵ + 1 = (x + 1)⁵.
/// let singular = QuinticCurve::new(&field, &field.integers([1, 0, 0, 0, 0, 1]));
/// assert_eq!(singular, Err(Error::SingularCurve));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct QuinticCurve<F: Field>(Arc<ClassGroup<F>>);

impl<F: Field> QuinticCurve<F> {
    /// The curve y² = f(x). `f` starts with its constant term, and need not be monic.
    ///
    /// # Errors
    /// [`Error::NotInField`], [`Error::CurveDegree`], [`Error::SingularCurve`] if f has a repeated
    /// root, or [`Error::CharacteristicTwo`], where a curve needs [`with_h`](Self::with_h).
    pub fn new(field: &F, f: &[F::Element]) -> Result<Self, Error> {
        let equation = Equation::import(field, &[], f)?;
        if has_characteristic(field, 2) {
            return Err(Error::CharacteristicTwo);
        }
        Self::from_equation(&equation)
    }

    /// The curve y² + h(x)·y = f(x), in any characteristic. Constant terms come first.
    ///
    /// Usually deg h ≤ 2 and deg f = 5. Any equation with deg h ≤ 3 and deg f ≤ 6 will do if it has
    /// one point at infinity, which is if h₃² + 4f₆ = 0. The rest are for
    /// [`SexticCurve`](super::SexticCurve).
    ///
    /// ```
    /// use genus2::algebra::{Field, PrimeField, QuinticCurve};
    /// use genus2::algebra::crypto_bigint::U64;
    ///
    /// let field = PrimeField::new(U64::from(7u8))?;
    /// let (h, f) = (field.integers([0, 1]), field.integers([1, -1, 0, 0, 0, 1]));
    /// let curve = QuinticCurve::with_h(&field, &h, &f)?;
    /// assert_eq!(curve.to_string(), "y^2 + x*y = x^5 + 6*x + 1");
    /// let d = curve.divisor(&field.integers([-3, 0, 1]), &field.integers([1]))?;
    /// assert_eq!((-d).v(), field.integers([-1, -1]));
    /// # Ok::<(), genus2::algebra::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInField`], [`Error::CurveDegree`] or [`Error::SingularCurve`].
    pub fn with_h(field: &F, h: &[F::Element], f: &[F::Element]) -> Result<Self, Error> {
        Self::from_equation(&Equation::import(field, h, f)?)
    }

    /// The field of definition.
    pub fn field(&self) -> &F {
        self.0.field()
    }

    /// The coefficients of h, from the constant term to the leading one.
    pub fn h(&self) -> Vec<F::Element> {
        self.0.equation().h.export()
    }

    /// The coefficients of f, from the constant term to the leading one. If h = 0, they are six.
    pub fn f(&self) -> Vec<F::Element> {
        self.0.equation().f.export()
    }

    /// The neutral element, u = 1 and v = 0.
    pub fn identity(&self) -> DivisorClass<Self> {
        DivisorClass::new(self, self.0.identity())
    }

    /// The element with Mumford coordinates `u` and `v`, constant terms first.
    ///
    /// # Errors
    /// [`Error::NotInField`], [`Error::DivisorNotReduced`] or [`Error::DivisorNotOnCurve`].
    pub fn divisor(&self, u: &[F::Element], v: &[F::Element]) -> Result<DivisorClass<Self>, Error> {
        Mumford::import(self.field(), u, v)?.require_reduced()?;
        self.reduce(u, v)
    }

    /// The class of (u, v) − (deg u)·∞, for any u that divides v² + hv − f. Neither degree is
    /// limited, and u need not be monic.
    ///
    /// # Errors
    /// [`Error::NotInField`], [`Error::ZeroPolynomial`] or [`Error::DivisorNotOnCurve`].
    pub fn reduce(&self, u: &[F::Element], v: &[F::Element]) -> Result<DivisorClass<Self>, Error> {
        let affine = Mumford::import(self.field(), u, v)?;
        Ok(DivisorClass::new(
            self,
            self.0.class_of(affine, AtInfinity::NONE)?,
        ))
    }
}

impl<F: Field> Model for QuinticCurve<F> {
    type Field = F;
}

impl<F: Field> HasClassGroup<F> for QuinticCurve<F> {
    fn from_equation(equation: &Equation<'_, F>) -> Result<Self, Error> {
        if !equation.has_one_point_at_infinity() {
            return Err(Error::CurveDegree);
        }
        Ok(Self(Arc::new(ClassGroup::new(equation)?)))
    }

    fn class_group(&self) -> &ClassGroup<F> {
        &self.0
    }
}

impl<F: Field> fmt::Debug for QuinticCurve<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("QuinticCurve");
        fields.field("field", self.field());
        if !self.h().is_empty() {
            fields.field("h", &self.h());
        }
        fields.field("f", &self.f()).finish()
    }
}

/// The equation, as in `y^2 + x*y = x^5 + 1`.
impl<F: Field> fmt::Display for QuinticCurve<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.equation().fmt(f)
    }
}
