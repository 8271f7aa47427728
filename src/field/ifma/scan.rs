//! Reading a table at a secret index, a whole entry at a time.

use crate::field::Row;
use crate::field::lanes::Vector;
use crate::field::two_limb::{Fp, Prime};

/// See `FieldElement::scan`.
#[inline(always)]
pub(super) fn scan<V: Vector<8>, P: Prime>(table: &[impl Row<Fp<P>>], index: u32) -> [Fp<P>; 4] {
    V::call(
        #[inline(always)]
        || {
            // Entries are read from the last, and this many come before the wanted one.
            let mut left = V::splat((table.len() as u64).wrapping_sub(index.into()));
            // Each selection waits for the one before it, so three chains run side by side.
            // Counting the triples would take a division.
            let (mut unread, [mut x, mut y, mut z]) = (table, [V::ZERO; 3]);
            while let Some((before, [a, b, c])) = unread.split_last_chunk() {
                z = read_if(left, 0, c, z);
                y = read_if(left, 1, b, y);
                x = read_if(left, 2, a, x);
                (unread, left) = (before, left.sub(V::splat(3)));
            }
            for entry in unread.iter().rev() {
                x = read_if(left, 0, entry, x);
                left = left.sub(V::splat(1));
            }
            let mut found = [Fp::default(); 4];
            x.xor(y).xor(z).store(&mut found);
            found
        },
    )
}

/// `entry` if `left` equals `count`, and otherwise `found`.
#[inline(always)]
fn read_if<V: Vector<8>, P: Prime>(left: V, count: u64, entry: &impl Row<Fp<P>>, found: V) -> V {
    let wanted = left.xor(V::splat(count)).has_none_of(V::splat(u64::MAX));
    V::select(wanted, V::load(&entry.elements()), found)
}
