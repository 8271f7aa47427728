//! The group law on balanced divisors: Cantor's algorithm, keeping count at infinity.
//!
//! The representation is that of Galbraith, Harrison and Mireles Morales. K stands for ∞₊ + ∞₋, to
//! which each pair of opposite points is equivalent.

use core::fmt::DebugStruct;

use super::{AtInfinity, SexticCurve};
use crate::algebra::Error;
use crate::algebra::cantor::Composition;
use crate::algebra::equation::Equation;
use crate::algebra::field::{Fe, Field, Value};
use crate::algebra::model::GroupLaw;
use crate::algebra::points::{Mumford, Packed, Section};
use crate::algebra::poly::Poly;

/// The class of (u, v) + plus·∞₊ + minus·∞₋ − K.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Balanced<V> {
    /// If deg u = 2, the stored v₁ and v₀ are in the reduced basis, v ≡ x³ + v₁x + v₀ (mod u), so
    /// that one explicit doubling feeds the next.
    pub affine: Packed<V>,
    pub at_infinity: AtInfinity,
}

/// `affine` is reduced, and deg u + plus ≤ 2.
pub(crate) fn pack<F: Field>(Mumford { u, v }: &Mumford<'_, F>, plus: u8) -> Balanced<Value<F>> {
    let minus = 2 - u.degree() as u8 - plus;
    let (u, v) = (u.clone(), v - basis_offset(u));
    Balanced {
        affine: Mumford { u, v }.pack(),
        at_infinity: AtInfinity { plus, minus },
    }
}

/// Mumford's v less the stored one.
fn basis_offset<'f, F: Field>(u: &Poly<'f, F>) -> Poly<'f, F> {
    match u.degree() {
        2 => Poly::monomial(Fe::one(u.field()), 3) % u,
        _ => Poly::zero(u.field()),
    }
}

#[derive(Clone, Copy)]
enum Infinity {
    Plus,
    Minus,
}

impl<F: Field> SexticCurve<F> {
    /// The cubic that differs from y by a function that vanishes at the point.
    fn branch(&self, point: Infinity) -> Poly<'_, F> {
        let plus = Poly::from_values(self.field(), &self.0.plus_branch);
        match point {
            Infinity::Plus => plus,
            Infinity::Minus => -(plus + self.equation().h),
        }
    }

    /// The cubic through the affine points that follows y most closely at a point at infinity.
    fn cubic_towards<'f>(&'f self, point: Infinity, affine: &Mumford<'f, F>) -> Poly<'f, F> {
        let branch = self.branch(point);
        (&affine.v - &branch) % &affine.u + branch
    }

    fn passes_through(&self, point: Infinity, cubic: &Poly<'_, F>) -> bool {
        cubic.coefficient(3).value == self.branch(point).coefficient(3).value
    }

    /// Reduces (u, v) + plus·∞₊ + minus·∞₋ − K, where deg u + plus + minus = 2 but plus and minus
    /// may be negative. From a sum of two balanced divisors it takes at most two rounds.
    fn balance<'f>(&'f self, mut affine: Mumford<'f, F>, mut plus: isize) -> Balanced<Value<F>> {
        let equation = self.equation();
        loop {
            let degree = affine.u.degree() as isize;
            let surplus = match (plus, 2 - degree - plus) {
                (0.., 0..) => return pack(&affine, plus as u8),
                (..0, _) => Infinity::Minus,
                _ => Infinity::Plus,
            };
            // y = v(x) meets the curve six times: in `affine`, in the opposite of its reduction,
            // and otherwise at one point at infinity. Those six points are equivalent to 3K.
            let v = self.cubic_towards(surplus, &affine);
            let meets_plus = self.passes_through(Infinity::Plus, &v);
            affine = equation.reduce(Mumford { u: affine.u, v });
            let reduced_degree = affine.u.degree() as isize;
            let contact = if meets_plus {
                6 - degree - reduced_degree
            } else {
                0
            };
            plus += 3 - reduced_degree - contact;
        }
    }
}

impl<F: Field> GroupLaw<F> for SexticCurve<F> {
    type Coordinates = Balanced<Value<F>>;

    fn from_equation(equation: &Equation<'_, F>) -> Result<Self, Error> {
        Self::checked(equation)
    }

    fn equation(&self) -> Equation<'_, F> {
        Equation {
            h: Poly::from_values(self.field(), &self.0.h),
            f: Poly::from_values(self.field(), &self.0.f),
        }
    }

    fn affine_part(&self, a: &Self::Coordinates) -> Mumford<'_, F> {
        let Mumford { u, v } = Mumford::unpack(self.field(), &a.affine);
        Mumford {
            v: v + basis_offset(&u),
            u,
        }
    }

    fn describe_infinity(a: &Self::Coordinates, fields: &mut DebugStruct<'_, '_>) {
        fields.field("at_infinity", &a.at_infinity);
    }

    fn class_of_point(&self, point: &Mumford<'_, F>) -> Self::Coordinates {
        pack(point, 0)
    }

    fn section(&self, a: &Self::Coordinates) -> Option<Section<'_, F>> {
        let affine = self.affine_part(a);
        let v = match a.at_infinity {
            AtInfinity::NONE => affine.v,
            AtInfinity { minus: 0, .. } => self.cubic_towards(Infinity::Plus, &affine),
            AtInfinity { plus: 0, .. } => self.cubic_towards(Infinity::Minus, &affine),
            _ => return None,
        };
        Some(Section { u: affine.u, v })
    }

    fn class_of_section(&self, section: &Section<'_, F>) -> Self::Coordinates {
        let at_infinity = 2 - section.u.degree() as u8;
        let meets_plus = self.passes_through(Infinity::Plus, &section.v);
        pack(
            &section.affine_part(),
            if meets_plus { at_infinity } else { 0 },
        )
    }

    fn neutral(&self) -> Self::Coordinates {
        pack(&Mumford::empty(self.field()), 1)
    }

    fn negative(&self, a: &Self::Coordinates) -> Self::Coordinates {
        let opposite = self.equation().opposite(self.affine_part(a));
        pack(&opposite, a.at_infinity.minus)
    }

    fn sum(&self, a: &Self::Coordinates, b: &Self::Coordinates) -> Self::Coordinates {
        let Composition {
            sum,
            cancelled_pairs,
        } = self
            .equation()
            .compose(&self.affine_part(a), &self.affine_part(b));
        // Each cancelled pair leaves a K, and one of the operands' two −K is spelt out.
        let plus = usize::from(a.at_infinity.plus + b.at_infinity.plus) + cancelled_pairs;
        self.balance(sum, plus as isize - 1)
    }

    fn twice(&self, a: &Self::Coordinates) -> Self::Coordinates {
        self.double_explicitly(a).unwrap_or_else(|_| self.sum(a, a))
    }
}
