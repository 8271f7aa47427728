//! What the quintic and the sextic model have in common.

use alloc::vec::Vec;
use core::fmt::{Debug, DebugStruct};
use core::hash::Hash;

use crypto_bigint::BoxedUint;

use super::Error;
use super::bisection::{self, TwoSylow};
use super::class::DivisorClass;
use super::equation::Equation;
use super::field::{Fe, Field};
use super::order::FrobeniusPolynomial;
use super::points::{Mumford, Section};
use super::poly::Poly;

/// A model of a genus 2 curve: [`QuinticCurve`](super::QuinticCurve) or
/// [`SexticCurve`](super::SexticCurve). The trait is sealed.
///
/// ```
/// use genus2::algebra::{Field, Model, PrimeField, QuinticCurve};
/// use genus2::algebra::crypto_bigint::U64;
///
/// // x⁵ + 1 splits over F₁₁, so all of the 2-torsion is rational.
/// let field = PrimeField::new(U64::from(11u8))?;
/// let curve = QuinticCurve::new(&field, &field.integers([1, 0, 0, 0, 0, 1]))?;
/// assert_eq!(curve.two_rank()?, 4);
/// assert_eq!(curve.two_torsion()?.len(), 16);
/// assert_eq!(curve.lift_x(&U64::ZERO)?[0].v(), [U64::ONE]);
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[expect(
    private_bounds,
    reason = "it seals the trait, and hides the unchecked methods"
)]
pub trait Model: GroupLaw<Self::Field> + Clone + Debug + Eq {
    /// The field of definition.
    type Field: Field;

    /// P − ∞ for each rational point P with abscissa `x`, by increasing ordinate. On a sextic, ∞
    /// is ∞₊.
    ///
    /// # Errors
    /// [`Error::NotInField`].
    fn lift_x(
        &self,
        x: &<Self::Field as Field>::Element,
    ) -> Result<Vec<DivisorClass<Self>>, Error> {
        let equation = self.equation();
        let x = Fe::import(equation.field(), x)?;
        let lift = |y| {
            let (u, v) = (Poly::vanishing_at(x), Poly::constant(y));
            DivisorClass::new(self, self.class_of_point(&Mumford { u, v }))
        };
        Ok(equation.ordinates(x).into_iter().map(lift).collect())
    }

    /// The number of elements of the Jacobian.
    ///
    /// # Errors
    /// [`Error::TooLargeToCount`].
    fn order(&self) -> Result<BoxedUint, Error> {
        Ok(self.frobenius_polynomial()?.order())
    }

    /// The characteristic polynomial of Frobenius.
    ///
    /// # Errors
    /// [`Error::TooLargeToCount`].
    fn frobenius_polynomial(&self) -> Result<FrobeniusPolynomial, Error> {
        FrobeniusPolynomial::of(self.equation())
    }

    /// The r, from 0 to 4, for which the rational 2-torsion is (Z/2)ʳ. The order of the Jacobian
    /// is a multiple of 2ʳ, and is odd exactly if r = 0.
    ///
    /// # Errors
    /// [`Error::CharacteristicTwo`].
    fn two_rank(&self) -> Result<u32, Error> {
        Ok(self.two_torsion()?.len().ilog2())
    }

    /// Every rational D with 2D = 0, the identity first.
    ///
    /// # Errors
    /// [`Error::CharacteristicTwo`].
    fn two_torsion(&self) -> Result<Vec<DivisorClass<Self>>, Error> {
        bisection::two_torsion(self)
    }

    /// The subgroup of the rational elements whose order is a power of 2, by repeated bisection.
    ///
    /// # Errors
    /// [`Error::CharacteristicTwo`].
    fn two_sylow(&self) -> Result<TwoSylow<Self>, Error> {
        TwoSylow::of(self)
    }
}

/// What a model implements. Coordinates are trusted to be valid.
pub(crate) trait GroupLaw<F: Field>: Sized {
    /// The stored form of an element. Each element has exactly one.
    type Coordinates: Copy + Eq + Hash;

    fn from_equation(equation: &Equation<'_, F>) -> Result<Self, Error>;
    fn equation(&self) -> Equation<'_, F>;

    fn affine_part(&self, a: &Self::Coordinates) -> Mumford<'_, F>;
    fn describe_infinity(_: &Self::Coordinates, _: &mut DebugStruct<'_, '_>) {}
    fn class_of_point(&self, point: &Mumford<'_, F>) -> Self::Coordinates;
    /// `None` for the identity.
    fn section(&self, a: &Self::Coordinates) -> Option<Section<'_, F>>;
    fn class_of_section(&self, section: &Section<'_, F>) -> Self::Coordinates;

    fn neutral(&self) -> Self::Coordinates;
    fn negative(&self, a: &Self::Coordinates) -> Self::Coordinates;
    fn sum(&self, a: &Self::Coordinates, b: &Self::Coordinates) -> Self::Coordinates;
    fn twice(&self, a: &Self::Coordinates) -> Self::Coordinates {
        self.sum(a, a)
    }
}
