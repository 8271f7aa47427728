//! Other people's protocols, running on `bk127`.

use genus2::Domain;
use genus2::bk127::{Divisor, Scalar};

mod frost {
    use frost_core::tests::{batch, ciphersuite_generic as suite, refresh, repairable};
    use genus2::frost::{Bk127Sha512 as Bk127, Generic127Sha512};
    use rand_chacha_03::ChaCha8Rng;
    use rand_chacha_03::rand_core::SeedableRng;

    fn rng() -> ChaCha8Rng {
        ChaCha8Rng::seed_from_u64(2)
    }

    #[test]
    fn threshold_signatures_verify_as_schnorr_signatures() {
        use genus2::schnorr::{Signature, VerifyingKey};

        for (message, signature, key) in [
            suite::check_sign_with_dealer::<Bk127, _>(rng()),
            suite::check_sign_with_dealer_and_identifiers::<Bk127, _>(rng()),
            suite::check_sign_with_dkg::<Bk127, _>(rng()),
            refresh::check_refresh_shares_with_dkg::<Bk127, _>(rng()),
        ] {
            let key: VerifyingKey<genus2::bk127::Bk127> =
                key.serialize().unwrap()[..].try_into().unwrap();
            let signature = Signature::try_from(&signature.serialize().unwrap()[..]).unwrap();
            assert_eq!(key.verify_vartime(&message, &signature), Ok(()));
        }
    }

    #[test]
    fn generic127_signs_too() {
        let (message, signature, key) = suite::check_sign_with_dealer::<Generic127Sha512, _>(rng());
        let key =
            genus2::generic127::VerifyingKey::try_from(&key.serialize().unwrap()[..]).unwrap();
        let signature = signature.serialize().unwrap()[..].try_into().unwrap();
        assert_eq!(key.verify_vartime(&message, &signature), Ok(()));
    }

    #[test]
    fn the_hashes_are_frozen() {
        fn check<S: frost_core::Ciphersuite>(order: &str) {
            let file = include_str!("vectors/additions.json");
            let json: serde_json::Value = serde_json::from_str(file).unwrap();
            let scalars = [
                S::H1(b"m"),
                S::H2(b"m"),
                S::H3(b"m"),
                S::HDKG(b"m").unwrap(),
                S::HID(b"m").unwrap(),
            ];
            let bytes = <S::Group as frost_core::Group>::Field::serialize;
            let mut found = Vec::from(scalars.map(|k| hex::encode(bytes(&k))));
            found.extend([S::H4(b"m"), S::H5(b"m")].map(hex::encode));
            assert_eq!(json[order]["frost"], serde_json::json!(found));
        }
        use frost_core::Field;
        use genus2::ff::PrimeField;

        check::<Bk127>(genus2::bk127::Scalar::MODULUS);
        check::<Generic127Sha512>(genus2::generic127::Scalar::MODULUS);
    }

    /// Each of these makes its own assertions.
    #[test]
    fn the_generic_suite_passes() {
        suite::check_zero_key_fails::<Bk127>();
        suite::check_error_culprit::<Bk127>();
        suite::check_identifier_derivation::<Bk127>();
        suite::check_share_generation::<Bk127, _>(rng());
        suite::check_sign_with_missing_identifier::<Bk127, _>(rng());
        suite::check_sign_with_incorrect_commitments::<Bk127, _>(rng());
        batch::batch_verify::<Bk127, _>(rng());
        batch::bad_batch_verify::<Bk127, _>(rng());
        refresh::check_refresh_shares_with_dealer::<Bk127, _>(rng());
        refresh::check_refresh_shares_with_dealer_serialisation::<Bk127, _>(rng());
        repairable::check_rts::<Bk127, _>(rng());
    }
}

mod secret_sharing {
    use genus2::ff::Field;
    use rand_chacha::ChaCha8Rng;
    use rand_core::SeedableRng;
    use vsss_rs::{
        FeldmanVerifierSet, IdentifierPrimeField, PedersenResult, PedersenVerifierSet,
        PrimeFieldShare, ReadableShareSet, ShareVerifierGroup, ValueGroup, feldman, pedersen,
    };

    use super::*;

    type Share = PrimeFieldShare<Scalar>;
    type Verifier = ShareVerifierGroup<Divisor>;

    #[test]
    fn feldman_and_pedersen_shares_verify_and_combine() {
        let mut rng = ChaCha8Rng::seed_from_u64(2);
        let secret = IdentifierPrimeField(Scalar::random(&mut rng));

        let (mut shares, verifiers) =
            feldman::split_secret::<Share, Verifier>(3, 5, &secret, None, &mut rng).unwrap();
        assert!(
            shares
                .iter()
                .all(|share| verifiers.verify_share(share).is_ok())
        );
        assert_eq!(shares[2..].to_vec().combine().unwrap(), secret);
        assert_ne!(shares[3..].to_vec().combine().unwrap(), secret);
        shares[0].value.0 += Scalar::ONE;
        assert!(verifiers.verify_share(&shares[0]).is_err());

        let h = ValueGroup(
            Domain::new(b"pedersen")
                .unwrap()
                .hash_to_group_vartime(b"h"),
        );
        let dealt =
            pedersen::split_secret::<Share, Verifier>(2, 3, &secret, None, None, Some(h), &mut rng)
                .unwrap();
        let (shares, blinders) = (dealt.secret_shares(), dealt.blinder_shares());
        let verifiers = dealt.pedersen_verifier_set();
        assert!(
            verifiers
                .verify_share_and_blinder(&shares[1], &blinders[1])
                .is_ok()
        );
        assert!(
            verifiers
                .verify_share_and_blinder(&shares[1], &blinders[2])
                .is_err()
        );
        assert_eq!(shares.combine().unwrap(), secret);
    }
}

mod zero_knowledge {
    use std::borrow::Borrow;
    use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

    use genus2::group::prime::PrimeGroup;
    use genus2::group::{Group, GroupEncoding};
    use genus2::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
    use sigma_proofs::{
        LinearRelation, prove_batchable, prove_compact, verify_batchable, verify_compact,
    };

    use super::*;

    /// The orphan rule keeps `sigma-proofs`' two traits off `Divisor`. All the rest forwards.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    struct Element(Divisor);

    impl sigma_proofs::codec::GroupCodec for Element {}
    impl sigma_proofs::MultiScalarMul for Element {}
    impl PrimeGroup for Element {}

    macro_rules! forward {
        ($($op:ident::$method:ident, $assign_op:ident::$assign:ident, $right:ty $(, $field:tt)?;)*) => {$(
            impl<T: Borrow<$right>> $op<T> for Element {
                type Output = Self;

                fn $method(self, other: T) -> Self {
                    let other: &$right = other.borrow();
                    Self(self.0.$method(&(*other)$(.$field)?))
                }
            }

            impl<T: Borrow<$right>> $assign_op<T> for Element {
                fn $assign(&mut self, other: T) {
                    *self = self.$method(other);
                }
            }
        )*};
    }
    forward! {
        Add::add, AddAssign::add_assign, Element, 0;
        Sub::sub, SubAssign::sub_assign, Element, 0;
        Mul::mul, MulAssign::mul_assign, Scalar;
    }

    impl Neg for Element {
        type Output = Self;

        fn neg(self) -> Self {
            Self(-self.0)
        }
    }

    impl<T: Borrow<Self>> std::iter::Sum<T> for Element {
        fn sum<I: Iterator<Item = T>>(items: I) -> Self {
            Self(items.map(|item| item.borrow().0).sum())
        }
    }

    impl ConditionallySelectable for Element {
        fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
            Self(Divisor::conditional_select(&a.0, &b.0, choice))
        }
    }

    impl ConstantTimeEq for Element {
        fn ct_eq(&self, other: &Self) -> Choice {
            self.0.ct_eq(&other.0)
        }
    }

    impl Group for Element {
        type Scalar = Scalar;

        fn try_random<R: rand_core::TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
            Divisor::try_random(rng).map(Self)
        }

        fn identity() -> Self {
            Self(Divisor::IDENTITY)
        }

        fn generator() -> Self {
            Self(Divisor::GENERATOR)
        }

        fn is_identity(&self) -> Choice {
            self.0.is_identity()
        }

        fn double(&self) -> Self {
            Self(self.0.double())
        }
    }

    impl GroupEncoding for Element {
        type Repr = [u8; 32];

        fn from_bytes(bytes: &[u8; 32]) -> CtOption<Self> {
            Divisor::from_bytes(bytes).map(Self)
        }

        fn from_bytes_unchecked(bytes: &[u8; 32]) -> CtOption<Self> {
            Self::from_bytes(bytes)
        }

        fn to_bytes(&self) -> [u8; 32] {
            self.0.to_bytes()
        }
    }

    #[test]
    fn equal_logarithms_are_proved() {
        let domain = Domain::new(b"dleq").unwrap();
        let (x, h): (Scalar, _) = (
            domain.hash_to_scalar(b"x"),
            Element(domain.hash_to_group_vartime(b"h")),
        );
        let statement = |image: Element| {
            let mut relation = LinearRelation::new();
            let (exponent, base) = (
                relation.allocate_scalar(),
                relation.allocate_element_with(h),
            );
            relation.allocate_eq_with(Element::generator() * x, exponent * relation.generator());
            relation.allocate_eq_with(image, exponent * base);
            relation.compile().unwrap()
        };
        let (truth, lie) = (statement(h * x), statement(h * x + h));

        let proof = prove_compact(b"compact", &truth, &[x]).unwrap();
        assert!(verify_compact(b"compact", &truth, &proof).is_ok());
        assert!(verify_compact(b"compact", &lie, &proof).is_err());
        let proof = prove_batchable(b"batchable", &truth, &[x]).unwrap();
        assert!(verify_batchable(b"batchable", &truth, &proof).is_ok());
        assert!(verify_batchable(b"batchable", &lie, &proof).is_err());
    }
}
