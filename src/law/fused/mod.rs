//! The complete law with masks on the operands, so that all cases share their multipliers.
//!
//! | Products | y² = x⁵ + a₀ | any curve |
//! | --- | --- | --- |
//! | doubling | 35 | 42 |
//! | mixed addition | 51 | 56 |
//! | addition | 60 | 72 |

mod add;
mod double;

use super::jacobian::Scale;
use super::{Jacobian, Law, Step};
use crate::definition::{Affine, Shape};
use crate::field::{Backend, FieldOps};

/// What the curve y = v₁ + σ·u₁ through both inputs looks like. At most one holds. If none does,
/// a point of one input cancels a point of the other, and nothing is left to reduce.
#[derive(Clone, Copy)]
struct Case<M> {
    /// σ has degree 1: the common case, but also shared points and points with y = 0.
    cubic: M,
    /// σ is constant and D₁ has degree 2: D₂ or the sum is a single point.
    flat: M,
    /// Two single points make a divisor of degree 2.
    join: M,
}

impl<M> Case<M> {
    /// The factor by which Z grows. The flat cases compute the opposite of the sum, as that lets
    /// them share more with the others, and the sign of Z turns it back.
    #[inline(always)]
    fn signed<F: FieldOps<Mask = M>>(self, delta: F) -> F {
        F::select(self.flat, -delta, delta)
    }
}

/// Doubles.
#[derive(Clone, Copy)]
pub struct Double;

impl<F: FieldOps> Step<F> for Double {
    #[inline(always)]
    fn on<B: Backend<F>, S: Shape>(self, curve: &Law<B, S>, d: &Jacobian<B>) -> Jacobian<B> {
        double::double(&curve.rescaled(d.z), d)
    }
}

/// Adds an affine divisor.
#[derive(Clone, Copy)]
pub struct Add<'a, F: FieldOps>(pub &'a Affine<F>);

impl<F: FieldOps> Step<F> for Add<'_, F> {
    #[inline(always)]
    fn on<B: Backend<F>, S: Shape>(self, curve: &Law<B, S>, d: &Jacobian<B>) -> Jacobian<B> {
        let scale = Scale::new(d.z);
        let right = scale.apply(&self.0.load::<B>());
        add::add(&curve.rescaled_by(&scale), &d.scaled, &right, d.z)
    }
}

impl<F: FieldOps, S: Shape> Law<F, S> {
    /// `2·d`.
    #[inline(always)]
    pub fn double(&self, d: &Jacobian<F>) -> Jacobian<F> {
        self.applied(d, Double)
    }

    /// `left + right`.
    #[inline(always)]
    pub fn add_mixed(&self, left: &Jacobian<F>, right: &Affine<F>) -> Jacobian<F> {
        self.applied(left, Add(right))
    }
}
