//! `reduce`, on divisors of high degree that are cut out by random curves y = v(x).

use crypto_bigint::U64;
use genus2::algebra::{AtInfinity, DivisorClass, Error, Field, Polynomial};

use crate::curves::{
    binomial, inert_over_f3, random_inert, random_ramified, random_real, real_over_f7,
};
use crate::support::{Poly, TinyField, TinyModel, add, binary_field, prime_field, product, rng};

/// The irreducible factors of v² + hv − f, with repeats.
fn intersection<M: TinyModel>(curve: &M, v: &Poly<M>) -> Vec<Poly<M>> {
    let (field, h, f) = curve.equation();
    let mut total = product(field, v, v);
    total.resize(20, field.integers([0])[0]);
    for (sum, term) in total.iter_mut().zip(product(field, &h, v)) {
        *sum = field.add(sum, &term).unwrap();
    }
    for (sum, term) in total.iter_mut().zip(f) {
        *sum = field.sub(sum, &term).unwrap();
    }
    let factors = Polynomial::new(field, &total)
        .unwrap()
        .factors()
        .into_iter();
    factors
        .flat_map(|f| vec![f.polynomial.coefficients(); f.multiplicity])
        .collect()
}

/// `reduce(u, v, points)` puts ∞₊ beside each of that many rational points.
fn check_reduction<M: TinyModel>(
    curve: &M,
    reduce: impl Fn(&Poly<M>, &Poly<M>, u8) -> DivisorClass<M>,
) {
    let ((field, ..), mut rng, mut highest) = (curve.equation(), rng(), 0);
    let one = field.integers([1]).to_vec();
    let identity = reduce(&one, &Vec::new(), 0);
    assert!(identity.is_identity());
    for length in (1..=8).cycle().take(160) {
        let v = field.random::<8>(&mut rng)[..length].to_vec();
        // Factors of degree 1 and 2 are reduced already, so that only the sums are trusted.
        let (mut u, mut whole) = (one.clone(), one.clone());
        let (mut sum, mut points) = (identity.clone(), 0);
        for factor in intersection(curve, &v) {
            whole = product(field, &whole, &factor);
            if factor.len() <= 3 {
                let is_point = u8::from(factor.len() == 2);
                sum = add(&sum, &reduce(&factor, &v, is_point));
                (u, points) = (product(field, &u, &factor), points + is_point);
                assert_eq!(reduce(&u, &v, points), sum, "{v:?} on {curve}");
            }
        }
        highest = highest.max(u.len() - 1);
        // y − v has equal poles at infinity, so its zeros add up to nothing.
        if length > 4 && v[length - 1] != field.integers([0])[0] {
            assert_eq!(reduce(&whole, &v, 0), identity);
        }
    }
    assert!(highest > 4, "no sum of two elements has a higher degree");
}

fn check_each_kind<F: TinyField>(field: &F) {
    let curve = random_ramified(field, &mut rng());
    check_reduction(&curve, |u, v, _| curve.reduce(u, v).unwrap());
    let curve = random_real(field, &mut rng());
    check_reduction(&curve, |u, v, plus| {
        curve.reduce(u, v, AtInfinity { plus, minus: 0 }).unwrap()
    });

    // Without a rational point at infinity, only an even degree has a class.
    let (curve, mut rng) = (random_inert(field, &mut rng()), rng());
    for _ in 0..100 {
        let v = field.random::<7>(&mut rng).to_vec();
        let factors = intersection(&curve, &v);
        let (low, high) = factors.split_at(factors.len() / 2);
        let [low, high] = [low, high].map(|half| {
            let u = half
                .iter()
                .fold(field.integers([1]).to_vec(), |u, f| product(field, &u, f));
            let class = curve.reduce(&u, &v, AtInfinity { plus: 3, minus: 3 });
            assert_eq!(class.is_ok(), u.len() % 2 == 1);
            class
        });
        assert_eq!(low, high.map(|class| -class));
    }
}

#[test]
fn any_divisor_reduces_to_the_sum_of_its_parts() {
    check_each_kind(&prime_field(5));
    check_each_kind(&binary_field(2));
}

#[test]
fn points_at_infinity_reduce_to_multiples_of_their_difference() {
    let curve = real_over_f7();
    let difference = curve
        .divisor(&[U64::ONE], &[], AtInfinity { plus: 2, minus: 0 })
        .unwrap();
    for (plus, minus) in [(0, 0), (4, 0), (1, 7), (255, 1), (0, 254), (255, 255)] {
        let class = curve.reduce(&[U64::from(3u8)], &[U64::ONE], AtInfinity { plus, minus });
        assert_eq!(
            class,
            Ok(&difference * ((i32::from(plus) - i32::from(minus)) / 2))
        );
    }
}

#[test]
fn what_is_no_divisor_is_refused() {
    let (curve, one) = (binomial(11, 2), [U64::ONE]);
    assert_eq!(curve.reduce(&[U64::ZERO], &one), Err(Error::ZeroPolynomial));
    assert_eq!(
        curve.reduce(&[U64::ONE; 5], &one),
        Err(Error::DivisorNotOnCurve)
    );
    assert_eq!(curve.reduce(&one, &[U64::MAX]), Err(Error::NotInField));
    for (curve, plus) in [(real_over_f7(), 1), (inert_over_f3(), 2)] {
        let class = curve.reduce(&one, &[], AtInfinity { plus, minus: 0 });
        assert_eq!(class, Err(Error::DivisorUnbalanced));
    }
}
