//! Signatures with a context, and on a digest. Each kind hashes under tags of its own, so that no
//! signature passes as one of another kind.

use super::{Kind, Signature, SigningKey, Statement, VerifyingKey};
use crate::group_api::scrub::scrubbed_lightly;
use crate::{Error, PrimeOrderCurve};

pub(super) const WITH_CONTEXT: Kind = Kind {
    nonce: b"genus2-v1-schnorr-context-nonce",
    challenge: b"genus2-v1-schnorr-context-challenge",
};
pub(super) const PREHASHED: Kind = Kind {
    nonce: b"genus2-v1-schnorr-prehashed-nonce",
    challenge: b"genus2-v1-schnorr-prehashed-challenge",
};

/// Lends the statement that puts the context, after its length, before the message.
pub(super) fn with_statement<T>(
    kind: Kind,
    context: &[u8],
    message: &[u8],
    f: impl FnOnce(Statement) -> T,
) -> T {
    let parts = &[&(context.len() as u64).to_be_bytes(), context, message];
    f(Statement { kind, parts })
}

impl<C: PrimeOrderCurve> SigningKey<C> {
    /// Signs deterministically, for one purpose that `context` names. It may have any length.
    ///
    /// ```
    /// use genus2::signature::Verifier;
    ///
    /// let key = genus2::bk127::SigningKey::from_seed(&[7; 32]);
    /// let (public, signature) = (key.verifying_key(), key.sign_with_context(b"login", b"m"));
    /// public.verify_with_context_vartime(b"login", b"m", &signature)?;
    /// assert!(public.verify_with_context_vartime(b"payment", b"m", &signature).is_err());
    /// assert!(public.verify(b"m", &signature).is_err());
    /// # Ok::<(), genus2::Error>(())
    /// ```
    pub fn sign_with_context(&self, context: &[u8], message: &[u8]) -> Signature<C> {
        self.sign_as(WITH_CONTEXT, context, message)
    }

    /// Signs the SHA-512 `digest` of a message, so that a large one can be streamed and read only
    /// once. `context` may be empty. Unlike the other kinds, this one falls if SHA-512 collides.
    ///
    /// ```
    /// use sha2::{Digest, Sha512};
    ///
    /// let digest = Sha512::new().chain_update(b"a large ").chain_update(b"file").finalize();
    /// let key = genus2::bk127::SigningKey::from_seed(&[7; 32]);
    /// let signature = key.sign_prehashed(b"", &digest.into());
    /// key.verifying_key().verify_prehashed_vartime(b"", &digest.into(), &signature)?;
    /// # Ok::<(), genus2::Error>(())
    /// ```
    pub fn sign_prehashed(&self, context: &[u8], digest: &[u8; 64]) -> Signature<C> {
        self.sign_as(PREHASHED, context, digest)
    }

    fn sign_as(&self, kind: Kind, context: &[u8], message: &[u8]) -> Signature<C> {
        scrubbed_lightly::<C, _>(|| {
            with_statement(kind, context, message, |statement| {
                self.sign_with_noise(&[0; 32], statement)
            })
        })
    }
}

impl<C: PrimeOrderCurve> VerifyingKey<C> {
    /// Checks a signature from [`SigningKey::sign_with_context`], in variable time.
    ///
    /// # Errors
    /// [`Error::InvalidSignature`].
    pub fn verify_with_context_vartime(
        &self,
        context: &[u8],
        message: &[u8],
        signature: &Signature<C>,
    ) -> Result<(), Error> {
        with_statement(WITH_CONTEXT, context, message, |statement| {
            self.check_vartime(statement, signature)
        })
    }

    /// Checks a signature from [`SigningKey::sign_prehashed`], in variable time.
    ///
    /// # Errors
    /// [`Error::InvalidSignature`].
    pub fn verify_prehashed_vartime(
        &self,
        context: &[u8],
        digest: &[u8; 64],
        signature: &Signature<C>,
    ) -> Result<(), Error> {
        with_statement(PREHASHED, context, digest, |statement| {
            self.check_vartime(statement, signature)
        })
    }
}
