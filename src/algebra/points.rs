//! Sets of points on a curve, written as pairs of polynomials.

use super::Error;
use super::field::{Field, Value};
use super::poly::Poly;

/// The affine points (x, v(x)) at the roots of u, with multiplicity. u is monic.
pub(crate) struct Mumford<'f, F: Field> {
    pub u: Poly<'f, F>,
    pub v: Poly<'f, F>,
}

/// A reduced Mumford pair, without its field. Unused coefficients are zero.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Packed<V> {
    pub u: [V; 3],
    pub v: [V; 2],
}

/// Two points that are not each other's opposite, where infinity is no special case.
///
/// u is a binary quadratic form and v a binary cubic form, both written at z = 1, and the points
/// are those of y = v(x, z) at the roots of u. A root is at infinity for each degree that u lacks.
/// Each element of the Jacobian but the identity is P + Q − K for exactly one such pair, K being
/// the canonical class.
pub(crate) struct Section<'f, F: Field> {
    pub u: Poly<'f, F>,
    pub v: Poly<'f, F>,
}

/// How many times each point at infinity of a [`SexticCurve`](super::SexticCurve) appears in a
/// divisor.
///
/// Each element of the Jacobian is (u, v) + plus·∞₊ + minus·∞₋ − (∞₊ + ∞₋) in exactly one way with
/// deg u + plus + minus = 2. If the two points are conjugate, `plus` equals `minus`.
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

impl<'f, F: Field> Mumford<'f, F> {
    /// No points at all.
    pub fn empty(field: &'f F) -> Self {
        Self {
            u: Poly::one(field),
            v: Poly::zero(field),
        }
    }

    pub fn import(field: &'f F, u: &[F::Element], v: &[F::Element]) -> Result<Self, Error> {
        Ok(Self {
            u: Poly::import(field, u)?,
            v: Poly::import(field, v)?,
        })
    }

    /// Refuses any but a monic u with deg v < deg u ≤ 2.
    pub fn require_reduced(self) -> Result<Self, Error> {
        let Self { u, v } = &self;
        let is_reduced = u.is_monic() && u.degree() <= 2 && v.values().len() <= u.degree();
        is_reduced.then_some(self).ok_or(Error::DivisorNotReduced)
    }

    pub fn pack(&self) -> Packed<Value<F>> {
        Packed {
            u: self.u.to_array(),
            v: self.v.to_array(),
        }
    }

    pub fn unpack(field: &'f F, packed: &Packed<Value<F>>) -> Self {
        Self {
            u: Poly::from_values(field, &packed.u),
            v: Poly::from_values(field, &packed.v),
        }
    }
}

impl<'f, F: Field> Section<'f, F> {
    pub fn affine_part(&self) -> Mumford<'f, F> {
        let u = self.u.clone().monic();
        Mumford { v: &self.v % &u, u }
    }
}
