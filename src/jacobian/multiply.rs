//! Which constant-time algorithm each multiplication takes.

use ff::PrimeField as _;
use zeroize::Zeroizing;

use super::{Divisor, Scalar, law};
use crate::curve::{ByteArray, Endomorphism};
use crate::field::any_width::ScalarField;
use crate::law::Projective;
use crate::mul::fixed_base::Comb;
use crate::mul::{Term, endomorphism, ladder, window};
use crate::{Error, Genus2Curve, PrimeOrderCurve};

impl<C: Genus2Curve> Divisor<C> {
    /// Multiplies by a little-endian integer of any length, on any curve. The time depends on
    /// that length alone.
    ///
    /// ```
    /// let g = genus2::generic127::Divisor::GENERATOR;
    /// assert_eq!(g.mul_le_bytes(&[3]), g + g + g);
    /// ```
    #[must_use]
    pub fn mul_le_bytes(&self, integer: &[u8]) -> Self {
        let term = Term {
            base: &self.0,
            scalars: [integer],
        };
        let bits = 8 * integer.len();
        Self(window::sum_of_products::<_, _, 1, 1>(
            &law::<C>(),
            &[term],
            bits,
        ))
    }

    /// [`Self::mul_le_bytes`] by a Montgomery ladder on [`Self::add_by_cases`]. It is the plainest
    /// route to a product, and by far the slowest.
    ///
    /// ```
    /// use genus2::bk127::{Divisor, Scalar};
    ///
    /// let (g, k) = (Divisor::GENERATOR, Scalar::from(1009u64));
    /// assert_eq!(g.mul_ladder(&k.to_bytes()), g * k);
    /// ```
    #[must_use]
    pub fn mul_ladder(&self, integer: &[u8]) -> Self {
        Self(ladder::multiply(&C::F, &self.0, integer))
    }
}

impl<C: PrimeOrderCurve> Divisor<C> {
    /// `scalar` times the generator. The built-in curves use a table for it, with the feature
    /// `precomputed-tables`.
    pub fn mul_by_generator(scalar: &Scalar<C>) -> Self {
        match C::GENERATOR_TABLE {
            Some(table) => {
                let comb = Comb::new(C::Exponent::BITS as usize);
                Self(comb.multiply(&law::<C>(), table, scalar.digits().as_ref()))
            }
            None => Self::GENERATOR * scalar,
        }
    }

    /// The one element whose double is `self`.
    ///
    /// ```
    /// let g = genus2::bk127::Divisor::GENERATOR;
    /// assert_eq!(g.halve().double(), g);
    /// ```
    #[must_use]
    pub fn halve(&self) -> Self {
        self * Scalar::TWO_INV
    }

    /// Σ `scalars[i]`·`bases[i]`, in a time that depends on the number of terms alone.
    ///
    /// ```
    /// use genus2::bk127::{Divisor, Scalar};
    ///
    /// let (g, two) = (Divisor::GENERATOR, Scalar::from(2u64));
    /// let sum = Divisor::multiscalar_mul(&[two, Scalar::ONE], &[g, -g])?;
    /// assert_eq!(sum, g);
    /// # Ok::<(), genus2::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] if the slices differ in length.
    pub fn multiscalar_mul(scalars: &[Scalar<C>], bases: &[Self]) -> Result<Self, Error> {
        Error::unless_paired(scalars, bases)?;
        // As many terms share their doublings as have room for their tables on the stack.
        Ok(match C::ENDOMORPHISM {
            Some(_) => Self::sum_in_groups::<16>(scalars, bases, Self::sum_of_products::<16>),
            None => Self::sum_in_groups::<4>(scalars, bases, Self::sum_of_products::<4>),
        })
    }

    /// Adds up what `sum` makes of each `TERMS` terms.
    pub(super) fn sum_in_groups<const TERMS: usize>(
        scalars: &[Scalar<C>],
        bases: &[Self],
        sum: impl Fn(&[Scalar<C>], &[Self]) -> Self,
    ) -> Self {
        // Zipping `chunks` leaves a division at opt-level "s", which the audit refuses.
        let groups = scalars.chunks(TERMS).enumerate();
        groups
            .map(|(i, scalars)| sum(scalars, &bases[i * TERMS..][..scalars.len()]))
            .sum()
    }

    pub(super) fn multiply(&self, scalar: &Scalar<C>) -> Self {
        Self::sum_of_products::<1>(core::slice::from_ref(scalar), core::slice::from_ref(self))
    }

    fn sum_of_products<const TERMS: usize>(scalars: &[Scalar<C>], bases: &[Self]) -> Self {
        let (law, bits) = (law::<C>(), C::Exponent::BITS as usize);
        Self::with_terms::<TERMS>(scalars, bases, |terms| match C::ENDOMORPHISM {
            Some(Endomorphism { rotations, lattice }) => {
                endomorphism::sum_of_products::<_, _, TERMS, 1>(&law, rotations, lattice, terms)
            }
            None => window::sum_of_products::<_, _, TERMS, 1>(&law, terms, bits),
        })
    }

    /// Lends one to `TERMS` terms to an algorithm.
    pub(super) fn with_terms<const TERMS: usize>(
        scalars: &[Scalar<C>],
        bases: &[Self],
        algorithm: impl FnOnce(&[Term<C::Base, 1>]) -> Projective<C::Base>,
    ) -> Self {
        let mut digits = Zeroizing::new([C::ScalarBytes::ZERO; TERMS]);
        for (digits, scalar) in digits.iter_mut().zip(scalars) {
            *digits = scalar.to_bytes();
        }
        let terms: [_; TERMS] = core::array::from_fn(|i| Term {
            base: &bases[i.min(bases.len() - 1)].0,
            scalars: [digits[i].as_ref()],
        });
        Self(algorithm(&terms[..bases.len()]))
    }
}
