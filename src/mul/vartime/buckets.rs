//! Sorting divisors into buckets, and summing each bucket with batched affine additions.

use alloc::vec;
use alloc::vec::Vec;

use crate::curve::{Affine, Degree, Shape};
use crate::field::{Packed, PrimeField};
use crate::law::Model;
use crate::law::common::affine::{Adder, Pending};

/// Additions for each inversion. More would leave the first-level cache.
const BATCH: usize = 256;

/// A bucket holds at most one divisor. When a second arrives, both leave for the next batch, and
/// their sum comes back later. So additions never wait for each other, however uneven the digits.
pub(super) struct Buckets<'a, F: PrimeField, S, L: Packed<F, N>, const N: usize> {
    curve: &'a Model<F, S>,
    held: Vec<Affine<F>>,
    /// The first `waiting` are the next batch.
    pairs: Vec<Pending<F>>,
    /// The bucket of each pair.
    homes: Vec<usize>,
    waiting: usize,
    adder: Adder<L>,
}

impl<'a, F: PrimeField, S: Shape, L: Packed<F, N>, const N: usize> Buckets<'a, F, S, L, N> {
    pub fn new(curve: &'a Model<F, S>, count: usize) -> Self {
        Self {
            curve,
            held: vec![Affine::default(); count],
            pairs: vec![Pending::default(); BATCH],
            homes: vec![0; BATCH],
            waiting: 0,
            adder: Adder::default(),
        }
    }

    #[inline(always)]
    pub fn add(&mut self, bucket: usize, divisor: &Affine<F>) {
        self.place(bucket, divisor);
        while self.waiting == BATCH {
            self.run_batch();
        }
    }

    /// The sum of each bucket. It leaves `count` empty ones.
    pub fn take_sums(&mut self, count: usize) -> Vec<Affine<F>> {
        while self.waiting > 0 {
            self.run_batch();
        }
        core::mem::replace(&mut self.held, vec![Affine::default(); count])
    }

    #[inline(always)]
    fn place(&mut self, bucket: usize, divisor: &Affine<F>) {
        let held = &mut self.held[bucket];
        if !held.degree.nonzero.holds_vartime() {
            *held = *divisor;
        } else if divisor.degree.nonzero.holds_vartime() {
            self.pairs[self.waiting] = Pending {
                left: *held,
                right: *divisor,
            };
            self.homes[self.waiting] = bucket;
            self.waiting += 1;
            held.degree = Degree::default();
        }
    }

    #[inline(never)]
    fn run_batch(&mut self) {
        let count = core::mem::take(&mut self.waiting);
        self.adder.add_all_vartime(self.curve, &mut self.pairs[..count]);
        // Each sum makes at most one new pair, which so overwrites only what has been read.
        for i in 0..count {
            let sum = self.pairs[i].left;
            self.place(self.homes[i], &sum);
        }
    }
}
