//! Multiplying a base whose multiples are stored: a comb of signed windows.
//!
//! A row holds the multiples 1 to N of one power of two times the base, and serves `passes`
//! consecutive digits. With a row for every digit, there is no doubling at all.

use zeroize::Zeroizing;

use super::lookup::{Entry, signed_multiple};
use super::recode::{SignedDigit, digit_count, signed_digit};
use super::window::fill_multiples;
use crate::curve::{Affine, Shape};
use crate::field::PrimeField;
use crate::law::normalize::batch_to_affine;
use crate::law::{Model, Projective};

/// How a table of `ROWS` rows of `N` entries covers a scalar.
#[derive(Clone, Copy)]
pub struct Comb<const ROWS: usize, const N: usize> {
    passes: usize,
}

impl<const ROWS: usize, const N: usize> Comb<ROWS, N> {
    const WIDTH: usize = N.ilog2() as usize + 1;

    /// For scalars below 2ᵇⁱᵗˢ.
    pub const fn new(bits: usize) -> Self {
        Self {
            passes: digit_count(bits, Self::WIDTH).div_ceil(ROWS),
        }
    }

    /// Computes the table of `base`.
    pub fn fill<F: PrimeField, S: Shape>(
        self,
        curve: &Model<F, S>,
        base: &Projective<F>,
        table: &mut [[Affine<F>; N]; ROWS],
    ) {
        let mut multiples = Zeroizing::new([Projective::default(); N]);
        let mut base = *base;
        for row in table {
            fill_multiples(curve, &base, &mut *multiples);
            batch_to_affine((&*multiples, |d| d), (row, |d| d));
            let doublings = self.passes * Self::WIDTH - (Self::WIDTH - 1);
            base = multiples[N - 1];
            curve.double_times(&mut base, doublings);
        }
    }

    /// `scalar` times the base of `table`.
    pub fn multiply<F: PrimeField, S: Shape>(
        self,
        curve: &Model<F, S>,
        table: &[[impl Entry<F>; N]; ROWS],
        scalar: &[u8],
    ) -> Projective<F> {
        let mut sum = Projective::default();
        for pass in (0..self.passes).rev() {
            for (i, row) in table.iter().enumerate() {
                let multiple = signed_multiple(row, [self.digit(scalar, i, pass)]);
                curve.accumulate(&mut sum, &multiple, pass == self.passes - 1 && i == 0);
            }
            if pass > 0 {
                curve.double_times(&mut sum, Self::WIDTH);
            }
        }
        sum
    }

    /// [`Self::multiply`] for a public scalar.
    pub fn multiply_vartime<F: PrimeField, S: Shape>(
        self,
        curve: &Model<F, S>,
        table: &[[impl Entry<F>; N]; ROWS],
        scalar: &[u8],
    ) -> Projective<F> {
        let mut sum = Projective::default();
        for pass in (0..self.passes).rev() {
            for (i, row) in table.iter().enumerate() {
                let digit = self.digit(scalar, i, pass);
                if let Some(offset) = (digit.magnitude as usize).checked_sub(1) {
                    let negative = digit.negative.holds_vartime();
                    let entry = row[offset].to_affine().negated_if_vartime(negative);
                    sum = curve.add_mixed_vartime(&sum, &entry);
                }
            }
            if pass > 0 {
                sum = (0..Self::WIDTH).fold(sum, |sum, _| curve.double_vartime(&sum));
            }
        }
        sum
    }

    #[inline(always)]
    fn digit(self, scalar: &[u8], row: usize, pass: usize) -> SignedDigit {
        signed_digit(
            scalar,
            (row * self.passes + pass) * Self::WIDTH,
            Self::WIDTH,
        )
    }
}
