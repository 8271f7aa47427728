//! The halves of an element.

use alloc::vec::Vec;

use crate::algebra::Error;
use crate::algebra::bisection::Solution;
use crate::algebra::field::Field;
use crate::algebra::model::{DivisorClass, Model};
use crate::algebra::poly::Polynomial;
use crate::algebra::sorted::sorted_by_key;

/// A half of a divisor (u, v), with the line k = k₁x + k₀ that gives it: the curve y = k·u − v
/// passes through the opposite of the divisor, and is tangent at the points of the half.
///
/// As in the paper, a u of degree 1 enters with its sign changed. If h ≠ 0, y and v stand for
/// y + h/2 and v + h/2. If the divisor has a point at infinity on a sextic, v is the cubic that
/// passes through that point too.
///
/// ```
/// use genus2::algebra::{Field, PrimeField, QuinticCurve};
/// use genus2::algebra::crypto_bigint::U64;
///
/// let field = PrimeField::new(U64::from(10007u16))?;
/// let curve = QuinticCurve::new(&field, &field.integers([311, 314, 311, 315, 0, 1]))?;
/// let d = curve.divisor(&field.integers([-18, 1]), &field.integers([5199]))?;
/// for bisector in d.bisectors()? {
///     assert!(d.bisection_polynomial()?.roots().contains(&bisector.k1));
///     assert_eq!(bisector.half.double(), d);
/// }
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bisector<M: Model> {
    /// The slope of k.
    pub k1: <M::Field as Field>::Element,
    /// The constant term of k.
    pub k0: <M::Field as Field>::Element,
    /// The half.
    pub half: DivisorClass<M>,
}

impl<M: Model> DivisorClass<M> {
    /// Every rational D′ with 2D′ = `self`: none, or 2ʳ of them for a [2-rank](Model::two_rank)
    /// of r.
    ///
    /// ```
    /// use genus2::algebra::{Field, Model, PrimeField, QuinticCurve};
    /// use crypto_bigint::U64;
    ///
    /// let field = PrimeField::new(U64::from(11u8))?;
    /// let curve = QuinticCurve::new(&field, &field.integers([1, 0, 0, 0, 0, 1]))?;
    /// let d = &curve.lift_x(&U64::ZERO)?[0];
    /// let halves = d.double().halves()?;
    /// assert_eq!(halves.len(), 16);
    /// assert!(halves.contains(d));
    /// # Ok::<(), genus2::algebra::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::CharacteristicTwo`].
    pub fn halves(&self) -> Result<Vec<Self>, Error> {
        let halves = self.group().halves(&self.class)?;
        Ok(DivisorClass::each(&self.curve, halves))
    }

    /// The monic polynomial whose roots, over the algebraic closure, are the slopes
    /// [`k1`](Bisector::k1) of the halves.
    ///
    /// On a quintic its degree is 16, or 10 if the element is twice a point. On a sextic it also
    /// lacks the slopes of any halves with a point at infinity.
    ///
    /// # Errors
    /// [`Error::CharacteristicTwo`] or [`Error::IdentityDivisor`].
    pub fn bisection_polynomial(&self) -> Result<Polynomial<M::Field>, Error> {
        let system = self.group().bisection_system(&self.class)?;
        Ok(Polynomial::from_poly(&system.polynomial()))
    }

    /// The rational halves with their lines, by increasing slope.
    ///
    /// These are all the [`halves`](Self::halves), unless the element is twice a point P. The
    /// halves made of P and a Weierstrass point then have no line.
    ///
    /// # Errors
    /// [`Error::CharacteristicTwo`] or [`Error::IdentityDivisor`].
    pub fn bisectors(&self) -> Result<Vec<Bisector<M>>, Error> {
        let bisector = |solution: Solution<'_, M::Field>| Bisector {
            k1: solution.k1.export(),
            k0: solution.k0.export(),
            half: Self::new(&self.curve, self.group().class_of_section(&solution.half)),
        };
        let system = self.group().bisection_system(&self.class)?;
        let bisectors = system.solutions().map(bisector);
        Ok(sorted_by_key(bisectors, |b| (b.k1, b.k0)))
    }
}
