//! The trait of the public curves, with the types that it returns.

use alloc::vec::Vec;
use core::fmt::{Debug, Display};

use crypto_bigint::{BoxedUint, Limb};
use rand_core::TryRng;

use super::Error;
use super::cantor::{Class, ClassGroup, Infinity};
use super::equation::Equation;
use super::field::{Fe, Field};
use super::order::FrobeniusPolynomial;

/// The largest field over which a Jacobian is listed. It then has about a million elements.
const LISTING_LIMIT: u32 = 1 << 10;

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
pub trait Model: HasClassGroup<Self::Field> + Clone + Debug + Display + Eq {
    /// The field of definition.
    type Field: Field;

    /// P − ∞ for each rational point P with abscissa `x`, by increasing ordinate. On a sextic, ∞
    /// is ∞₊.
    ///
    /// # Errors
    /// [`Error::NotInField`], or [`Error::ConjugatePointsAtInfinity`] if ∞₊ is not rational.
    fn lift_x(
        &self,
        x: &<Self::Field as Field>::Element,
    ) -> Result<Vec<DivisorClass<Self>>, Error> {
        let group = self.class_group();
        let x = Fe::import(group.field(), x)?;
        if group.infinity() == Infinity::Inert {
            return Err(Error::ConjugatePointsAtInfinity);
        }
        let points = group.equation().points(x).into_iter();
        Ok(DivisorClass::each(
            self,
            points.map(|point| group.pack(point, 0)),
        ))
    }

    /// A uniformly random element of the Jacobian.
    ///
    /// # Errors
    /// Those of `rng`.
    fn random_element<R: TryRng + ?Sized>(
        &self,
        rng: &mut R,
    ) -> Result<DivisorClass<Self>, R::Error> {
        let class = self
            .class_group()
            .random_class(|bytes| rng.try_fill_bytes(bytes))?;
        Ok(DivisorClass::new(self, class))
    }

    /// Every element of the Jacobian, the identity first.
    ///
    /// Over a field of q elements there are about q². At the limit that is a million, and listing
    /// them takes tens of seconds.
    ///
    /// # Errors
    /// [`Error::TooLargeToList`] if the field has more than 2¹⁰ elements.
    fn elements(&self) -> Result<Vec<DivisorClass<Self>>, Error> {
        let group = self.class_group();
        if group.field().order() > Limb::from(LISTING_LIMIT) {
            return Err(Error::TooLargeToList);
        }
        Ok(DivisorClass::each(self, group.classes()))
    }

    /// The number of elements of the Jacobian. The result is exact.
    ///
    /// A curve that is isomorphic to y² = x⁵ + b takes milliseconds at cryptographic sizes. Any
    /// other needs a field of at most 2²⁴ elements, and takes 12 bytes of memory for each.
    ///
    /// # Errors
    /// [`Error::TooLargeToCount`].
    fn order(&self) -> Result<BoxedUint, Error> {
        Ok(self.frobenius_polynomial()?.order())
    }

    /// The characteristic polynomial of Frobenius, at the cost of [`order`](Self::order).
    ///
    /// # Errors
    /// [`Error::TooLargeToCount`].
    fn frobenius_polynomial(&self) -> Result<FrobeniusPolynomial, Error> {
        FrobeniusPolynomial::of(&self.class_group().equation())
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
    /// Over a field of q elements there are about q². At the limit that is a million, and listing
    /// them takes tens of seconds.
    ///
    /// # Errors
    /// [`Error::CharacteristicTwo`].
    fn two_torsion(&self) -> Result<Vec<DivisorClass<Self>>, Error> {
        Ok(DivisorClass::each(self, self.class_group().two_torsion()?))
    }

    /// The subgroup of the rational elements whose order is a power of 2, by repeated bisection.
    ///
    /// # Errors
    /// [`Error::CharacteristicTwo`].
    fn two_sylow(&self) -> Result<TwoSylow<Self>, Error> {
        let summands = self.class_group().two_sylow()?;
        Ok(TwoSylow {
            generators: DivisorClass::each(self, summands.iter().map(|s| s.generator)),
            exponents: summands.iter().map(|s| s.exponent).collect(),
        })
    }
}

/// What a model implements.
pub(crate) trait HasClassGroup<F: Field>: Sized {
    fn from_equation(equation: &Equation<'_, F>) -> Result<Self, Error>;
    fn class_group(&self) -> &ClassGroup<F>;
}

/// An element of the Jacobian of a curve.
///
/// It is always valid and reduced, so `==` and `Hash` are those of the group. It knows its curve,
/// and equals nothing on another.
///
/// `*` takes any primitive integer, `Uint`, `Int` or `BoxedUint` on its right, and an `i64` on its
/// left. `+` and `-` give a `Result`, which is [`Error::CurveMismatch`] for elements of different
/// curves. They also take one on the left, so a chain needs a single `?`.
///
/// ```
/// use genus2::algebra::{Field, PrimeField, QuinticCurve};
/// use genus2::algebra::crypto_bigint::U64;
///
/// let field = PrimeField::new(U64::from(11u8))?;
/// let curve = QuinticCurve::new(&field, &field.integers([2, 0, 0, 0, 0, 1]))?;
/// let d = curve.divisor(&field.integers([-1, 1]), &field.integers([5]))?;
/// assert_eq!(d.double().u(), field.integers([1, -2, 1]));
/// assert_eq!((&d + &d - 5 * &d)?, &d * -3);
/// assert_eq!(d.to_string(), "(x + 10, 5)");
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct DivisorClass<M: Model> {
    pub(super) class: Class<M::Field>,
    pub(super) curve: M,
}

impl<M: Model> DivisorClass<M> {
    pub(super) fn new(curve: &M, class: Class<M::Field>) -> Self {
        let curve = curve.clone();
        Self { class, curve }
    }

    pub(super) fn each(curve: &M, classes: impl IntoIterator<Item = Class<M::Field>>) -> Vec<Self> {
        classes
            .into_iter()
            .map(|class| Self::new(curve, class))
            .collect()
    }
}

/// The 2-Sylow subgroup of a Jacobian, as a direct sum of cyclic groups.
///
/// ```
/// use genus2::algebra::{Field, Model, PrimeField, QuinticCurve};
/// use genus2::algebra::crypto_bigint::U64;
///
/// // This Jacobian has 56 = 2³ · 7 elements.
/// let field = PrimeField::new(U64::from(7u8))?;
/// let curve = QuinticCurve::new(&field, &field.integers([2, 0, 1, 2, 0, 1]))?;
/// let sylow = curve.two_sylow()?;
/// assert_eq!(sylow.log2_order(), 3);
/// assert_eq!(sylow.exponents(), [1, 1, 1]);
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TwoSylow<M: Model> {
    generators: Vec<DivisorClass<M>>,
    exponents: Vec<u32>,
}

impl<M: Model> TwoSylow<M> {
    /// The n for which the subgroup has 2ⁿ elements: the power of 2 in the Jacobian's order.
    pub fn log2_order(&self) -> u32 {
        self.exponents.iter().sum()
    }

    /// A generator of each cyclic summand. There are as many as the 2-rank.
    pub fn generators(&self) -> &[DivisorClass<M>] {
        &self.generators
    }

    /// For each generator, the e for which its order is 2ᵉ. They do not decrease.
    pub fn exponents(&self) -> &[u32] {
        &self.exponents
    }
}
