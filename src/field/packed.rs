//! Several elements side by side, so that one formula serves independent work.

use core::array::from_fn;

use super::{Condition, FieldElement, FieldOps};

/// No back end has more lanes.
pub const MOST_LANES: usize = 8;

/// `N` elements of `F` side by side. `F` itself is the case of one lane.
pub trait Packed<F: FieldElement, const N: usize>: FieldOps {
    /// Gathers the lanes.
    fn pack(lanes: [F; N]) -> Self;

    /// Takes the lanes apart.
    fn unpack(self) -> [F; N];

    /// The same element in every lane.
    #[inline(always)]
    fn splat(x: F) -> Self {
        Self::pack([x; N])
    }

    /// Packs four elements for each lane, which a back end can do as one transposition.
    #[inline(always)]
    fn pack_rows(row: impl Fn(usize) -> [F; 4]) -> [Self; 4] {
        let rows: [_; N] = from_fn(row);
        from_fn(|i| Self::pack(rows.map(|row| row[i])))
    }

    /// Undoes [`Self::pack_rows`].
    #[inline(always)]
    fn unpack_rows(columns: [&Self; 4], mut row: impl FnMut(usize, [F; 4])) {
        let columns = columns.map(|column| column.unpack());
        (0..N).for_each(|lane| row(lane, columns.map(|column| column[lane])));
    }

    /// [`FieldElement::is_odd`] of each lane.
    #[inline(always)]
    fn are_odd(self) -> Self::Mask {
        let lanes = self.unpack();
        Self::Mask::from_lanes(|lane| lanes[lane].is_odd())
    }

    /// [`FieldElement::inverse_sqrt`] of each lane.
    #[inline(always)]
    fn inverse_sqrts(self) -> Self {
        Self::pack(self.unpack().map(F::inverse_sqrt))
    }
}

impl<F: FieldElement> Packed<F, 1> for F {
    #[inline(always)]
    fn pack([x]: [F; 1]) -> F {
        x
    }

    #[inline(always)]
    fn unpack(self) -> [F; 1] {
        [self]
    }

    #[inline(always)]
    fn pack_rows(row: impl Fn(usize) -> [F; 4]) -> [F; 4] {
        row(0)
    }

    #[inline(always)]
    fn unpack_rows(columns: [&F; 4], mut row: impl FnMut(usize, [F; 4])) {
        row(0, columns.map(|&x| x));
    }
}

/// A computation for any number of lanes. [`FieldElement::on_lanes`] runs it.
pub trait LaneKernel<F: FieldElement> {
    /// The result, which cannot mention the lanes.
    type Output;

    /// With fewer lanes than this, it is faster on one.
    const LEAST_LANES: usize = MOST_LANES;

    /// Computes with the arithmetic of `L`.
    fn run<L: Packed<F, N>, const N: usize>(self) -> Self::Output;
}
