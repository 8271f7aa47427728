//! Prime fields of any width, on crypto-bigint's Montgomery arithmetic.

use alloc::string::String;
use core::{array, fmt};

use crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};
use crypto_bigint::{BoxedUint, Limb, Odd, Uint, WideWord, Word};
use crypto_primes::{Flavor, is_prime};

use super::{Arithmetic, Field};
use crate::algebra::Error;
use crate::algebra::power::power;

/// Up to this size, raising to p − 2 is quicker than a gcd whose cost is set by the word size.
const FERMAT_INVERSION_BITS: u32 = 24;

/// The integers modulo an odd prime p. An element is a [`Uint`] below p.
///
/// ```
/// use genus2::algebra::{Field, PrimeField};
/// use genus2::algebra::crypto_bigint::U128;
///
/// let field = PrimeField::new(U128::MAX >> 1)?;
/// assert_eq!(field.order().bit_width(), 127);
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct PrimeField<const LIMBS: usize> {
    params: FixedMontyParams<LIMBS>,
    bits: u32,
}

impl<const LIMBS: usize> PrimeField<LIMBS> {
    /// The field of `p` elements.
    ///
    /// # Errors
    /// [`Error::CharacteristicTwo`] if `p` is 2, and [`Error::ModulusNotPrime`] if it fails the
    /// Baillie–PSW test.
    pub fn new(p: Uint<LIMBS>) -> Result<Self, Error> {
        if !is_prime(Flavor::Any, &p) {
            return Err(Error::ModulusNotPrime);
        }
        let odd = Odd::new(p).into_option().ok_or(Error::CharacteristicTwo)?;
        Ok(Self {
            params: FixedMontyParams::new_vartime(odd),
            bits: p.bit_width_vartime(),
        })
    }

    /// The prime p.
    pub fn modulus(&self) -> &Uint<LIMBS> {
        self.params.modulus()
    }

    #[inline]
    fn form(&self, words: &[Word; LIMBS]) -> FixedMontyForm<LIMBS> {
        FixedMontyForm::from_montgomery(Uint::from_words(*words), &self.params)
    }
}

impl<const LIMBS: usize> Field for PrimeField<LIMBS> {
    type Element = Uint<LIMBS>;

    fn order(&self) -> BoxedUint {
        self.modulus().into()
    }
}

impl<const LIMBS: usize> Arithmetic<Uint<LIMBS>> for PrimeField<LIMBS> {
    /// Montgomery form, as bare words: `Uint` would compare in constant time.
    type Value = [Word; LIMBS];

    fn import(&self, element: &Uint<LIMBS>) -> Result<Self::Value, Error> {
        if element.cmp_vartime(self.modulus()).is_ge() {
            return Err(Error::NotInField);
        }
        Ok(words(FixedMontyForm::new(element, &self.params)))
    }

    fn export(&self, value: &Self::Value) -> Uint<LIMBS> {
        self.form(value).retrieve()
    }

    fn spell(&self, value: &Self::Value) -> String {
        self.export(value).to_string_radix_vartime(10)
    }

    fn characteristic(&self) -> BoxedUint {
        self.order()
    }

    fn value_at(&self, index: &BoxedUint) -> Self::Value {
        let residue = index.rem_vartime(self.params.modulus().as_nz_ref());
        words(FixedMontyForm::new(&residue, &self.params))
    }

    fn index_of(&self, value: &Self::Value) -> BoxedUint {
        self.export(value).into()
    }

    fn zero_value(&self) -> Self::Value {
        [0; LIMBS]
    }

    fn one_value(&self) -> Self::Value {
        self.params.one().to_words()
    }

    #[inline]
    fn add_values(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        words(self.form(a).add(&self.form(b)))
    }

    #[inline]
    fn sub_values(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        words(self.form(a).sub(&self.form(b)))
    }

    fn mul_values(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        self.convolve_values(&[*a], &[*b])
    }

    /// Montgomery's product, with one reduction for the whole sum (Longa, ePrint 2022/367).
    /// crypto-bigint's `lincomb_vartime` reduces after every two terms when p has 127 bits.
    #[inline]
    fn convolve_values(&self, a: &[Self::Value], b: &[Self::Value]) -> Self::Value {
        let p = self.modulus();
        // The running total is sum + overflow·R.
        let (mut sum, mut overflow) = ([0; LIMBS], 0);
        for limb in 0..LIMBS {
            for (a, b) in a.iter().zip(b.iter().rev()) {
                overflow += add_multiple(&mut sum, a[limb], b);
            }
            // A multiple of p clears the low word, which is then shifted out.
            let clearing = sum[0].wrapping_mul(self.params.mod_neg_inv().0);
            overflow += add_multiple(&mut sum, clearing, p.as_words());
            sum = array::from_fn(|i| sum.get(i + 1).copied().unwrap_or(overflow as Word));
            overflow >>= Word::BITS;
        }
        // A sum of n products is now below (n + 1)·p.
        let mut sum = Uint::from_words(sum);
        loop {
            let (less_p, borrow) = sum.borrowing_sub(p, Limb::ZERO);
            match overflow.checked_sub(WideWord::from(borrow.0 & 1)) {
                Some(rest) => (sum, overflow) = (less_p, rest),
                None => return sum.to_words(),
            }
        }
    }

    fn invert_value(&self, a: &Self::Value) -> Option<Self::Value> {
        if self.bits <= FERMAT_INVERSION_BITS {
            let exponent = self.modulus().wrapping_sub(&Uint::from_u8(2));
            let (square, times_a) = (|b: &_| self.square_value(b), |b: &_| self.mul_values(b, a));
            return (*a != self.zero_value())
                .then(|| power(self.one_value(), exponent, square, times_a));
        }
        self.form(a).invert_vartime().into_option().map(words)
    }
}

/// Adds factor·b to `sum`, and returns the carry.
#[inline]
fn add_multiple<const LIMBS: usize>(
    sum: &mut [Word; LIMBS],
    factor: Word,
    b: &[Word; LIMBS],
) -> WideWord {
    sum.iter_mut().zip(b).fold(0, |carry, (sum, &b)| {
        let total = WideWord::from(factor) * WideWord::from(b) + WideWord::from(*sum) + carry;
        *sum = total as Word;
        total >> Word::BITS
    })
}

#[inline]
fn words<const LIMBS: usize>(form: FixedMontyForm<LIMBS>) -> [Word; LIMBS] {
    form.to_montgomery().to_words()
}

impl<const LIMBS: usize> fmt::Debug for PrimeField<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let p = self.modulus().to_string_radix_vartime(10);
        write!(f, "PrimeField({p})")
    }
}
