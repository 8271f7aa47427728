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
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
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
