//! Any odd prime field, on crypto-bigint. Scalars and users' curves use it.

use crypto_bigint::modular::{ConstMontyForm, ConstPrimeMontyParams};
use crypto_bigint::{Limb, Uint, Word};

use super::{FieldElement, FieldOps, Mask, Select, field_operators};

/// An integer modulo the prime `M`, in Montgomery form.
#[derive(Clone, Copy, Default)]
pub struct Residue<M: ConstPrimeMontyParams<LIMBS>, const LIMBS: usize>(ConstMontyForm<M, LIMBS>);

impl<M: ConstPrimeMontyParams<LIMBS>, const LIMBS: usize> Residue<M, LIMBS> {
    const MODULUS: Uint<LIMBS> = M::PARAMS.modulus().get_copy();

    /// A constant.
    ///
    /// # Panics
    /// While compiling, if `value` is not below the modulus.
    pub const fn constant(value: &Uint<LIMBS>) -> Self {
        assert!(
            value.cmp_vartime(&Self::MODULUS).is_lt(),
            "a coefficient or coordinate is not below p"
        );
        Self(ConstMontyForm::new(value))
    }

    /// `value` modulo the prime.
    pub const fn from_u64(value: u64) -> Self {
        Self(ConstMontyForm::new(&Uint::from_u64(value)))
    }

    /// The same, with arithmetic that the compiler can run.
    pub const fn form(self) -> ConstMontyForm<M, LIMBS> {
        self.0
    }
}

field_operators! {
    // Inlining these gains nothing, and makes the formulas slow to compile.
    #[inline(never)]
    impl[M: ConstPrimeMontyParams<LIMBS>, const LIMBS: usize] Residue<M, LIMBS>, |a, b| {
        add: Self(a.0 + b.0),
        sub: Self(a.0 - b.0),
        mul: Self(a.0 * b.0),
    }
}

impl<M: ConstPrimeMontyParams<LIMBS>, const LIMBS: usize> Select<Mask> for Residue<M, LIMBS> {
    #[inline]
    fn select(mask: Mask, yes: Self, no: Self) -> Self {
        let (yes, no) = (yes.0.as_montgomery(), no.0.as_montgomery());
        let words =
            core::array::from_fn(|i| Word::select(mask, yes.as_words()[i], no.as_words()[i]));
        Self(ConstMontyForm::from_montgomery(Uint::from_words(words)))
    }
}

impl<M: ConstPrimeMontyParams<LIMBS>, const LIMBS: usize> FieldOps for Residue<M, LIMBS> {
    type Mask = Mask;

    const ZERO: Self = Self(ConstMontyForm::ZERO);
    const ONE: Self = Self(ConstMontyForm::ONE);

    #[inline]
    #[allow(clippy::useless_conversion, reason = "a word may have 32 bits")]
    fn is_zero(self) -> Mask {
        let words = self.0.as_montgomery().as_words();
        Mask::is_zero(words.iter().fold(0, |any, word| any | word).into())
    }
}

impl<M: ConstPrimeMontyParams<LIMBS>, const LIMBS: usize> FieldElement for Residue<M, LIMBS> {
    fn one_half() -> Self {
        Self::TWO_INV
    }

    fn invert(self) -> Self {
        Self(self.0.invert().unwrap_or(ConstMontyForm::ZERO))
    }

    fn inverse_sqrt(self) -> Self {
        Self(self.0.sqrt().unwrap_or(ConstMontyForm::ZERO)).invert()
    }

    fn find_squares(values: &[Self], out: &mut [Mask]) {
        // The time depends on the exponent alone. crypto-bigint's Jacobi symbol would branch.
        let half = const { Self::MODULUS.shr_vartime(1) };
        for (x, out) in values.iter().zip(out) {
            *out = !(Self(x.0.pow_vartime(&half)) + Self::ONE).is_zero();
        }
    }

    fn from_le_bytes(bytes: &[u8]) -> (Self, Mask) {
        let (low, excess) = bytes.split_at(bytes.len().min(Uint::<LIMBS>::BYTES));
        let value = uint_from_le_bytes(low);
        let (_, borrow) = value.borrowing_sub(&Self::MODULUS, Limb::ZERO);
        let fits = Mask::is_zero(excess.iter().fold(0, |any, byte| any | byte).into());
        let in_range = fits & Mask::from_low_bit(u32::from(borrow.0 as u8));
        (
            Self(ConstMontyForm::new(&value)).only_if(in_range),
            in_range,
        )
    }

    fn write_le_bytes(self, out: &mut [u8]) {
        let value = self.0.retrieve();
        let mut words = value.as_words().iter();
        let mut next = || words.next().unwrap_or(&0).to_le_bytes();
        let (whole, rest) = out.as_chunks_mut();
        whole.fill_with(&mut next);
        rest.copy_from_slice(&next()[..rest.len()]);
    }

    fn is_odd(self) -> Mask {
        Mask::from_low_bit(u32::from(self.0.retrieve().as_words()[0] as u8))
    }
}

/// The integers modulo a group order n, with the constants that `ff` asks for.
pub trait ScalarField: FieldElement {
    /// The length of n.
    const BITS: u32;
    /// The inverse of two.
    const TWO_INV: Self;
    /// A generator of the units.
    const PRIMITIVE_ROOT: Self;
    /// The largest s such that 2ˢ divides n − 1.
    const TWO_ADICITY: u32;
    /// An element of order 2ˢ.
    const ROOT_OF_UNITY: Self;
    /// Its inverse.
    const ROOT_OF_UNITY_INV: Self;
    /// The primitive root to the power 2ˢ.
    const DELTA: Self;

    /// A square root if there is one, and otherwise anything.
    fn sqrt(self) -> Self;

    /// A little-endian integer of any length, modulo n.
    fn reduce_le_bytes(bytes: &[u8]) -> Self;
}

impl<M: ConstPrimeMontyParams<LIMBS>, const LIMBS: usize> ScalarField for Residue<M, LIMBS> {
    const BITS: u32 = Self::MODULUS.bit_width_vartime();
    const TWO_INV: Self = Self(ConstMontyForm::ONE.div_by_2());
    const PRIMITIVE_ROOT: Self = Self(ConstMontyForm::new(&Uint::from_u32(
        M::PRIME_PARAMS.generator().get(),
    )));
    const TWO_ADICITY: u32 = M::PRIME_PARAMS.s().get();
    const ROOT_OF_UNITY: Self = Self(
        Self::PRIMITIVE_ROOT
            .0
            .pow_vartime(M::PRIME_PARAMS.t().as_ref()),
    );
    const ROOT_OF_UNITY_INV: Self = Self(
        Self::ROOT_OF_UNITY
            .0
            .pow_vartime(&Uint::<LIMBS>::MAX.shr_vartime(Uint::<LIMBS>::BITS - Self::TWO_ADICITY)),
    );
    const DELTA: Self = Self(
        Self::PRIMITIVE_ROOT
            .0
            .square_repeat_vartime(Self::TWO_ADICITY),
    );

    fn sqrt(self) -> Self {
        Self(self.0.sqrt().unwrap_or(ConstMontyForm::ZERO))
    }

    fn reduce_le_bytes(bytes: &[u8]) -> Self {
        // The digits are in base R, whose Montgomery form is R². Starting from the top one would
        // take a division.
        let radix = ConstMontyForm::from_montgomery(*M::PARAMS.r2());
        let digit = |bytes| ConstMontyForm::new(&uint_from_le_bytes(bytes));
        let mut digits = bytes.chunks(Uint::<LIMBS>::BYTES);
        let mut sum = digit(digits.next().unwrap_or_default());
        let mut weight = None;
        for bytes in digits {
            let next = weight.map_or(radix, |weight| weight * radix);
            sum += digit(bytes) * *weight.insert(next);
        }
        Self(sum)
    }
}

/// Reads at most `LIMBS` words.
pub fn uint_from_le_bytes<const LIMBS: usize>(bytes: &[u8]) -> Uint<LIMBS> {
    let mut words = [0; LIMBS];
    // Zipping or reversing `chunks` leaves a division at opt-level "s", which the audit refuses.
    let mut chunks = bytes.chunks(Limb::BYTES);
    for word in &mut words {
        let chunk = chunks.next().unwrap_or_default();
        let mut padded = [0; Limb::BYTES];
        padded[..chunk.len()].copy_from_slice(chunk);
        *word = Word::from_le_bytes(padded);
    }
    Uint::from_words(words)
}
