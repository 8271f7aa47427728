//! Products of a base whose multiples are stored: a comb in radix 4.
//!
//! A row holds the 27 classes of digits times one power of four times the base, and serves `PASSES`
//! consecutive digits. A last row of three entries serves the final carry. With a row for every
//! digit, there is no doubling at all.

use core::array::from_fn;

use zeroize::Zeroizing;

use super::Setting;
use super::digits::{BINARY_CLASSES, BINARY_NAMES, Digits, Name};
use super::radix_four::{CLASSES, COLUMNS};
use super::rows::Rows;
use super::variable_base::Table;
use super::walk::Stride;
use crate::definition::{Affine, Shape, Splitter};
use crate::field::{FieldElement, Packed};
use crate::law::normalize::batch_to_affine;
use crate::law::{ConstantTime, Jacobian, Timing, Vartime};
use crate::mul::Term;
use crate::mul::lookup::Entry;

/// A table of `ROWS` full rows, for splits whose parts are below 4^(`ROWS`·`PASSES`). Both are
/// powers of two, and their product is at most 32.
pub struct UnitComb<'a, F, S, K, E, const ROWS: usize, const PASSES: usize> {
    /// The curve.
    pub setting: Setting<F, S>,
    /// What splits its scalars.
    pub lattice: &'a K,
    /// The rows, one after another.
    pub table: &'a [E],
}

/// The entries in a table of `rows` full rows.
pub const fn table_length(rows: usize) -> usize {
    rows * CLASSES + BINARY_CLASSES.len()
}

impl<F: FieldElement, S: Shape> Setting<F, S> {
    /// Computes the table of `base`, of [`table_length`] entries.
    pub fn fill_comb(&self, base: &Jacobian<F>, passes: usize, mut table: &mut [Affine<F>]) {
        let mut row = Zeroizing::new([Jacobian::default(); CLASSES]);
        let mut base = Zeroizing::new(*base);
        // Counting the rows would take a division.
        while let Some(out) = table.split_off_mut(..CLASSES) {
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
        batch_to_affine((&*once, |d| d), (table, |d| d));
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

impl<F: FieldElement, S: Shape, K: Splitter, E: Entry<F>, const ROWS: usize, const PASSES: usize>
    UnitComb<'_, F, S, K, E, ROWS, PASSES>
{
    const POSITIONS: usize = ROWS * PASSES;

    fn digits(&self, scalar: &[u8]) -> Zeroizing<Digits> {
        let split = Zeroizing::new(self.lattice.split(scalar));
        Zeroizing::new(Digits::radix_four(
            &Zeroizing::new(split.block(0)),
            Self::POSITIONS,
        ))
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
        let stride = Stride::new(span, if PASSES == 1 { 0 } else { 2 });
        let rows = Rows::<F, E, ConstantTime, N> {
            starts: from_fn(|lane| start(lane, 0) / PASSES * CLASSES),
            per_term: CLASSES,
            per_position: if PASSES == 1 { CLASSES } else { 0 },
            ..Rows::first(self.table)
        };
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
        let stride = Stride::new(1, 0);
        let mut last = Zeroizing::new(Jacobian::default());
        let rows = Rows::<F, E, T, 1>::first(&self.table[ROWS * CLASSES..table_length(ROWS)]);
        self.setting.walk::<T, 1>(&mut last, run, stride, &rows);
        self.setting.curve.accumulate_jacobian::<T>(&mut sum, &last);
        sum
    }
}

/// The most rows that a comb with passes has.
const MOST_TERMS: usize = 4;

impl<F: FieldElement, S: Shape, K: Splitter, E: Entry<F>, const ROWS: usize>
    UnitComb<'_, F, S, K, E, ROWS, 1>
{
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
        let stride = Stride::new(ROWS + 1, 0);
        let rows = Rows::<F, E, T, N>::by_position(self.table);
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
        let stride = Stride::new(span, 0);
        let rows = Rows::<F, E, Vartime, N>::by_position(self.table);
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
