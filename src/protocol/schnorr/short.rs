//! Schnorr's own form: a challenge of half the length, in place of the commitment.

use core::fmt;

use rand_core::TryCryptoRng;
use sha2::{Digest, Sha512};

use super::{SigningKey, VerifyingKey, half_scalar, noise};
use crate::group_api::array_from_slice;
use crate::group_api::scrub::scrubbed_lightly;
use crate::group_api::text::public_text;
use crate::protocol::key_file::key_file;
use crate::{Divisor, Error, PrimeOrderCurve, Scalar};

const CHALLENGE_BYTES: usize = 16;
const BYTES: usize = CHALLENGE_BYTES + 32;

/// A signature (c, s) of 48 bytes, on a built-in curve. Using one on a declared curve does not compile.
///
/// It is shorter than a [`Signature`](super::Signature), quicker to make and to verify, and as hard to
/// forge. Pick it where signatures are checked one at a time. Pick the other if you need any of these:
///
/// - A signature that commits to its message. The **signer** can find two messages with one short
///   signature in about 2⁶⁴ steps.
/// - Verification in a batch.
/// - Threshold signing with FROST.
///
/// ```
/// use genus2::bk127::{ShortSignature, SigningKey};
///
/// let key = SigningKey::from_seed(&[7; 32]);
/// let bytes: [u8; 48] = key.sign_short(b"login", b"a message").to_bytes();
///
/// let signature = ShortSignature::from_bytes(&bytes)?;
/// key.verifying_key().verify_short_vartime(b"login", b"a message", &signature)?;
/// # Ok::<(), genus2::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ShortSignature<C: PrimeOrderCurve> {
    challenge: [u8; CHALLENGE_BYTES],
    response: Scalar<C>,
}

/// The format is defined for the curves that have a name.
const fn curve_name<C: PrimeOrderCurve>() -> &'static str {
    const {
        let name = C::BUILT_IN_NAME.expect("short signatures are for the built-in curves only");
        name.as_str()
    }
}

/// SHA-512 of a tag, two values, the context after its length, and the message.
fn hash(tag: [&str; 2], values: [&[u8]; 2], context: &[u8], message: &[u8]) -> [u8; 64] {
    let ([curve, kind], mut hasher) = (tag, Sha512::new());
    for part in ["genus2-short-", curve, "-", kind, "\0"] {
        hasher.update(part);
    }
    let length = (context.len() as u64).to_be_bytes();
    for part in [values[0], values[1], &length, context, message] {
        hasher.update(part);
    }
    hasher.finalize_reset().into()
}

impl<C: PrimeOrderCurve> SigningKey<C> {
    /// Makes a [`ShortSignature`] deterministically, for one purpose that `context` names. That may
    /// have any length, or be empty.
    pub fn sign_short(&self, context: &[u8], message: &[u8]) -> ShortSignature<C> {
        scrubbed_lightly::<C, _>(|| self.sign_short_with_noise(&[0; 32], context, message))
    }

    /// [`Self::sign_short`] with fresh randomness in the nonce, which helps against fault attacks, and
    /// is no worse if the randomness is bad.
    ///
    /// # Errors
    /// [`Error::RandomnessUnavailable`].
    pub fn sign_short_with_rng<R: TryCryptoRng + ?Sized>(
        &self,
        rng: &mut R,
        context: &[u8],
        message: &[u8],
    ) -> Result<ShortSignature<C>, Error> {
        scrubbed_lightly::<C, _>(|| Ok(self.sign_short_with_noise(&noise(rng)?, context, message)))
    }

    /// It leaves the nonce on the stack, for its caller to scrub.
    fn sign_short_with_noise(
        &self,
        noise: &[u8; 32],
        context: &[u8],
        message: &[u8],
    ) -> ShortSignature<C> {
        let (x, tag) = (self.secret.scalar(), [curve_name::<C>(), "nonce"]);
        let digest = hash(tag, [x.to_bytes().as_ref(), noise], context, message);
        let nonce = Scalar::from_bytes_mod_order(&digest);
        let challenge =
            self.public
                .short_challenge(&Divisor::mul_by_generator(&nonce), context, message);
        ShortSignature {
            challenge,
            response: nonce + half_scalar(&challenge) * x,
        }
    }
}

impl<C: PrimeOrderCurve> VerifyingKey<C> {
    /// Checks a [`ShortSignature`], in a time that depends on every argument.
    ///
    /// # Errors
    /// [`Error::InvalidSignature`].
    pub fn verify_short_vartime(
        &self,
        context: &[u8],
        message: &[u8],
        signature: &ShortSignature<C>,
    ) -> Result<(), Error> {
        // The key is negated, since the negative of a challenge is not short.
        let commitment = Divisor::mul_by_generator_and_add_vartime(
            &signature.response,
            &half_scalar(&signature.challenge),
            &-self.to_divisor(),
        );
        match self.short_challenge(&commitment, context, message) == signature.challenge {
            true => Ok(()),
            false => Err(Error::InvalidSignature),
        }
    }

    fn short_challenge(
        &self,
        commitment: &Divisor<C>,
        context: &[u8],
        message: &[u8],
    ) -> [u8; CHALLENGE_BYTES] {
        let tag = [curve_name::<C>(), "challenge"];
        let digest = hash(
            tag,
            [commitment.to_bytes().as_ref(), self.as_ref()],
            context,
            message,
        );
        digest.as_chunks().0[0]
    }
}

impl<C: PrimeOrderCurve> ShortSignature<C> {
    /// Reads c, then s.
    ///
    /// # Errors
    /// [`Error::ScalarOutOfRange`].
    pub fn from_bytes(bytes: &[u8; 48]) -> Result<Self, Error> {
        let _ = curve_name::<C>();
        Ok(Self {
            challenge: bytes.as_chunks().0[0],
            response: bytes[CHALLENGE_BYTES..].try_into()?,
        })
    }

    /// c, then s. A signature has no other encoding.
    pub fn to_bytes(&self) -> [u8; 48] {
        let mut bytes = [0; BYTES];
        let (challenge, response) = bytes.split_at_mut(CHALLENGE_BYTES);
        challenge.copy_from_slice(&self.challenge);
        response.copy_from_slice(self.response.to_bytes().as_ref());
        bytes
    }
}

impl<C: PrimeOrderCurve> TryFrom<&[u8]> for ShortSignature<C> {
    type Error = Error;

    fn try_from(bytes: &[u8]) -> Result<Self, Error> {
        Self::from_bytes(&array_from_slice(bytes)?)
    }
}

impl<C: PrimeOrderCurve> From<ShortSignature<C>> for [u8; BYTES] {
    fn from(signature: ShortSignature<C>) -> Self {
        signature.to_bytes()
    }
}

impl<C: PrimeOrderCurve> signature::SignatureEncoding for ShortSignature<C> {
    type Repr = [u8; BYTES];
}

impl<C: PrimeOrderCurve> core::hash::Hash for ShortSignature<C> {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        core::hash::Hash::hash(&self.to_bytes(), state);
    }
}

impl<C: PrimeOrderCurve> fmt::Debug for ShortSignature<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ShortSignature({self})")
    }
}

public_text!(ShortSignature, [u8; BYTES]);
key_file!(ShortSignature);
