//! What `freeze.py` cannot see: the syntax of `curve!`, the types that it defines, and
//! inference.

use genus2::signature::{Signer, Verifier};
use genus2::{Bytes, Divisor, Genus2Curve, PrimeOrderCurve, Scalar, bk127, dh, schnorr};

genus2::curve! {
    /// Attributes and a visibility.
    #[derive(PartialOrd, Ord)]
    pub(crate) struct Prime {
        p: "19",
        f: ["8", "1", "6", "17"],
        generator: { u: ["16", "1"], v: ["8"] },
        prime_order: "251",
        primitive_root: 6,
    }
}

genus2::curve! {
    struct Composite { p: "11", f: ["1", "0", "0", "0"], generator: { u: ["1"], v: [] }, order: "80" }
}

fn declared_types(d: Divisor<Prime>, k: Scalar<Prime>, key: schnorr::SigningKey<Prime>) {
    let _: (Bytes<2>, Bytes<1>, [u8; 3]) = (d.to_bytes(), k.to_bytes(), key.sign(b"").to_bytes());
    let _: [[u8; 1]; 3] = Divisor::<Composite>::GENERATOR.to_mumford().u;
}

fn named_types<C: PrimeOrderCurve, D: Genus2Curve>(
    bytes: (
        C::ScalarBytes,
        C::ElementBytes,
        C::SignatureBytes,
        D::FieldBytes,
    ),
) -> impl Copy + Eq + core::hash::Hash + genus2::zeroize::Zeroize {
    let _: [&[u8]; 3] = [bytes.0.as_ref(), bytes.1.as_ref(), bytes.2.as_ref()];
    bytes
}

fn inference(key: schnorr::SigningKey<bk127::Bk127>, secret: dh::StaticSecret<bk127::Bk127>) {
    let g = bk127::Divisor::GENERATOR;
    let _: ([u8; 32], [u8; 64]) = (
        (g * Scalar::from(2u64)).to_bytes(),
        key.sign(b"").to_bytes(),
    );
    let _ = key.verifying_key().verify(b"", &"".parse().unwrap());
    let _ = Divisor::multiscalar_mul(&[], &[g]);
    let _ = bk127::Divisor::multiscalar_mul_vartime(&[], &[]);
    let _ = secret.diffie_hellman(&(&secret).into());
    let _ = genus2::Domain::new(b"tag").map(|domain| g * domain.hash_to_scalar(&[]));
}

mod since_0_1_1 {
    genus2::curve! {
        #[cfg(all())]
        struct Spare {
            p: 19,
            f: [8, 1, 6, 17, 0, 1],
            generator: { u: [16, 1], v: [8] },
            prime_order: 251,
            primitive_root: "6",
            scalar_bytes: 2,
        }
    }

    fn bits(k: genus2::Scalar<Spare>) -> impl genus2::ff::PrimeFieldBits<ReprBits = [u8; 2]> {
        k
    }
}

mod since_0_1_2 {
    use genus2::bk127::{ShortSignature, SigningKey, StaticSecret, VerifyingKey};
    use genus2::signature::{Signer, Verifier};

    genus2::curve! {
        struct AsPrinted {
            p: "0x13",
            f: ["8", 1, "0x6", "-2"],
            generator: { u: [-3, 1], v: [8] },
            prime_order: "0xfb",
            primitive_root: 6,
        }
    }

    /// Nothing here names the type of a signature, or of an error.
    fn inference(key: SigningKey, secret: StaticSecret) -> Result<(), Box<dyn std::error::Error>> {
        let signature = key.sign(b"");
        let _ = (key.try_sign(b"")?.to_bytes(), key.verify(b"", &signature));
        key.verify(b"", &"".parse()?)?;
        let public = VerifyingKey::from_text(key.verifying_key().to_text().to_string().as_bytes())?;
        public.verify_short_vartime(b"", b"", &b""[..].try_into()?)?;
        let _: [u8; 48] = key.sign_short(b"", b"").to_bytes();
        let _ = key == "".parse()? && secret == b""[..].try_into()? && public == (&key).into();
        let _ = format!("{public:.8} {signature:#x} {:X}", secret.public_key());

        let mut batch = genus2::schnorr::BatchVerifier::<genus2::bk127::Bk127>::default();
        batch.queue(public.as_ref(), b"", &signature.to_bytes());
        batch.verify_vartime()?;
        let _ = (|| Ok::<_, genus2::Error>(ShortSignature::try_from(&[0][..])?))();
        let _ = (|| Ok::<_, genus2::signature::Error>(SigningKey::from_bytes(&[0; 32])?))();
        Ok(())
    }
}

/// With the modules of other crates, whose names `freeze.py` cannot see.
mod globs {
    use genus2::bk127::*;
    use genus2::ff::*;
    use genus2::signature::*;
    use genus2::subtle::*;
    use genus2::zeroize::*;

    fn calls(mut key: Zeroizing<Scalar>, signer: SigningKey) -> Result<Choice> {
        let signature: Signature = signer.try_sign(b"")?;
        signer.verifying_key().verify(b"", &signature)?;
        key.zeroize();
        Ok(key.ct_eq(&Scalar::ONE.square()) | Scalar::from_repr([0; 32]).is_none())
    }
}
