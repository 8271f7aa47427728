//! Products of a base whose multiples are stored: a comb in radix 4.
//!
//! A row holds the 27 classes of digits times one power of four times the base, and serves `PASSES`
//! consecutive digits. A last row of three entries serves the final carry. With a row for every
//! digit, there is no doubling at all.

use core::array::from_fn;
use core::marker::PhantomData;
use core::ops::Range;
use core::slice::from_mut;

use zeroize::Zeroizing;

use super::Setting;
use super::digits::{BINARY_CLASSES, BINARY_NAMES, Digits, Name};
use super::radix_four::{CLASSES, COLUMNS};
use super::variable_base::Table;
use super::walk::{Entries, Place, Stride};
use crate::definition::{Affine, Lattice, Shape};
use crate::field::{Backend, FieldElement, Packed};
use crate::law::normalize::batch_to_affine;
use crate::law::{ConstantTime, Jacobian, Timing, Vartime, lanes};
use crate::mul::lookup::Entry;
use crate::mul::{Term, wipe};

/// A table of `ROWS` full rows, for splits whose parts are below 4^(`ROWS`·`PASSES`). Both are
/// powers of two, and their product is at most 32.
pub struct UnitComb<'a, F, S, E, const ROWS: usize, const PASSES: usize> {
    /// The curve.
    pub setting: Setting<F, S>,
    /// What splits its scalars.
    pub lattice: &'a Lattice,
    /// The rows, one after another.
    pub table: &'a [E],
}

/// The entries in a table of `rows` full rows.
pub const fn table_length(rows: usize) -> usize {
    rows * CLASSES + BINARY_CLASSES.len()
}

impl<F: FieldElement, S: Shape> Setting<F, S> {
    /// Computes the table of `base`, of [`table_length`] entries.
    pub fn fill_comb(&self, base: &Jacobian<F>, passes: usize, table: &mut [Affine<F>]) {
        let mut row = Zeroizing::new([Jacobian::default(); CLASSES]);
        let mut base = Zeroizing::new(*base);
        let (rows, last) = table.as_chunks_mut::<CLASSES>();
        for out in rows {
            let once = Zeroizing::new(self.table::<ConstantTime>(&base));
            let twice = Zeroizing::new(once.map(|entry| self.curve.double(&entry)));
            for (entry, [low, high]) in row.iter_mut().zip(COLUMNS) {
                *entry = self
                    .curve
                    .add(&self.digit(&once, low), &self.digit(&twice, high));
            }
            batch_to_affine((&*row, |d| d), (out, |d| d));
            self.curve
                .double_times::<ConstantTime>(&mut base, 2 * passes);
        }
        let once = Zeroizing::new(self.table::<ConstantTime>(&base));
        batch_to_affine((&*once, |d| d), (last, |d| d));
    }

    /// The multiple by a public binary digit.
    fn digit(&self, table: &Table<Jacobian<F>>, column: usize) -> Jacobian<F> {
        let Name { class, unit } = BINARY_NAMES[column];
        let Some(entry) = table.get(usize::from(class).wrapping_sub(1)) else {
            return Jacobian::default();
        };
        entry.times_z(match usize::from(unit) {
            j @ 0..5 => self.rotations[j],
            j => -self.rotations[j - 5],
        })
    }
}

impl<F: FieldElement, S: Shape, E: Entry<F>, const ROWS: usize, const PASSES: usize>
    UnitComb<'_, F, S, E, ROWS, PASSES>
{
    const POSITIONS: usize = ROWS * PASSES;

    fn digits(&self, scalar: &[u8]) -> Zeroizing<Digits> {
        let split = Zeroizing::new(self.lattice.split(scalar));
        Zeroizing::new(Digits::radix_four(&split, Self::POSITIONS))
    }

    fn row(index: usize) -> Range<usize> {
        index * CLASSES..table_length(ROWS).min((index + 1) * CLASSES)
    }

    fn rows<T: Timing, R: Fn(usize, Place) -> Range<usize>>(&self, row: R) -> Rows<'_, F, E, T, R> {
        Rows {
            table: self.table,
            row,
            marker: PhantomData,
        }
    }

    /// `scalar` times the base, with the digits shared out among the lanes.
    pub fn multiply<L: Packed<F, N>, const N: usize>(&self, scalar: &[u8]) -> Jacobian<F> {
        // A term is a run of digits. With passes, it stays in one row, and lanes may share that.
        let span = const { Self::span(N) };
        let terms = const { Self::POSITIONS / N / Self::span(N) };
        let segments = const { PASSES.div_ceil(Self::span(N)) };
        let group = const { N / PASSES.div_ceil(Self::span(N)) };
        let start = |lane: usize, term: usize| {
            let (segment, member) = (lane >> group.ilog2(), lane & (group - 1));
            ((member * segments + segment) * terms + term) * span
        };

        let digits = self.digits(scalar);
        let mut runs = [[Digits::default(); N]; MOST_TERMS];
        for (term, run) in runs[..terms].iter_mut().enumerate() {
            *run = from_fn(|lane| digits.starting_at(start(lane, term)));
        }
        let stride = Stride {
            positions: span,
            doublings: if PASSES == 1 { 0 } else { 2 },
        };
        let rows = self.rows::<ConstantTime, _>(|lane, at| {
            Self::row((start(lane, at.term) + at.position) / PASSES)
        });
        let wide = self.setting.splat::<L, N>();
        let sums = &mut Jacobian::default();
        wide.walk::<ConstantTime, N>(sums, &mut runs[..terms], stride, &rows);
        let sum = wide.fold::<ConstantTime, F, N>(&self.setting.curve, sums, group, 2 * span);
        self.plus_last_digit::<ConstantTime>(sum, &digits)
    }

    const fn span(lanes: usize) -> usize {
        match Self::POSITIONS / lanes {
            span if PASSES == 1 || span < PASSES => span,
            _ => PASSES,
        }
    }

    fn plus_last_digit<T: Timing>(&self, mut sum: Jacobian<F>, digits: &Digits) -> Jacobian<F> {
        let run = &mut [[digits.starting_at(Self::POSITIONS)]];
        let stride = Stride {
            positions: 1,
            doublings: 0,
        };
        let mut last = Zeroizing::new(Jacobian::default());
        self.setting.walk::<T, 1>(
            &mut last,
            run,
            stride,
            &self.rows::<T, _>(|_, _| Self::row(ROWS)),
        );
        self.setting.curve.accumulate_jacobian::<T>(&mut sum, &last);
        sum
    }
}

/// The most rows that a comb with passes has.
const MOST_TERMS: usize = 4;

impl<F: FieldElement, S: Shape, E: Entry<F>, const ROWS: usize> UnitComb<'_, F, S, E, ROWS, 1> {
    /// The multiple of the base by each lane's scalar.
    pub fn multiply_each<L: Packed<F, N>, const N: usize>(
        &self,
        scalars: [&[u8]; N],
    ) -> Jacobian<L> {
        self.by_rows::<ConstantTime, L, N>(scalars)
    }

    fn by_rows<T: Timing, L: Packed<F, N>, const N: usize>(
        &self,
        scalars: [&[u8]; N],
    ) -> Jacobian<L> {
        let stride = Stride {
            positions: ROWS + 1,
            doublings: 0,
        };
        let rows = self.rows::<T, _>(|_, at| Self::row(at.position));
        let digits = &mut [scalars.map(|k| *self.digits(k))];
        let mut products = Jacobian::default();
        self.setting
            .splat()
            .walk::<T, N>(&mut products, digits, stride, &rows);
        products
    }

    /// `scalar` times the base, on one lane.
    pub fn multiply_vartime(&self, scalar: &[u8]) -> Jacobian<F> {
        self.by_rows::<Vartime, F, 1>([scalar])
    }

    /// `scalar` times the base, plus `term`. The doublings that join the segments of `term` serve
    /// both, so every lane reads the first rows.
    pub fn multiply_and_add_vartime<L: Packed<F, N>, const N: usize>(
        &self,
        scalar: &[u8],
        term: Term<F, &[u8]>,
    ) -> Jacobian<F> {
        let (setting, span) = (&self.setting, ROWS / N);
        let (wide, digits) = (setting.splat::<L, N>(), self.digits(scalar));
        let runs = &mut [from_fn(|lane| digits.starting_at(lane * span))];
        let stride = Stride {
            positions: span,
            doublings: 0,
        };
        let rows = self.rows::<Vartime, _>(|_, at| Self::row(at.position));
        let [sums, more] = &mut [Jacobian::default(); 2];
        wide.walk::<Vartime, N>(sums, runs, stride, &rows);
        setting.segments::<Vartime, L, N, 1>(
            &wide,
            more,
            self.lattice,
            2 * span,
            [term].into_iter(),
        );
        wide.curve.accumulate_jacobian::<Vartime>(sums, more);
        let sum = wide.fold::<Vartime, F, N>(&setting.curve, sums, 1, 2 * span);
        self.plus_last_digit::<Vartime>(sum, &digits)
    }
}

impl<F: FieldElement, S: Shape, E: Entry<F>, const PASSES: usize> UnitComb<'_, F, S, E, 1, PASSES> {
    /// The sum of the products of several bases, whose tables of one row follow each other. Each
    /// lane takes a segment of every scalar, and each `TERMS` terms share their doublings.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub fn sum<T: Timing, L: Packed<F, N>, const N: usize, const TERMS: usize>(
        &self,
        scalars: impl Iterator<Item = impl AsRef<[u8]>>,
    ) -> Jacobian<F> {
        let (wide, span) = (self.setting.splat::<L, N>(), PASSES / N);
        let ([sums, more], [carries, carry]) =
            (&mut [Jacobian::default(); 2], &mut [Jacobian::default(); 2]);
        let (mut scalars, mut first) = (scalars.peekable(), 0);
        while scalars.peek().is_some() {
            let (mut runs, mut last) = (
                [[Digits::default(); N]; TERMS],
                [[Digits::default()]; TERMS],
            );
            let mut count = 0;
            for scalar in scalars.by_ref().take(TERMS) {
                let digits = self.digits(scalar.as_ref());
                runs[count] = from_fn(|lane| digits.starting_at(lane * span));
                last[count] = [digits.starting_at(PASSES)];
                count += 1;
            }
            let rows = |index: usize| {
                self.rows::<T, _>(move |_, at| {
                    let (row, offset) = (Self::row(index), (first + at.term) * table_length(1));
                    offset + row.start..offset + row.end
                })
            };
            let stride = |positions| Stride {
                positions,
                doublings: 2,
            };
            wide.walk::<T, N>(more, &mut runs[..count], stride(span), &rows(0));
            wide.curve.accumulate_jacobian::<T>(sums, more);
            self.setting
                .walk::<T, 1>(carry, &mut last[..count], stride(1), &rows(1));
            self.setting.curve.accumulate_jacobian::<T>(carries, carry);
            first += count;
        }
        let mut sum = wide.fold::<T, F, N>(&self.setting.curve, sums, 1, 2 * span);
        self.setting
            .curve
            .accumulate_jacobian::<T>(&mut sum, carries);
        wipe(from_mut(more));
        wipe(from_mut(carries));
        wipe(from_mut(carry));
        sum
    }
}

/// A table, with the row that each lane reads at each place.
struct Rows<'a, F, E, T, R> {
    table: &'a [E],
    row: R,
    marker: PhantomData<(F, T)>,
}

impl<F: FieldElement, E: Entry<F>, T: Timing, R, L: Packed<F, N>, const N: usize> Entries<L, N>
    for Rows<'_, F, E, T, R>
where
    R: Fn(usize, Place) -> Range<usize>,
{
    #[inline(always)]
    fn read<B: Backend<L>>(&self, digits: &[Digits; N], at: Place) -> Affine<L> {
        let mut found = [Affine::default(); N];
        for (lane, found) in found.iter_mut().enumerate() {
            let row = &self.table[(self.row)(lane, at)];
            *found = E::find::<T>(row, digits[lane].class(at.position));
        }
        lanes::pack_affine(|lane| &found[lane])
    }
}
