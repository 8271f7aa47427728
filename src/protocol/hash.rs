//! Hashing to scalars and to the group.

use core::convert::Infallible;
use core::num::NonZero;

use hash2curve::{ExpandMsg, ExpandMsgXmd, Expander};
use sha2::Sha512;
use sha2::digest::consts::U16;
use subtle::CtOption;
use zeroize::Zeroizing;

use crate::curve::{Affine, ByteArray};
use crate::field::{Mask, Select};
use crate::jacobian::encoding::format;
use crate::{Divisor, Error, PrimeOrderCurve, Scalar};

/// A domain separation tag, under which messages hash to scalars or to the group.
///
/// The hash is RFC 9380's `expand_message_xmd` with SHA-512. Let the tag name your application,
/// its version, the purpose of the hash and the curve, as section 3.1 of the RFC advises.
///
/// ```
/// use genus2::Domain;
/// use genus2::bk127::{Divisor, Scalar};
///
/// let domain = Domain::new(b"example.com/v1/commitments/bk127")?;
/// let k: Scalar = domain.hash_to_scalar(b"a message");
/// let h: Divisor = domain.hash_to_group_vartime(b"second generator");
/// assert_eq!(domain.hash_to_group(b"second generator").unwrap(), h);
/// # Ok::<(), genus2::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Domain<'a>(pub(super) &'a [u8]);

impl<'a> Domain<'a> {
    /// Takes a tag of any length but zero.
    ///
    /// # Errors
    /// [`Error::EmptyDomain`].
    pub const fn new(tag: &'a [u8]) -> Result<Self, Error> {
        match tag {
            [] => Err(Error::EmptyDomain),
            _ => Ok(Self(tag)),
        }
    }

    /// RFC 9380's `hash_to_field` for one scalar. The time depends on the message's length alone.
    pub fn hash_to_scalar<C: PrimeOrderCurve>(&self, message: &[u8]) -> Scalar<C> {
        self.hash_parts_to_scalar(&[message])
    }

    /// Hashes to a uniform element other than the identity, whose discrete logarithm nobody knows.
    /// The time depends on the message's length alone.
    ///
    /// It decodes a fixed number of candidates, 309 on the built-in curves, and keeps the first that
    /// is valid. With probability below 2⁻¹²⁸ none is, and there is no result. Otherwise it equals
    /// [`Self::hash_to_group_vartime`].
    pub fn hash_to_group<C: PrimeOrderCurve>(&self, message: &[u8]) -> CtOption<Divisor<C>> {
        let seed = self.seed(message);
        let mut first = Affine::default();
        for trial in 0..const { trials(C::ORDER, C::P_BITS) } {
            first = Affine::select(
                first.degree.nonzero,
                first,
                self.candidate::<C>(&seed, trial),
            );
        }
        CtOption::new(Divisor(first.into()), first.degree.nonzero.into())
    }

    /// [`Self::hash_to_group`] for a public message. It stops at the first valid candidate, which
    /// on the built-in curves is the fourth on average, and it cannot fail.
    pub fn hash_to_group_vartime<C: PrimeOrderCurve>(&self, message: &[u8]) -> Divisor<C> {
        let (seed, mut trial) = (self.seed(message), 0);
        loop {
            let candidate = self.candidate::<C>(&seed, trial);
            if Mask::holds_vartime(candidate.degree.nonzero) {
                return Divisor(candidate.into());
            }
            trial += 1;
        }
    }

    /// [`Self::hash_to_scalar`] of the concatenation.
    pub(super) fn hash_parts_to_scalar<C: PrimeOrderCurve>(&self, parts: &[&[u8]]) -> Scalar<C> {
        self.expand(
            parts,
            const { xmd_length(Scalar::<C>::UNIFORM_BYTES) },
            |read| {
                let Ok(scalar) = Scalar::from_uniform_stream(|out| {
                    read(out);
                    Ok::<_, Infallible>(())
                });
                scalar
            },
        )
    }

    fn seed(&self, message: &[u8]) -> Zeroizing<[u8; 64]> {
        self.expand_to_array(&[message])
    }

    /// The element that one trial decodes to, or the identity if it decodes to none.
    fn candidate<C: PrimeOrderCurve>(&self, seed: &[u8; 64], trial: u32) -> Affine<C::Base> {
        let mut bytes = self.expand_to_array::<C::ElementBytes>(&[seed, &trial.to_be_bytes()]);
        // No encoding has a bit between the length of p and the flag.
        let kept = const { 0x80 | ((1 << (C::P_BITS % 8)) - 1) };
        for end in [C::ElementBytes::LEN / 2, C::ElementBytes::LEN] {
            bytes.as_mut()[end - 1] &= kept;
        }
        format::<C>().decode(bytes.as_mut()).divisor
    }

    fn expand_to_array<B: ByteArray>(&self, parts: &[&[u8]]) -> Zeroizing<B> {
        let mut bytes = Zeroizing::new(B::ZERO);
        self.expand(parts, const { xmd_length(B::LEN) }, |read| {
            read(bytes.as_mut())
        });
        bytes
    }

    /// Lets `consume` read `length` bytes of `expand_message_xmd`.
    fn expand<T>(
        &self,
        parts: &[&[u8]],
        length: NonZero<u16>,
        consume: impl FnOnce(&mut dyn FnMut(&mut [u8])) -> T,
    ) -> T {
        let tag = [self.0];
        let mut expander =
            <ExpandMsgXmd<Sha512> as ExpandMsg<U16>>::expand_message(parts, &tag, length)
                .expect("the tag is not empty, and the length is in range");
        consume(&mut |out| {
            expander
                .fill_bytes(out)
                .expect("no more is read than was asked for");
        })
    }
}

const fn xmd_length(bytes: usize) -> NonZero<u16> {
    assert!(bytes <= 255 * 64, "the curve is too wide for SHA-512");
    NonZero::new(bytes as u16).expect("an encoding is not empty")
}

/// The fewest trials that all fail with probability below 2⁻¹²⁸. A trial draws 2·`p_bits` + 2 bits,
/// and one such string belongs to each of the `order` − 1 elements that it accepts.
pub const fn trials(order: &str, p_bits: usize) -> u32 {
    // The order is `value`·2^(−`bits`) strings, and `unit` is one of them on the same scale.
    let (mut value, mut unit, mut bits) = (0.0, 1.0, 2 * p_bits + 2);
    let mut i = 0;
    // The order is below 2^`bits`, so its digits run out first.
    while bits > 0 {
        if value > 1e30 || i == order.len() {
            (value, unit, bits) = (value / 2.0, unit / 2.0, bits - 1);
        } else {
            value = 10.0 * value + unit * (order.as_bytes()[i] - b'0') as f64;
            i += 1;
        }
    }
    let (mut all_fail, mut count) = (u128::MAX as f64, 0);
    while all_fail >= 1.0 {
        all_fail *= 1.0 - (value - unit);
        count += 1;
    }
    count
}
