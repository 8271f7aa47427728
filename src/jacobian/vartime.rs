//! Which algorithm each multiplication of public data takes.

use super::{Divisor, Scalar, law};
use crate::field::any_width::ScalarField;
use crate::mul::fixed_base::Comb;
use crate::mul::vartime::straus;
use crate::{Error, PrimeOrderCurve};

/// The most terms that share their doublings in Straus's method. Beyond it, Pippenger's is faster.
const STRAUS_TERMS: usize = 16;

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
        Self::straus::<1>(&[*scalar], &[*self])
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
        let Some(table) = C::GENERATOR_TABLE else {
            return Self::straus::<2>(&[*a, *b], &[Self::GENERATOR, *point]);
        };
        let comb = Comb::new(C::Exponent::BITS as usize);
        Self(comb.multiply_vartime(&law::<C>(), table, a.to_bytes().as_ref()))
            + point.mul_vartime(b)
    }

    /// Σ `scalars[i]`·`bases[i]`, in variable time.
    ///
    /// Short sums take Straus's method. With the feature `alloc`, long ones take Pippenger's, whose
    /// time for each term falls as they grow, and whose memory is linear in their length.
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
        if bases.len() > STRAUS_TERMS {
            return Ok(Self::pippenger(scalars, bases));
        }
        let sum = Self::straus::<STRAUS_TERMS>;
        Ok(Self::sum_in_groups::<STRAUS_TERMS>(scalars, bases, sum))
    }

    /// For one to `TERMS` terms.
    fn straus<const TERMS: usize>(scalars: &[Scalar<C>], bases: &[Self]) -> Self {
        Self::with_terms::<TERMS>(scalars, bases, |terms| {
            straus::sum_of_products_vartime::<_, _, TERMS>(&law::<C>(), C::ENDOMORPHISM, terms)
        })
    }

    #[cfg(feature = "alloc")]
    fn pippenger(scalars: &[Scalar<C>], bases: &[Self]) -> Self {
        use alloc::vec::Vec;

        let digits: Vec<_> = scalars.iter().map(Scalar::to_bytes).collect();
        let terms = bases
            .iter()
            .zip(&digits)
            .map(|(base, digits)| crate::mul::Term {
                base: &base.0,
                scalars: [digits.as_ref()],
            });
        Self(crate::mul::vartime::pippenger::sum_of_products_vartime(
            &law::<C>(),
            C::ENDOMORPHISM,
            &terms.collect::<Vec<_>>(),
            C::Exponent::BITS as usize,
        ))
    }
}
