//! Signatures of 48 bytes, against `short-signatures.txt`.

use genus2::schnorr::{ShortSignature, SigningKey};
use genus2::{Error, PrimeOrderCurve};

use crate::support::*;

on_built_in_curves!(frozen, nothing_is_free, bad_input_is_named);

fn frozen<C: PrimeOrderCurve>() {
    let name = format!("{:?}", C::default()).to_lowercase();
    let lines = include_str!("../vectors/short-signatures.txt").lines();
    let cases = lines.map(|line| line.split(' ').collect::<Vec<_>>());
    let cases: Vec<_> = cases.filter(|case| case[0] == name).collect();
    assert_eq!(cases.len(), 10);
    on_each_backend(|| {
        for case in &cases {
            let field = |i: usize| hex::decode(case[i].trim_matches('-')).unwrap();
            let [secret, context, message, bytes] = [2, 3, 4, 5].map(field);
            let signer = SigningKey::<C>::try_from(&secret[..]).unwrap();
            let verdict = ShortSignature::try_from(&bytes[..]).and_then(|signature| {
                assert_eq!(signature.to_bytes()[..], bytes);
                signer
                    .verifying_key()
                    .verify_short_vartime(&context, &message, &signature)
            });
            assert_eq!(verdict.is_ok(), case[1] != "refuses", "{case:?}");
            let ours = signer.sign_short(&context, &message).to_bytes();
            assert_eq!(ours[..] == bytes, case[1] == "signs", "{case:?}");
        }
    });
}

fn nothing_is_free<C: PrimeOrderCurve>() {
    let signer = SigningKey::<C>::from_seed(&[7; 32]);
    let (key, good) = (signer.verifying_key(), signer.sign_short(b"ab", b"c"));
    for bit in 0..8 * 48 {
        let mut bytes = good.to_bytes();
        bytes[bit / 8] ^= 1 << (bit % 8);
        let changed = ShortSignature::from_bytes(&bytes);
        assert!(
            changed
                .and_then(|s| key.verify_short_vartime(b"ab", b"c", &s))
                .is_err()
        );
    }
    let other = SigningKey::<C>::from_seed(&[8; 32]).verifying_key();
    for verdict in [
        key.verify_short_vartime(b"a", b"bc", &good),
        key.verify_short_vartime(b"", b"c", &good),
        other.verify_short_vartime(b"ab", b"c", &good),
    ] {
        assert_eq!(verdict, Err(Error::InvalidSignature));
    }
    let noisy = signer.sign_short_with_rng(&mut rng(), b"ab", b"c").unwrap();
    assert_ne!(noisy, good);
    assert_eq!(key.verify_short_vartime(b"ab", b"c", &noisy), Ok(()));
}

fn bad_input_is_named<C: PrimeOrderCurve>() {
    let read = |bytes: &[u8]| ShortSignature::<C>::try_from(bytes).unwrap_err();
    for found in [0, 47, 49, 64] {
        let expected = 48;
        assert_eq!(
            read(&vec![0; found]),
            Error::WrongLength { expected, found }
        );
    }
    let order = filled([0; 32], &order::<C>());
    assert_eq!(
        read(&[&[0; 16][..], &order].concat()),
        Error::ScalarOutOfRange
    );

    let signer = SigningKey::<C>::from_seed(&[7; 32]);
    let sign = |byte| signer.sign_short_with_rng(&mut Stuck(byte), b"", b"");
    assert_eq!(sign(None), Err(Error::RandomnessUnavailable));
    assert_eq!(sign(Some(0)), Ok(signer.sign_short(b"", b"")));
}
