//! The sums of many lists of divisors, by affine additions that share their inversions.
//!
//! Each list has a lane, beside lists of its own length, so a sum stays in its lane until it is
//! done. Long lists are cut first, so that a batch is full however uneven they are.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;
use core::ops::Range;

use crate::definition::{Affine, Shape};
use crate::field::{FieldElement, FieldOps, Mask, Packed};
use crate::law::vartime::affine::{Adder, Summand};
use crate::law::{Law, lanes};

/// The longest piece of a list.
const LONGEST: usize = 64;

/// The index of a divisor, and above it a sign.
#[derive(Clone, Copy, Default)]
pub(super) struct Member(u32);

impl Member {
    #[inline(always)]
    pub fn new(index: usize, negative: Mask) -> Self {
        Self(index as u32 | (negative.word() as u32) << 31)
    }

    pub fn positive(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline(always)]
    fn among<F: FieldElement>(self, divisors: &[Affine<F>]) -> Summand<'_, F> {
        Summand {
            divisor: &divisors[(self.0 << 1 >> 1) as usize],
            negative: Mask::from_low_bit(self.0 >> 31),
        }
    }
}

/// That a list has a member.
pub(super) struct Membership {
    pub list: u32,
    pub member: Member,
}

/// Members that one lane adds up.
struct Piece {
    members: Range<u32>,
    fate: Fate,
}

/// What the sum of a piece is.
enum Fate {
    /// That of this list.
    Total(u32),
    /// This one of the sums that the next pass adds up.
    Partial(u32),
    Padding,
}

pub(super) struct ListAdder<L: FieldOps, S, const N: usize> {
    adder: Adder<L, S>,
    sums: Vec<Affine<L>>,
}

impl<L: FieldOps, S: Shape, const N: usize> ListAdder<L, S, N> {
    /// Additions for each inversion. More would gain little, and crowd the cache.
    const BATCH: usize = if N == 1 { 192 } else { 64 * N };

    pub fn new(curve: Law<L, S>) -> Self {
        Self {
            adder: Adder::new(curve),
            sums: Vec::new(),
        }
    }

    /// Appends to `store` the sum of each of `count` lists, whose members are in it. It returns
    /// where they lie.
    pub fn append_sums<F: FieldElement>(
        &mut self,
        store: &mut Vec<Affine<F>>,
        count: usize,
        mut memberships: Vec<Membership>,
    ) -> Range<usize>
    where
        L: Packed<F, N>,
    {
        let start = store.len();
        store.resize(start + count, Affine::default());
        let (divisors, totals) = store.split_at_mut(start);
        let mut partial;
        (partial, memberships) = self.sum_pieces(divisors, &memberships, totals);
        while !partial.is_empty() {
            (partial, memberships) = self.sum_pieces(&partial, &memberships, totals);
        }
        start..store.len()
    }

    /// Writes the sum of each list that needs no cutting, and returns what is left of the others.
    fn sum_pieces<F: FieldElement>(
        &mut self,
        divisors: &[Affine<F>],
        memberships: &[Membership],
        totals: &mut [Affine<F>],
    ) -> (Vec<Affine<F>>, Vec<Membership>)
    where
        L: Packed<F, N>,
    {
        let (mut members, mut ends) = (vec![Member::default(); memberships.len()], Vec::new());
        let by_list = |membership: &Membership| membership.list as usize;
        counting_sort(memberships, by_list, totals.len(), &mut ends, |i, m| {
            members[i] = m.member
        });

        let longest = (members.len() / (Self::BATCH / 2)).clamp(2, LONGEST);
        let (mut pieces, mut left, mut start) = (Vec::with_capacity(totals.len()), Vec::new(), 0);
        for (list, end) in (0..).zip(ends) {
            let members_of_list = core::mem::replace(&mut start, end)..end;
            match members_of_list.len() {
                0 => {}
                1 => {
                    let Summand { divisor, negative } = members[end as usize - 1].among(divisors);
                    totals[list as usize] = divisor.negated_if(negative);
                }
                length if length <= longest => pieces.push(Piece {
                    members: members_of_list,
                    fate: Fate::Total(list),
                }),
                _ => members_of_list.step_by(longest).for_each(|first| {
                    pieces.push(Piece {
                        members: first..end.min(first + longest as u32),
                        fate: Fate::Partial(left.len() as u32),
                    });
                    let member = Member::positive(left.len());
                    left.push(Membership { list, member });
                }),
            }
        }
        let mut longest_first = vec![&EMPTY; pieces.len().next_multiple_of(N)];
        let shortfall = |piece: &Piece| longest - piece.members.len();
        counting_sort(&pieces, shortfall, longest, &mut Vec::new(), |i, piece| {
            longest_first[i] = piece
        });

        let mut partial = vec![Affine::default(); left.len()];
        for groups in longest_first.as_chunks::<N>().0.chunks(Self::BATCH / N) {
            self.sum_batch(divisors, &members, groups);
            for (group, sums) in groups.iter().zip(&self.sums) {
                lanes::unpack_affine(sums, |lane, sum| match group[lane].fate {
                    Fate::Total(list) => totals[list as usize] = sum,
                    Fate::Partial(index) => partial[index as usize] = sum,
                    Fate::Padding => {}
                });
            }
        }
        (partial, left)
    }

    /// Leaves the sums of `groups`, whose pieces come longest first, in `self.sums`.
    fn sum_batch<F: FieldElement>(
        &mut self,
        divisors: &[Affine<F>],
        members: &[Member],
        groups: &[[&Piece; N]],
    ) where
        L: Packed<F, N>,
    {
        let nothing = Summand {
            divisor: &Affine::default(),
            negative: Mask::constant(false),
        };
        let summands = |group: usize, round: u32| {
            from_fn(|lane| match &groups[group][lane].members {
                Range { start, end } if start + round < *end => {
                    members[(start + round) as usize].among(divisors)
                }
                _ => nothing,
            })
        };
        if self.sums.len() < groups.len() {
            self.sums.resize_with(groups.len(), Affine::default);
        }
        for (group, sum) in self.sums[..groups.len()].iter_mut().enumerate() {
            Summand::pack(&summands(group, 0), sum);
        }
        for round in 1..groups[0][0].members.len() as u32 {
            let busy = groups.partition_point(|group| group[0].members.len() as u32 > round);
            let sums = &mut self.sums[..busy];
            self.adder
                .add_all_vartime(sums, |group| summands(group, round));
        }
    }
}

/// What fills the last lanes.
static EMPTY: Piece = Piece {
    members: 0..0,
    fate: Fate::Padding,
};

/// Shows `place` each item with its rank by `key`, which is below `keys`. It leaves in `ends` how
/// many items have each key or a lower one.
#[inline(always)]
fn counting_sort<'a, T>(
    items: &'a [T],
    key: impl Fn(&T) -> usize,
    keys: usize,
    ends: &mut Vec<u32>,
    mut place: impl FnMut(usize, &'a T),
) {
    ends.resize(keys, 0);
    items.iter().for_each(|item| ends[key(item)] += 1);
    let mut total = 0;
    for count in ends.iter_mut() {
        total += core::mem::replace(count, total);
    }
    for item in items {
        let next = &mut ends[key(item)];
        place(*next as usize, item);
        *next += 1;
    }
}
