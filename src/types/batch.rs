//! Many independent operations at once, a lane for each.

use core::array::from_fn;

use subtle::CtOption;
use zeroize::{Zeroize, Zeroizing};

use super::encoding::{Decoded, format};
use super::multiply::{generator_comb, setting};
use super::{AffineDivisor, Divisor, Scalar};
use crate::definition::{ByteArray, GeneratorTable, Phi};
use crate::field::{FieldElement, LaneKernel, MOST_LANES, Packed};
use crate::law::lanes;
use crate::{Error, PrimeOrderCurve};

impl<C: PrimeOrderCurve> Divisor<C> {
    /// Multiplies each divisor by its scalar, in place and in constant time.
    ///
    /// On `bk127`, a CPU with AVX-512 IFMA computes eight products at a time, and most with AVX2
    /// four. Anywhere else this is a loop.
    ///
    /// ```
    /// use genus2::bk127::{Divisor, Scalar};
    ///
    /// let g = Divisor::GENERATOR;
    /// let mut divisors = [g, -g];
    /// Divisor::batch_mul(&[Scalar::from(2u64), -Scalar::ONE], &mut divisors)?;
    /// assert_eq!(divisors, [g + g, g]);
    /// # Ok::<(), genus2::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] if the slices differ in length. No divisor is changed then.
    pub fn batch_mul(scalars: &[Scalar<C>], divisors: &mut [Self]) -> Result<(), Error> {
        Error::unless_paired(scalars, divisors)?;
        Self::multiply_each(scalars, divisors);
        Ok(())
    }

    /// [`Self::batch_mul`], with at least as many scalars as divisors.
    pub(crate) fn multiply_each(scalars: &[Scalar<C>], divisors: &mut [Self]) {
        let done = C::ENDOMORPHISM.map_or(0, |phi| {
            C::Base::on_lanes(Products {
                phi,
                scalars,
                divisors: &mut *divisors,
            })
        });
        for (divisor, scalar) in divisors[done..].iter_mut().zip(&scalars[done..]) {
            *divisor *= scalar;
        }
    }

    /// [`Self::mul_by_generator`] of each scalar, in order and in constant time.
    ///
    /// On `bk127`, a CPU with AVX-512 IFMA computes eight at a time, as the iterator reaches them.
    ///
    /// ```
    /// use genus2::bk127::{Divisor, Scalar};
    ///
    /// let (g, scalars) = (Divisor::GENERATOR, [Scalar::from(2u64), -Scalar::ONE]);
    /// let multiples: Vec<_> = Divisor::batch_mul_by_generator(&scalars).collect();
    /// assert_eq!(multiples, [g + g, -g]);
    /// ```
    pub fn batch_mul_by_generator(scalars: &[Scalar<C>]) -> impl ExactSizeIterator<Item = Self> {
        in_groups(scalars, Self::IDENTITY, |scalars, out| {
            let done = match (C::ENDOMORPHISM, C::GENERATOR_TABLE) {
                (Some(phi), Some(table)) => C::Base::on_lanes(GeneratorMultiples {
                    phi,
                    table,
                    scalars,
                    out: &mut *out,
                }),
                _ => 0,
            };
            for (out, scalar) in out[done..].iter_mut().zip(&scalars[done..]) {
                *out = Self::mul_by_generator(scalar);
            }
        })
    }

    /// [`Self::from_bytes`] of each encoding. See [`AffineDivisor::batch_from_bytes`].
    pub fn batch_from_bytes(
        encodings: &[C::ElementBytes],
    ) -> impl ExactSizeIterator<Item = CtOption<Self>> {
        AffineDivisor::batch_from_bytes(encodings).map(|decoded| decoded.map(Self::from))
    }
}

impl<C: PrimeOrderCurve> AffineDivisor<C> {
    /// [`Self::from_bytes`] of each encoding, in order and in constant time. One that is invalid
    /// does not disturb the others.
    ///
    /// On `bk127`, a CPU with AVX-512 IFMA decodes eight at a time, as the iterator reaches them.
    ///
    /// ```
    /// use genus2::bk127::AffineDivisor;
    ///
    /// let encodings = [AffineDivisor::GENERATOR.to_bytes(), [0xff; 32]];
    /// let decoded = AffineDivisor::batch_from_bytes(&encodings).map(Option::from);
    /// assert!(decoded.eq([Some(AffineDivisor::GENERATOR), None]));
    /// ```
    pub fn batch_from_bytes(
        encodings: &[C::ElementBytes],
    ) -> impl ExactSizeIterator<Item = CtOption<Self>> {
        Self::decode_prefixes(encodings)
    }

    /// [`Self::batch_from_bytes`] of the encoding that each array starts with.
    pub(crate) fn decode_prefixes(
        arrays: &[impl ByteArray],
    ) -> impl ExactSizeIterator<Item = CtOption<Self>> {
        let decoded = in_groups(arrays, Decoded::default(), |arrays, out| {
            let mut encodings = Zeroizing::new([C::ElementBytes::ZERO; MOST_LANES]);
            for (bytes, array) in encodings.iter_mut().zip(arrays) {
                bytes
                    .as_mut()
                    .copy_from_slice(&array.as_ref()[..C::ElementBytes::LEN]);
            }
            let done = C::Base::on_lanes(Decodings::<C>(&encodings, out));
            for (out, bytes) in out[done..].iter_mut().zip(&mut encodings[done..]) {
                *out = format::<C>().decode(bytes.as_mut());
            }
        });
        decoded.map(|Decoded { divisor, valid }| CtOption::new(Self(divisor), valid.into()))
    }
}

/// Yields what `compute` makes of each item. That takes up to [`MOST_LANES`] at a time, and fills as
/// many results, which are wiped when the iterator is dropped.
fn in_groups<I, O: Copy + Zeroize>(
    items: &[I],
    blank: O,
    compute: impl Fn(&[I], &mut [O]),
) -> impl ExactSizeIterator<Item = O> {
    let (mut results, mut computed) = (Zeroizing::new([blank; MOST_LANES]), None);
    (0..items.len()).map(move |i| {
        let start = i - i % MOST_LANES;
        if computed.replace(start) != Some(start) {
            let group = &items[start..items.len().min(start + MOST_LANES)];
            compute(group, &mut results[..group.len()]);
        }
        results[i % MOST_LANES]
    })
}

/// Computes `out`, `N` at a time, while at least `least` are left to pay for a round. A spare lane
/// repeats the last item. It returns how many are done, which on one lane is none.
#[inline(always)]
fn in_rounds<O: Copy + Zeroize, const N: usize>(
    out: &mut [O],
    least: usize,
    mut round: impl FnMut(&[O], [usize; N]) -> [O; N],
) -> usize {
    let mut done = 0;
    while const { N > 1 } && out.len() - done >= least {
        let count = N.min(out.len() - done);
        let results = Zeroizing::new(round(out, from_fn(|lane| done + lane.min(count - 1))));
        out[done..][..count].copy_from_slice(&results[..count]);
        done += count;
    }
    done
}

struct Products<'a, C: PrimeOrderCurve> {
    phi: &'a Phi<C>,
    scalars: &'a [Scalar<C>],
    divisors: &'a mut [Divisor<C>],
}

impl<C: PrimeOrderCurve> LaneKernel<C::Base> for Products<'_, C> {
    type Output = usize;

    const LEAST_LANES: usize = 4;

    fn run<L: Packed<C::Base, N>, const N: usize>(self) -> usize {
        in_rounds(self.divisors, 4, |divisors, items: [_; N]| {
            let digits = items.map(|i| self.scalars[i].digits());
            let products = &mut lanes::pack(items.map(|i| &divisors[i].0));
            let setting = setting::<C>(self.phi).splat::<L, N>();
            let scalars = from_fn(|lane| digits[lane].as_ref());
            setting.multiply_each::<N>(&self.phi.lattice, products, scalars);
            lanes::unpack(products).map(Divisor)
        })
    }
}

struct GeneratorMultiples<'a, C: PrimeOrderCurve> {
    phi: &'a Phi<C>,
    table: &'a GeneratorTable<C::Base>,
    scalars: &'a [Scalar<C>],
    out: &'a mut [Divisor<C>],
}

impl<C: PrimeOrderCurve> LaneKernel<C::Base> for GeneratorMultiples<'_, C> {
    type Output = usize;

    const LEAST_LANES: usize = 4;

    fn run<L: Packed<C::Base, N>, const N: usize>(self) -> usize {
        in_rounds(self.out, N.min(6), |_, items: [_; N]| {
            let digits = items.map(|i| self.scalars[i].digits());
            let comb = generator_comb::<C>(self.phi, self.table);
            let multiples = comb.multiply_each::<L, N>(from_fn(|lane| digits[lane].as_ref()));
            lanes::unpack(&multiples).map(Divisor)
        })
    }
}

struct Decodings<'a, C: PrimeOrderCurve>(
    &'a [C::ElementBytes; MOST_LANES],
    &'a mut [Decoded<C::Base>],
);

impl<C: PrimeOrderCurve> LaneKernel<C::Base> for Decodings<'_, C> {
    type Output = usize;

    fn run<L: Packed<C::Base, N>, const N: usize>(self) -> usize {
        in_rounds(self.1, 3, |_, items: [_; N]| {
            let mut encodings = Zeroizing::new(items.map(|i| self.0[i]));
            format::<C>().decode_each::<L, N>(encodings.each_mut().map(AsMut::as_mut))
        })
    }
}
