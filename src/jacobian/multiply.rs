//! Which constant-time algorithm each multiplication takes.

use ff::PrimeField as _;
use zeroize::Zeroizing;

use super::{Divisor, Scalar, law};
use crate::curve::{ByteArray, Definition, Endomorphism, GeneratorTable, Shape};
use crate::field::any_width::ScalarField;
use crate::field::{LaneKernel, Packed, PrimeField};
use crate::law::{ConstantTime, Projective};
use crate::mul::endomorphism::{Setting, fixed_base::UnitComb};
use crate::mul::fixed_base::Comb;
use crate::mul::{Entry, Term, ladder, window};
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
            scalar: integer,
        };
        let bits = 8 * integer.len();
        Self(window::sum_of_products::<_, _, 1>(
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
        let digits = scalar.digits();
        Self(match (C::GENERATOR_TABLE, C::ENDOMORPHISM) {
            (Some(table), Some(phi)) => C::Base::on_lanes(CombProduct(
                generator_comb::<C>(phi, table),
                digits.as_ref(),
            )),
            (Some(table), None) => {
                Self::PLAIN_COMB.multiply::<ConstantTime, _, _>(&law::<C>(), table, digits.as_ref())
            }
            (None, _) => return Self::GENERATOR * scalar,
        })
    }

    /// The generator's comb on a curve without an endomorphism.
    pub(super) const PLAIN_COMB: Comb<43, 32> = Comb::new(C::Exponent::BITS as usize);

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
        Ok(Self::sum_of_products::<16, 3, 4>(scalars, bases))
    }

    pub(super) fn multiply(&self, scalar: &Scalar<C>) -> Self {
        Self::sum_of_products::<1, 1, 1>(core::slice::from_ref(scalar), core::slice::from_ref(self))
    }

    /// As many terms share their doublings as have room for their tables on the stack. That is
    /// `SMALL` of the split's tables, `LARGE` of those on lanes, or `WINDOWS` of windows.
    fn sum_of_products<const SMALL: usize, const LARGE: usize, const WINDOWS: usize>(
        scalars: &[Scalar<C>],
        bases: &[Self],
    ) -> Self {
        match C::ENDOMORPHISM {
            Some(phi) => C::Base::on_lanes(SplitSum::<C, SMALL, LARGE> {
                phi,
                scalars,
                bases,
            }),
            None => Self::sum_in_groups::<WINDOWS>(scalars, bases, |terms| {
                window::sum_of_products::<_, _, WINDOWS>(
                    &law::<C>(),
                    terms,
                    C::Exponent::BITS as usize,
                )
            }),
        }
    }

    /// Adds up what `algorithm` makes of each one to `TERMS` terms.
    pub(super) fn sum_in_groups<const TERMS: usize>(
        scalars: &[Scalar<C>],
        bases: &[Self],
        algorithm: impl Fn(&[Term<C::Base, &[u8]>]) -> Projective<C::Base>,
    ) -> Self {
        // Zipping `chunks` leaves a division at opt-level "s", which the audit refuses.
        let sums = scalars.chunks(TERMS).enumerate().map(|(group, scalars)| {
            let mut digits = Zeroizing::new([C::ScalarBytes::ZERO; TERMS]);
            for (digits, scalar) in digits.iter_mut().zip(scalars) {
                *digits = scalar.to_bytes();
            }
            let terms: [_; TERMS] = core::array::from_fn(|i| Term {
                base: &bases[group * TERMS + i.min(scalars.len() - 1)].0,
                scalar: digits[i].as_ref(),
            });
            Self(algorithm(&terms[..scalars.len()]))
        });
        sums.reduce(|sum, more| sum + more).unwrap_or_default()
    }

    /// The terms of a sum, whose digits are made as they are needed.
    pub(super) fn terms<'a>(
        scalars: &'a [Scalar<C>],
        bases: &'a [Self],
    ) -> impl ExactSizeIterator<Item = Term<'a, C::Base, impl AsRef<[u8]>>> {
        scalars.iter().zip(bases).map(|(scalar, base)| Term {
            base: &base.0,
            scalar: scalar.digits(),
        })
    }
}

pub(super) fn setting<C: Definition>(phi: &Endomorphism<C::Base>) -> Setting<C::Base, C::Shape> {
    Setting {
        curve: law::<C>(),
        rotations: phi.rotations,
    }
}

pub(super) fn generator_comb<'a, C: Definition>(
    phi: &'a Endomorphism<C::Base>,
    table: &'a GeneratorTable<C::Base>,
) -> UnitComb<'a, C::Base, C::Shape, [C::Base; 4], 32, 1> {
    UnitComb {
        setting: setting::<C>(phi),
        lattice: &phi.lattice,
        table,
    }
}

/// The base of a comb times a scalar.
pub(super) struct CombProduct<'a, Comb>(pub Comb, pub &'a [u8]);

impl<F: PrimeField, S: Shape, E: Entry<F>, const ROWS: usize, const PASSES: usize> LaneKernel<F>
    for CombProduct<'_, UnitComb<'_, F, S, E, ROWS, PASSES>>
{
    type Output = Projective<F>;

    fn run<L: Packed<F, N>, const N: usize>(self) -> Projective<F> {
        self.0.multiply::<L, N>(self.1)
    }
}

struct SplitSum<'a, C: PrimeOrderCurve, const SMALL: usize, const LARGE: usize> {
    phi: &'a Endomorphism<C::Base>,
    scalars: &'a [Scalar<C>],
    bases: &'a [Divisor<C>],
}

impl<C: PrimeOrderCurve, const SMALL: usize, const LARGE: usize> LaneKernel<C::Base>
    for SplitSum<'_, C, SMALL, LARGE>
{
    type Output = Divisor<C>;

    fn run<L: Packed<C::Base, N>, const N: usize>(self) -> Divisor<C> {
        let (setting, lattice) = (setting::<C>(self.phi), &self.phi.lattice);
        let terms = Divisor::terms(self.scalars, self.bases);
        Divisor(if const { N == 1 } {
            setting.sum_of_products::<ConstantTime, L, N, SMALL>(lattice, terms)
        } else {
            setting.sum_of_products::<ConstantTime, L, N, LARGE>(lattice, terms)
        })
    }
}
