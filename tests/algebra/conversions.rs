//! Moving between the models, to their normal forms, and to the constant-time law.

use std::collections::HashSet;

use crypto_bigint::U64;
use genus2::algebra::{Error, Field, Isomorphism, QuinticCurve, SexticCurve};
use genus2::bk127::Bk127;

use crate::curves::{
    Moved, is_real, quintic, random_inert, random_quintic, random_ramified, random_real, sextic,
};
use crate::support::{
    SmallField, TinyField, TinyModel, add, binary_field, distinct, evaluate,
    order_from_point_counts, ordinates, pick, prime_field, rng,
};
use crate::vectors::tiny_curves;

/// The map is a bijection, respects sums, and is undone by its inverse.
pub fn check_isomorphism<S: TinyModel, T: TinyModel<Field = S::Field>>(map: &Isomorphism<S, T>) {
    let (elements, inverse, mut rng) = (map.source().jacobian(), map.inverse(), rng());
    let image = |d: &_| map.apply(d).unwrap();
    assert_eq!(
        distinct(elements.iter().map(image)),
        distinct(map.target().jacobian())
    );
    for a in &elements {
        assert_eq!(inverse.apply(&image(a)).as_ref(), Ok(a));
        for b in [a, pick(&elements, &mut rng), pick(&elements, &mut rng)] {
            assert_eq!(image(&add(a, b)), add(&image(a), &image(b)));
        }
    }
}

#[test]
fn quintics_move_to_sextics_and_back() {
    for tiny in tiny_curves().into_iter().filter(|tiny| tiny.order < 150) {
        let (field, f) = (tiny.curve.field(), tiny.curve.f());
        let has_two_ordinates = |x| ordinates(field, &[], &f, x).len() == 2;
        if !field.elements().iter().any(has_two_ordinates) {
            assert_eq!(tiny.curve.to_sextic().err(), Some(Error::NoRealModel));
            continue;
        }
        let map = tiny.curve.to_sextic().unwrap();
        assert_eq!(order_from_point_counts(map.target()), tiny.order);
        assert!(map.target().is_normal_form() || field.elements().len() == 3);
        check_isomorphism(&map);
        check_isomorphism(&map.target().to_quintic().unwrap());
    }
    // x⁵ − x vanishes on all of F₅.
    let curve = quintic(5, [0, -1, 0, 0, 0, 1]).unwrap();
    assert_eq!(curve.to_sextic().err(), Some(Error::NoRealModel));
}

#[test]
fn a_sextic_moves_to_a_quintic_exactly_if_it_has_a_weierstrass_point() {
    let (mut rng, mut outcomes) = (rng(), HashSet::new());
    for p in [3, 5, 7, 11] {
        let field = prime_field(p);
        for random in [random_real, random_inert].into_iter().cycle().take(10) {
            let curve = random(&field, &mut rng);
            let is_ramified = |x| ordinates(&field, &curve.h(), &curve.f(), x).len() == 1;
            let has_point = field.elements().iter().any(is_ramified);
            outcomes.insert(has_point);
            if has_point {
                let map = curve.to_quintic().unwrap();
                let f = map.target().f();
                assert!(f[5] == U64::ONE && (f[4] == U64::ZERO || p == 5));
                check_isomorphism(&map);
            } else {
                assert_eq!(curve.to_quintic().err(), Some(Error::NoQuinticModel));
            }
        }
    }
    assert_eq!(outcomes.len(), 2);
}

#[test]
fn a_quintic_moves_to_a_monic_one_with_no_x4_term() {
    let mut rng = rng();
    for p in [3, 7, 11] {
        let map = random_quintic(&prime_field(p), &mut rng)
            .to_normal_form()
            .unwrap();
        assert_eq!(map.target().f()[4..], [U64::ZERO, U64::ONE]);
        check_isomorphism(&map);
    }
    // In characteristic 5 translations leave f₄ alone, and this f has no root to move instead.
    let curve = quintic(5, [1, -1, 0, 0, 1, 1]).unwrap();
    assert_eq!(curve.to_normal_form().err(), Some(Error::NoNormalForm));
}

/// In characteristic 3, y² = f has a normal form exactly if f₅ = 0, or f′ vanishes at the abscissa
/// of two rational points.
#[test]
fn normal_forms_of_every_monic_sextic_over_f3() {
    let (field, mut outcomes) = (prime_field(3), HashSet::new());
    for low_terms in field.tuples(6) {
        let f = [&low_terms[..], &[U64::ONE]].concat();
        let Ok(curve) = SexticCurve::new(&field, &[], &f) else {
            continue;
        };
        let derivative: Vec<_> = (1..7)
            .map(|i| U64::from(u64::from(f[i]) * i as u64 % 3))
            .collect();
        let serves = |x| {
            evaluate(&field, &derivative, x) == U64::ZERO && evaluate(&field, &f, x) == U64::ONE
        };
        let (is_normal, can_move) = (f[5] == U64::ZERO, field.elements().iter().any(serves));
        assert_eq!(curve.is_normal_form(), is_normal);
        let outcome = curve
            .to_normal_form()
            .map(|map| map.target().is_normal_form());
        assert_eq!(
            outcome,
            (is_normal || can_move)
                .then_some(true)
                .ok_or(Error::NoNormalForm)
        );
        outcomes.insert((is_normal, can_move));
    }
    assert_eq!(outcomes.len(), 4);
}

#[test]
fn a_quintic_with_h_moves_to_the_other_models() {
    let mut rng = rng();
    for p in [3, 7, 7, 11] {
        let curve = random_ramified(&prime_field(p), &mut rng);
        let map = curve.to_normal_form().unwrap();
        assert_eq!(
            (map.target().h(), &map.target().f()[4..]),
            (vec![], &[U64::ZERO, U64::ONE][..])
        );
        check_isomorphism(&map);
        check_isomorphism(&curve.to_sextic().unwrap());
    }
    for n in [2, 3] {
        let curve = random_ramified(&binary_field(n), &mut rng);
        let map = curve.to_sextic().unwrap();
        assert!(is_real(map.target()) && map.target().is_normal_form() == (n == 2));
        check_isomorphism(&map);
        assert_eq!(curve.to_normal_form().err(), Some(Error::CharacteristicTwo));
    }
}

#[test]
fn conjugate_points_at_infinity_give_way_to_rational_ones() {
    fn check<F: TinyField>(field: &F) {
        let map = random_inert(field, &mut rng()).to_normal_form().unwrap();
        assert!(is_real(map.target()) && map.target().is_normal_form());
        check_isomorphism(&map);
    }
    check(&prime_field(7));
    check(&binary_field(2));
    // 2x⁶ + x² + 2 takes only the value 2 on F₃, so the curve has no point.
    let curve = sextic(3, [2, 0, 1, 0, 0, 0, 2]).map(|curve| curve.to_normal_form().err());
    assert_eq!(curve, Ok(Some(Error::NoNormalForm)));
}

#[test]
fn a_sextic_with_a_root_moves_to_the_constant_time_law() {
    let map = sextic(19, [12, 1, 2, 0, 0, 3, 1])
        .unwrap()
        .to_quintic()
        .unwrap();
    let (elements, mut rng) = (map.source().jacobian(), rng());
    assert_eq!(elements.len(), 296);
    let moved = |d: &_| map.apply(d).unwrap().to_constant_time::<Moved>().unwrap();
    for a in &elements {
        let b = pick(&elements, &mut rng);
        let sum = map
            .target()
            .divisor_from_constant_time(&(moved(a) + moved(b)))
            .unwrap();
        assert_eq!(map.inverse().apply(&sum), a.try_add(b));
    }
}

#[test]
fn the_bridge_refuses_another_curve() {
    let too_narrow = QuinticCurve::<SmallField>::from_constant_time::<Bk127>();
    assert_eq!(too_narrow, Err(Error::ModulusTooWide));
    for (p, h0, f0) in [(19, 0, 9), (23, 0, 8), (19, 1, 8)] {
        let field = prime_field(p);
        let (h, f) = (field.integers([h0]), field.integers([f0, 7, 9, 6, 0, 1]));
        let curve = QuinticCurve::with_h(&field, &h, &f).unwrap();
        assert_eq!(
            curve.identity().to_constant_time::<Moved>(),
            Err(Error::CurveMismatch)
        );
        assert_eq!(
            curve.identity().to_constant_time::<Bk127>(),
            Err(Error::CurveMismatch)
        );
        let foreign = curve.divisor_from_constant_time(&genus2::Divisor::<Moved>::IDENTITY);
        assert_eq!(foreign, Err(Error::CurveMismatch));
    }
}
