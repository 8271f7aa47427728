//! Many fixed bases, prepared once for many sums.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use zeroize::Zeroize;

use super::multiply::setting;
use super::{AsDivisor, Divisor, Scalar, law};
use crate::definition::{Affine, Endomorphism};
use crate::field::any_width::ScalarField;
use crate::field::{FieldElement, LaneKernel, Packed};
use crate::law::{ConstantTime, Timing, Vartime};
use crate::mul::endomorphism::fixed_base::{UnitComb, table_length};
use crate::mul::fixed_base::Comb;
use crate::{Error, PrimeOrderCurve};

/// The digits of radix 4 in a scalar that an endomorphism has split.
const PASSES: usize = 32;
/// The entries for each base on a curve without one.
const MULTIPLES: usize = 16;
/// The terms that share their doublings.
const TERMS: usize = 8;

/// Bases with a small table for each, which halves the additions in every later sum. Commitments
/// and range proofs use the same bases again and again.
///
/// It takes about 2.5 KiB a base on the built-in curves. Only building it allocates.
///
/// ```
/// use genus2::{PreparedBases, bk127::{Divisor, Scalar}};
///
/// let (g, h) = (Divisor::GENERATOR, Divisor::GENERATOR.double());
/// let prepared = PreparedBases::new([g, h]);
/// let (value, blinding) = (Scalar::from(5u64), Scalar::from(1009u64));
/// assert_eq!(prepared.multiscalar_mul(&[value, blinding])?, g * value + h * blinding);
/// # Ok::<(), genus2::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias = "VartimeRistrettoPrecomputation")]
pub struct PreparedBases<C: PrimeOrderCurve> {
    bases: Vec<Divisor<C>>,
    tables: Vec<Affine<C::Base>>,
}

impl<C: PrimeOrderCurve> PreparedBases<C> {
    const PLAIN_COMB: Comb<1, MULTIPLES> = Comb::new(C::Exponent::BITS as usize);
    const ENTRIES: usize = match C::ENDOMORPHISM {
        Some(_) => table_length(1),
        None => MULTIPLES,
    };

    /// Prepares any elements, affine or not. Each takes about as long as one product.
    pub fn new(bases: impl IntoIterator<Item = impl AsDivisor<C>>) -> Self {
        let bases: Vec<Divisor<C>> = bases.into_iter().map(|base| base.divisor()).collect();
        let mut tables = vec![Affine::default(); bases.len() * Self::ENTRIES];
        for (i, base) in bases.iter().enumerate() {
            let table = &mut tables[i * Self::ENTRIES..][..Self::ENTRIES];
            match C::ENDOMORPHISM {
                Some(phi) => setting::<C>(phi).fill_comb(&base.0, PASSES, table),
                None => Self::PLAIN_COMB.fill(&law::<C>(), &base.0, table),
            }
        }
        Self { bases, tables }
    }

    /// The elements that were prepared.
    pub fn bases(&self) -> &[Divisor<C>] {
        &self.bases
    }

    /// Σ `scalars[i]`·`bases[i]`, in a time that depends on the number of terms alone.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a scalar for each base.
    pub fn multiscalar_mul(&self, scalars: &[Scalar<C>]) -> Result<Divisor<C>, Error> {
        Error::unless_paired(scalars, &self.bases)?;
        Ok(self.sum::<ConstantTime>(scalars))
    }

    /// The same in variable time. **Never give it a secret.** For more than 32 bases it takes
    /// Pippenger's method, which needs no tables.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a scalar for each base.
    pub fn multiscalar_mul_vartime(&self, scalars: &[Scalar<C>]) -> Result<Divisor<C>, Error> {
        Error::unless_paired(scalars, &self.bases)?;
        match scalars.len() {
            ..=32 => Ok(self.sum::<Vartime>(scalars)),
            _ => Divisor::multiscalar_mul_vartime(scalars, &self.bases),
        }
    }

    fn sum<T: Timing>(&self, scalars: &[Scalar<C>]) -> Divisor<C> {
        if let Some(phi) = C::ENDOMORPHISM {
            return C::Base::on_lanes(SplitSum::<C, T> {
                phi,
                tables: &self.tables,
                scalars,
                timing: PhantomData,
            });
        }
        const GROUP: usize = 4 * TERMS;
        let sums = scalars.chunks(GROUP).enumerate().map(|(group, scalars)| {
            let digits: [_; GROUP] =
                core::array::from_fn(|i| scalars.get(i).map(Scalar::digits).unwrap_or_default());
            let tables = &self.tables[group * GROUP * MULTIPLES..];
            Divisor(Self::PLAIN_COMB.sum::<T, _, _>(&law::<C>(), tables, &digits[..scalars.len()]))
        });
        sums.sum()
    }
}

struct SplitSum<'a, C: PrimeOrderCurve, T> {
    phi: &'a Endomorphism<C::Base>,
    tables: &'a [Affine<C::Base>],
    scalars: &'a [Scalar<C>],
    timing: PhantomData<T>,
}

impl<C: PrimeOrderCurve, T: Timing> LaneKernel<C::Base> for SplitSum<'_, C, T> {
    type Output = Divisor<C>;

    fn run<L: Packed<C::Base, N>, const N: usize>(self) -> Divisor<C> {
        let comb = UnitComb::<_, _, _, 1, PASSES> {
            setting: setting::<C>(self.phi),
            lattice: &self.phi.lattice,
            table: self.tables,
        };
        let digits = self.scalars.iter().map(Scalar::digits);
        Divisor(if const { N == 1 } {
            comb.sum::<T, L, N, { 4 * TERMS }>(digits)
        } else {
            comb.sum::<T, L, N, TERMS>(digits)
        })
    }
}

/// Leaves no bases.
impl<C: PrimeOrderCurve> Zeroize for PreparedBases<C> {
    fn zeroize(&mut self) {
        self.bases.zeroize();
        self.tables.zeroize();
    }
}

impl<C: PrimeOrderCurve> fmt::Debug for PreparedBases<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("PreparedBases(..)")
    }
}
