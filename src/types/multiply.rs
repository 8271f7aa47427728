//! Which constant-time algorithm each multiplication takes.

use core::borrow::Borrow;

use ff::PrimeField as _;
use zeroize::Zeroizing;

use super::{AsDivisor, Divisor, Scalar, law};
use crate::definition::{Definition, GeneratorTable, Phi, PrimeDefinition, Shape, Splitter};
use crate::field::any_width::ScalarField;
use crate::field::{FieldElement, LaneKernel, Packed};
use crate::law::{ConstantTime, Jacobian};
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
            base: self.0,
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
    #[doc(alias = "mul_base")]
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
        Ok(Self::sum_of_products(scalars.iter().zip(bases)))
    }

    /// [`Self::multiscalar_mul`] of pairs from any iterator, whose bases may be affine.
    ///
    /// ```
    /// use genus2::bk127::{AffineDivisor, Divisor, Scalar};
    ///
    /// let (scalars, bases) = ((1..=3u64).map(Scalar::from), [AffineDivisor::GENERATOR; 3]);
    /// let sum = Divisor::sum_of_products(scalars.zip(&bases));
    /// assert_eq!(sum, Divisor::GENERATOR * Scalar::from(6u64));
    /// ```
    pub fn sum_of_products(
        terms: impl IntoIterator<Item = (impl Borrow<Scalar<C>>, impl AsDivisor<C>)>,
    ) -> Self {
        Self::sum::<16, 3, 4>(terms.into_iter().fuse().map(Self::term))
    }

    pub(super) fn multiply(&self, scalar: &Scalar<C>) -> Self {
        Self::sum::<1, 1, 1>(core::iter::once((scalar, self)).map(Self::term))
    }

    /// As many terms share their doublings as have room for their tables on the stack. That is
    /// `SMALL` of the split's tables, `LARGE` of those on lanes, or `WINDOWS` of windows.
    fn sum<const SMALL: usize, const LARGE: usize, const WINDOWS: usize>(
        terms: impl Iterator<Item = ScalarTerm<C>>,
    ) -> Self {
        match C::ENDOMORPHISM {
            Some(phi) => C::Base::on_lanes(SplitSum::<C, _, SMALL, LARGE> { phi, terms }),
            None => Self::sum_in_groups::<WINDOWS>(terms, |terms| {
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
        mut terms: impl Iterator<Item = ScalarTerm<C>>,
        algorithm: impl Fn(&[Term<C::Base, &[u8]>]) -> Jacobian<C::Base>,
    ) -> Self {
        let sums = core::iter::from_fn(|| {
            let group: [_; TERMS] = core::array::from_fn(|_| terms.next());
            let count = group.iter().flatten().count();
            let lent = group.each_ref().map(|term| Term {
                base: term.as_ref().map(|term| term.base).unwrap_or_default(),
                scalar: term.as_ref().map_or(&[][..], |term| term.scalar.as_ref()),
            });
            (count > 0).then(|| Self(algorithm(&lent[..count])))
        });
        sums.reduce(|sum, more| sum + more).unwrap_or_default()
    }

    pub(super) fn term(
        (scalar, base): (impl Borrow<Scalar<C>>, impl AsDivisor<C>),
    ) -> ScalarTerm<C> {
        Term {
            base: base.divisor().0,
            scalar: scalar.borrow().digits(),
        }
    }
}

/// A term whose digits are wiped with it.
pub(super) type ScalarTerm<C> =
    Term<<C as Definition>::Base, Zeroizing<<C as PrimeDefinition>::ScalarBytes>>;

pub(super) fn setting<C: PrimeDefinition>(phi: &Phi<C>) -> Setting<C::Base, C::Shape> {
    Setting {
        curve: law::<C>(),
        rotations: phi.rotations,
    }
}

pub(super) fn generator_comb<'a, C: PrimeDefinition>(
    phi: &'a Phi<C>,
    table: &'a GeneratorTable<C::Base>,
) -> UnitComb<'a, C::Base, C::Shape, C::Lattice, [C::Base; 4], 32, 1> {
    UnitComb {
        setting: setting::<C>(phi),
        lattice: &phi.lattice,
        table,
    }
}

/// The base of a comb times a scalar.
pub(super) struct CombProduct<'a, Comb>(pub Comb, pub &'a [u8]);

impl<F: FieldElement, S: Shape, K: Splitter, E: Entry<F>, const ROWS: usize, const PASSES: usize>
    LaneKernel<F> for CombProduct<'_, UnitComb<'_, F, S, K, E, ROWS, PASSES>>
{
    type Output = Jacobian<F>;

    fn run<L: Packed<F, N>, const N: usize>(self) -> Jacobian<F> {
        self.0.multiply::<L, N>(self.1)
    }
}

struct SplitSum<'a, C: PrimeOrderCurve, I, const SMALL: usize, const LARGE: usize> {
    phi: &'a Phi<C>,
    terms: I,
}

impl<C: PrimeOrderCurve, I, const SMALL: usize, const LARGE: usize> LaneKernel<C::Base>
    for SplitSum<'_, C, I, SMALL, LARGE>
where
    I: Iterator<Item = ScalarTerm<C>>,
{
    type Output = Divisor<C>;

    fn run<L: Packed<C::Base, N>, const N: usize>(self) -> Divisor<C> {
        let (setting, lattice) = (setting::<C>(self.phi), &self.phi.lattice);
        let terms = self.terms;
        Divisor(if const { N == 1 } {
            setting.sum_of_products::<ConstantTime, L, N, SMALL>(lattice, terms)
        } else {
            setting.sum_of_products::<ConstantTime, L, N, LARGE>(lattice, terms)
        })
    }
}
