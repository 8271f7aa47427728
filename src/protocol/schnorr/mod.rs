//! Schnorr signatures, of 64 bytes on the built-in curves, with the traits of [`signature`].
//!
//! A [`ShortSignature`] takes 48 bytes and is quicker to verify. Its page says when to pick it.
//!
//! ```
//! use genus2::bk127::Bk127;
//! use genus2::schnorr::{Signature, SigningKey};
//! use genus2::signature::{Signer, Verifier};
//!
//! let key = SigningKey::<Bk127>::random(&mut getrandom::SysRng)?;
//! let bytes: [u8; 64] = key.sign(b"a message").to_bytes();
//!
//! let signature = Signature::from_bytes(&bytes)?;
//! assert!(key.verifying_key().verify(b"a message", &signature).is_ok());
//! assert!(key.verifying_key().verify(b"another", &signature).is_err());
//! # Ok::<(), genus2::Error>(())
//! ```

// rustdoc lists a type's methods in the order of these.
mod signing;
mod verifying;

#[cfg(feature = "alloc")]
pub(crate) mod batch;
mod encoding;
#[cfg(feature = "alloc")]
mod queue;
mod short;
mod variants;

#[cfg(feature = "alloc")]
pub use batch::verify_batch_vartime;
pub use encoding::Signature;
#[cfg(feature = "alloc")]
pub use queue::{BatchFailure, BatchVerifier, Rejection};
use rand_core::TryCryptoRng;
pub use short::ShortSignature;
pub use signing::SigningKey;
pub use verifying::VerifyingKey;

use super::xmd::hash_to_scalar;
use crate::{Error, PrimeOrderCurve, Scalar};

/// The tags of one kind of signature.
#[derive(Clone, Copy)]
pub(crate) struct Kind {
    nonce: &'static [u8],
    pub challenge: &'static [u8],
}

pub(crate) const PLAIN: Kind = Kind {
    nonce: b"genus2-v1-schnorr-nonce",
    challenge: b"genus2-v1-schnorr-challenge",
};

/// What is signed: the concatenation of `parts`, as one kind of signature.
#[derive(Clone, Copy)]
struct Statement<'a> {
    kind: Kind,
    parts: &'a [&'a [u8]],
}

impl<'a> Statement<'a> {
    fn plain(parts: &'a [&'a [u8]]) -> Self {
        Self { kind: PLAIN, parts }
    }

    /// e, from the encodings of R and of the key.
    fn challenge<C: PrimeOrderCurve>(self, commitment: &[u8], key: &[u8]) -> Scalar<C> {
        hash_to_scalar(self.kind.challenge, &[&[commitment, key], self.parts])
    }
}

/// What a randomised signature adds to its nonce.
fn noise<R: TryCryptoRng + ?Sized>(rng: &mut R) -> Result<[u8; 32], Error> {
    let mut noise = [0; 32];
    let outcome = rng.try_fill_bytes(&mut noise);
    outcome
        .map(|()| noise)
        .or(Err(Error::RandomnessUnavailable))
}

/// A scalar of its own for each string. With an endomorphism it is Σ zᵢ·λⁱ, for the little-endian
/// words z₀ to z₃ of 32 bits. That splits into just those words, and so costs half as much to multiply
/// by. Two such cannot be equal modulo n, since the norm of their difference is below 2¹⁴⁰.
fn half_scalar<C: PrimeOrderCurve>(bytes: &[u8; 16]) -> Scalar<C> {
    let Some(lambda) = C::EIGENVALUE else {
        return Scalar::from_bytes_mod_order(bytes);
    };
    let words = bytes.as_chunks::<4>().0.iter().rev();
    let words = words.map(|word| Scalar::from_bytes_mod_order(word));
    words
        .reduce(|high, low| high * Scalar(lambda) + low)
        .unwrap_or_default()
}

/// With the feature `alloc`, the cause stays available as the error's source.
impl From<Error> for signature::Error {
    #[cfg(feature = "alloc")]
    fn from(cause: Error) -> Self {
        Self::from_source(cause)
    }

    #[cfg(not(feature = "alloc"))]
    fn from(_: Error) -> Self {
        Self::new()
    }
}
