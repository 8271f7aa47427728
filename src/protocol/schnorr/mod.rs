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
use signature::{
    KeypairRef, MultipartSigner, MultipartVerifier, RandomizedMultipartSigner, RandomizedSigner,
    Signer, Verifier,
};

use super::keys::{Encoded, Secret, public_key, stored_secret};
use super::xmd::hash_to_scalar;
use crate::group_api::scrub::{scrubbed, scrubbed_lightly};
use crate::{Divisor, Error, PrimeOrderCurve, Scalar};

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

/// A secret key, wiped when dropped. It computes its own public key, so the two always match.
///
/// [`Signer`] is deterministic. [`RandomizedSigner`] adds fresh randomness to the same nonce, which
/// helps against fault attacks, and is no worse if the randomness is bad.
///
/// ```
/// # use genus2::{bk127::Bk127, schnorr::*};
/// use genus2::signature::{RandomizedSigner, Signer};
///
/// let key = SigningKey::<Bk127>::random(&mut getrandom::SysRng)?;
/// assert_eq!(key.sign(b"m"), key.sign(b"m"));
/// assert_ne!(key.sign(b"m"), key.try_sign_with_rng(&mut getrandom::SysRng, b"m")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct SigningKey<C: PrimeOrderCurve> {
    secret: Secret<C>,
    public: VerifyingKey<C>,
}

impl<C: PrimeOrderCurve> SigningKey<C> {
    fn from_secret(secret: Secret<C>) -> Self {
        Self {
            public: VerifyingKey(secret.public()),
            secret,
        }
    }

    /// The public key.
    pub fn verifying_key(&self) -> VerifyingKey<C> {
        self.public
    }

    /// It leaves the nonce on the stack, for its caller to scrub.
    fn sign_with_noise(&self, noise: &[u8; 32], statement: Statement) -> Signature<C> {
        let x = self.secret.scalar();
        let digits = x.to_bytes();
        let seed = [digits.as_ref(), self.public.as_ref(), noise];
        let nonce = hash_to_scalar(statement.kind.nonce, &[&seed, statement.parts]);
        let commitment = Encoded::new(&Divisor::mul_by_generator(&nonce));
        Signature {
            response: nonce + self.public.challenge(&commitment, statement) * x,
            commitment,
        }
    }
}

/// Signing cannot fail.
impl<C: PrimeOrderCurve> Signer<Signature<C>> for SigningKey<C> {
    fn try_sign(&self, message: &[u8]) -> signature::Result<Signature<C>> {
        self.try_multipart_sign(&[message])
    }
}

/// The signature of the concatenation.
impl<C: PrimeOrderCurve> MultipartSigner<Signature<C>> for SigningKey<C> {
    fn try_multipart_sign(&self, parts: &[&[u8]]) -> signature::Result<Signature<C>> {
        scrubbed_lightly::<C, _>(|| Ok(self.sign_with_noise(&[0; 32], Statement::plain(parts))))
    }
}

/// Signing fails only if `rng` does.
impl<C: PrimeOrderCurve> RandomizedSigner<Signature<C>> for SigningKey<C> {
    fn try_sign_with_rng<R: TryCryptoRng + ?Sized>(
        &self,
        rng: &mut R,
        message: &[u8],
    ) -> signature::Result<Signature<C>> {
        self.try_multipart_sign_with_rng(rng, &[message])
    }
}

/// A signature of the concatenation.
impl<C: PrimeOrderCurve> RandomizedMultipartSigner<Signature<C>> for SigningKey<C> {
    fn try_multipart_sign_with_rng<R: TryCryptoRng + ?Sized>(
        &self,
        rng: &mut R,
        parts: &[&[u8]],
    ) -> signature::Result<Signature<C>> {
        scrubbed_lightly::<C, _>(|| Ok(self.sign_with_noise(&noise(rng)?, Statement::plain(parts))))
    }
}

impl<C: PrimeOrderCurve> AsRef<VerifyingKey<C>> for SigningKey<C> {
    fn as_ref(&self) -> &VerifyingKey<C> {
        &self.public
    }
}

impl<C: PrimeOrderCurve> KeypairRef for SigningKey<C> {
    type VerifyingKey = VerifyingKey<C>;
}

/// A public key: any element but the identity.
///
/// ```
/// # use genus2::{bk127::Bk127, schnorr::*};
/// let key = SigningKey::<Bk127>::random(&mut getrandom::SysRng)?.verifying_key();
/// assert_eq!(key.to_string().parse::<VerifyingKey<Bk127>>()?, key);
/// # Ok::<(), genus2::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct VerifyingKey<C: PrimeOrderCurve>(Encoded<C>);

impl<C: PrimeOrderCurve> VerifyingKey<C> {
    /// Checks a signature, in a time that depends on the key, the message and the signature.
    ///
    /// # Errors
    /// [`Error::InvalidSignature`].
    pub fn verify_vartime(&self, message: &[u8], signature: &Signature<C>) -> Result<(), Error> {
        self.check_vartime(Statement::plain(&[message]), signature)
    }

    fn check_vartime(&self, statement: Statement, signature: &Signature<C>) -> Result<(), Error> {
        self.check_equation_vartime(signature, &self.challenge(&signature.commitment, statement))
    }

    fn check_equation_vartime(
        &self,
        signature: &Signature<C>,
        challenge: &Scalar<C>,
    ) -> Result<(), Error> {
        let commitment = Divisor::mul_by_generator_and_add_vartime(
            &signature.response,
            &-challenge,
            &self.to_divisor(),
        );
        match commitment == signature.commitment.element.to_divisor() {
            true => Ok(()),
            false => Err(Error::InvalidSignature),
        }
    }

    fn challenge(&self, commitment: &Encoded<C>, statement: Statement) -> Scalar<C> {
        statement.challenge(commitment.bytes.as_ref(), self.as_ref())
    }
}

impl<C: PrimeOrderCurve> From<&SigningKey<C>> for VerifyingKey<C> {
    fn from(key: &SigningKey<C>) -> Self {
        key.public
    }
}

/// This is [`VerifyingKey::verify_vartime`]: its inputs are taken to be public. As the trait
/// prescribes, a failure has no source.
impl<C: PrimeOrderCurve> Verifier<Signature<C>> for VerifyingKey<C> {
    fn verify(&self, message: &[u8], signature: &Signature<C>) -> signature::Result<()> {
        self.multipart_verify(&[message], signature)
    }
}

/// [`Verifier`] on the concatenation.
impl<C: PrimeOrderCurve> MultipartVerifier<Signature<C>> for VerifyingKey<C> {
    fn multipart_verify(&self, parts: &[&[u8]], signature: &Signature<C>) -> signature::Result<()> {
        let outcome = self.check_vartime(Statement::plain(parts), signature);
        outcome.or(Err(signature::Error::new()))
    }
}

/// That of its own public key.
impl<C: PrimeOrderCurve> Verifier<Signature<C>> for SigningKey<C> {
    fn verify(&self, message: &[u8], signature: &Signature<C>) -> signature::Result<()> {
        self.public.verify(message, signature)
    }
}

/// That of its own public key.
impl<C: PrimeOrderCurve> MultipartVerifier<Signature<C>> for SigningKey<C> {
    fn multipart_verify(&self, parts: &[&[u8]], signature: &Signature<C>) -> signature::Result<()> {
        self.public.multipart_verify(parts, signature)
    }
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

public_key!(VerifyingKey);
stored_secret!(SigningKey, b"genus2-v1-schnorr-seed");
