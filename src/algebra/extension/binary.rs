//! GF(2ⁿ) in a polynomial basis, for n up to 128.

use alloc::string::{String, ToString};
use alloc::vec;
use core::mem::swap;

use crypto_bigint::{BoxedUint, U128};

use crate::algebra::field::{Arithmetic, Field};
use crate::algebra::poly::Poly;
use crate::algebra::{Error, notation};

/// The field GF(2ⁿ) = F₂\[t\]/(m), for n up to 128. An element is a `u128` whose bit i is the
/// coefficient of tⁱ. An [`ExtensionField`](super::ExtensionField) on top of it goes further.
///
/// ```
/// use genus2::algebra::{BinaryField, Field};
///
/// // t⁸ + t⁴ + t³ + t + 1, the field of AES.
/// let field = BinaryField::new(8, 0b1_1011)?;
/// assert_eq!(field.mul(&0x57, &0x83)?, 0xc1);
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BinaryField {
    degree: u32,
    low_terms: u128,
}

impl BinaryField {
    const GF2: Self = Self {
        degree: 1,
        low_terms: 1,
    };

    /// The field modulo m = t^`degree` + `low_terms`, the latter written like an element.
    ///
    /// # Errors
    /// [`Error::ModulusDegree`] unless `degree` is from 1 to 128 and above that of `low_terms`;
    /// [`Error::ModulusReducible`].
    pub fn new(degree: u32, low_terms: u128) -> Result<Self, Error> {
        let field = Self { degree, low_terms };
        if !(1..=u128::BITS).contains(&degree) || low_terms > field.mask() {
            return Err(Error::ModulusDegree);
        }
        let mut bits = vec![1; degree as usize + 1];
        for i in 0..degree {
            bits[i as usize] = low_terms >> i & 1;
        }
        if !Poly::from_values(&Self::GF2, &bits).is_irreducible() {
            return Err(Error::ModulusReducible);
        }
        Ok(field)
    }

    fn mask(&self) -> u128 {
        u128::MAX >> (u128::BITS - self.degree)
    }

    fn times_t(&self, a: u128) -> u128 {
        let overflow = a >> (self.degree - 1);
        (a << 1 & self.mask()) ^ (self.low_terms & overflow.wrapping_neg())
    }
}

impl Field for BinaryField {
    type Element = u128;

    fn order(&self) -> BoxedUint {
        BoxedUint::from(self.mask()).concatenating_add(BoxedUint::one())
    }
}

impl Arithmetic<u128> for BinaryField {
    type Value = u128;

    fn import(&self, &element: &u128) -> Result<u128, Error> {
        (element <= self.mask())
            .then_some(element)
            .ok_or(Error::NotInField)
    }

    fn export(&self, &value: &u128) -> u128 {
        value
    }

    fn spell(&self, value: &u128) -> String {
        let bits = (0..self.degree).map(|i| (value >> i & 1).to_string());
        notation::polynomial(bits, "t")
    }

    fn height(&self) -> usize {
        1
    }

    fn characteristic(&self) -> BoxedUint {
        2u8.into()
    }

    fn value_at(&self, index: &BoxedUint) -> u128 {
        let low_bits: U128 = index.as_uint_ref().to_uint_resize();
        u128::from(low_bits) & self.mask()
    }

    fn index_of(&self, &value: &u128) -> BoxedUint {
        value.into()
    }

    fn zero_value(&self) -> u128 {
        0
    }

    fn one_value(&self) -> u128 {
        1
    }

    fn add_values(&self, a: &u128, b: &u128) -> u128 {
        a ^ b
    }

    fn sub_values(&self, a: &u128, b: &u128) -> u128 {
        a ^ b
    }

    fn mul_values(&self, &(mut a): &u128, &(mut b): &u128) -> u128 {
        let mut product = 0;
        while b != 0 {
            product ^= a & (b & 1).wrapping_neg();
            (a, b) = (self.times_t(a), b >> 1);
        }
        product
    }

    fn invert_value(&self, &a: &u128) -> Option<u128> {
        if a <= 1 {
            return (a == 1).then_some(1);
        }
        // Euclid's algorithm, with r ≡ s·a and r' ≡ s'·a. The first step, m − a·tᵏ, is apart
        // because m may need 129 bits.
        let shift = self.degree - a.ilog2();
        let (mut r, mut s) = (self.low_terms ^ (a << shift & self.mask()), 1 << shift);
        let (mut other_r, mut other_s) = (a, 1);
        while r != 1 {
            if r < other_r {
                swap(&mut r, &mut other_r);
                swap(&mut s, &mut other_s);
            }
            let shift = r.ilog2() - other_r.ilog2();
            r ^= other_r << shift;
            s ^= other_s << shift;
        }
        Some(s)
    }
}
