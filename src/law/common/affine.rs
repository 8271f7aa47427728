//! Many affine additions that share one inversion, at 26 products each.

use alloc::vec::Vec;
use core::array::from_fn;

use super::Cubic;
use crate::curve::{Affine, Coordinates, Shape};
use crate::field::{Backend, Condition, Field, Kernel, Packed, PrimeField, backend};
use crate::law::lanes::pack_affine;
use crate::law::relation::Relation;
use crate::law::{Model, normalize};

/// An addition that waits for its batch. The sum replaces `left`.
#[derive(Clone, Copy, Default)]
#[allow(missing_docs)]
pub struct Pending<F: Field> {
    pub left: Affine<F>,
    pub right: Affine<F>,
}

/// Adds batches of pairs, as many at a time as `L` has lanes. It keeps its storage between them.
#[derive(Default)]
pub struct Adder<L: Field>(Vec<Started<L>>);

/// One addition in each lane, up to its division by C.
#[derive(Default)]
struct Started<L: Field> {
    /// Its a, b and ν are still A, B and N.
    cubic: Cubic<L>,
    /// One, in a lane that is not `common`.
    c: L,
    /// The product of every C before this.
    earlier: L,
    common: L::Mask,
}

impl<L: Field> Adder<L> {
    /// Adds each pair, for every pair of reduced divisors.
    pub fn add_all_vartime<F: PrimeField, S: Shape, const N: usize>(
        &mut self,
        curve: &Model<F, S>,
        pairs: &mut [Pending<F>],
    ) where
        L: Packed<F, N>,
    {
        let count = pairs.len().div_ceil(N);
        if self.0.len() < count {
            self.0.resize_with(count, Started::default);
        }

        // Montgomery's trick: the products on the way up, and their inverses on the way down.
        let mut product = L::ONE;
        for (pairs, started) in pairs.chunks(N).zip(&mut self.0) {
            let pair = |lane: usize| &pairs[lane.min(pairs.len() - 1)];
            L::dispatch(Start {
                left: &pack_affine(|lane| &pair(lane).left),
                right: &pack_affine(|lane| &pair(lane).right),
                product: &mut product,
                started,
            });
        }
        let mut inverse = L::pack(invert_each(product.unpack()));
        for (pairs, started) in pairs.chunks_mut(N).zip(&self.0[..count]).rev() {
            let sums = L::dispatch(Finish(started, &mut inverse));
            let is_common = |lane| started.common.lane(lane).holds_vartime();
            L::unpack_rows(&sums, |lane, sum| {
                if lane < pairs.len() && is_common(lane) {
                    pairs[lane].left.coordinates = sum.into();
                }
            });
            if !started.common.all_vartime() {
                for (_, pair) in (0..).zip(pairs).filter(|&(lane, _)| !is_common(lane)) {
                    let sum = curve.add_mixed(&pair.left.into(), &pair.right);
                    pair.left = normalize::to_affine(&sum);
                }
            }
        }
    }
}

/// The same trick across the lanes, none of which is zero.
fn invert_each<F: PrimeField, const N: usize>(lanes: [F; N]) -> [F; N] {
    let mut product = F::ONE;
    let mut inverses: [F; N] = from_fn(|i| {
        let next = product * lanes[i];
        core::mem::replace(&mut product, next)
    });
    let mut inverse = product.invert();
    for (slot, &lane) in inverses.iter_mut().zip(&lanes).rev() {
        (*slot, inverse) = (*slot * inverse, lane * inverse);
    }
    inverses
}

struct Start<'a, L: Field> {
    left: &'a Affine<L>,
    right: &'a Affine<L>,
    product: &'a mut L,
    started: &'a mut Started<L>,
}

impl<L: Field> Kernel<L> for Start<'_, L> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend<L>>(self) {
        let (left, right) = (&self.left.coordinates, &self.right.coordinates);
        let (d1, d2) = (left.map(backend::loader()), right.map(backend::loader()));
        let solution = Relation::<B>::chord(&d1, &d2).solve(&d2);
        let common = self.left.degree.two & self.right.degree.two & !solution.c.is_zero();
        let c = B::select(common, solution.c, B::ONE);
        *self.started = Started {
            cubic: Cubic {
                q: [left.q, right.q],
                s: [left.s, right.s],
                t1: left.t,
                a: solution.a.store(),
                b: solution.b.store(),
                nu: solution.norm.store(),
            },
            c: c.store(),
            earlier: *self.product,
            common,
        };
        *self.product = (B::load(*self.product) * c).store();
    }
}

/// Takes the inverse of the product up to this C, and leaves that of the product before it.
struct Finish<'a, L: Field>(&'a Started<L>, &'a mut L);

impl<L: Field> Kernel<L> for Finish<'_, L> {
    type Output = [L; 4];

    #[inline(always)]
    fn run<B: Backend<L>>(self) -> [L; 4] {
        let (Self(started, slot), load) = (self, backend::loader::<L, B>());
        let (Cubic { q, s, .. }, inverse) = (&started.cubic, load(*slot));
        let c_inverse = inverse * load(started.earlier);
        *slot = (inverse * load(started.c)).store();
        let cubic = Cubic {
            q: [load(q[0]), load(q[1])],
            s: [load(s[0]), load(s[1])],
            t1: load(started.cubic.t1),
            a: load(started.cubic.a) * c_inverse,
            b: load(started.cubic.b) * c_inverse,
            nu: load(started.cubic.nu) * c_inverse,
        };
        Coordinates::map(cubic.residual(), backend::storer()).into()
    }
}
