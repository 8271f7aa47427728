//! What users do with an element of a Jacobian, on any model of the curve.

mod halves;
mod operators;
mod order;

use alloc::format;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};
use core::hash::{Hash, Hasher};

use crypto_bigint::UintRef;

pub use halves::Bisector;

use super::Error;
use super::cantor::{ClassGroup, Infinity};
use super::field::Field;
use super::model::{DivisorClass, Model};
use super::points::{AtInfinity, Mumford};

impl<M: Model> DivisorClass<M> {
    pub(super) fn group(&self) -> &ClassGroup<M::Field> {
        self.curve.class_group()
    }

    fn affine_part(&self) -> Mumford<'_, M::Field> {
        self.group().affine_part(&self.class)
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
        self.class == self.group().identity()
    }

    /// The sum, by Cantor's algorithm. `+` does the same.
    ///
    /// # Errors
    /// [`Error::CurveMismatch`] if `other` is on another curve.
    pub fn try_add(&self, other: &Self) -> Result<Self, Error> {
        other.check_curve(&self.curve)?;
        Ok(Self::new(
            &self.curve,
            self.group().sum(&self.class, &other.class),
        ))
    }

    /// Twice the element, by the explicit formula on a sextic in normal form.
    #[must_use]
    pub fn double(&self) -> Self {
        Self::new(&self.curve, self.group().double(&self.class))
    }

    /// The multiple by a `Uint` of any width, or a `BoxedUint`. `*` takes other integers too.
    #[must_use]
    pub fn multiply(&self, scalar: impl AsRef<UintRef>) -> Self {
        Self::new(
            &self.curve,
            self.group().multiple(&self.class, scalar.as_ref()),
        )
    }
}

impl<M: Model> Hash for DivisorClass<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.class.hash(state);
    }
}

impl<M: Model> Debug for DivisorClass<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("DivisorClass");
        fields.field("u", &self.u()).field("v", &self.v());
        if self.group().infinity() != Infinity::Ramified {
            fields.field("at_infinity", &self.group().at_infinity(&self.class));
        }
        fields.finish()
    }
}

/// The pair (u, v), as in `(x^2 + 4, 6*x + 6)`. The identity is `(1, 0)`. Where a sextic needs its
/// points at infinity to tell elements apart, they follow: `(x, 1) + ∞₊`, or `(1, 0) + 2∞₋`.
impl<M: Model> Display for DivisorClass<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Mumford { u, v }, group) = (self.affine_part(), self.group());
        let AtInfinity { plus, minus } = group.at_infinity(&self.class);
        let at_infinity = match (group.infinity(), plus, minus) {
            (Infinity::Split, 1, 0) => " + ∞₊",
            (Infinity::Split, 0, 1) => " + ∞₋",
            (Infinity::Split, 2, 0) => " + 2∞₊",
            (Infinity::Split, 0, 2) => " + 2∞₋",
            _ => "",
        };
        f.pad(&format!(
            "({}, {}){at_infinity}",
            u.spell("x"),
            v.spell("x")
        ))
    }
}
