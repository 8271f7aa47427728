//! The real model y² + h(x)·y = f(x), with two rational points at infinity.

mod balanced;
mod doubling;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use doubling::NormalForm;
#[cfg(feature = "unstable-internals")]
pub use doubling::{Fallback, doubling_fallback};

use super::Error;
use super::class::DivisorClass;
use super::equation::Equation;
use super::field::{Field, Value};
use super::model::{GroupLaw, Model};
use super::points::Mumford;
use super::poly::Poly;

/// A genus 2 curve y² + h(x)·y = f(x) with two rational points at infinity, in any characteristic.
/// Clones are cheap.
///
/// At infinity y/x³ is a root of Y² + h₃Y = f₆. The point ∞₊ has the root that comes first in the
/// order of [`Field::Element`], and ∞₋ the other: on y² = x⁶ + …, ∞₊ has y/x³ = 1.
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
pub struct SexticCurve<F: Field>(Arc<Parameters<F>>);

#[derive(PartialEq, Eq)]
struct Parameters<F: Field> {
    field: F,
    h: [Value<F>; 4],
    f: [Value<F>; 7],
    /// The polynomial part of y at ∞₊.
    plus_branch: [Value<F>; 4],
    normal_form: Option<NormalForm>,
}

/// How many times each point at infinity of a [`SexticCurve`] appears in a divisor.
///
/// Each element of the Jacobian is (u, v) + plus·∞₊ + minus·∞₋ − (∞₊ + ∞₋) in exactly one way with
/// deg u + plus + minus = 2.
///
/// ```
/// use genus2::algebra::{AtInfinity, BinaryField, SexticCurve};
///
/// let field = BinaryField::new(2, 0b11)?;
/// let curve = SexticCurve::new(&field, &[1, 1, 0, 1], &[0, 1, 0, 0, 0, 0, 1])?;
/// assert_eq!(curve.identity().at_infinity(), AtInfinity { plus: 1, minus: 1 });
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AtInfinity {
    /// The multiplicity of ∞₊.
    pub plus: u8,
    /// The multiplicity of ∞₋.
    pub minus: u8,
}

impl AtInfinity {
    /// No point at infinity, as in every divisor with deg u = 2.
    pub const NONE: Self = Self { plus: 0, minus: 0 };
}

impl<F: Field> SexticCurve<F> {
    /// The curve y² + h(x)·y = f(x), with deg h ≤ 3 and deg f ≤ 6. Constant terms come first.
    ///
    /// # Errors
    /// [`Error::NotInField`], [`Error::CurveDegree`], [`Error::SingularCurve`],
    /// [`Error::OnePointAtInfinity`] or [`Error::ConjugatePointsAtInfinity`].
    pub fn new(field: &F, h: &[F::Element], f: &[F::Element]) -> Result<Self, Error> {
        let (h, f) = (Poly::import(field, h)?, Poly::import(field, f)?);
        Self::from_equation(&Equation { h, f })
    }

    fn checked(equation: &Equation<'_, F>) -> Result<Self, Error> {
        let Equation { h, f } = equation;
        if h.degree() > 3 || f.degree() > 6 || (h.degree() < 3 && f.degree() < 5) {
            return Err(Error::CurveDegree);
        }
        if !equation.is_smooth() {
            return Err(Error::SingularCurve);
        }
        let leading = match equation.ordinates_at_infinity()[..] {
            [plus, _] => plus,
            [_] => return Err(Error::OnePointAtInfinity),
            _ => return Err(Error::ConjugatePointsAtInfinity),
        };
        // Each further term of y cancels the top term of f − hy − y².
        let step = (leading.double() + h.coefficient(3)).unit_inverse();
        let branch = (0..3).rev().fold(Poly::monomial(leading, 3), |y, i| {
            Poly::monomial(equation.intersection(&y).coefficient(3 + i) * step, i) + y
        });
        Ok(Self(Arc::new(Parameters {
            field: equation.field().clone(),
            h: h.to_array(),
            f: f.to_array(),
            plus_branch: branch.to_array(),
            normal_form: NormalForm::of(equation),
        })))
    }

    /// The field of definition.
    pub fn field(&self) -> &F {
        &self.0.field
    }

    /// The coefficients of h, from the constant term to the leading one.
    pub fn h(&self) -> Vec<F::Element> {
        self.equation().h.export()
    }

    /// The coefficients of f, from the constant term to the leading one.
    pub fn f(&self) -> Vec<F::Element> {
        self.equation().f.export()
    }

    /// Whether doubling can use the explicit formula: see [`Self::to_normal_form`].
    pub fn is_normal_form(&self) -> bool {
        self.0.normal_form.is_some()
    }

    /// The neutral element: u = 1, v = 0, and each point at infinity once.
    pub fn identity(&self) -> DivisorClass<Self> {
        DivisorClass::identity(self)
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
        let affine = Mumford::import(self.field(), u, v)?;
        self.equation().validate(&affine)?;
        if affine.u.degree() + usize::from(at_infinity.plus) + usize::from(at_infinity.minus) != 2 {
            return Err(Error::DivisorUnbalanced);
        }
        let coordinates = balanced::pack(&affine, at_infinity.plus);
        Ok(DivisorClass::new(self, coordinates))
    }
}

impl<F: Field> DivisorClass<SexticCurve<F>> {
    /// The points at infinity that go with [`u`](Self::u) and [`v`](Self::v).
    pub fn at_infinity(&self) -> AtInfinity {
        self.coordinates.at_infinity
    }
}

impl<F: Field> Model for SexticCurve<F> {
    type Field = F;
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
