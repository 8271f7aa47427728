//! Signed digits, by Booth's rule.
//!
//! Digit i of width w is the bits wi to wi + w − 1, with the top one negative, plus bit wi − 1.
//! The negative bit of one digit returns with twice the weight in the next, so the digits sum
//! to the scalar. No carry travels, and digits can be read in any order without being stored.

use crate::field::{Mask, Select};

/// A secret integer in [−2ʷ⁻¹, 2ʷ⁻¹].
#[derive(Clone, Copy)]
pub struct SignedDigit {
    /// Its absolute value.
    pub magnitude: u32,
    /// Its sign. Zero may have either.
    pub negative: Mask,
}

/// The number of digits for a scalar of `bits` bits. The last digit must end in a zero bit.
pub const fn digit_count(bits: usize, width: usize) -> usize {
    bits / width + 1
}

/// The `width` bits from weight 2ᵖᵒˢⁱᵗⁱᵒⁿ up, at most 24, and below them the bit before.
#[inline(always)]
pub fn window(scalar: &[u8], position: usize, width: usize) -> u32 {
    // Count bits from a zero byte below the scalar, which supplies bit −1.
    let (byte, shift) = (position.div_ceil(8), (position + 7) % 8);
    let byte_at = |i: usize| *scalar.get((byte + i).wrapping_sub(1)).unwrap_or(&0);
    let inside = scalar
        .get(byte.wrapping_sub(1)..)
        .and_then(<[u8]>::first_chunk);
    let bytes = inside.map_or_else(|| [byte_at(0), byte_at(1), byte_at(2), byte_at(3)], |&b| b);
    u32::from_le_bytes(bytes) >> shift & ((2 << width) - 1)
}

/// The digit whose lowest bit has weight 2ᵖᵒˢⁱᵗⁱᵒⁿ, for a width of at most 24.
#[inline(always)]
pub fn signed_digit(scalar: &[u8], position: usize, width: usize) -> SignedDigit {
    let window = window(scalar, position, width);
    let negative = Mask::from_low_bit(window >> width);
    let unsigned = (window + 1) >> 1;
    SignedDigit {
        magnitude: u32::select(negative, (1u32 << width).wrapping_sub(unsigned), unsigned),
        negative,
    }
}
