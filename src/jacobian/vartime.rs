//! Which algorithm each multiplication of public data takes.

use core::slice::from_ref;

use super::multiply::{generator_comb, setting};
use super::{Divisor, Scalar, law};
use crate::curve::{Endomorphism, GeneratorTable};
use crate::field::{LaneKernel, Packed, PrimeField};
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
        Self::short_sum::<1>(from_ref(scalar), from_ref(self))
    }

    /// `a·G + b·point` for the generator G, in variable time: what verifying a signature needs.
    ///
    /// ```
    /// use genus2::bk127::{Divisor, Scalar};
    ///
    /// let (g, a, b) = (Divisor::GENERATOR, Scalar::from(5u64), Scalar::from(2u64));
    /// assert_eq!(Divisor::mul_by_generator_and_add_vartime(&a, &b, &-g.double()), g);
    /// ```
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
            (None, _) => Self::short_sum::<2>(&[*a, *b], &[Self::GENERATOR, *point]),
        }
    }

    /// Σ `scalars[i]`·`bases[i]`, in variable time.
    ///
    /// Short sums take Straus's method. With the feature `alloc`, long ones take Pippenger's, whose
    /// time for each term falls as they grow, and whose memory stops growing at about 11 MiB.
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
    pub fn multiscalar_mul_vartime(scalars: &[Scalar<C>], bases: &[Self]) -> Result<Self, Error> {
        Error::unless_paired(scalars, bases)?;
        #[cfg(feature = "alloc")]
        if let Some(sum) = C::Base::on_lanes(LongSum { scalars, bases }) {
            return Ok(sum);
        }
        Ok(match C::ENDOMORPHISM {
            Some(_) => Self::short_sum::<8>(scalars, bases),
            None => Self::straus::<16>(scalars, bases),
        })
    }

    /// Each `TERMS` terms share their doublings.
    fn short_sum<const TERMS: usize>(scalars: &[Scalar<C>], bases: &[Self]) -> Self {
        C::Base::on_lanes(ShortSum::<C, TERMS> { scalars, bases })
    }

    fn straus<const TERMS: usize>(scalars: &[Scalar<C>], bases: &[Self]) -> Self {
        Self::sum_in_groups::<TERMS>(scalars, bases, |terms| {
            straus::sum_of_products_vartime::<_, _, TERMS>(&law::<C>(), C::ENDOMORPHISM, terms)
        })
    }
}

struct ShortSum<'a, C: PrimeOrderCurve, const TERMS: usize> {
    scalars: &'a [Scalar<C>],
    bases: &'a [Divisor<C>],
}

impl<C: PrimeOrderCurve, const TERMS: usize> LaneKernel<C::Base> for ShortSum<'_, C, TERMS> {
    type Output = Divisor<C>;

    fn run<L: Packed<C::Base, N>, const N: usize>(self) -> Divisor<C> {
        let Self { scalars, bases } = self;
        if const { N > 1 }
            && let Some(phi) = C::ENDOMORPHISM
        {
            let terms = Divisor::terms(scalars, bases);
            return Divisor(
                setting::<C>(phi).sum_of_products::<Vartime, L, N, TERMS>(&phi.lattice, terms),
            );
        }
        Divisor::straus::<TERMS>(scalars, bases)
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
                Divisor::terms(self.scalars, self.bases),
                <Scalar<C> as ff::PrimeField>::NUM_BITS as usize,
            ))
        })
    }
}

struct GeneratorAndPoint<'a, C: PrimeOrderCurve> {
    phi: &'a Endomorphism<C::Base>,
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
                + Divisor::straus::<1>(from_ref(self.b), from_ref(self.point))
        } else {
            let b = self.b.to_bytes();
            let term = Term {
                base: &self.point.0,
                scalar: b.as_ref(),
            };
            Divisor(comb.multiply_and_add_vartime::<L, N>(a.as_ref(), term))
        }
    }
}
