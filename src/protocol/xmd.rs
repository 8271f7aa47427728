//! RFC 9380's `expand_message_xmd` with SHA-512, on a message that comes in any number of parts.
//! `hash2curve` wants them in one slice, which would take the heap to put a prefix before.

use core::convert::Infallible;

use sha2::{Digest, Sha512};
use zeroize::Zeroizing;

use crate::{PrimeOrderCurve, Scalar};

const BLOCK: usize = 64;

/// The output, which is computed as it is read.
pub(crate) struct Xmd<'a> {
    tag: Tag<'a>,
    first: Zeroizing<[u8; BLOCK]>,
    block: Zeroizing<[u8; BLOCK]>,
    /// The blocks that have been computed.
    count: u8,
    unread: usize,
}

enum Tag<'a> {
    Short(&'a [u8]),
    Hashed([u8; BLOCK]),
}

impl Tag<'_> {
    fn finish(&self, hasher: Sha512) -> [u8; BLOCK] {
        let tag = match self {
            Self::Short(tag) => tag,
            Self::Hashed(tag) => &tag[..],
        };
        let hasher = hasher.chain_update(tag).chain_update([tag.len() as u8]);
        hasher.finalize().into()
    }
}

/// How many bytes are asked for.
#[derive(Clone, Copy)]
pub(crate) struct Length(u16);

impl Length {
    pub const fn new(bytes: usize) -> Self {
        assert!(bytes <= 255 * BLOCK, "the curve is too wide for SHA-512");
        Self(bytes as u16)
    }
}

impl<'a> Xmd<'a> {
    /// The message is the parts of each list in turn.
    pub fn new(tag: &'a [u8], message: &[&[&[u8]]], length: Length) -> Self {
        let tag = match tag.len() {
            ..256 => Tag::Short(tag),
            _ => {
                let hasher = Sha512::new_with_prefix(b"H2C-OVERSIZE-DST-");
                Tag::Hashed(hasher.chain_update(tag).finalize().into())
            }
        };
        let mut hasher = Sha512::new_with_prefix([0; 2 * BLOCK]);
        for part in message.iter().copied().flatten() {
            hasher.update(part);
        }
        hasher.update(length.0.to_be_bytes());
        Self {
            first: Zeroizing::new(tag.finish(hasher.chain_update([0]))),
            block: Zeroizing::new([0; BLOCK]),
            tag,
            count: 0,
            unread: 0,
        }
    }

    /// Reads on. No more may be read than was asked for.
    pub fn fill(&mut self, mut out: &mut [u8]) {
        while !out.is_empty() {
            if self.unread == 0 {
                (self.count, self.unread) = (self.count + 1, BLOCK);
                for (byte, first) in self.block.iter_mut().zip(*self.first) {
                    *byte ^= first;
                }
                let hasher = Sha512::new_with_prefix(*self.block);
                *self.block = self.tag.finish(hasher.chain_update([self.count]));
            }
            let (now, later) = out.split_at_mut(out.len().min(self.unread));
            now.copy_from_slice(&self.block[BLOCK - self.unread..][..now.len()]);
            (self.unread, out) = (self.unread - now.len(), later);
        }
    }
}

/// The RFC's `hash_to_field`, for one scalar.
pub(crate) fn hash_to_scalar<C: PrimeOrderCurve>(tag: &[u8], message: &[&[&[u8]]]) -> Scalar<C> {
    let mut xmd = Xmd::new(
        tag,
        message,
        const { Length::new(Scalar::<C>::UNIFORM_BYTES) },
    );
    let Ok(scalar) = Scalar::from_uniform_stream(|out| {
        xmd.fill(out);
        Ok::<_, Infallible>(())
    });
    scalar
}
