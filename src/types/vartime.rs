//! Which algorithm each multiplication of public data takes.

use core::borrow::Borrow;
use core::iter::once;

use super::multiply::{ScalarTerm, generator_comb, setting};
use super::{AsDivisor, Divisor, Scalar, law};
use crate::definition::{GeneratorTable, Phi};
use crate::field::{FieldElement, LaneKernel, Packed};
use crate::law::Vartime;
use crate::mul::Term;
use crate::mul::vartime::straus;
use crate::{Error, PrimeOrderCurve};

/// Faster multiplications whose time depends on their inputs. **Never give them a secret.** They
/// are right for every input, like the others.
impl<C: PrimeOrderCurve> Divisor<C> {
    /// `self * scalar`, in variable time.
    ///
    /// ```
    /// use genus2::bk127::{Divisor, Scalar};
    ///
    /// let (g, k) = (Divisor::GENERATOR, Scalar::from(1009u64));
    /// assert_eq!(g.mul_vartime(&k), g * k);
    /// ```
    #[must_use]
    pub fn mul_vartime(&self, scalar: &Scalar<C>) -> Self {
        Self::short_sum::<1>(once((scalar, self)).map(Self::term))
    }

    /// `a·G + b·point` for the generator G, in variable time: what verifying a signature needs.
    ///
    /// ```
    /// use genus2::bk127::{Divisor, Scalar};
    ///
    /// let (g, a, b) = (Divisor::GENERATOR, Scalar::from(5u64), Scalar::from(2u64));
    /// assert_eq!(Divisor::mul_by_generator_and_add_vartime(&a, &b, &-g.double()), g);
    /// ```
    #[doc(alias = "vartime_double_scalar_mul_basepoint")]
    pub fn mul_by_generator_and_add_vartime(a: &Scalar<C>, b: &Scalar<C>, point: &Self) -> Self {
        match (C::GENERATOR_TABLE, C::ENDOMORPHISM) {
            (Some(table), Some(phi)) => C::Base::on_lanes(GeneratorAndPoint {
                phi,
                table,
                a,
                b,
                point,
            }),
            (Some(table), None) => {
                let digits = a.to_bytes();
                Self(Self::PLAIN_COMB.multiply::<Vartime, _, _>(
                    &law::<C>(),
                    table,
                    digits.as_ref(),
                )) + point.mul_vartime(b)
            }
            (None, _) => Self::short_sum::<2>(
                [(a, &Self::GENERATOR), (b, point)]
                    .into_iter()
                    .map(Self::term),
            ),
        }
    }

    /// Σ `scalars[i]`·`bases[i]`, in variable time.
    ///
    /// Short sums take Straus's method. With the feature `alloc`, long ones take Pippenger's, whose
    /// time for each term levels off at about a thousand terms, and whose memory is bounded.
    ///
    /// ```
    /// use genus2::bk127::{Divisor, Scalar};
    ///
    /// let g = Divisor::GENERATOR;
    /// let sum = Divisor::multiscalar_mul_vartime(&[Scalar::ONE; 100], &[g; 100])?;
    /// assert_eq!(sum, g * Scalar::from(100u64));
    /// # Ok::<(), genus2::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] if the slices differ in length.
    #[doc(alias = "vartime_multiscalar_mul")]
    pub fn multiscalar_mul_vartime(scalars: &[Scalar<C>], bases: &[Self]) -> Result<Self, Error> {
        Error::unless_paired(scalars, bases)?;
        #[cfg(feature = "alloc")]
        if let Some(sum) = C::Base::on_lanes(LongSum { scalars, bases }) {
            return Ok(sum);
        }
        Ok(Self::sum_without_buckets(
            scalars.iter().zip(bases).map(Self::term),
        ))
    }

    /// [`Self::multiscalar_mul_vartime`] of pairs from any iterator, whose bases may be affine. It
    /// is called as [`Self::sum_of_products`] is.
    pub fn sum_of_products_vartime(
        terms: impl IntoIterator<Item = (impl Borrow<Scalar<C>>, impl AsDivisor<C>)>,
    ) -> Self {
        let terms = terms.into_iter().fuse();
        #[cfg(not(feature = "alloc"))]
        return Self::sum_without_buckets(terms.map(Self::term));
        #[cfg(feature = "alloc")]
        {
            use alloc::vec::Vec;

            let mut terms = terms.map(|(scalar, base)| (*scalar.borrow(), base.divisor()));
            let sums = core::iter::from_fn(|| {
                let chunk = terms.by_ref().take(crate::mul::vartime::pippenger::CHUNK);
                let (scalars, bases): (Vec<_>, Vec<_>) = chunk.unzip();
                let sum = Self::multiscalar_mul_vartime(&scalars, &bases);
                sum.ok().filter(|_| !bases.is_empty())
            });
            sums.sum()
        }
    }

    fn sum_without_buckets(terms: impl Iterator<Item = ScalarTerm<C>>) -> Self {
        match C::ENDOMORPHISM {
            Some(_) => Self::short_sum::<8>(terms),
            None => Self::straus::<16>(terms),
        }
    }

    /// Each `TERMS` terms share their doublings.
    fn short_sum<const TERMS: usize>(terms: impl Iterator<Item = ScalarTerm<C>>) -> Self {
        C::Base::on_lanes(ShortSum::<C, _, TERMS>(terms, C::default()))
    }

    fn straus<const TERMS: usize>(terms: impl Iterator<Item = ScalarTerm<C>>) -> Self {
        Self::sum_in_groups::<TERMS>(terms, |terms| {
            straus::sum_of_products_vartime::<_, _, TERMS>(&law::<C>(), C::ENDOMORPHISM, terms)
        })
    }
}

struct ShortSum<C, I, const TERMS: usize>(I, C);

impl<C: PrimeOrderCurve, I: Iterator<Item = ScalarTerm<C>>, const TERMS: usize> LaneKernel<C::Base>
    for ShortSum<C, I, TERMS>
{
    type Output = Divisor<C>;

    fn run<L: Packed<C::Base, N>, const N: usize>(self) -> Divisor<C> {
        let Self(terms, _) = self;
        if const { N > 1 }
            && let Some(phi) = C::ENDOMORPHISM
        {
            return Divisor(
                setting::<C>(phi).sum_of_products::<Vartime, L, N, TERMS>(&phi.lattice, terms),
            );
        }
        Divisor::straus::<TERMS>(terms)
    }
}

/// Pippenger's method, unless the sum is too short for it.
#[cfg(feature = "alloc")]
struct LongSum<'a, C: PrimeOrderCurve> {
    scalars: &'a [Scalar<C>],
    bases: &'a [Divisor<C>],
}

#[cfg(feature = "alloc")]
impl<C: PrimeOrderCurve> LaneKernel<C::Base> for LongSum<'_, C> {
    type Output = Option<Divisor<C>>;

    const LEAST_LANES: usize = 4;

    fn run<L: Packed<C::Base, N>, const N: usize>(self) -> Option<Divisor<C>> {
        // Where the two methods measure alike.
        let least_terms = match (C::ENDOMORPHISM, N) {
            (Some(_), 1) => 9,
            (Some(_), 4) => 7,
            (Some(_), _) => 25,
            (None, _) => 17,
        };
        (self.bases.len() >= least_terms).then(|| {
            Divisor(crate::mul::vartime::pippenger::sum_of_products_vartime::<
                _,
                _,
                L,
                N,
            >(
                &law::<C>(),
                C::ENDOMORPHISM,
                self.scalars.iter().zip(self.bases).map(Divisor::term),
                <Scalar<C> as ff::PrimeField>::NUM_BITS as usize,
            ))
        })
    }
}

struct GeneratorAndPoint<'a, C: PrimeOrderCurve> {
    phi: &'a Phi<C>,
    table: &'a GeneratorTable<C::Base>,
    a: &'a Scalar<C>,
    b: &'a Scalar<C>,
    point: &'a Divisor<C>,
}

impl<C: PrimeOrderCurve> LaneKernel<C::Base> for GeneratorAndPoint<'_, C> {
    type Output = Divisor<C>;

    fn run<L: Packed<C::Base, N>, const N: usize>(self) -> Divisor<C> {
        let (comb, a) = (generator_comb::<C>(self.phi, self.table), self.a.to_bytes());
        if const { N == 1 } {
            Divisor(comb.multiply_vartime(a.as_ref()))
                + Divisor::straus::<1>(once((self.b, self.point)).map(Divisor::term))
        } else {
            let b = self.b.to_bytes();
            let term = Term {
                base: self.point.0,
                scalar: b.as_ref(),
            };
            Divisor(comb.multiply_and_add_vartime::<L, N>(a.as_ref(), term))
        }
    }
}
