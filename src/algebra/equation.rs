//! The equation y² + h(x)·y = f(x), whatever its points at infinity.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::Error;
use super::field::{Fe, Field, Value, has_characteristic, solve_quadratic};
use super::notation;
use super::points::Mumford;
use super::poly::Poly;

/// y² + h(x)·y = f(x), with deg h ≤ 3 and deg f ≤ 6.
#[derive(Clone)]
pub(crate) struct Equation<'f, F: Field> {
    pub h: Poly<'f, F>,
    pub f: Poly<'f, F>,
}

impl<'f, F: Field> Equation<'f, F> {
    pub fn import(field: &'f F, h: &[F::Element], f: &[F::Element]) -> Result<Self, Error> {
        let (h, f) = (Poly::import(field, h)?, Poly::import(field, f)?);
        Ok(Self { h, f })
    }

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

    /// Whether the two points at infinity coincide.
    pub fn has_one_point_at_infinity(&self) -> bool {
        self.discriminant().coefficient(6).is_zero()
    }

    /// The rational values of y/x³ at infinity, in increasing order.
    pub fn ordinates_at_infinity(&self) -> Vec<Fe<'f, F>> {
        solve_quadratic(self.h.coefficient(3), self.f.coefficient(6))
    }

    /// The rational points with abscissa `x`, by increasing ordinate.
    pub fn points(&self, x: Fe<'f, F>) -> Vec<Mumford<'f, F>> {
        let point = |y| Mumford {
            u: Poly::vanishing_at(x),
            v: Poly::constant(y),
        };
        let ordinates = solve_quadratic(self.h.evaluate(x), self.f.evaluate(x));
        ordinates.into_iter().map(point).collect()
    }

    /// The polynomial part of y at one of two points at infinity, where y/x³ is `leading`.
    pub fn branch(&self, leading: Fe<'f, F>) -> Poly<'f, F> {
        // Each further term of y cancels the top term of f − hy − y².
        let step = (leading.double() + self.h.coefficient(3)).unit_inverse();
        (0..3).rev().fold(Poly::monomial(leading, 3), |y, i| {
            Poly::monomial(self.intersection(&y).coefficient(3 + i) * step, i) + y
        })
    }

    /// The equation over another field, into which `embed` takes the coefficients.
    pub fn map<'g, G: Field>(
        &self,
        field: &'g G,
        embed: impl Fn(Fe<'_, F>) -> Value<G>,
    ) -> Equation<'g, G> {
        let image = |poly: &Poly<'f, F>| {
            Poly::from_values(field, &poly.iter().map(&embed).collect::<Vec<_>>())
        };
        Equation {
            h: image(&self.h),
            f: image(&self.f),
        }
    }
}

impl<F: Field> fmt::Display for Equation<'_, F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let left = [String::from("0"), self.h.spell("x"), String::from("1")];
        let (left, right) = (
            notation::polynomial(left.into_iter(), "y"),
            self.f.spell("x"),
        );
        formatter.pad(&format!("{left} = {right}"))
    }
}
