//! Signatures, as changes to a valid one. Single and batch verification must agree.
#![no_main]

use genus2::schnorr::{BatchVerifier, ShortSignature, Signature, SigningKey, verify_batch_vartime};
use genus2::signature::Signer;
use genus2::{PrimeOrderCurve, Scalar};
use genus2_fuzz::{on_any_curve, round_trip};

fn check<C: PrimeOrderCurve>(data: &[u8]) {
    round_trip(data, Signature::<C>::to_bytes);

    let signer = SigningKey::<C>::try_from(Scalar::from(101u8)).unwrap();
    let (key, good) = (signer.verifying_key(), signer.sign(b"m"));
    let mut bytes = good.to_bytes();
    for (byte, change) in bytes.as_mut().iter_mut().rev().zip(data) {
        *byte ^= change;
    }
    if let Some(changed) = round_trip(bytes.as_ref(), Signature::to_bytes) {
        let verdict = key.verify_vartime(b"m", &changed);
        assert_eq!(
            verify_batch_vartime(&[b"m"; 2], &[good, changed], &[key; 2]),
            verdict
        );
        let mut batch = BatchVerifier::<C>::new();
        for signature in [good, changed, good] {
            batch.queue(key.as_ref(), b"m", signature.to_bytes().as_ref());
        }
        let named = batch
            .verify_vartime()
            .map_err(|failure| match failure.rejections() {
                [only] if only.index == 1 => only.error,
                others => panic!("{others:?}"),
            });
        assert_eq!(named, verdict);
        let can_be_forged = bytes.as_ref().len() < 64;
        assert!(can_be_forged || verdict.is_ok() == (changed == good));
    }
}

fn check_short<C: PrimeOrderCurve>(data: &[u8]) {
    round_trip(data, ShortSignature::<C>::to_bytes);

    let signer = SigningKey::<C>::try_from(Scalar::from(101u8)).unwrap();
    let good = signer.sign_short(b"c", b"m");
    let mut bytes = good.to_bytes();
    bytes
        .iter_mut()
        .zip(data)
        .for_each(|(byte, change)| *byte ^= change);
    if let Some(changed) = round_trip(&bytes, ShortSignature::to_bytes) {
        let verdict = signer
            .verifying_key()
            .verify_short_vartime(b"c", b"m", &changed);
        assert_eq!(verdict.is_ok(), changed == good);
    }
}

on_any_curve!(check, check_short);
