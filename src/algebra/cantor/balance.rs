//! From any divisor to the balanced one of its class, and between that and a section.

use super::{Class, ClassGroup, Infinity};
use crate::algebra::Error;
use crate::algebra::equation::Equation;
use crate::algebra::field::Field;
use crate::algebra::points::{AtInfinity, Mumford, Section};
use crate::algebra::poly::Poly;

/// ∞₊ or ∞₋.
#[derive(Clone, Copy)]
enum Side {
    Plus,
    Minus,
}

impl<F: Field> ClassGroup<F> {
    /// The class of (u, v) + plus·∞₊ + minus·∞₋, less the multiple of K that has its degree. u is
    /// not zero, and neither polynomial need be reduced.
    pub fn class_of<'f>(
        &'f self,
        Mumford { u, v }: Mumford<'f, F>,
        AtInfinity { plus, minus }: AtInfinity,
    ) -> Result<Class<F>, Error> {
        if u.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        let (equation, v, u) = (self.equation(), v % &u, u.monic());
        if !u.divides(&equation.intersection(&v)) {
            return Err(Error::DivisorNotOnCurve);
        }
        let degree = u.degree() as isize + isize::from(plus) + isize::from(minus);
        let is_balanced = match self.infinity {
            // Half of K is a point.
            Infinity::Ramified => true,
            Infinity::Split => degree % 2 == 0,
            Infinity::Inert => degree % 2 == 0 && plus == minus,
        };
        if !is_balanced {
            return Err(Error::DivisorUnbalanced);
        }
        let plus = isize::from(plus) + 1 - degree / 2;
        Ok(self.balance(&equation, Mumford { u, v }, plus))
    }

    /// Reduces (u, v) + plus·∞₊ + minus·∞₋ − K, where deg u + plus + minus = 2 but plus and minus
    /// may be negative. From a sum of two balanced divisors it takes at most two rounds.
    pub(super) fn balance<'f>(
        &'f self,
        equation: &Equation<'f, F>,
        mut affine: Mumford<'f, F>,
        mut plus: isize,
    ) -> Class<F> {
        loop {
            let degree = affine.u.degree() as isize;
            let surplus = match (self.infinity, plus, 2 - degree - plus) {
                (Infinity::Split, ..0, _) => Side::Minus,
                (Infinity::Split, _, ..0) => Side::Plus,
                _ if degree > 2 => Side::Plus,
                _ => return self.pack(affine, plus as u8),
            };
            // y = v(x) meets the curve 2m times: in `affine`, in the opposite of its reduction,
            // and otherwise at one point at infinity. Those points are equivalent to m·K.
            let v = self.ordinate_towards(surplus, &affine);
            let (m, meets_plus) = (v.degree().max(3) as isize, self.meets_plus(&v));
            affine = equation.reduce(Mumford { u: affine.u, v });
            let reduced_degree = affine.u.degree() as isize;
            let contact = if meets_plus {
                2 * m - degree - reduced_degree
            } else {
                0
            };
            plus += m - reduced_degree - contact;
        }
    }

    /// The v through the affine points that follows y most closely at a point at infinity.
    fn ordinate_towards<'f>(&'f self, side: Side, affine: &Mumford<'f, F>) -> Poly<'f, F> {
        let plus = Poly::from_values(&self.field, &self.plus_branch);
        let branch = match side {
            Side::Plus => plus,
            Side::Minus => -(plus + self.equation().h),
        };
        (&affine.v - &branch) % &affine.u + branch
    }

    fn meets_plus(&self, cubic: &Poly<'_, F>) -> bool {
        cubic.coefficient(3).value == self.plus_branch[3]
    }

    /// `None` for the identity.
    pub fn section(&self, a: &Class<F>) -> Option<Section<'_, F>> {
        let affine = self.affine_part(a);
        let v = match self.at_infinity(a) {
            AtInfinity::NONE => affine.v,
            AtInfinity { minus: 0, .. } => self.ordinate_towards(Side::Plus, &affine),
            AtInfinity { plus: 0, .. } => self.ordinate_towards(Side::Minus, &affine),
            _ => return None,
        };
        Some(Section { u: affine.u, v })
    }

    pub fn class_of_section(&self, section: &Section<'_, F>) -> Class<F> {
        let at_infinity = 2 - section.u.degree() as u8;
        let plus = if self.meets_plus(&section.v) {
            at_infinity
        } else {
            0
        };
        self.pack(section.affine_part(), plus)
    }
}
