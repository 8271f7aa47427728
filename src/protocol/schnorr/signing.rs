//! Secret keys, and plain signing.

use rand_core::TryCryptoRng;
use signature::{
    KeypairRef, MultipartSigner, MultipartVerifier, RandomizedMultipartSigner, RandomizedSigner,
    Signer, Verifier,
};

use super::{Signature, Statement, VerifyingKey, noise};
use crate::group_api::scrub::{scrubbed, scrubbed_lightly};
use crate::protocol::keys::{Encoded, Secret, stored_secret};
use crate::protocol::xmd::hash_to_scalar;
use crate::{Divisor, Error, PrimeOrderCurve, Scalar};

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
    pub(super) secret: Secret<C>,
    pub(super) public: VerifyingKey<C>,
}

stored_secret!(SigningKey, b"genus2-v1-schnorr-seed");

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
    pub(super) fn sign_with_noise(&self, noise: &[u8; 32], statement: Statement) -> Signature<C> {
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

impl<C: PrimeOrderCurve> From<&SigningKey<C>> for VerifyingKey<C> {
    fn from(key: &SigningKey<C>) -> Self {
        key.public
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
