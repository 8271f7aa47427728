//! Reads lines of `group/operation`, and answers each with the seconds of one sample.

use std::collections::HashMap;
use std::error::Error;

use curve25519_dalek::traits::{MultiscalarMul, VartimeMultiscalarMul};
use curve25519_dalek::{MontgomeryPoint, RistrettoPoint, Scalar};
use ed25519_dalek::{Signature, Signer, SigningKey, Verifier};
use k256::elliptic_curve::Group;
use peers::{MESSAGE, Routine};

fn main() -> Result<(), Box<dyn Error>> {
    let mut routines = HashMap::new();
    for line in std::io::stdin().lines() {
        let line = line?;
        let routine = routines
            .entry(line.clone())
            .or_insert_with(|| routine(&line));
        let routine = routine.as_mut().ok_or(format!("no peer has {line}"))?;
        println!("{}", routine.seconds_per_item());
    }
    Ok(())
}

/// Full-size scalars.
fn scalars(count: usize) -> Vec<Scalar> {
    let first = Scalar::from(1009u64).invert();
    let squares = std::iter::successors(Some(first), |k| Some(k * k + first));
    squares.skip(1).take(count).collect()
}

fn points(count: usize) -> Vec<RistrettoPoint> {
    let multiple = |k| RistrettoPoint::mul_base(&(k * k));
    scalars(count).into_iter().map(multiple).collect()
}

fn ristretto255(operation: &str) -> Option<Routine> {
    let (k, point) = (scalars(1)[0], points(1)[0]);
    Some(match operation {
        "multiply" => Routine::new((k, point), |(k, p)| p * k),
        "generator" => Routine::new(k, RistrettoPoint::mul_base),
        "decode" => Routine::new(point.compress(), |bytes| bytes.decompress()),
        "encode" => Routine::new(point, RistrettoPoint::compress),
        "hash" => Routine::new(MESSAGE, |m| {
            RistrettoPoint::hash_from_bytes::<ed25519_dalek::Sha512>(m)
        }),
        "add" => Routine::new(points(2), |p| p[0] + p[1]),
        "secret sum" => Routine::new((scalars(64), points(64)), |(k, p)| {
            RistrettoPoint::multiscalar_mul(k, p)
        })
        .per_item(64),
        "sum" => Routine::new((scalars(1_024), points(1_024)), |(k, p)| {
            RistrettoPoint::vartime_multiscalar_mul(k, p)
        })
        .per_item(1_024),
        _ => return None,
    })
}

fn x25519() -> Routine {
    let k = scalars(1)[0];
    let input = (MontgomeryPoint::mul_base(&k), k.to_bytes());
    Routine::new(input, |(p, k)| p.mul_clamped(*k))
}

fn ed25519(operation: &str) -> Option<Routine> {
    let signer = |k: Scalar| SigningKey::from_bytes(k.as_bytes());
    let signers: Vec<_> = scalars(64).into_iter().map(signer).collect();
    let signed = |key: &SigningKey| (key.verifying_key(), key.sign(&MESSAGE).to_bytes());
    let signed = signers.iter().map(signed);
    Some(match operation {
        "sign" => Routine::new(signers[0].clone(), |key| key.sign(&MESSAGE).to_bytes()),
        "verify" => Routine::cycling(signed.collect(), |(key, bytes)| {
            assert!(key.verify(&MESSAGE, &Signature::from_bytes(bytes)).is_ok());
        }),
        "verify 64" => Routine::new(signed.unzip(), |(keys, bytes): &(Vec<_>, Vec<_>)| {
            let signatures: Vec<_> = bytes.iter().map(Signature::from_bytes).collect();
            assert!(ed25519_dalek::verify_batch(&[&MESSAGE[..]; 64], &signatures, keys).is_ok());
        })
        .per_item(64),
        _ => return None,
    })
}

fn rust_crypto<G: Group>(operation: &str) -> Option<Routine> {
    let k = (0..12).fold(G::Scalar::from(1009), |k, _| k * k);
    Some(match operation {
        "multiply" => Routine::new((k, G::generator() * k), |(k, p)| *p * k),
        "generator" => Routine::new(k, G::mul_by_generator),
        _ => return None,
    })
}

macro_rules! crrl {
    ($curve:ident, $operation:expr) => {{
        use crrl::$curve::{Point, PrivateKey, Scalar};

        let reduce = |k: &curve25519_dalek::Scalar| Scalar::decode_reduce(k.as_bytes());
        let scalars: Vec<_> = scalars(64).iter().map(reduce).collect();
        let (k, point) = (scalars[0], Point::mulgen(&scalars[1]));
        let signers = scalars.iter().map(PrivateKey::from_scalar);
        let signed = signers.map(|key| (key.public_key, key.sign("", &MESSAGE)));
        Some(match $operation {
            "multiply" => Routine::new((k, point), |(k, p)| p * k),
            "generator" => Routine::new(k, Point::mulgen),
            "decode" => Routine::new(point.encode(), |bytes| Point::decode(bytes)),
            "sign" => Routine::new(PrivateKey::from_scalar(&k), |key| key.sign("", &MESSAGE)),
            "verify" => Routine::cycling(signed.collect(), |(key, bytes)| {
                assert!(key.verify(bytes, "", &MESSAGE))
            }),
            _ => return None,
        })
    }};
}

fn crrl_ed448() -> Routine {
    use crrl::ed448::{Point, Scalar};

    let k = (0..12).fold(Scalar::from_u32(1009), |k, _| k * k);
    Routine::new((k, Point::mulgen(&k)), |(k, p)| p * k)
}

fn routine(request: &str) -> Option<Routine> {
    match request.split_once('/')? {
        ("ristretto255", operation) => ristretto255(operation),
        ("X25519", "exchange") => Some(x25519()),
        ("Ed25519", operation) => ed25519(operation),
        ("jq255e", operation) => crrl!(jq255e, operation),
        ("gls254", operation) => crrl!(gls254, operation),
        ("k256", operation) => rust_crypto::<k256::ProjectivePoint>(operation),
        ("p256", operation) => rust_crypto::<p256::ProjectivePoint>(operation),
        ("p384", operation) => rust_crypto::<p384::ProjectivePoint>(operation),
        ("Ed448 of RustCrypto", operation) => {
            rust_crypto::<ed448_goldilocks::EdwardsPoint>(operation)
        }
        ("Ed448 of crrl", "multiply") => Some(crrl_ed448()),
        _ => None,
    }
}
