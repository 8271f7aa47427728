//! Straus's method on sliding signed windows, for a few terms.

use crate::definition::{Affine, Endomorphism, Shape, Splitter};
use crate::field::{FieldElement, Mask};
use crate::law::normalize::{rescale, share_denominator};
use crate::law::{Jacobian, Law, Vartime};
use crate::mul::Term;
use crate::mul::recode::signed_digit;

const WIDTH: usize = 5;
const ODD_MULTIPLES: usize = 1 << (WIDTH - 2);

/// An odd digit, at its weight 2ᵖᵒˢⁱᵗⁱᵒⁿ.
#[derive(Clone, Copy)]
struct OddDigit {
    position: usize,
    magnitude: u32,
    negative: Mask,
}

/// The odd digits of a scalar, from the top. They are as sparse as those of a width-5 NAF, but
/// need no storage (Okeya, Schmidt-Samoa, Spahn and Takagi, "Signed binary representations
/// revisited"): a Booth digit may start wherever two neighbouring bits differ.
#[derive(Clone, Copy)]
struct Digits<'a> {
    scalar: &'a [u8],
    /// Everything from this weight up has been read.
    unread: usize,
}

impl Iterator for Digits<'_> {
    type Item = OddDigit;

    #[inline]
    fn next(&mut self) -> Option<OddDigit> {
        let differs = |&i: &usize| signed_digit(self.scalar, i, 1).magnitude != 0;
        let top = (0..self.unread).rev().find(differs);
        self.unread = top.map_or(0, |top| top.saturating_sub(WIDTH - 1));
        let digit = signed_digit(self.scalar, self.unread, top? + 1 - self.unread);
        let zeros = digit.magnitude.trailing_zeros();
        Some(OddDigit {
            position: self.unread + zeros as usize,
            magnitude: digit.magnitude >> zeros,
            negative: digit.negative,
        })
    }
}

/// Fills `out` with `base`, 3·`base`, 5·`base`, ….
fn fill_odd_multiples<F: FieldElement, S: Shape>(
    curve: &Law<F, S>,
    base: &Jacobian<F>,
    out: &mut [Jacobian<F>; ODD_MULTIPLES],
) {
    // Work on the curve where the double is affine.
    let mut twice = base.scaled.into();
    curve
        .rescaled(base.z)
        .double_times::<Vartime>(&mut twice, 1);
    let z = base.z * twice.z;
    let curve = curve.rescaled(z);
    let mut multiple: Jacobian<F> = rescale(&base.scaled, twice.z).into();
    out[0] = *base;
    for slot in &mut out[1..] {
        curve.accumulate::<Vartime>(&mut multiple, &twice.scaled);
        *slot = multiple.times_z(z);
    }
}

/// The sum of at most `TERMS` products.
pub fn sum_of_products_vartime<F: FieldElement, S: Shape, const TERMS: usize>(
    curve: &Law<F, S>,
    phi: Option<&Endomorphism<F, impl Splitter>>,
    terms: &[Term<F, &[u8]>],
) -> Jacobian<F> {
    let mut multiples = [[Jacobian::default(); ODD_MULTIPLES]; TERMS];
    let mut tables = [[Affine::default(); ODD_MULTIPLES]; TERMS];
    let mut splits = [[Default::default(); 5]; TERMS];
    for (i, term) in terms.iter().enumerate() {
        fill_odd_multiples(curve, &term.base, &mut multiples[i]);
        if let Some(phi) = phi {
            splits[i] = phi.lattice.split(term.scalar).0;
        }
    }
    let z = share_denominator(
        multiples[..terms.len()].as_flattened(),
        tables[..terms.len()].as_flattened_mut(),
    );
    let curve = curve.rescaled(z);

    // `streams[i][j]` multiplies φʲ of base i.
    let mut streams: [[_; 5]; TERMS] = core::array::from_fn(|i| {
        core::array::from_fn(|j| {
            let scalar = match (terms.get(i), phi) {
                (Some(_), Some(phi)) => &splits[i][j].as_ref()[..phi.lattice.bits().div_ceil(8)],
                (Some(term), None) if j == 0 => term.scalar,
                _ => &[],
            };
            let unread = 8 * scalar.len() + 1;
            Digits { scalar, unread }.peekable()
        })
    });
    let first_digits = streams
        .as_flattened_mut()
        .iter_mut()
        .filter_map(|s| s.peek());
    let length = first_digits.map(|digit| digit.position + 1).max();

    // The true sum is φᵗᵘʳⁿᵉᵈ of `sum`, as in the constant-time split.
    let (mut sum, mut turned) = (Jacobian::<F>::default(), 0);
    let mut turn_to = |sum: &mut Jacobian<F>, j: usize| {
        if let Some(phi) = phi.filter(|_| j != turned) {
            sum.z = sum.z * phi.rotations[(turned + 5 - j) % 5];
            turned = j;
        }
    };
    for position in (0..length.unwrap_or(0)).rev() {
        curve.double_times::<Vartime>(&mut sum, 1);
        for (table, streams) in tables.iter().zip(&mut streams[..terms.len()]) {
            for (j, stream) in streams.iter_mut().enumerate() {
                if let Some(digit) = stream.next_if(|digit| digit.position == position) {
                    let entry = table[digit.magnitude as usize / 2];
                    let entry = entry.negated_if(digit.negative);
                    turn_to(&mut sum, j);
                    curve.accumulate::<Vartime>(&mut sum, &entry);
                }
            }
        }
    }
    turn_to(&mut sum, 0);
    sum.times_z(z)
}
