//! Reading a table at a secret index, 32 bytes at a time. Its portable twin is `mask::lookup`.

use super::NarrowVector;
use crate::field::two_limb::{Fp, Prime};

/// See `PrimeField::scan`.
#[inline(always)]
pub(super) fn scan<V: NarrowVector, P: Prime>(table: &[[Fp<P>; 4]], index: u32) -> [Fp<P>; 4] {
    V::call(
        #[inline(always)]
        || {
            let (mut position, index) = (V::ZERO, V::splat(index.into()));
            let (mut first, mut second) = (V::ZERO, V::ZERO);
            for entry in table {
                let [[a, b], [c, d], [e, f], [g, h]] = entry.map(Fp::to_words);
                position = position.add(V::splat(1));
                let wanted = position.equal(index);
                first = first.add(V::from_array([a, b, c, d]).and(wanted));
                second = second.add(V::from_array([e, f, g, h]).and(wanted));
            }
            let ([a, b, c, d], [e, f, g, h]) = (first.to_array(), second.to_array());
            [[a, b], [c, d], [e, f], [g, h]].map(Fp::from_words)
        },
    )
}
