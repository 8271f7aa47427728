//! Operators, text, and random elements.

use std::collections::HashMap;

use crypto_bigint::{BoxedUint, I64, U64};
use genus2::algebra::{
    AtInfinity, BinaryField, Error, ExtensionField, Field, Model, Polynomial, QuinticCurve,
};

use crate::curves::{
    binomial, inert_over_f3, quintic_with_h_over_f7, random_ramified, real_in_characteristic_2,
    real_over_f7,
};
use crate::support::{TinyModel, add, binary_field, distinct, prime_field, rng};

#[test]
fn operators_agree_with_repeated_addition() {
    let curve = binomial(11, 2);
    let d = curve.lift_x(&U64::ONE).unwrap().remove(0);
    let multiples = std::iter::successors(Some(curve.identity()), |sum| Some(add(sum, &d)));
    let multiples: Vec<_> = multiples.take(271).collect();
    let times = |n: i128| multiples[n.rem_euclid(271) as usize].clone();
    for n in [0, 1, -1, 5, -300, i64::MIN, i64::MAX] {
        assert_eq!(
            [&d * n, n * &d, d.clone() * n, n * d.clone()],
            [n.into(); 4].map(times)
        );
    }
    // A literal needs no suffix.
    assert_eq!([(3 * &d).double(), (&d * -3).double()], [6, -6].map(times));
    assert_eq!(&d * i128::MIN, times(i128::MIN));
    assert_eq!(&d * i8::MIN, times(-128));
    assert_eq!(&d * u64::MAX, times(u64::MAX.into()));
    assert_eq!(&d * u128::MAX, times((u128::MAX % 271) as i128));
    assert_eq!(&d * I64::MIN, times(i64::MIN.into()));
    assert_eq!(
        [&d * U64::from(9u8), &d * BoxedUint::from(9u8)],
        [9, 9].map(times)
    );

    assert_eq!(times(3) + times(4) - &d + &d - times(9), Ok(times(-2)));
    assert_eq!(
        [&d - times(4), times(1) - &times(4), &d - &times(4)],
        [-3; 3].map(|n| Ok(times(n)))
    );
    let foreign = binomial(11, 1).identity();
    assert_eq!(&d - &foreign + &d, Err(Error::CurveMismatch));
}

#[test]
fn curves_and_elements_are_shown_as_polynomials() {
    let curve = quintic_with_h_over_f7();
    let field = curve.field();
    let d = curve
        .divisor(&field.integers([-3, 0, 1]), &[U64::ONE])
        .unwrap();
    assert_eq!(format!("{curve}"), "y^2 + x*y = x^5 + 6*x + 1");
    assert_eq!(
        format!("{} {:>7}", -d, curve.identity()),
        "(x^2 + 4, 6*x + 6)  (1, 0)"
    );

    let curve = real_over_f7();
    let shown = |u: &[U64], v: &[U64], plus, minus| {
        curve
            .divisor(u, v, AtInfinity { plus, minus })
            .unwrap()
            .to_string()
    };
    assert_eq!(
        shown(&[U64::ZERO, U64::ONE], &[U64::ONE], 1, 0),
        "(x, 1) + ∞₊"
    );
    assert_eq!(shown(&[U64::ONE], &[], 0, 2), "(1, 0) + 2∞₋");
    assert_eq!(
        distinct(curve.jacobian().iter().map(ToString::to_string)).len(),
        67
    );

    let curve = real_in_characteristic_2(&binary_field(1));
    assert_eq!(curve.to_string(), "y^2 + (x^3 + x + 1)*y = x^5 + x");
    let tower = ExtensionField::<_, 2>::new(&binary_field(2), &[2, 1, 1]).unwrap();
    let polynomial = Polynomial::new(&tower, &[[3, 0], [0, 1], [1, 3]]).unwrap();
    assert_eq!(
        polynomial.to_string(),
        "((t + 1)*t2 + 1)*x^2 + t2*x + t + 1"
    );

    // The coefficients are PARI's.
    let frobenius = binomial(11, 1).frobenius_polynomial().unwrap();
    assert_eq!(frobenius.to_string(), "T^4 - 4*T^3 + 6*T^2 - 44*T + 121");
}

#[test]
fn messages_state_the_limits() {
    let message = BinaryField::new(163, 0b1100_1001).unwrap_err().to_string();
    assert!(message.contains("1 to 128"), "{message}");
    let message = binomial(1031, 1).elements().unwrap_err().to_string();
    assert!(message.contains("2^10"), "{message}");
    let field = BinaryField::new(25, 0b1001).unwrap();
    let curve = QuinticCurve::with_h(&field, &[1], &[1, 0, 0, 0, 0, 1]).unwrap();
    let message = curve.order().unwrap_err().to_string();
    assert!(message.contains("2^24"), "{message}");
}

/// Each element is expected 100 times, with a standard deviation below 10.
fn check_uniform<M: TinyModel>(curve: &M) {
    let mut counts: HashMap<_, _> = curve.jacobian().into_iter().map(|d| (d, 0)).collect();
    let mut rng = rng();
    for _ in 0..100 * counts.len() {
        *counts
            .get_mut(&curve.random_element(&mut rng).unwrap())
            .unwrap() += 1;
    }
    assert!(
        counts.values().all(|count| (65..=135).contains(count)),
        "{counts:?}"
    );
}

#[test]
fn random_elements_are_uniform() {
    check_uniform(&random_ramified(&prime_field(5), &mut rng()));
    check_uniform(&real_in_characteristic_2(&binary_field(2)));
    check_uniform(&inert_over_f3());
}
