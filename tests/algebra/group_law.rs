//! The one group law on each of the three kinds of curve, against point counts and the axioms.

use std::collections::{HashMap, HashSet};

use crypto_bigint::U64;
use genus2::algebra::internals::{Fallback, doubling_fallback};
use genus2::algebra::{DivisorClass, Error, Field, Model, QuinticCurve, SexticCurve};

use crate::conversions::check_isomorphism;
use crate::curves::{
    inert_over_f3, quintic_with_h_over_f7, random_inert, random_ramified, random_real, real_over_f7,
};
use crate::support::{
    TinyField, TinyModel, add, binary_field, distinct, order_from_point_counts, pick, prime_field,
    rng,
};

/// Checks the order, the list of elements, the axioms and doubling, and returns the elements.
fn check_group<M: TinyModel>(curve: &M) -> Vec<DivisorClass<M>> {
    let elements = curve.jacobian();
    let set = distinct(&elements);
    assert_eq!(set.len(), order_from_point_counts(curve), "{curve:?}");
    assert_eq!(curve.order(), Ok((set.len() as u64).into()));
    let listed = curve.elements().unwrap();
    assert_eq!(distinct(&listed), set);

    let (zero, mut rng) = (listed[0].clone(), rng());
    for a in &elements {
        assert_eq!(&add(a, &zero), a);
        assert!(set.contains(&-a));
        assert_eq!(add(a, &-a), zero);
        assert_eq!(a.double(), add(a, a), "{a:?} on {curve:?}");
        assert_eq!(&a.multiply(U64::from(set.len() as u64 + 1)), a);
    }
    if elements.len() <= 70 {
        check_every_sum(&elements);
    } else {
        // Sums with a point at infinity take the most paths, so they get half of the sample.
        let special: Vec<_> = elements.iter().filter(|d| d.u().len() < 3).collect();
        for a in &elements {
            let (b, c) = (*pick(&special, &mut rng), pick(&elements, &mut rng));
            assert!(set.contains(&add(a, b)) && set.contains(&add(a, c)));
            assert_eq!(add(&add(a, b), c), add(&add(c, a), b));
        }
    }
    elements
}

/// Also returns the ways in which doublings went.
fn check_sextic<F: TinyField>(curve: &SexticCurve<F>) -> HashSet<Option<Fallback>> {
    let elements = check_group(curve);
    for a in &elements {
        assert_eq!(
            curve.divisor(&a.u(), &a.v(), a.at_infinity()).as_ref(),
            Ok(a)
        );
    }
    elements.iter().map(doubling_fallback).collect()
}

/// Closure and commutativity on every pair, and associativity on every triple.
fn check_every_sum<M: Model>(elements: &[DivisorClass<M>]) {
    let index: HashMap<_, _> = elements.iter().zip(0usize..).collect();
    let row = |a| elements.iter().map(|b| index[&add(a, b)]).collect();
    let table: Vec<Vec<_>> = elements.iter().map(row).collect();
    for (a, plus_a) in table.iter().enumerate() {
        for (b, plus_b) in table.iter().enumerate() {
            assert_eq!(plus_a[b], plus_b[a]);
            let in_turn = plus_b.iter().map(|&sum| &plus_a[sum]);
            assert!(in_turn.eq(&table[plus_a[b]]));
        }
    }
}

/// Random curves, and their normal forms where they have one.
fn check_random_curves<F: TinyField>(field: &F, count: usize) -> HashSet<Option<Fallback>> {
    let (mut rng, mut paths) = (rng(), HashSet::new());
    for _ in 0..count {
        let curve = random_real(field, &mut rng);
        paths.extend(check_sextic(&curve));
        if let Ok(map) = curve.to_normal_form() {
            assert!(map.target().is_normal_form());
            check_isomorphism(&map);
            paths.extend(check_sextic(map.target()));
        }
    }
    paths
}

fn every_path() -> HashSet<Option<Fallback>> {
    HashSet::from([
        None,
        Some(Fallback::CurveShape),
        Some(Fallback::LowDegree),
        Some(Fallback::ZeroResultant),
        Some(Fallback::ZeroLeadingCoefficient),
    ])
}

#[test]
fn real_models_in_odd_characteristic() {
    for (p, count) in [(3, 20), (5, 8), (7, 4), (13, 3)] {
        assert_eq!(
            check_random_curves(&prime_field(p), count),
            every_path(),
            "p = {p}"
        );
    }
    assert_eq!(
        check_random_curves(&prime_field(3).quadratic_extension(), 3),
        every_path()
    );
}

#[test]
fn real_models_in_characteristic_2() {
    assert_eq!(check_random_curves(&binary_field(2), 20), every_path());
    assert_eq!(check_random_curves(&binary_field(4), 2), every_path());
    for (n, count) in [(1, 20), (3, 4)] {
        let only_cantor = HashSet::from([Some(Fallback::CurveShape)]);
        assert_eq!(check_random_curves(&binary_field(n), count), only_cantor);
    }
}

/// SageMath once could not represent all of these.
#[test]
fn x6_plus_x_plus_1_over_f7_has_67_elements() {
    let curve = real_over_f7();
    let elements = curve.jacobian();
    assert_eq!(elements.len(), 67);
    let multiples = (0..67u8).map(|k| elements[1].multiply(U64::from(k)));
    assert_eq!(distinct(multiples), distinct(elements.iter().cloned()));
    check_group(&curve);
}

/// Magma once gave this Jacobian 12 elements.
#[test]
fn a_curve_over_f3_has_9_elements() {
    let curve = inert_over_f3();
    assert_eq!(check_group(&curve).len(), 9);
    assert_eq!(
        curve.lift_x(&U64::ZERO),
        Err(Error::ConjugatePointsAtInfinity)
    );
}

#[test]
fn one_point_or_conjugate_points_at_infinity() {
    fn check<F: TinyField>(field: &F, count: usize) {
        let mut rng = rng();
        for _ in 0..count {
            check_group(&random_ramified(field, &mut rng));
            let inert = random_inert(field, &mut rng);
            check_sextic(&inert);
            assert!(
                inert
                    .jacobian()
                    .iter()
                    .all(|d| d.at_infinity().plus == d.at_infinity().minus)
            );
        }
    }
    for (p, count) in [(3, 12), (5, 4), (7, 2), (11, 1)] {
        check(&prime_field(p), count);
    }
    for (n, count) in [(1, 12), (2, 6), (3, 2)] {
        check(&binary_field(n), count);
    }
    check(&prime_field(3).quadratic_extension(), 1);
}

#[test]
fn quintics_with_h_negate_and_lift() {
    let curve = quintic_with_h_over_f7();
    let (field, u) = (curve.field(), curve.field().integers([-3, 0, 1]));
    let opposite = curve.divisor(&u, &field.integers([-1, -1]));
    assert_eq!(Ok(-curve.divisor(&u, &[U64::ONE]).unwrap()), opposite);
    check_group(&curve);

    // y² + y = x⁵ + x² + 1 over F₁₆. At x = 1, y is a cube root of unity: t⁵ or t¹⁰.
    let curve = QuinticCurve::with_h(&binary_field(4), &[1], &[1, 0, 1, 0, 0, 1]).unwrap();
    let points = curve.lift_x(&1).unwrap();
    assert_eq!(
        Vec::from_iter(points.iter().map(|point| point.v())),
        [[0b110], [0b111]]
    );
    assert_eq!(-&points[0], points[1]);
}
