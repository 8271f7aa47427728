//! Pippenger's bucket method, for many terms. It reads them in chunks, so its memory is bounded.

use alloc::vec::Vec;

use super::buckets::Buckets;
use crate::curve::{Affine, Coordinates, Endomorphism, Shape};
use crate::field::{Packed, PrimeField};
use crate::law::normalize::batch_to_affine;
use crate::law::{Model, Projective, Vartime};
use crate::mul::Term;
use crate::mul::recode::{digit_count, signed_digit};

/// The terms that are prepared at a time. More would leave the second-level cache.
const CHUNK: usize = 1 << 9;

/// The sum of the products, whose scalars are below 2ᵇⁱᵗˢ.
pub fn sum_of_products_vartime<'a, F: PrimeField, S: Shape, L: Packed<F, N>, const N: usize>(
    curve: &Model<F, S>,
    phi: Option<&Endomorphism<F>>,
    mut terms: impl ExactSizeIterator<Item = Term<'a, F, impl AsRef<[u8]>>>,
    bits: usize,
) -> Projective<F> {
    let mut windows = match phi {
        Some(phi) => Windows::<F, S, L, N>::new(curve, 4 * terms.len(), phi.lattice.bits as usize),
        None => Windows::new(curve, terms.len(), bits),
    };
    let (mut chunk, mut bases, mut parts) = (Vec::new(), Vec::new(), Vec::new());
    while terms.len() > 0 {
        chunk.clear();
        chunk.extend(terms.by_ref().take(CHUNK));
        bases.resize(chunk.len(), Affine::default());
        batch_to_affine((&chunk, |term| term.base), (&mut bases, |d| d));
        let terms = bases.iter().zip(chunk.iter().map(|term| term.scalar.as_ref()));
        match phi {
            Some(phi) => {
                parts.clear();
                parts.extend(terms.flat_map(|(base, scalar)| split_term(phi, base, scalar)));
                windows.add(parts.iter().map(|(image, part)| (image, &part[..])));
            }
            None => windows.add(terms),
        }
    }
    windows.total(curve)
}

/// At most four terms with short scalars, whose sum is `scalar · base`.
fn split_term<F: PrimeField>(
    phi: &Endomorphism<F>,
    base: &Affine<F>,
    scalar: &[u8],
) -> impl Iterator<Item = (Affine<F>, [u8; 8])> {
    let parts = phi.lattice.split(scalar).0.into_iter().enumerate();
    // φʲ multiplies Z by entry j, so it divides a coordinate by a power of that. The fifth is one.
    let image = |j: usize| {
        let Coordinates { q, r, s, t } = base.coordinates;
        let divided = |x: F, weight: usize| x * phi.rotations[(5 - weight) * j % 5];
        Affine {
            coordinates: [divided(q, 2), divided(r, 4), divided(s, 3), t].into(),
            degree: base.degree,
        }
    };
    parts
        .filter(|&(_, part)| part != 0)
        .map(move |(j, part)| (image(j), part.to_le_bytes()))
}

/// A bucket for each window of the scalars and each magnitude of a digit.
struct Windows<'a, F: PrimeField, S, L: Packed<F, N>, const N: usize> {
    buckets: Buckets<'a, F, S, L, N>,
    count: usize,
    width: usize,
}

impl<'a, F: PrimeField, S: Shape, L: Packed<F, N>, const N: usize> Windows<'a, F, S, L, N> {
    fn new(curve: &'a Model<F, S>, terms: usize, bits: usize) -> Self {
        // A window takes an addition for each term. A bucket saves one and then takes two.
        let additions = |&width: &usize| digit_count(bits, width) * (terms + (1 << (width - 1)));
        let width = (2..=16).min_by_key(additions).unwrap_or(2);
        let count = digit_count(bits, width);
        Self {
            buckets: Buckets::new(curve, count << (width - 1)),
            count,
            width,
        }
    }

    fn add<'t>(&mut self, terms: impl Iterator<Item = (&'t Affine<F>, &'t [u8])> + Clone) {
        for window in 0..self.count {
            for (base, scalar) in terms.clone() {
                let digit = signed_digit(scalar, window * self.width, self.width);
                if digit.magnitude != 0 {
                    // The signs are random, so a branch on them would often be mispredicted.
                    let bucket = (window << (self.width - 1)) + digit.magnitude as usize - 1;
                    self.buckets.add(bucket, &base.negated_if(digit.negative));
                }
            }
        }
    }

    /// Bucket m of a window counts m·2^(window·width) times. Cutting m in two halves, and then into
    /// bits, leaves one divisor for each power of two.
    fn total(self, curve: &Model<F, S>) -> Projective<F> {
        let Self {
            mut buckets,
            count,
            width,
        } = self;
        let (magnitudes, half) = (1 << (width - 1), width.div_ceil(2));

        for (index, sum) in buckets.take_sums((2 * count) << half).iter().enumerate() {
            let (window, m) = (index >> (width - 1), index % magnitudes + 1);
            for (place, value) in [(2 * window, m % (1 << half)), (2 * window + 1, m >> half)] {
                if value != 0 {
                    buckets.add((place << half) + value, sum);
                }
            }
        }
        for (index, sum) in buckets.take_sums(count * width + 1).iter().enumerate() {
            let (place, value) = (index >> half, index % (1 << half));
            for bit in (0..half).filter(|bit| value >> bit & 1 == 1) {
                buckets.add(place / 2 * width + place % 2 * half + bit, sum);
            }
        }

        let mut total = Projective::default();
        for power in buckets.take_sums(0).iter().rev() {
            curve.double_times::<Vartime>(&mut total, 1);
            curve.accumulate::<Vartime>(&mut total, power);
        }
        total
    }
}
