//! Any small field again, with each element written as its logarithm to a generator g.
//!
//! The window of an element a is the vector Tr(a), Tr(a·g), …, Tr(a·gᵏ⁻¹) over F_p. It is linear in
//! a, and tells elements apart. So logarithms serve for products and windows for sums, with a table
//! each way. Multiplying by g slides a window along a linear recurrence, so the tables need no
//! product in the field, and cost the same however that was given, be it as a tower.

mod arithmetic;
mod digits;

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use crypto_bigint::{BoxedUint, Limb};

use digits::Digits;

use crate::algebra::field::{Fe, Field, elements};
use crate::algebra::poly::Poly;

/// Stands for the logarithm of zero.
pub(super) const ZERO: u32 = u32::MAX;

/// So many elements take each step together, so that their waits for memory overlap.
const BLOCK: usize = 1024;

/// A field of q = pᵏ elements, with q at most 2²⁴. Its tables take 12q bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Logarithms {
    p: u32,
    /// q − 1.
    units: u32,
    digits: Digits,
    /// The window of gⁱ, by i.
    windows: Arc<Vec<u64>>,
    /// The logarithm of each element, by the index of its window.
    logarithms: Arc<Vec<u32>>,
}

impl Logarithms {
    /// The tables for a field, and the isomorphism from that field.
    pub fn of<F: Field>(field: &F) -> (Self, impl Fn(Fe<'_, F>) -> u32) {
        let (p, q) = (small(&field.characteristic()), small(&field.order()));
        let (g, k) = (generator(field, q - 1), q.ilog(p));
        let digits = Digits::new(p, k);
        let conjugates = move |a| {
            successors(Some(a), move |a: &Fe<'_, F>| Some(a.pow(Limb::from(p)))).take(k as usize)
        };
        let digit = move |c: Fe<'_, F>| u64::from(small(&field.index_of(&c.value)));
        let trace = move |a| digit(conjugates(a).fold(Fe::zero(field), |sum, a| sum + a));
        let window = move |a: Fe<'_, F>| {
            let multiples = successors(Some(Fe::new(field, a.value)), |&a| Some(a * g));
            multiples
                .take(k as usize)
                .fold(0, |window, a| digits.slide(window, trace(a)))
        };

        let minimal = conjugates(g).fold(Poly::one(field), |m, root| m * Poly::vanishing_at(root));
        let taps: Vec<_> = minimal.iter().take(k as usize).map(|c| digit(-c)).collect();
        let tables = Self::from_recurrence(p, &taps, window(Fe::one(field)));
        let copy = tables.clone();
        (tables, move |a: Fe<'_, F>| copy.logarithm(window(a)))
    }

    /// gᵏ is Σ tapsᵢ·gⁱ, and `first` is the window of 1.
    fn from_recurrence(p: u32, taps: &[u64], first: u64) -> Self {
        let k = taps.len() as u32;
        let (digits, units) = (Digits::new(p, k), p.pow(k) - 1);
        let taps: Vec<_> = (0..k).zip(taps).filter(|&(_, &tap)| tap != 0).collect();
        let next = |&window: &u64| {
            let sum: u64 = taps
                .iter()
                .map(|&(i, tap)| digits.get(window, i) * tap)
                .sum();
            Some(digits.slide(window, sum % u64::from(p)))
        };
        let mut windows = Vec::with_capacity(units as usize);
        windows.extend(successors(Some(first), next).take(units as usize));
        let mut logarithms = vec![ZERO; units as usize + 1];
        for (start, block) in (0..).step_by(BLOCK).zip(windows.chunks(BLOCK)) {
            let indices: Vec<_> = block.iter().map(|&window| digits.index(window)).collect();
            (start..)
                .zip(indices)
                .for_each(|(i, index)| logarithms[index] = i);
        }
        Self {
            p,
            units,
            digits,
            windows: Arc::new(windows),
            logarithms: Arc::new(logarithms),
        }
    }

    /// Tr(gⁱ), for each i in turn.
    pub fn traces(&self) -> impl Iterator<Item = u64> {
        self.windows
            .iter()
            .map(|&window| self.digits.get(window, 0))
    }

    /// The value of a polynomial at each element, a block at a time.
    ///
    /// A look-up at a random place costs more than all the rest. This takes one for each value:
    /// the windows of a term c·xʲ, as x runs through the powers of g, lie j apart.
    pub fn values(&self, poly: &Poly<'_, Self>) -> impl Iterator<Item = Vec<u32>> {
        let (digits, windows) = (self.digits, &self.windows[..]);
        let blocks = (0..windows.len()).step_by(BLOCK).map(move |start| {
            let mut sums = vec![0; BLOCK.min(windows.len() - start)];
            for (j, &c) in poly
                .values()
                .iter()
                .enumerate()
                .filter(|&(_, &c)| c != ZERO)
            {
                let (mut term, stride) =
                    ((c as usize + j * start) % windows.len(), j % windows.len());
                for sum in &mut sums {
                    *sum = digits.add(*sum, windows[term]);
                    term += stride;
                    if term >= windows.len() {
                        term -= windows.len();
                    }
                }
            }
            let indices: Vec<_> = sums.into_iter().map(|sum| digits.index(sum)).collect();
            indices
                .into_iter()
                .map(|index| self.logarithms[index])
                .collect()
        });
        blocks.chain([vec![poly.coefficient(0).value]])
    }

    fn logarithm(&self, window: u64) -> u32 {
        self.logarithms[self.digits.index(window)]
    }

    pub fn q(&self) -> u32 {
        self.units + 1
    }
}

#[allow(clippy::unnecessary_cast, reason = "a word may have 32 bits")]
fn small(n: &BoxedUint) -> u32 {
    n.as_words()[0] as u32
}

fn proper_divisors(n: u32) -> Vec<u32> {
    let low = (1..=n.isqrt()).filter(|&d| n.is_multiple_of(d));
    low.flat_map(|d| [d, n / d]).filter(|&d| d < n).collect()
}

/// An element of order `units`.
fn generator<F: Field>(field: &F, units: u32) -> Fe<'_, F> {
    let divisors = proper_divisors(units);
    let generates = |g: &Fe<'_, F>| divisors.iter().all(|&d| !g.pow(Limb::from(d)).is_one());
    let generator = elements(field).skip(1).find(generates);
    generator.expect("the units are a cyclic group")
}
