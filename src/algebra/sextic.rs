//! The models y² + h(x)·y = f(x) with two points at infinity, rational or conjugate.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use super::Error;
use super::cantor::ClassGroup;
use super::equation::Equation;
use super::field::Field;
use super::model::{DivisorClass, HasClassGroup, Model};
use super::points::{AtInfinity, Mumford};

/// A genus 2 curve y² + h(x)·y = f(x) with two points at infinity, in any characteristic. Clones
/// are cheap.
///
/// At infinity y/x³ is a root of Y² + h₃Y = f₆. The point ∞₊ has the root that comes first in the
/// order of [`Field::Element`], and ∞₋ the other: on y² = x⁶ + …, ∞₊ has y/x³ = 1. If the roots are
/// not in the field, the two points are conjugate, and a divisor holds each as often as the other.
///
/// ```
/// use genus2::algebra::{AtInfinity, Field, PrimeField, SexticCurve};
/// use genus2::algebra::crypto_bigint::U64;
///
/// // y² = x⁶ + x + 1 over F₇, whose Jacobian has 67 elements.
/// let field = PrimeField::new(U64::from(7u8))?;
/// let curve = SexticCurve::new(&field, &[], &field.integers([1, 1, 0, 0, 0, 0, 1]))?;
/// // The class of ∞₊ − ∞₋.
/// let d = curve.divisor(&[U64::ONE], &[], AtInfinity { plus: 2, minus: 0 })?;
/// assert_eq!(d.multiply(U64::from(67u8)), curve.identity());
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct SexticCurve<F: Field>(Arc<ClassGroup<F>>);

impl<F: Field> SexticCurve<F> {
    /// The curve y² + h(x)·y = f(x), with deg h ≤ 3 and deg f ≤ 6. Constant terms come first.
    ///
    /// # Errors
    /// [`Error::NotInField`], [`Error::CurveDegree`], [`Error::SingularCurve`], or
    /// [`Error::OnePointAtInfinity`] for a [`QuinticCurve`](super::QuinticCurve::with_h).
    pub fn new(field: &F, h: &[F::Element], f: &[F::Element]) -> Result<Self, Error> {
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

    /// The coefficients of f, from the constant term to the leading one.
    pub fn f(&self) -> Vec<F::Element> {
        self.0.equation().f.export()
    }

    /// Whether doubling can use the explicit formula: see [`Self::to_normal_form`].
    pub fn is_normal_form(&self) -> bool {
        self.0.is_normal_form()
    }

    /// The neutral element: u = 1, v = 0, and each point at infinity once.
    pub fn identity(&self) -> DivisorClass<Self> {
        DivisorClass::new(self, self.0.identity())
    }

    /// The element with Mumford coordinates `u` and `v`, constant terms first, and the given
    /// points at infinity.
    ///
    /// # Errors
    /// [`Error::NotInField`], [`Error::DivisorNotReduced`], [`Error::DivisorNotOnCurve`] or
    /// [`Error::DivisorUnbalanced`].
    pub fn divisor(
        &self,
        u: &[F::Element],
        v: &[F::Element],
        at_infinity: AtInfinity,
    ) -> Result<DivisorClass<Self>, Error> {
        let degree = Mumford::import(self.field(), u, v)?
            .require_reduced()?
            .u
            .degree();
        let element = self.reduce(u, v, at_infinity)?;
        if degree + usize::from(at_infinity.plus) + usize::from(at_infinity.minus) != 2 {
            return Err(Error::DivisorUnbalanced);
        }
        Ok(element)
    }

    /// The class of (u, v) + plus·∞₊ + minus·∞₋ − n·(∞₊ + ∞₋), where 2n = deg u + plus + minus, for
    /// any u that divides v² + hv − f. Neither degree is limited, and u need not be monic.
    ///
    /// # Errors
    /// [`Error::NotInField`], [`Error::ZeroPolynomial`], [`Error::DivisorNotOnCurve`] or
    /// [`Error::DivisorUnbalanced`].
    pub fn reduce(
        &self,
        u: &[F::Element],
        v: &[F::Element],
        at_infinity: AtInfinity,
    ) -> Result<DivisorClass<Self>, Error> {
        let affine = Mumford::import(self.field(), u, v)?;
        Ok(DivisorClass::new(
            self,
            self.0.class_of(affine, at_infinity)?,
        ))
    }
}

impl<F: Field> DivisorClass<SexticCurve<F>> {
    /// The points at infinity that go with [`u`](Self::u) and [`v`](Self::v).
    pub fn at_infinity(&self) -> AtInfinity {
        self.curve.0.at_infinity(&self.class)
    }
}

impl<F: Field> Model for SexticCurve<F> {
    type Field = F;
}

impl<F: Field> HasClassGroup<F> for SexticCurve<F> {
    fn from_equation(equation: &Equation<'_, F>) -> Result<Self, Error> {
        let group = ClassGroup::new(equation)?;
        if equation.has_one_point_at_infinity() {
            return Err(Error::OnePointAtInfinity);
        }
        Ok(Self(Arc::new(group)))
    }

    fn class_group(&self) -> &ClassGroup<F> {
        &self.0
    }
}

impl<F: Field> fmt::Debug for SexticCurve<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SexticCurve")
            .field("field", self.field())
            .field("h", &self.h())
            .field("f", &self.f())
            .finish()
    }
}

/// The equation, as in `y^2 + x*y = x^6 + 1`.
impl<F: Field> fmt::Display for SexticCurve<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.equation().fmt(f)
    }
}

/// Why `divisor.double()` uses Cantor's algorithm, or `None` if it uses the explicit formula.
#[cfg(feature = "unstable-internals")]
pub fn doubling_fallback<F: Field>(
    divisor: &DivisorClass<SexticCurve<F>>,
) -> Option<super::cantor::Fallback> {
    divisor.curve.0.double_explicitly(&divisor.class).err()
}
