//! A reusable table for any fixed base.

use core::fmt;

use zeroize::Zeroize;

use super::multiply::{CombProduct, setting};
use super::{AffineDivisor, Divisor, Scalar, law};
use crate::PrimeOrderCurve;
use crate::definition::{Affine, Phi, Splitter};
use crate::field::FieldElement;
use crate::field::any_width::ScalarField;
use crate::law::ConstantTime;
use crate::mul::endomorphism::fixed_base::{UnitComb, table_length};
use crate::mul::fixed_base::Comb;

/// The comb of a curve with an endomorphism. Any other takes six rows of 16, which are fewer.
const ROWS: usize = 4;
const PASSES: usize = 8;

/// Multiples of one element, which speed up every later product with it.
///
/// It takes 9 KiB on the built-in curves, and no heap. Building and using it take constant
/// time, so the base may be secret.
///
/// ```
/// use genus2::{FixedBaseTable, generic127::{Divisor, Scalar}};
///
/// let base = Divisor::GENERATOR.double();
/// let table = FixedBaseTable::new(&base);
/// let k = Scalar::from(1009u64);
/// assert_eq!(&table * k, base * k);
/// ```
#[derive(Clone)]
#[doc(alias = "RistrettoBasepointTable")]
pub struct FixedBaseTable<C: PrimeOrderCurve> {
    base: AffineDivisor<C>,
    entries: [Affine<C::Base>; table_length(ROWS)],
}

impl<C: PrimeOrderCurve> FixedBaseTable<C> {
    const PLAIN_COMB: Comb<6, 16> = Comb::new(C::Exponent::BITS as usize);

    /// For longer parts, these few rows would need more doublings than the split saves.
    fn endomorphism() -> Option<&'static Phi<C>> {
        C::ENDOMORPHISM.filter(|phi| phi.lattice.bits() <= 2 * ROWS * PASSES)
    }

    /// Computes the table of `base`, which may be any element.
    #[inline(never)] // Keeps a second table out of the caller's stack frame.
    pub fn new(base: &Divisor<C>) -> Self {
        let mut entries = [Affine::default(); table_length(ROWS)];
        match Self::endomorphism() {
            Some(phi) => setting::<C>(phi).fill_comb(&base.0, PASSES, &mut entries),
            None => Self::PLAIN_COMB.fill(&law::<C>(), &base.0, &mut entries),
        }
        let base = base.to_affine();
        Self { base, entries }
    }

    /// The element that the table was built from.
    pub fn base(&self) -> Divisor<C> {
        self.base.to_divisor()
    }

    pub(super) fn multiply(&self, scalar: &Scalar<C>) -> Divisor<C> {
        let (table, digits) = (&self.entries[..], scalar.digits());
        Divisor(match Self::endomorphism() {
            Some(phi) => {
                let comb = UnitComb::<_, _, _, _, ROWS, PASSES> {
                    setting: setting::<C>(phi),
                    lattice: &phi.lattice,
                    table,
                };
                C::Base::on_lanes(CombProduct(comb, digits.as_ref()))
            }
            None => {
                Self::PLAIN_COMB.multiply::<ConstantTime, _, _>(&law::<C>(), table, digits.as_ref())
            }
        })
    }
}

/// Leaves the table of the identity.
impl<C: PrimeOrderCurve> Zeroize for FixedBaseTable<C> {
    fn zeroize(&mut self) {
        self.base.zeroize();
        self.entries.zeroize();
    }
}

impl<C: PrimeOrderCurve> fmt::Debug for FixedBaseTable<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("FixedBaseTable(..)")
    }
}
