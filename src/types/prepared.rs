//! Many fixed bases, prepared once for many sums.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use zeroize::Zeroize;

use super::multiply::setting;
use super::{AsDivisor, Divisor, Scalar, law};
use crate::definition::{Affine, Phi};
use crate::field::any_width::ScalarField;
use crate::field::{FieldElement, LaneKernel, Packed};
use crate::law::{ConstantTime, Timing, Vartime};
use crate::mul::endomorphism::PreparedRows;
use crate::mul::fixed_base::Comb;
use crate::{Error, PrimeOrderCurve};

/// The entries for each base on a curve without an endomorphism.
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

    /// Prepares any elements, affine or not. Each takes about as long as one product.
    pub fn new(bases: impl IntoIterator<Item = impl AsDivisor<C>>) -> Self {
        let bases: Vec<Divisor<C>> = bases.into_iter().map(|base| base.divisor()).collect();
        let rows = C::ENDOMORPHISM.map(rows::<C>);
        let entries = rows.as_ref().map_or(MULTIPLES, PreparedRows::entries);
        let mut tables = vec![Affine::default(); bases.len() * entries];
        for (i, base) in bases.iter().enumerate() {
            let table = &mut tables[i * entries..][..entries];
            match &rows {
                Some(rows) => rows.fill(&base.0, table),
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

fn rows<C: PrimeOrderCurve>(phi: &Phi<C>) -> PreparedRows<'_, C::Base, C::Shape, C::Lattice> {
    PreparedRows::new(setting::<C>(phi), &phi.lattice)
}

struct SplitSum<'a, C: PrimeOrderCurve, T> {
    phi: &'a Phi<C>,
    tables: &'a [Affine<C::Base>],
    scalars: &'a [Scalar<C>],
    timing: PhantomData<T>,
}

impl<C: PrimeOrderCurve, T: Timing> LaneKernel<C::Base> for SplitSum<'_, C, T> {
    type Output = Divisor<C>;

    fn run<L: Packed<C::Base, N>, const N: usize>(self) -> Divisor<C> {
        let rows = rows::<C>(self.phi);
        let digits = self.scalars.iter().map(Scalar::digits);
        Divisor(if const { N == 1 } {
            rows.sum::<T, L, N, { 4 * TERMS }>(self.tables, digits)
        } else {
            rows.sum::<T, L, N, TERMS>(self.tables, digits)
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
