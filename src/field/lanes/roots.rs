//! Reading the tables of a square root with a secret digit in each lane.

use super::{Arithmetic, Lanes, Vector};
use crate::field::two_limb::bk127_sqrt::{Digit, KEYS, Row};

/// A digit for each lane.
pub(super) struct Indices<V>(V);

impl<A: Arithmetic<N, Vector = V>, V: Vector<N>, const N: usize> Digit<Lanes<A, N>> for Indices<V> {
    #[inline(always)]
    fn of(root: Lanes<A, N>) -> Self {
        V::call(
            #[inline(always)]
            || {
                let ([low, _], mut index) = (root.lazy().to_canonical_words(), V::ZERO);
                for (d, &key) in (0..).zip(&KEYS) {
                    let difference = low.xor(V::splat(key.into()));
                    let is_key = difference.has_none_of(V::splat(u32::MAX.into()));
                    index = V::select(is_key, V::splat(d), index);
                }
                Self(index)
            },
        )
    }

    #[inline(always)]
    fn pick(&self, Row([low, high]): &Row) -> Lanes<A, N> {
        V::call(
            #[inline(always)]
            || Lanes::of(A::from_words([self.0.look_up(low), self.0.look_up(high)])),
        )
    }
}
