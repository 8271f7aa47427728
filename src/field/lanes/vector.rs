//! What the two vector back ends have in common: words side by side, and a bit for each.

use core::array::from_fn;
use core::ops::Not;

use crate::field::mask::mask_operators;
use crate::field::{Condition, Mask};

/// A secret condition for each of `N` lanes, as the low bits of a byte.
#[derive(Clone, Copy, Default)]
pub struct LaneMask<const N: usize>(pub u8);

impl<const N: usize> LaneMask<N> {
    const ALL: u8 = u8::MAX >> (8 - N);
}

impl<const N: usize> Condition for LaneMask<N> {
    const LANES: usize = N;

    #[inline(always)]
    fn from_lanes(lane: impl Fn(usize) -> Mask) -> Self {
        let bit = |i: usize| match i < N {
            true => lane(i).word() as u8 & 1 << i,
            false => 0,
        };
        // A loop would stay one at opt-level "s", and the audit allows no jump here.
        Self(bit(0) | bit(1) | bit(2) | bit(3) | bit(4) | bit(5) | bit(6) | bit(7))
    }

    #[inline(always)]
    fn lane(self, lane: usize) -> Mask {
        Mask::from_sign(u64::from(self.0) << (63 - lane))
    }

    #[inline(always)]
    fn all_vartime(self) -> bool {
        self.0 == Self::ALL
    }
}

mask_operators!(impl[const N: usize] LaneMask<N>);

impl<const N: usize> Not for LaneMask<N> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(self.0 ^ Self::ALL)
    }
}

/// `N` words of 64 bits. Sums and differences wrap.
pub trait Vector<const N: usize>: Copy + 'static {
    const ZERO: Self;

    /// Calls `f` out of line, compiled with the instructions of this vector.
    fn call<T>(f: impl FnOnce() -> T) -> T;

    fn from_array(words: [u64; N]) -> Self;
    fn to_array(self) -> [u64; N];

    #[inline(always)]
    fn splat(word: u64) -> Self {
        Self::from_array([word; N])
    }

    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn shl<const BITS: u32>(self) -> Self;
    fn shr<const BITS: u32>(self) -> Self;
    fn select(mask: LaneMask<N>, yes: Self, no: Self) -> Self;

    /// Where all of `bits` are clear.
    fn has_none_of(self, bits: Self) -> LaneMask<N>;
    /// `table[self]`, for secret indices below 16.
    fn look_up(self, table: &[u64; 16]) -> Self;

    #[inline(always)]
    fn select_words(mask: LaneMask<N>, yes: [Self; 3], no: [Self; 3]) -> [Self; 3] {
        [
            Self::select(mask, yes[0], no[0]),
            Self::select(mask, yes[1], no[1]),
            Self::select(mask, yes[2], no[2]),
        ]
    }

    /// Word i of each lane's row, for each i.
    #[inline(always)]
    fn from_rows(row: impl Fn(usize) -> [u64; 8]) -> [Self; 8] {
        let rows: [_; N] = from_fn(row);
        from_fn(|i| Self::from_array(rows.map(|row| row[i])))
    }

    /// Undoes [`Self::from_rows`].
    #[inline(always)]
    fn to_rows(columns: [Self; 8], mut row: impl FnMut(usize, [u64; 8])) {
        let columns = columns.map(Self::to_array);
        (0..N).for_each(|lane| row(lane, columns.map(|column| column[lane])));
    }
}
