//! `BatchVerifier` on any mix of kinds and faults, against checking each signature alone.
#![no_main]

use genus2::schnorr::{BatchVerifier, Signature, SigningKey, VerifyingKey};
use genus2::signature::Signer;
use genus2::{Error, PrimeOrderCurve, Scalar};
use genus2_fuzz::on_any_curve;

const KINDS: u8 = 3;

/// Four bytes make an entry: the kinds that it is signed and queued as, a key, and a change to its bytes.
fn check<C: PrimeOrderCurve>(data: &[u8]) {
    let (mut batch, mut expected) = (BatchVerifier::<C>::new(), Vec::new());
    for &[kinds, secret, place, change] in data.as_chunks().0.iter().take(24) {
        let signer = SigningKey::<C>::try_from(Scalar::from(secret % 250 + 1)).unwrap();
        let (context, message) = (&[secret][..], &[place; 64]);
        let signature = match kinds % KINDS {
            0 => signer.sign(message),
            1 => signer.sign_with_context(context, message),
            _ => signer.sign_prehashed(context, message),
        };
        let mut key = signer.verifying_key().as_ref().to_vec();
        let mut signature = signature.to_bytes().as_ref().to_vec();
        let at = |bytes: &[u8]| usize::from(place) % bytes.len();
        let (in_key, in_signature) = (at(&key), at(&signature));
        match kinds >> 4 {
            0 => key[in_key] ^= change,
            1 => signature[in_signature] ^= change,
            2 => signature.truncate(in_signature),
            _ => {}
        }

        // One in sixteen is queued as another kind.
        let kind = (kinds % KINDS + u8::from(kinds >> 4 == 3)) % KINDS;
        let index = match kind {
            0 => batch.queue(&key, message, &signature),
            1 => batch.queue_with_context(&key, context, message, &signature),
            _ => batch.queue_prehashed(&key, context, message, &signature),
        };
        let alone = || -> Result<(), Error> {
            let key = VerifyingKey::<C>::try_from(&key[..])?;
            let signature = Signature::try_from(&signature[..])?;
            match kind {
                0 => key.verify_vartime(message, &signature),
                1 => key.verify_with_context_vartime(context, message, &signature),
                _ => key.verify_prehashed_vartime(context, message, &signature),
            }
        };
        expected.extend(alone().err().map(|error| (index, error)));
    }
    let failure = batch.verify_vartime().err();
    let rejections = failure.iter().flat_map(|failure| failure.rejections());
    assert_eq!(
        Vec::from_iter(rejections.map(|r| (r.index, r.error))),
        expected
    );
}

on_any_curve!(check);
