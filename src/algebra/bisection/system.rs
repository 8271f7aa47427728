//! The equations for a half, from running Cantor's reduction step backwards.
//!
//! Write the curve as y² = g and the divisor as (u, v), and let w = (g − v²)/u. A cubic y = k·u − v,
//! with k = k₁x + k₀, passes through the opposite of the divisor. It meets the curve four more
//! times, at the roots of
//!
//! ```text
//! ((k·u − v)² − g)/u = k²·u − 2k·v − w = a₄x⁴ + a₃x³ + a₂x² + a₁x + a₀,
//! ```
//!
//! and those four points add up to the divisor. They are twice a half exactly if the quartic is a
//! constant times a square. Nothing is divided but by 2, so characteristics 3 and 5 need no care.

use alloc::vec;
use alloc::vec::Vec;

use super::EvenForm;
use crate::algebra::field::{Fe, Field};
use crate::algebra::points::Section;
use crate::algebra::poly::{Bivariate, Poly};

pub(crate) struct System<'f, F: Field> {
    curve: EvenForm<'f, F>,
    u: Poly<'f, F>,
    v: Poly<'f, F>,
    /// a₄, in which only k₁ appears.
    leading: Poly<'f, F>,
    /// The paper's p₁ and p₂: polynomials in k₀, with coefficients in k₁.
    p1: Bivariate<'f, F>,
    p2: Bivariate<'f, F>,
}

pub(crate) struct Solution<'f, F: Field> {
    pub k1: Fe<'f, F>,
    pub k0: Fe<'f, F>,
    pub half: Section<'f, F>,
}

impl<'f, F: Field> System<'f, F> {
    pub(super) fn new(curve: EvenForm<'f, F>, Section { u, v }: Section<'f, F>) -> Self {
        let field = u.field();
        // The scale of u only rescales k. In weight 1 the paper's values need u = x₀ − x.
        let u = if u.degree() == 1 { -u } else { u };
        let v = v + &curve.shift;
        let w = (&curve.g - v.square()) / &u;

        let x = Poly::x(field);
        let (xu, xxu, xv) = (&x * &u, x.square() * &u, &x * &v);
        let [a0, a1, a2, a3, a4] = [0, 1, 2, 3, 4].map(|i| {
            let [u, v, w, xu, xxu, xv] = [&u, &v, &w, &xu, &xxu, &xv].map(|p| p.coefficient(i));
            Bivariate::new(vec![
                Poly::new(field, [-w, -xv.double(), xxu]),
                Poly::new(field, [-v.double(), xu.double()]),
                Poly::constant(u),
            ])
        });

        // If the quartic is a₄(x² + s₁x + s₀)², then a₃ = 2a₄s₁ and m = 8a₄²s₀ by its top three
        // coefficients. The other two give the conditions.
        let m = (&a4 * &a2).times(4) - &a3 * &a3;
        let a4_squared = &a4 * &a4;
        let p1 = (&a4_squared * &a1).times(8) - &a3 * &m;
        let p2 = (&a4_squared * &(&a4 * &a0)).times(64) - &m * &m;
        let leading = a4.term(0);
        Self {
            curve,
            u,
            v,
            leading,
            p1,
            p2,
        }
    }

    /// The resultant of p₁ and p₂, less the powers of a₄ that clearing denominators brought in.
    pub fn polynomial(&self) -> Poly<'f, F> {
        let mut resultant = self.p1.resultant(&self.p2);
        debug_assert!(!resultant.is_zero(), "there are at most 16 halves");
        loop {
            let spurious = resultant.gcd(&self.leading);
            if spurious.is_one() {
                return resultant.monic();
            }
            resultant = resultant / spurious;
        }
    }

    /// Every rational line that gives a half, each found only when it is asked for.
    pub fn solutions(&self) -> impl Iterator<Item = Solution<'f, F>> {
        // Where a₄ = 0, p₁ and p₂ say only that a₃ = 0. That leaves a candidate for a half with a
        // point at infinity, which `half` confirms or rejects.
        let slopes = self
            .polynomial()
            .find_roots()
            .chain(self.leading.find_roots());
        slopes.flat_map(move |k1| {
            // The gcd is linear at a simple root. At a double root (the paper's β = 0), two halves
            // share the slope, and need not be rational.
            let intercepts = self.p1.at(k1).gcd(&self.p2.at(k1)).find_roots();
            intercepts.filter_map(move |k0| self.half(k1, k0).map(|half| Solution { k1, k0, half }))
        })
    }

    fn half(&self, k1: Fe<'f, F>, k0: Fe<'f, F>) -> Option<Section<'f, F>> {
        let cubic = Poly::new(k1.field, [k0, k1]) * &self.u - &self.v;
        let quartic = (cubic.square() - &self.curve.g) / &self.u;
        let u = quartic.monic_square_root(self.curve.one_half)?;
        Some(self.curve.section(u, cubic))
    }

    /// If u is a square, the divisor is 2P − K, and P + W − K is a half for each Weierstrass
    /// point W. No cubic gives these. On a quintic, W = ∞ gives the half of weight 1.
    pub fn weierstrass_halves(&self) -> Vec<Section<'f, F>> {
        let Some(point) = self.u.monic_square_root(self.curve.one_half) else {
            return Vec::new();
        };
        let [x, z] = [-point.coefficient(0), point.coefficient(1)].map(Poly::constant);
        let at_point = |cubic: &Poly<'f, F>| cubic.substitute(3, &x, &z).coefficient(0);
        let half = |weierstrass: Poly<'f, F>| {
            // This cubic vanishes at W; scaled, it passes through P, which is not W.
            let cube = weierstrass.square() * &weierstrass;
            let scale = at_point(&self.v) * at_point(&cube).unit_inverse();
            self.curve.section(&point * weierstrass, cube * scale)
        };
        self.curve.g.linear_forms(6).into_iter().map(half).collect()
    }
}
