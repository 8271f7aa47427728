//! The automorphism φ(x, y) = (ζx, y) of y² = x⁵ + a₀, and the four-way split of a scalar.
//!
//! φ acts on a group of prime order n as a fifth root of unity λ. The elements of Z\[φ\] that act
//! as zero are the multiples of one α, of norm n, so a scalar k may be replaced by its remainder
//! modulo α. Z\[φ\] has rank four, and the remainder's coefficients are about as large as n^(1/4).

use crypto_bigint::{NonZero, U128, U256, U448, U640};

use crate::field::any_width::uint_from_le_bytes;
use crate::field::{Mask, Select};

/// What a curve needs in order to multiply through φ.
pub struct Endomorphism<F> {
    /// ζ²ʲ for j < 5. Multiplying a divisor's Z by entry j applies φʲ.
    pub rotations: [F; 5],
    /// The scalars' side.
    pub lattice: Lattice,
}

/// The multiples of α.
pub struct Lattice {
    /// α = Σ `kernel[i]`·φⁱ.
    kernel: [i128; 5],
    /// 2³²⁰/α in the basis 1, φ, φ², φ³, rounded towards zero, in two's complement.
    reciprocal: [U448; 4],
    /// Every part of a split is below 2 to this power.
    pub bits: u32,
}

/// k ≡ Σ `self.0[i]`·λⁱ (mod n).
///
/// As 1 + λ + ⋯ + λ⁴ = 0, the same number can be added to all five parts. The least part is
/// made zero, which leaves four parts and no signs.
#[derive(Clone, Copy, Default)]
pub struct Split(pub [u64; 5]);

impl zeroize::DefaultIsZeroes for Split {}

const FRACTION_BITS: u32 = 320;

impl Lattice {
    /// Derives everything from α, whose norm must be below 2²⁵⁶.
    pub const fn new(kernel: [i128; 5]) -> Self {
        // 1/α is the product of its three conjugates, divided by the norm.
        let cofactor = multiply(
            &multiply(&conjugate(&kernel, 2), &conjugate(&kernel, 3)),
            &conjugate(&kernel, 4),
        );
        let norm = multiply(&cofactor, &conjugate(&kernel, 1));
        let norm = NonZero::<U640>::new_unwrap(norm[0].wrapping_sub(&norm[4]));

        let mut reciprocal = [U448::ZERO; 4];
        let mut j = 0;
        while j < 4 {
            let numerator = cofactor[j].wrapping_sub(&cofactor[4]);
            let (size, negative) = numerator.as_int().abs_sign();
            let quotient = size.shl_vartime(FRACTION_BITS).wrapping_div_vartime(&norm);
            reciprocal[j] = quotient.wrapping_neg_if(negative).resize();
            j += 1;
        }
        Self {
            kernel,
            reciprocal,
            bits: part_bits(&kernel),
        }
    }

    /// Splits a little-endian integer below 2²⁵⁶, in constant time.
    pub fn split(&self, scalar: &[u8]) -> Split {
        // The remainder is small, so arithmetic modulo 2¹²⁸ finds it.
        let k = uint_from_le_bytes::<{ U256::LIMBS }>(scalar).resize::<{ U448::LIMBS }>();
        let mut parts = [u128::from(k.resize::<{ U128::LIMBS }>()), 0, 0, 0, 0];
        for (j, reciprocal) in self.reciprocal.iter().enumerate() {
            const HALF: U448 = U448::ONE.shl_vartime(FRACTION_BITS - 1);
            let scaled = k.wrapping_mul(reciprocal).wrapping_add(&HALF);
            let quotient = scaled
                .shr_vartime(FRACTION_BITS)
                .resize::<{ U128::LIMBS }>();
            let quotient = u128::from(quotient);
            for (i, &coefficient) in self.kernel.iter().enumerate() {
                let part = &mut parts[if i + j < 5 { i + j } else { i + j - 5 }];
                *part = part.wrapping_sub(quotient.wrapping_mul(coefficient as u128));
            }
        }
        let least = parts.into_iter().fold(parts[0], |least, part| {
            let smaller = Mask::from_sign((part.wrapping_sub(least) >> 64) as u64);
            u128::select(smaller, part, least)
        });
        Split(parts.map(|part| {
            let part = part.wrapping_sub(least);
            debug_assert!(part >> self.bits == 0);
            part as u64
        }))
    }
}

/// The size of the parts.
///
/// Write k/α = Σ βⱼφʲ for j < 4. `split` takes for cⱼ the integer nearest to k·`reciprocal[j]`/2³²⁰.
/// That differs from βⱼ by less than 2²⁵⁶/2³²⁰, so εⱼ = βⱼ − cⱼ has |εⱼ| < 1/2 + 2⁻⁶⁴.
///
/// The remainder is k − α·Σ cⱼφʲ = Σ εⱼφʲα, whose coefficient of φⁱ is Σ εⱼα₍ᵢ₋ⱼ₎ up to a number
/// common to all i. A part is the difference of two coefficients i and i′, so it is less than
/// (1/2 + 2⁻⁶⁴)·W, where W is the largest Σⱼ |α₍ᵢ₋ⱼ₎ − α₍ᵢ′₋ⱼ₎|. For W < 2⁶⁵ that is below W/2 + 2.
///
/// For `bk127`, W/2 + 2 < 2^63.65.
const fn part_bits(kernel: &[i128; 5]) -> u32 {
    let (mut widest, mut pair) = (0, 0);
    while pair < 25 {
        let (mut width, mut j) = (0, 0);
        while j < 4 {
            width += kernel[(pair / 5 + 5 - j) % 5].abs_diff(kernel[(pair + 5 - j) % 5]);
            j += 1;
        }
        if width > widest {
            widest = width;
        }
        pair += 1;
    }
    let bits = (widest / 2 + 2).ilog2() + 1;
    assert!(bits <= u64::BITS, "the parts must fit a word");
    bits
}

/// A polynomial in φ modulo φ⁵ − 1, in two's complement.
type Cyclic = [U640; 5];

/// Substitutes φᵖᵒʷᵉʳ for φ.
const fn conjugate(a: &[i128; 5], power: usize) -> Cyclic {
    let mut image = [U640::ZERO; 5];
    let mut i = 0;
    while i < 5 {
        image[i * power % 5] = *crypto_bigint::Int::from_i128(a[i]).as_uint();
        i += 1;
    }
    image
}

const fn multiply(a: &Cyclic, b: &Cyclic) -> Cyclic {
    let mut product = [U640::ZERO; 5];
    let mut pair = 0;
    while pair < 25 {
        let (i, j) = (pair / 5, pair % 5);
        product[(i + j) % 5] = product[(i + j) % 5].wrapping_add(&a[i].wrapping_mul(&b[j]));
        pair += 1;
    }
    product
}
