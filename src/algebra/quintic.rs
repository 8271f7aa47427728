//! The imaginary model y² = f(x), with f of degree 5 and one point at infinity.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use super::Error;
use super::class::DivisorClass;
use super::equation::Equation;
use super::field::{Field, Value, has_characteristic};
use super::model::{GroupLaw, Model};
use super::points::{Mumford, Packed, Section};
use super::poly::Poly;

/// A genus 2 curve y² = f(x) in odd characteristic, with f of degree 5. Clones are cheap.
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
pub struct QuinticCurve<F: Field>(Arc<Parameters<F>>);

#[derive(PartialEq, Eq)]
struct Parameters<F: Field> {
    field: F,
    f: Vec<Value<F>>,
}

impl<F: Field> QuinticCurve<F> {
    /// The curve y² = f(x). `f` starts with its constant term, and need not be monic.
    ///
    /// # Errors
    /// [`Error::CharacteristicTwo`], [`Error::NotInField`], [`Error::CurveDegree`], or
    /// [`Error::SingularCurve`] if f has a repeated root.
    pub fn new(field: &F, f: &[F::Element]) -> Result<Self, Error> {
        let (h, f) = (Poly::zero(field), Poly::import(field, f)?);
        Self::from_equation(&Equation { h, f })
    }

    /// The field of definition.
    pub fn field(&self) -> &F {
        &self.0.field
    }

    /// The six coefficients of f, constant term first.
    pub fn f(&self) -> Vec<F::Element> {
        self.equation().f.export()
    }

    /// The neutral element, u = 1 and v = 0.
    pub fn identity(&self) -> DivisorClass<Self> {
        DivisorClass::identity(self)
    }

    /// The element with Mumford coordinates `u` and `v`, constant terms first.
    ///
    /// # Errors
    /// [`Error::NotInField`], [`Error::DivisorNotReduced`] or [`Error::DivisorNotOnCurve`].
    pub fn divisor(&self, u: &[F::Element], v: &[F::Element]) -> Result<DivisorClass<Self>, Error> {
        let divisor = Mumford::import(self.field(), u, v)?;
        self.equation().validate(&divisor)?;
        Ok(DivisorClass::new(self, divisor.pack()))
    }
}

impl<F: Field> Model for QuinticCurve<F> {
    type Field = F;
}

impl<F: Field> GroupLaw<F> for QuinticCurve<F> {
    type Coordinates = Packed<Value<F>>;

    fn from_equation(equation: &Equation<'_, F>) -> Result<Self, Error> {
        if has_characteristic(equation.field(), 2) {
            return Err(Error::CharacteristicTwo);
        }
        if equation.f.degree() != 5 || !equation.h.is_zero() {
            return Err(Error::CurveDegree);
        }
        if !equation.is_smooth() {
            return Err(Error::SingularCurve);
        }
        Ok(Self(Arc::new(Parameters {
            field: equation.field().clone(),
            f: equation.f.values().to_vec(),
        })))
    }

    fn equation(&self) -> Equation<'_, F> {
        Equation {
            h: Poly::zero(self.field()),
            f: Poly::from_values(self.field(), &self.0.f),
        }
    }

    fn neutral(&self) -> Self::Coordinates {
        Mumford::empty(self.field()).pack()
    }

    fn affine_part(&self, a: &Self::Coordinates) -> Mumford<'_, F> {
        Mumford::unpack(self.field(), a)
    }

    fn class_of_point(&self, point: &Mumford<'_, F>) -> Self::Coordinates {
        point.pack()
    }

    fn section(&self, a: &Self::Coordinates) -> Option<Section<'_, F>> {
        // The point at infinity has y = 0, so a v of degree below 3 passes through it.
        let Mumford { u, v } = self.affine_part(a);
        (!u.is_one()).then_some(Section { u, v })
    }

    fn class_of_section(&self, section: &Section<'_, F>) -> Self::Coordinates {
        section.affine_part().pack()
    }

    fn negative(&self, a: &Self::Coordinates) -> Self::Coordinates {
        self.equation().opposite(self.affine_part(a)).pack()
    }

    fn sum(&self, a: &Self::Coordinates, b: &Self::Coordinates) -> Self::Coordinates {
        let equation = self.equation();
        let (a, b) = (self.affine_part(a), self.affine_part(b));
        let mut sum = equation.compose(&a, &b).sum;
        while sum.u.degree() > 2 {
            sum = equation.reduce(sum);
        }
        sum.pack()
    }
}

impl<F: Field> fmt::Debug for QuinticCurve<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("QuinticCurve")
            .field("field", self.field())
            .field("f", &self.f())
            .finish()
    }
}
