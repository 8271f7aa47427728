//! The automorphism φ(x, y) = (ζx, y) of y² = x⁵ + a₀, and the four-way split of a scalar.
//!
//! φ acts on a group of prime order n as a fifth root of unity λ. The elements of Z\[φ\] that act
//! as zero are the multiples of one α, of norm n, so a scalar k may be replaced by its remainder
//! modulo α. Z\[φ\] has rank four, and the remainder's coefficients are about as large as n^(1/4).

use crypto_bigint::{EncodedUint, Limb, NonZero, Uint, Word};

use super::Cyclotomic;
use crate::field::any_width::{multiply_words, uint_from_le_bytes};
use crate::field::{Mask, Select};

/// What a curve needs in order to multiply through φ.
pub struct Endomorphism<F, L> {
    /// ζ²ʲ for j < 5. Multiplying a divisor's Z by entry j applies φʲ.
    pub rotations: [F; 5],
    /// The scalars' side.
    pub lattice: L,
}

/// A [`Lattice`] of any width.
pub trait Splitter: 'static {
    /// A little-endian integer, with room for eight bytes or more.
    type Part: Copy + Default + AsRef<[u8]>;

    /// Every part of a split is below 2 to this power.
    fn bits(&self) -> usize;

    /// Splits a little-endian integer of no more 64-bit words than n has, in constant time.
    fn split(&self, scalar: &[u8]) -> Split<Self::Part>;
}

/// k ≡ Σ `self.0[i]`·λⁱ (mod n).
///
/// As 1 + λ + ⋯ + λ⁴ = 0, the same number can be added to all five parts. The least part is
/// made zero, which leaves four parts and no signs.
#[derive(Clone, Copy, Default)]
pub struct Split<Part>(pub [Part; 5]);

impl<Part: Copy + Default> zeroize::DefaultIsZeroes for Split<Part> {}

/// Up to 64 bits of each part of a split, from the same place.
pub type Block = Split<u64>;

impl<Part: AsRef<[u8]>> Split<Part> {
    /// The 64 bits from byte `start` up.
    #[inline(always)]
    pub fn block(&self, start: usize) -> Block {
        let word = |part: &Part| {
            let byte = |i: usize| *part.as_ref().get(start + i).unwrap_or(&0);
            let whole = part.as_ref().get(start..).and_then(<[u8]>::first_chunk);
            u64::from_le_bytes(whole.map_or_else(|| core::array::from_fn(byte), |&bytes| bytes))
        };
        Split(self.0.each_ref().map(word))
    }
}

/// The multiples of α.
///
/// `SCALAR` limbs are 64 bits more than a scalar has, which makes a number below some R. `PART`
/// limbs hold a part and a sign.
pub struct Lattice<const SCALAR: usize, const PART: usize> {
    /// ±φʲα for j < 4, in two's complement.
    basis: [[Uint<PART>; 5]; 4],
    /// R in that basis, rounded down. The signs of the basis make these positive.
    reciprocal: [Uint<SCALAR>; 4],
    bits: usize,
}

/// The lattice of a curve that has no endomorphism.
pub type NoLattice = Lattice<1, 1>;

impl<const SCALAR: usize, const PART: usize> Lattice<SCALAR, PART> {
    /// Derives everything from α. `WIDE` is twice `SCALAR`.
    pub const fn new<const WIDE: usize>(kernel: &Cyclotomic<SCALAR>) -> Self {
        // 1/α is the product of its three conjugates, divided by the norm.
        let cofactor = kernel.conjugate(2).times(&kernel.conjugate(3));
        let cofactor = cofactor.times(&kernel.conjugate(4));
        let norm = NonZero::<Uint<SCALAR>>::new_unwrap(cofactor.integer_product(kernel));

        let mut lattice = Self {
            basis: [[Uint::ZERO; 5]; 4],
            reciprocal: [Uint::ZERO; 4],
            bits: part_bits(kernel) as usize,
        };
        assert!(lattice.bits < Uint::<PART>::BITS as usize);
        let mut j = 0;
        while j < 4 {
            let (size, is_negative) = cofactor.difference(j, 4);
            let scaled = size.resize::<WIDE>().shl_vartime(Uint::<SCALAR>::BITS);
            let quotient = scaled.wrapping_div_vartime(&norm);
            assert!(quotient.bit_width_vartime() <= Uint::<SCALAR>::BITS);
            lattice.reciprocal[j] = quotient.resize();
            let mut i = 0;
            while i < 5 {
                let x = kernel.0[i].resize::<PART>();
                lattice.basis[j][(i + j) % 5] = if is_negative { x.wrapping_neg() } else { x };
                i += 1;
            }
            j += 1;
        }
        lattice
    }
}

impl<const SCALAR: usize, const PART: usize> Splitter for Lattice<SCALAR, PART> {
    type Part = EncodedUint<PART>;

    #[inline(always)]
    fn bits(&self) -> usize {
        self.bits
    }

    fn split(&self, scalar: &[u8]) -> Split<Self::Part> {
        // The remainder is small, so arithmetic on `PART` limbs finds it.
        let k = uint_from_le_bytes::<SCALAR>(scalar);
        let mut parts = [Uint::<PART>::ZERO; 5];
        parts[0] = k.resize();
        for (reciprocal, vector) in self.reciprocal.iter().zip(&self.basis) {
            let [fraction, quotient] = product(&k, reciprocal);
            let rounding = Uint::from_word(top_bit(&fraction));
            let quotient = quotient.resize::<PART>().wrapping_add(&rounding);
            for (part, coefficient) in parts.iter_mut().zip(vector) {
                *part = part.wrapping_sub(&product(&quotient, coefficient)[0]);
            }
        }
        let mut least = parts[0];
        for part in &parts[1..] {
            let smaller = Mask::from_low_bit(u32::from(top_bit(&part.wrapping_sub(&least)) as u8));
            for (least, &word) in least.as_mut_words().iter_mut().zip(part.as_words()) {
                *least = Word::select(smaller, word, *least);
            }
        }
        Split(parts.map(|part| {
            let part = part.wrapping_sub(&least);
            debug_assert!(part.shr_vartime(self.bits as u32) == Uint::ZERO);
            part.to_le_bytes()
        }))
    }
}

/// The low and the high half.
#[inline(always)]
fn product<const LIMBS: usize>(a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> [Uint<LIMBS>; 2] {
    let [low, high] = multiply_words(a.as_words(), b.as_words());
    [Uint::from_words(low), Uint::from_words(high)]
}

#[inline(always)]
fn top_bit<const LIMBS: usize>(x: &Uint<LIMBS>) -> Word {
    x.as_words()[LIMBS - 1] >> (Limb::BITS - 1)
}

/// The size of the parts, which are less than (1/2 + 2⁻⁶⁴)·W. `docs/multiplication.md` derives that,
/// and W is `widest` here.
const fn part_bits<const LIMBS: usize>(kernel: &Cyclotomic<LIMBS>) -> u32 {
    let (mut widest, mut pair) = (Uint::ZERO, 0);
    // Each unordered pair is i with i + 1 or i + 2.
    while pair < 10 {
        let (i, other) = (pair % 5 + 5, pair % 5 + 6 + pair / 5);
        let (mut width, mut j) = (Uint::<LIMBS>::ZERO, 0);
        while j < 4 {
            width = width.wrapping_add(&kernel.difference((i - j) % 5, (other - j) % 5).0);
            j += 1;
        }
        if width.cmp_vartime(&widest).is_gt() {
            widest = width;
        }
        pair += 1;
    }
    let slack = widest.shr_vartime(64).wrapping_add(&Uint::from_u8(2));
    widest
        .shr_vartime(1)
        .wrapping_add(&slack)
        .bit_width_vartime()
}
