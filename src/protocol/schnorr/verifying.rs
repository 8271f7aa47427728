//! Public keys, and plain verification.

use signature::{MultipartVerifier, Verifier};

use super::{Signature, Statement};
use crate::protocol::keys::{Encoded, public_key};
use crate::{Divisor, Error, PrimeOrderCurve, Scalar};

/// A public key: any element but the identity.
///
/// ```
/// # use genus2::{bk127::Bk127, schnorr::*};
/// let key = SigningKey::<Bk127>::random(&mut getrandom::SysRng)?.verifying_key();
/// assert_eq!(key.to_string().parse::<VerifyingKey<Bk127>>()?, key);
/// # Ok::<(), genus2::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct VerifyingKey<C: PrimeOrderCurve>(pub(super) Encoded<C>);

impl<C: PrimeOrderCurve> VerifyingKey<C> {
    /// Checks a signature, in a time that depends on the key, the message and the signature.
    ///
    /// # Errors
    /// [`Error::InvalidSignature`].
    pub fn verify_vartime(&self, message: &[u8], signature: &Signature<C>) -> Result<(), Error> {
        self.check_vartime(Statement::plain(&[message]), signature)
    }

    pub(super) fn check_vartime(
        &self,
        statement: Statement,
        signature: &Signature<C>,
    ) -> Result<(), Error> {
        self.check_equation_vartime(signature, &self.challenge(&signature.commitment, statement))
    }

    pub(super) fn check_equation_vartime(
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

    pub(super) fn challenge(&self, commitment: &Encoded<C>, statement: Statement) -> Scalar<C> {
        statement.challenge(commitment.bytes.as_ref(), self.as_ref())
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

public_key!(VerifyingKey);
