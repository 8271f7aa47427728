//! The two steps of Cantor's algorithm on the affine part of y² + h(x)·y = f(x).
//!
//! D. G. Cantor, "Computing in the Jacobian of a hyperelliptic curve" (1987), with the terms in h
//! that characteristic 2 needs. `balance` keeps count at infinity.

use crate::algebra::equation::Equation;
use crate::algebra::field::Field;
use crate::algebra::points::Mumford;
use crate::algebra::poly::Bezout;

/// The points of two divisors together, less any pairs of opposite points.
pub(crate) struct Composition<'f, F: Field> {
    pub sum: Mumford<'f, F>,
    pub cancelled_pairs: usize,
}

impl<'f, F: Field> Equation<'f, F> {
    /// The image under (x, y) ↦ (x, −h(x) − y).
    pub fn opposite(&self, Mumford { u, v }: Mumford<'f, F>) -> Mumford<'f, F> {
        let v = -(&self.h + v) % &u;
        Mumford { u, v }
    }

    pub fn compose(&self, a: &Mumford<'f, F>, b: &Mumford<'f, F>) -> Composition<'f, F> {
        // With d = gcd(a.u, b.u, a.v + b.v + h) = s₁·a.u + s₂·b.u + s₃·(a.v + b.v + h), the sum has
        // u = a.u·b.u/d² and v = a.v + (s₁·a.u·(b.v − a.v) + s₃·(f − h·a.v − a.v²))/d.
        let Bezout { gcd, cofactor } = a.u.bezout(&b.u);
        let mut u = &a.u * &b.u;
        let mut correction = cofactor * (&b.v - &a.v) * &a.u;
        let mut cancelled_pairs = 0;
        if !gcd.is_one() {
            let ordinates = &a.v + &b.v + &self.h;
            let Bezout { gcd: d, cofactor } = ordinates.bezout(&gcd);
            let rescale = (&d - &cofactor * ordinates) / gcd;
            correction = (rescale * correction + cofactor * self.intersection(&a.v)) / &d;
            u = u / d.square();
            cancelled_pairs = d.degree();
        }
        let v = (correction + &a.v) % &u;
        Composition {
            sum: Mumford { u, v },
            cancelled_pairs,
        }
    }

    /// The opposites of the other points in which y = v(x) meets the curve: a divisor equivalent to
    /// (u, v) up to points at infinity. v need not be reduced modulo u.
    pub fn reduce(&self, Mumford { u, v }: Mumford<'f, F>) -> Mumford<'f, F> {
        let u = (self.intersection(&v) / u).monic();
        self.opposite(Mumford { u, v })
    }
}
