//! Cantor's algorithm on the quintic model, against sums computed with SageMath.

use crypto_bigint::{U64, U128, U256, U512};
use genus2::algebra::{Error, Field, QuinticCurve};

use crate::curves::{binomial, quintic};
use crate::support::{TinyModel, binary_field, prime_field};
use crate::vectors::{Vectors, tiny_curves};

const FILES: [&str; 6] = [
    "bk127",
    "generic127",
    "bk128",
    "generic128",
    "prime83",
    "cofactor16",
];

fn check_sums<const LIMBS: usize>(name: &str) {
    let vectors = Vectors::<LIMBS>::load(name);
    let sums = vectors.json["sums"].as_array().unwrap();
    assert!(sums.len() > 20);
    for case in sums {
        let [a, b, expected] = ["a", "b", "sum"].map(|key| vectors.divisor(&case[key]));
        let sum = a.try_add(&b).unwrap();
        assert_eq!(sum, expected, "{name}: {}", case["case"]);
        assert_eq!(sum.try_add(&-b), Ok(a), "{name}: {}", case["case"]);
    }
}

#[test]
fn sums_match_the_vectors() {
    for name in FILES {
        check_sums::<{ U128::LIMBS }>(name);
    }
    check_sums::<{ U256::LIMBS }>("bk128");
}

#[test]
fn the_group_order_kills_the_generator() {
    for name in FILES {
        let vectors = Vectors::<{ U128::LIMBS }>::load(name);
        let (generator, order) = (vectors.generator(), vectors.order());
        assert!(generator.multiply(order).is_identity());
        assert_eq!(generator.multiply(order - U512::ONE), -&generator);
        assert!(generator.multiply(U256::ZERO).is_identity());
    }
}

/// SageMath once returned sums whose reduction had stopped early.
#[test]
fn every_sum_on_a_tiny_curve_is_reduced_and_on_the_curve() {
    for tiny in tiny_curves() {
        if tiny.order > 150 {
            continue;
        }
        let elements = tiny.curve.jacobian();
        assert_eq!(elements.len(), tiny.order);
        for a in &elements {
            for b in &elements {
                let sum = a.try_add(b).unwrap();
                assert_eq!(tiny.curve.divisor(&sum.u(), &sum.v()), Ok(sum));
            }
            assert!(a.multiply(U64::from(tiny.order as u64)).is_identity());
        }
    }
}

#[test]
fn bad_curves_and_divisors_are_refused() {
    let (field, curve) = (prime_field(11), |f: [i64; 7]| quintic(11, f));
    assert_eq!(curve([0; 7]), Err(Error::CurveDegree));
    assert_eq!(curve([1, 0, 0, 0, 1, 0, 0]), Err(Error::CurveDegree));
    assert_eq!(curve([1, 0, 0, 0, 0, 1, 1]), Err(Error::CurveDegree));
    assert_eq!(curve([0, 0, 1, 0, 0, 1, 0]), Err(Error::SingularCurve));

    let binary = |h: &[u128], f: &[u128]| QuinticCurve::with_h(&binary_field(1), h, f);
    let f = [1, 1, 0, 0, 0, 1];
    assert_eq!(
        QuinticCurve::new(&binary_field(1), &f),
        Err(Error::CharacteristicTwo)
    );
    assert_eq!(binary(&[], &f), Err(Error::SingularCurve));
    assert_eq!(
        binary(&[0, 1], &[0, 0, 0, 0, 0, 1]),
        Err(Error::SingularCurve)
    );
    assert_eq!(
        binary(&[1], &[0, 1, 0, 0, 0, 0, 1]),
        Err(Error::SingularCurve)
    );
    assert_eq!(binary(&[1, 1, 0, 1], &f), Err(Error::CurveDegree));
    assert_eq!(binary(&[1, 0, 0, 0, 1], &f), Err(Error::CurveDegree));
    assert_eq!(binary(&[2], &f), Err(Error::NotInField));

    let curve = binomial(11, 2);
    let divisor = |u: [i64; 4], v: [i64; 2]| curve.divisor(&field.integers(u), &field.integers(v));
    assert!(divisor([-1, 1, 0, 0], [5, 0]).is_ok());
    assert_eq!(
        divisor([-1, 1, 0, 0], [4, 0]),
        Err(Error::DivisorNotOnCurve)
    );
    for (u, v) in [
        ([0, 0, 0, 0], [0, 0]),
        ([1, 0, 0, 0], [1, 0]),
        ([-2, 2, 0, 0], [5, 0]),
        ([-1, 1, 0, 0], [4, 1]),
        ([0, 0, 0, 1], [0, 0]),
    ] {
        assert_eq!(divisor(u, v), Err(Error::DivisorNotReduced));
    }
    let unreduced = curve.divisor(&field.integers([-1, 1]), &[U64::from(16u8)]);
    assert_eq!(unreduced, Err(Error::NotInField));
}

#[test]
fn elements_of_different_curves_do_not_mix() {
    let identity = |p, b| binomial(p, b).identity();
    let zero = identity(11, 2);
    assert_eq!(zero.try_add(&identity(11, 2)).as_ref(), Ok(&zero));
    for other in [identity(11, 1), identity(13, 2)] {
        assert_eq!(zero.try_add(&other), Err(Error::CurveMismatch));
        assert_ne!(zero, other);
    }
}
