//! The equation y² + h(x)·y = f(x), whatever its points at infinity.

use alloc::vec::Vec;

use super::Error;
use super::field::{Fe, Field, has_characteristic};
use super::points::Mumford;
use super::poly::Poly;

/// y² + h(x)·y = f(x), with deg h ≤ 3 and deg f ≤ 6.
pub(crate) struct Equation<'f, F: Field> {
    pub h: Poly<'f, F>,
    pub f: Poly<'f, F>,
}

impl<'f, F: Field> Equation<'f, F> {
    pub fn field(&self) -> &'f F {
        self.f.field()
    }

    /// f − hv − v², which vanishes where y = v(x) meets the curve.
    pub fn intersection(&self, v: &Poly<'f, F>) -> Poly<'f, F> {
        &self.f - (&self.h + v) * v
    }

    /// h² + 4f. In odd characteristic it equals (2y + h)², so it vanishes at Weierstrass points.
    pub fn discriminant(&self) -> Poly<'f, F> {
        self.h.square() + &self.f * Fe::integer(self.field(), 4)
    }

    /// Whether the curve is smooth, at infinity too. It then has genus 2.
    pub fn is_smooth(&self) -> bool {
        let (one, x) = (Poly::one(self.field()), Poly::x(self.field()));
        let chart_at_infinity = Self {
            h: self.h.substitute(3, &one, &x),
            f: self.f.substitute(6, &one, &x),
        };
        self.is_smooth_affine() && chart_at_infinity.is_smooth_affine()
    }

    fn is_smooth_affine(&self) -> bool {
        if !has_characteristic(self.field(), 2) {
            return self.discriminant().is_squarefree();
        }
        // A singular point has h = 0, hence y² = f, and h′·y = f′.
        let Self { h, f } = self;
        let tangency = h.derivative().square() * f + f.derivative().square();
        h.gcd(&tangency).is_one()
    }

    /// The rational y for which (x, y) is on the curve, in increasing order.
    pub fn ordinates(&self, x: Fe<'f, F>) -> Vec<Fe<'f, F>> {
        solve_quadratic(self.h.evaluate(x), self.f.evaluate(x))
    }

    /// The rational values of y/x³ at infinity, in increasing order.
    pub fn ordinates_at_infinity(&self) -> Vec<Fe<'f, F>> {
        solve_quadratic(self.h.coefficient(3), self.f.coefficient(6))
    }

    /// Checks that (u, v) is a reduced divisor on the curve.
    pub fn validate(&self, Mumford { u, v }: &Mumford<'f, F>) -> Result<(), Error> {
        if !u.is_monic() || u.degree() > 2 || v.values().len() > u.degree() {
            return Err(Error::DivisorNotReduced);
        }
        if !u.divides(&self.intersection(v)) {
            return Err(Error::DivisorNotOnCurve);
        }
        Ok(())
    }
}

/// The solutions of y² + b·y = c, in increasing order.
pub(crate) fn solve_quadratic<'f, F: Field>(b: Fe<'f, F>, c: Fe<'f, F>) -> Vec<Fe<'f, F>> {
    Poly::new(b.field, [-c, b, Fe::one(b.field)]).roots()
}
