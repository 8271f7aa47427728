//! An oblivious PRF through voprf: the client learns F(key, password), and the server nothing.
//!
//! **Warning.** The server multiplies any element by its key, for whoever asks. That oracle costs
//! up to half the bits of a divisor of n ± 1 that is below the number of queries (Brown–Gallant,
//! Cheon). On `bk127`, n − 1 has the factor 915,750, so a million queries cost about 10 of its 126
//! bits. Limit the queries, or rotate the key. `docs/security.md` has more.

use generic_array::GenericArray;
use generic_array::typenum::U32;
use genus2::Domain;
use genus2::bk127::{Divisor, Scalar};
use genus2::subtle::{Choice, ConstantTimeEq};
use genus2::zeroize::Zeroizing;
use rand_core::{CryptoRng, OsRng, RngCore};
use voprf::{CipherSuite, Error, Group, InternalError, OprfClient, OprfServer};

struct Bk127;

impl CipherSuite for Bk127 {
    const ID: &str = "bk127-SHA512";

    type Group = Self;
    type Hash = sha2::Sha512;
}

/// `Domain` always hashes with SHA-512, which is also the suite's `H`.
impl Group for Bk127 {
    type Elem = Divisor;
    type ElemLen = U32;
    type Scalar = Scalar;
    type ScalarLen = U32;

    fn hash_to_curve<H>(input: &[&[u8]], tag: &[&[u8]]) -> Result<Divisor, InternalError> {
        let tag = tag.concat();
        let domain = Domain::new(&tag).or(Err(InternalError::Input))?;
        let element = domain.hash_parts_to_group_v2(input).into_option();
        element.ok_or(InternalError::Input)
    }

    fn hash_to_scalar<H>(input: &[&[u8]], tag: &[&[u8]]) -> Result<Scalar, InternalError> {
        let tag = tag.concat();
        let domain = Domain::new(&tag).or(Err(InternalError::Input))?;
        Ok(domain.hash_parts_to_scalar(input))
    }

    fn base_elem() -> Divisor {
        Divisor::GENERATOR
    }

    fn identity_elem() -> Divisor {
        Divisor::IDENTITY
    }

    fn serialize_elem(element: Divisor) -> GenericArray<u8, U32> {
        element.to_bytes().into()
    }

    fn deserialize_elem(bytes: &[u8]) -> Result<Divisor, Error> {
        let element = Divisor::try_from(bytes).ok();
        element
            .filter(|&d| d != Divisor::IDENTITY)
            .ok_or(Error::Deserialization)
    }

    fn random_scalar<R: RngCore + CryptoRng>(rng: &mut R) -> Scalar {
        let mut bytes = Zeroizing::new([0; 64]);
        rng.fill_bytes(&mut *bytes);
        let scalar = Scalar::from_bytes_mod_order(&*bytes);
        assert!(scalar != Scalar::ZERO, "the generator returns zeros");
        scalar
    }

    fn invert_scalar(scalar: Scalar) -> Scalar {
        scalar.invert().unwrap_or(Scalar::ZERO)
    }

    fn is_zero_scalar(scalar: Scalar) -> Choice {
        scalar.ct_eq(&Scalar::ZERO)
    }

    fn serialize_scalar(scalar: Scalar) -> GenericArray<u8, U32> {
        scalar.to_bytes().into()
    }

    fn deserialize_scalar(bytes: &[u8]) -> Result<Scalar, Error> {
        let scalar = Scalar::try_from(bytes).ok();
        scalar
            .filter(|&k| k != Scalar::ZERO)
            .ok_or(Error::Deserialization)
    }
}

fn main() -> Result<(), Error> {
    let (server, password) = (OprfServer::<Bk127>::new(&mut OsRng)?, b"correct horse");

    let blinded = OprfClient::<Bk127>::blind(password, &mut OsRng)?;
    let answer = server.blind_evaluate(&blinded.message);
    let output = blinded.state.finalize(password, &answer)?;

    assert_eq!(output, server.evaluate(password)?);
    assert_ne!(output, server.evaluate(b"battery staple")?);
    println!("The client has the PRF's value, and the server never saw the password.");
    println!("A server like this one weakens its key with every query: see docs/security.md.");
    Ok(())
}
