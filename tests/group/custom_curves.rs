//! Users' curves, through `curve!` and `check_curve`.

use genus2::algebra::check_curve;
use genus2::schnorr::{Signature, SigningKey};
use genus2::signature::{SignatureEncoding, Signer, Verifier};
use genus2::{Divisor, Domain, PrimeOrderCurve};

use crate::curves::{Bk128, DeclaredBk127};
use crate::support::*;

genus2::curve! {
    struct Generic128 {
        p: "340282366920938463463374607431768211283",
        f: [
            "143864072772599444046778416709082679388",
            "129416082603460579272847694630998099237",
            "75380722035796344355219475510170298006",
            "318258242717201709453901384328569236653",
        ],
        generator: {
            u: ["0", "340282366920938463463374607431768211282", "1"],
            v: [
                "145534366003331273473357522165373481052",
                "145486652374910429018005002065303679962",
            ],
        },
        prime_order: "115792089237316195429342203801033554170931615651881657307308068079702089951781",
        primitive_root: 2,
    }
}

genus2::curve! {
    struct Prime83 {
        p: "5000000000000000008503491",
        f: [
            "4797309959708489673059350",
            "2547674715952929717899918",
            "226591355295993102902116",
            "2682810822839355644900736",
        ],
        generator: {
            u: ["3", "5000000000000000008503487", "1"],
            v: ["1710022210004578275308617", "3055511063792222494501927"],
        },
        prime_order: "24999999999994130438600999402209463966197516075699",
        primitive_root: 2,
    }
}

genus2::curve! {
    struct Cofactor16 {
        p: "170141183460469231731687303715884105727",
        f: [
            "112603218119107992661530155571863682108",
            "156787062186447996049629691229792057031",
            "22815878948735825027404583632923055711",
            "1",
        ],
        generator: {
            u: ["0", "170141183460469231731687303715884105724", "1"],
            v: [
                "50639616116193704662645653818265930432",
                "110191093122408429662466726452465813586",
            ],
        },
        order: "28948022309329048854634815280804649582776141498175061009244276764818874016816",
    }
}

fn check_prime_order_curve<C: PrimeOrderCurve>() {
    assert_eq!(check_curve::<C>(), Ok(()));
    check_sums::<C>();
    check_generator_multiples::<C>();

    let domain = Domain::new(b"test").unwrap();
    let h: Divisor<C> = domain.hash_to_group_vartime(b"m");
    assert_eq!(Divisor::try_from(h.to_mumford()), Ok(h));
    assert_eq!(
        Divisor::from_bytes(&Divisor::<C>::IDENTITY.to_bytes()).unwrap(),
        h - h
    );

    let key = SigningKey::<C>::random(&mut rng()).unwrap();
    let signature: Signature<C> = key.sign(b"m").to_string().parse().unwrap();
    assert!(key.verifying_key().verify(b"m", &signature).is_ok());
    assert!(key.verifying_key().verify(b"n", &signature).is_err());
}

#[test]
fn bk128() {
    check_prime_order_curve::<Bk128>();
    let key = SigningKey::<Bk128>::random(&mut rng()).unwrap();
    assert_eq!(key.sign(b"m").encoded_len(), 34 + 32);
}

#[test]
fn bk127_as_declared() {
    check_prime_order_curve::<DeclaredBk127>();
}

#[test]
fn generic128() {
    check_prime_order_curve::<Generic128>();
}

#[test]
fn prime83() {
    check_prime_order_curve::<Prime83>();
}

#[test]
fn cofactor16() {
    assert_eq!(check_curve::<Cofactor16>(), Ok(()));
    assert_eq!(check_curve::<genus2::generic127::Generic127>(), Ok(()));
    check_sums::<Cofactor16>();
    for case in list(&vectors::<Cofactor16>(), "generator_multiples") {
        check_integer_product(&Divisor::<Cofactor16>::GENERATOR, case);
    }
}
