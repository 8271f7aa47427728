//! The widths that everything is computed in.

use genus2::algebra::crypto_bigint::{Limb, NonZero, U512, U1024, Uint, Word};
use genus2::algebra::{PrimeField, QuinticCurve};

/// The most bits of p for which every order fits `Scalars`.
pub const MAX_BITS: u32 = 511;

pub type Base = PrimeField<{ U512::LIMBS }>;
pub type Scalars = PrimeField<{ U1024::LIMBS }>;
pub type Curve = QuinticCurve<Base>;

/// The quotient and the remainder.
pub fn divide<const LIMBS: usize>(n: &Uint<LIMBS>, divisor: u32) -> (Uint<LIMBS>, Word) {
    let (quotient, remainder) = n.div_rem_limb(NonZero::<Limb>::new_unwrap(divisor.into()));
    (quotient, remainder.0)
}

pub fn decimal<const LIMBS: usize>(n: &Uint<LIMBS>) -> String {
    n.to_string_radix_vartime(10)
}
