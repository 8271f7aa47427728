//! Finding a₂ once a₁ is known, by baby steps and giant steps.
//!
//! The polynomial P takes Frobenius π to zero. A candidate whose a₂ is wrong by c takes π to c·π²,
//! so each element whose order does not divide c rules it out. The rational elements nearly always
//! leave one candidate, but not if their exponent is small. Those over F_q³ always do: there are at
//! least (√q³ − 1)⁴ of them, on at most four generators, so their exponent exceeds 4q ≥ |c|.

use alloc::collections::BTreeMap;
use core::array;
use core::convert::Infallible;
use core::iter::successors;

use crypto_bigint::{Limb, U64};

use super::logarithms::{Logarithms, ZERO};
use crate::algebra::Error;
use crate::algebra::cantor::{Class, ClassGroup};
use crate::algebra::extension::ExtensionField;
use crate::algebra::field::{Fe, Field, Value};
use crate::algebra::poly::Poly;
use crate::algebra::sampler::Sampler;

/// The least q with √q³ − 1 > 4q.
pub(super) const LEAST_FIELD: i64 = 17;

/// How many rational elements are tried before the dearer ones over F_q³.
const RATIONAL_TRIALS: usize = 4;

pub(super) fn find_a2(group: &ClassGroup<Logarithms>, a1: i64) -> Result<i64, Error> {
    let field = group.field();
    let mut search = Search::new(field.q(), a1);
    search.narrow(group, RATIONAL_TRIALS);
    if search.count > 1 {
        let cubic = loop {
            let monic =
                Poly::monomial(Fe::one(field), 3) + Poly::random(field, 3, &mut search.sampler);
            if monic.is_irreducible() {
                break ExtensionField::<_, 3>::from_irreducible(&monic);
            }
        };
        let equation = group.equation().map(&cubic, |c| [c.value, ZERO, ZERO]);
        search.narrow(&ClassGroup::new(&equation)?, usize::MAX);
    }
    Ok(search.first)
}

/// The candidates for a₂ are first + i·step, for i below `count`. The true one is among them.
struct Search {
    q: u32,
    a1: i64,
    first: i64,
    step: i64,
    count: i64,
    sampler: Sampler,
}

impl Search {
    /// The roots have size √q, so 2|a₁|√q − 2q ≤ a₂ ≤ a₁²/4 + 2q.
    fn new(q: u32, a1: i64) -> Self {
        let twice_q = 2 * i64::from(q);
        let first = (2 * twice_q * a1 * a1).isqrt() - twice_q;
        let count = a1 * a1 / 4 + twice_q - first + 1;
        Self {
            q,
            a1,
            first,
            step: 1,
            count,
            sampler: Sampler::default(),
        }
    }

    /// Tries random elements, until one candidate is left or the trials are spent.
    fn narrow<F: Field>(&mut self, group: &ClassGroup<F>, trials: usize)
    where
        Value<F>: Ord,
    {
        for _ in 0..trials {
            if self.count == 1 {
                return;
            }
            let Ok(element) = group.random_class(|bytes| {
                self.sampler.fill(bytes);
                Ok::<_, Infallible>(())
            });
            self.keep_annihilators(group, element);
        }
    }

    /// Keeps the candidates for which P(π) takes `element` to zero.
    fn keep_annihilators<F: Field>(&mut self, group: &ClassGroup<F>, element: Class<F>)
    where
        Value<F>: Ord,
    {
        let times = |n: i64, a: &Class<F>| {
            let multiple = group.multiple(a, U64::from(n.unsigned_abs()).as_ref());
            if n < 0 {
                group.negative(&multiple)
            } else {
                multiple
            }
        };
        let frobenius = |c| Fe::new(group.field(), c).pow(Limb::from(self.q)).value;
        let images: [_; 5] =
            array::from_fn(|i| (0..i).fold(element, |a, _| a.conjugate(frobenius)));
        let q = i64::from(self.q);
        let terms = [q * q, q * self.a1, self.first, self.a1, 1]
            .into_iter()
            .zip(&images);
        let target = terms.fold(group.identity(), |sum, (c, a)| {
            group.sum(&sum, &times(-c, a))
        });

        let stride = times(self.step, &images[2]);
        let mut solutions = logarithms(group, target, stride, self.count);
        let first = solutions
            .next()
            .expect("the true polynomial annihilates every element");
        let period = solutions.next().map(|second| second - first);
        self.first += first * self.step;
        self.count = period.map_or(1, |period| (self.count - 1 - first) / period + 1);
        self.step *= period.unwrap_or(1);
    }
}

/// Each i below `bound` with i·base = target, in increasing order.
fn logarithms<F: Field>(
    group: &ClassGroup<F>,
    target: Class<F>,
    base: Class<F>,
    bound: i64,
) -> impl Iterator<Item = i64>
where
    Value<F>: Ord,
{
    // The baby steps stop short of a repeat, so that a giant step passes at most one solution.
    let (mut babies, mut multiple) = (BTreeMap::new(), group.identity());
    for j in 0..=bound.isqrt() {
        if babies.contains_key(&multiple) {
            break;
        }
        babies.insert(multiple, j);
        multiple = group.sum(&multiple, &base);
    }
    let back = group.negative(&multiple);
    let giants = successors(Some(target), move |a| Some(group.sum(a, &back)));
    let giants = (0..bound).step_by(babies.len()).zip(giants);
    let solutions = giants.filter_map(move |(start, a)| Some(start + babies.get(&a)?));
    solutions.filter(move |&i| i < bound)
}
