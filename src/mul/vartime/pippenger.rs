//! Pippenger's bucket method, for many terms.

use alloc::vec;
use alloc::vec::Vec;

use super::lists::{ListAdder, Member, Membership};
use crate::curve::{Affine, Coordinates, Endomorphism, Shape};
use crate::field::{Backend, Field, Kernel, Packed, PrimeField};
use crate::law::normalize::batch_to_affine;
use crate::law::{Model, Projective, Vartime};
use crate::mul::Term;
use crate::mul::recode::{digit_count, signed_digit};

/// The terms that are summed at a time, which bounds the memory. More would save few additions,
/// and leave the cache.
const CHUNK: usize = 1 << 14;

/// The sum of the products, whose scalars are below 2ᵇⁱᵗˢ.
pub fn sum_of_products_vartime<'a, F: PrimeField, S: Shape, L: Packed<F, N>, const N: usize>(
    curve: &Model<F, S>,
    phi: Option<&Endomorphism<F>>,
    mut terms: impl ExactSizeIterator<Item = Term<'a, F, impl AsRef<[u8]>>>,
    bits: usize,
) -> Projective<F> {
    let mut adder = ListAdder::<L, S, N>::new(curve.map_used(L::splat));
    let mut total = Projective::default();
    while terms.len() > 0 {
        let count = terms.len().div_ceil(terms.len().div_ceil(CHUNK));
        let chunk: Vec<_> = terms.by_ref().take(count).collect();
        let mut bases = vec![Affine::default(); count];
        batch_to_affine((&chunk, |term| term.base), (&mut bases, |d| d));
        let scalars = chunk.iter().map(|term| term.scalar.as_ref());

        let powers = match phi {
            Some(phi) => {
                let (images, parts) = split_terms(phi, &bases, scalars);
                adder.powers(&images, parts.iter(), phi.lattice.bits as usize)
            }
            None => adder.powers(&bases, scalars, bits),
        };
        let mut sum = Projective::default();
        for power in powers.iter().rev() {
            curve.double_times::<Vartime>(&mut sum, 1);
            curve.accumulate::<Vartime>(&mut sum, power);
        }
        curve.accumulate_projective::<Vartime>(&mut total, &sum);
    }
    total
}

/// For each term, at most four with short scalars that have the same sum.
fn split_terms<'a, F: PrimeField>(
    phi: &Endomorphism<F>,
    bases: &[Affine<F>],
    scalars: impl Iterator<Item = &'a [u8]>,
) -> (Vec<Affine<F>>, Vec<[u8; 16]>) {
    let most = 4 * bases.len();
    let (mut images, mut parts) = (Vec::with_capacity(most), Vec::with_capacity(most));
    for (base, scalar) in bases.iter().zip(scalars) {
        let all = F::dispatch(Images(base, &phi.rotations));
        for (image, part) in all.into_iter().zip(phi.lattice.split(scalar).0) {
            if part != 0 {
                images.push(image);
                // With room above, the top digits are read as quickly as the others.
                parts.push(u128::from(part).to_le_bytes());
            }
        }
    }
    (images, parts)
}

/// An affine divisor under each power of φ.
struct Images<'a, F: Field>(&'a Affine<F>, &'a [F; 5]);

impl<F: Field> Kernel<F> for Images<'_, F> {
    type Output = [Affine<F>; 5];

    #[inline(always)]
    fn run<B: Backend<F>>(self) -> Self::Output {
        let mut images = [*self.0; 5];
        for (j, image) in images.iter_mut().enumerate().skip(1) {
            // φʲ multiplies Z by entry j, whose fifth power is one.
            let Coordinates { q, r, s, .. } = &mut image.coordinates;
            for (x, weight) in [(q, 2), (r, 4), (s, 3)] {
                *x = (B::load(*x) * B::load(self.1[(5 - weight) * j % 5])).store();
            }
        }
        images
    }
}

impl<L: Field, S: Shape, const N: usize> ListAdder<L, S, N> {
    /// The divisors Dᵢ with Σ 2ⁱ·Dᵢ = Σ `scalars[j]`·`bases[j]`.
    fn powers<F: PrimeField>(
        &mut self,
        bases: &[Affine<F>],
        scalars: impl Iterator<Item = impl AsRef<[u8]>> + Clone,
        bits: usize,
    ) -> Vec<Affine<F>>
    where
        L: Packed<F, N>,
    {
        // A window takes an addition for each term. A bucket saves one and then takes two, and
        // moving it through the lanes costs as much as half of one more.
        let cost = |&width: &usize| bits.div_ceil(width) * (2 * bases.len() + (3 << (width - 1)));
        let width = (2..=16).min_by_key(cost).unwrap_or(2);
        let (windows, half) = (digit_count(bits, width), width.div_ceil(2));

        // A bucket for each window of the scalars and each magnitude of a digit.
        let mut lists = Vec::with_capacity(windows * bases.len());
        for window in 0..windows {
            for (i, scalar) in scalars.clone().enumerate() {
                let digit = signed_digit(scalar.as_ref(), window * width, width);
                if digit.magnitude != 0 {
                    lists.push(Membership {
                        list: (window << (width - 1)) as u32 + digit.magnitude - 1,
                        member: Member::new(i, digit.negative),
                    });
                }
            }
        }
        let buckets = self.sums(windows << (width - 1), bases, &lists);

        // Bucket m counts m times. Cut m in two halves, and then into bits.
        let lists = memberships(&buckets, |index| {
            let (window, m) = (index >> (width - 1), index % (1 << (width - 1)) + 1);
            let halves = [(2 * window, m % (1 << half)), (2 * window + 1, m >> half)];
            let halves = halves.into_iter().filter(|&(_, value)| value != 0);
            halves.map(|(place, value)| (place << half) + value)
        });
        let halves = self.sums((2 * windows) << half, &buckets, &lists);
        let lists = memberships(&halves, |index| {
            let (place, value) = (index >> half, index % (1 << half));
            let bits = (0..half).filter(move |bit| value >> bit & 1 == 1);
            bits.map(move |bit| place / 2 * width + place % 2 * half + bit)
        });
        self.sums(windows * width + 1, &halves, &lists)
    }
}

/// Puts each divisor but the identity in the `lists` of its index.
fn memberships<F: PrimeField, I: Iterator<Item = usize>>(
    divisors: &[Affine<F>],
    lists: impl Fn(usize) -> I,
) -> Vec<Membership> {
    let mut memberships = Vec::with_capacity(2 * divisors.len());
    for (index, divisor) in divisors.iter().enumerate() {
        if divisor.degree.nonzero.holds_vartime() {
            memberships.extend(lists(index).map(|list| Membership {
                list: list as u32,
                member: Member::positive(index),
            }));
        }
    }
    memberships
}
