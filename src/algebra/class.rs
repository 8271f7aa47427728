//! Elements of a Jacobian, on either model of the curve.

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};
use core::ops::Neg;

use crypto_bigint::UintRef;

use super::Error;
use super::field::Field;
use super::model::Model;
use super::points::{Mumford, Section};
use super::power::power;

/// An element of the Jacobian of a curve.
///
/// It is always valid and reduced, so `==` and `Hash` are those of the group. It knows its curve,
/// and equals nothing on another.
///
/// ```
/// use genus2::algebra::{Field, PrimeField, QuinticCurve};
/// use genus2::algebra::crypto_bigint::U64;
///
/// let field = PrimeField::new(U64::from(11u8))?;
/// let curve = QuinticCurve::new(&field, &field.integers([2, 0, 0, 0, 0, 1]))?;
/// let d = curve.divisor(&field.integers([-1, 1]), &field.integers([5]))?;
/// assert_eq!(d.double().u(), field.integers([1, -2, 1]));
/// assert_eq!(d.double().try_add(&-&d)?, d);
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct DivisorClass<M: Model> {
    pub(super) coordinates: M::Coordinates,
    pub(super) curve: M,
}

impl<M: Model> DivisorClass<M> {
    pub(super) fn new(curve: &M, coordinates: M::Coordinates) -> Self {
        Self {
            coordinates,
            curve: curve.clone(),
        }
    }

    pub(super) fn identity(curve: &M) -> Self {
        Self::new(curve, curve.neutral())
    }

    pub(super) fn affine_part(&self) -> Mumford<'_, M::Field> {
        self.curve.affine_part(&self.coordinates)
    }

    pub(super) fn from_section(curve: &M, section: &Section<'_, M::Field>) -> Self {
        Self::new(curve, curve.class_of_section(section))
    }

    /// `None` for the identity.
    pub(super) fn section(&self) -> Option<Section<'_, M::Field>> {
        self.curve.section(&self.coordinates)
    }

    pub(super) fn check_curve(&self, curve: &M) -> Result<(), Error> {
        (self.curve == *curve)
            .then_some(())
            .ok_or(Error::CurveMismatch)
    }

    /// The curve that the element belongs to.
    pub fn curve(&self) -> &M {
        &self.curve
    }

    /// The Mumford polynomial u: monic, of degree at most 2, constant term first.
    pub fn u(&self) -> Vec<<M::Field as Field>::Element> {
        self.affine_part().u.export()
    }

    /// The Mumford polynomial v, of lower degree than u, with no trailing zeros.
    pub fn v(&self) -> Vec<<M::Field as Field>::Element> {
        self.affine_part().v.export()
    }

    /// Whether this is the neutral element.
    pub fn is_identity(&self) -> bool {
        self.coordinates == self.curve.neutral()
    }

    /// The sum, by Cantor's algorithm.
    ///
    /// # Errors
    /// [`Error::CurveMismatch`] if `other` is on another curve.
    pub fn try_add(&self, other: &Self) -> Result<Self, Error> {
        other.check_curve(&self.curve)?;
        Ok(self.plus(other))
    }

    /// The sum with an element that is known to be on the same curve.
    pub(super) fn plus(&self, other: &Self) -> Self {
        let sum = self.curve.sum(&self.coordinates, &other.coordinates);
        Self::new(&self.curve, sum)
    }

    /// Twice the element, by the explicit formula on a sextic in normal form.
    #[must_use]
    pub fn double(&self) -> Self {
        Self::new(&self.curve, self.curve.twice(&self.coordinates))
    }

    /// The multiple by a `Uint` of any width, or a `BoxedUint`.
    #[must_use]
    pub fn multiply(&self, scalar: impl AsRef<UintRef>) -> Self {
        let curve = &self.curve;
        let plus_self = |a: &_| curve.sum(a, &self.coordinates);
        let multiple = power(curve.neutral(), scalar, |a| curve.twice(a), plus_self);
        Self::new(curve, multiple)
    }
}

impl<M: Model> Neg for &DivisorClass<M> {
    type Output = DivisorClass<M>;

    fn neg(self) -> DivisorClass<M> {
        DivisorClass::new(&self.curve, self.curve.negative(&self.coordinates))
    }
}

impl<M: Model> Neg for DivisorClass<M> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl<M: Model> Hash for DivisorClass<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coordinates.hash(state);
    }
}

impl<M: Model> Debug for DivisorClass<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("DivisorClass");
        fields.field("u", &self.u()).field("v", &self.v());
        M::describe_infinity(&self.coordinates, &mut fields);
        fields.finish()
    }
}
