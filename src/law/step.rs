//! Running a formula on the best back end, in place.
//!
//! Returning a divisor and copying it back stalls the next formula's loads, so loops update one.

use super::{Jacobian, Law};
use crate::definition::Shape;
use crate::field::{Backend, FieldOps, Kernel, backend};

/// An operation on a divisor, which every back end can run.
pub trait Step<F: FieldOps>: Copy {
    /// What becomes of `d`.
    fn on<B: Backend<F>, S: Shape>(self, curve: &Law<B, S>, d: &Jacobian<B>) -> Jacobian<B>;
}

struct Apply<'a, F: FieldOps, S, T> {
    curve: &'a Law<F, S>,
    d: &'a mut Jacobian<F>,
    step: T,
}

impl<F: FieldOps, S: Shape, T: Step<F>> Kernel<F> for Apply<'_, F, S, T> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend<F>>(self) {
        let curve = self.curve.map(backend::loader::<F, B>());
        *self.d = Jacobian::stored(self.step.on(&curve, &self.d.load()));
    }
}

impl<F: FieldOps, S: Shape> Law<F, S> {
    /// Replaces `d` with the result of `step`.
    #[inline(always)]
    pub fn apply(&self, d: &mut Jacobian<F>, step: impl Step<F>) {
        F::dispatch(Apply {
            curve: self,
            d,
            step,
        });
    }

    /// The result of `step`.
    #[inline(always)]
    pub fn applied(&self, d: &Jacobian<F>, step: impl Step<F>) -> Jacobian<F> {
        let mut result = *d;
        self.apply(&mut result, step);
        result
    }
}
