//! Sextics against the quintic model, the cost of their doubling, and what they refuse.

use crypto_bigint::{U64, U128, U256, U320};
use genus2::algebra::internals::{Cost, CountingField, doubling_fallback};
use genus2::algebra::{
    AtInfinity, BinaryField, DivisorClass, Error, Field, Model, PrimeField, QuinticCurve,
    SexticCurve,
};
use genus2::bk127::{self, Bk127};

use crate::curves::{random_real, real_in_characteristic_2, real_over_f7, sextic};
use crate::support::{TinyField, add, binary_field, evaluate, ordinates, prime_field, rng};
use crate::vectors::Vectors;

fn check_lifts<F: TinyField>(field: &F) {
    let curve = random_real(field, &mut rng());
    let (h, f) = (curve.h(), curve.f());
    // P + P̄ is equivalent to ∞₊ + ∞₋, so the two lifts add up to ∞₋ − ∞₊.
    let fibre = curve.divisor(&field.integers([1]), &[], AtInfinity { plus: 0, minus: 2 });
    for x in field.elements() {
        let lifts = curve.lift_x(&x).unwrap();
        let lifted: Vec<_> = lifts.iter().map(|d| evaluate(field, &d.v(), &x)).collect();
        assert_eq!(lifted, ordinates(field, &h, &f, &x));
        if let (Some(point), Some(opposite)) = (lifts.first(), lifts.last()) {
            assert_eq!(point.try_add(opposite), fibre);
            assert_eq!((-point).v(), opposite.v());
        }
    }
}

#[test]
fn points_are_lifted_and_negated_with_h() {
    check_lifts(&binary_field(3));
    check_lifts(&binary_field(4));
    check_lifts(&prime_field(13));
}

#[test]
fn sums_from_sagemath_hold_on_the_sextic_model() {
    for name in ["bk127", "generic128", "cofactor16"] {
        let vectors = Vectors::<{ U128::LIMBS }>::load(name);
        let map = vectors.curve.to_sextic().unwrap();
        assert!(map.target().is_normal_form());
        let carried = |json| map.apply(&vectors.divisor(json)).unwrap();
        for case in vectors.json["sums"].as_array().unwrap() {
            assert_eq!(
                add(&carried(&case["a"]), &carried(&case["b"])),
                carried(&case["sum"])
            );
        }
        assert!(
            carried(&vectors.json["generator"])
                .multiply(vectors.order())
                .is_identity()
        );
    }
}

#[test]
fn bk127_on_a_sextic_gives_the_same_multiples_as_the_constant_time_code() {
    let quintic =
        QuinticCurve::<PrimeField<{ U128::LIMBS }>>::from_constant_time::<Bk127>().unwrap();
    let map = quintic.to_sextic().unwrap();
    let (back, mut rng) = (map.inverse(), rng());
    let (mut base, mut explicit) = (bk127::Divisor::GENERATOR, false);
    let edges = [0u8, 1, 2]
        .map(bk127::Scalar::from)
        .into_iter()
        .flat_map(|k| [k, -k]);
    let random = (0..10).map(|_| <bk127::Scalar as genus2::ff::Field>::random(&mut rng));
    for k in edges.chain(random) {
        let carried = map
            .apply(&quintic.divisor_from_constant_time(&base).unwrap())
            .unwrap();
        let multiple = carried.multiply(U256::from_le_slice(&k.to_bytes()));
        assert_eq!(
            back.apply(&multiple).unwrap().to_constant_time(),
            Ok(base * k)
        );
        explicit |= doubling_fallback(&multiple).is_none();
        base += bk127::Divisor::GENERATOR;
    }
    assert!(explicit);
}

/// A sum of two points with large abscissae.
fn generic_divisor<F: Field>(
    curve: &SexticCurve<F>,
    x: F::Element,
) -> DivisorClass<SexticCurve<F>> {
    let power = |n: u8| curve.field().pow(&x, U64::from(n)).unwrap();
    let mut points = (100..).filter_map(|n| curve.lift_x(&power(n)).unwrap().pop());
    add(&points.next().unwrap(), &points.next().unwrap())
}

fn gf_2_128() -> BinaryField {
    BinaryField::new(128, 0b1000_0111).unwrap()
}

/// The curve is defined over F₂, where its point counts give the order over GF(2¹²⁸).
#[test]
fn a_curve_over_gf_2_128_has_the_order_that_its_zeta_function_gives() {
    // Computed by PARI, as polresultant(hyperellcharpoly(Mod(1, 2) * [f, h]), x^128 - 1).
    let order = U320::from_str_radix_vartime(
        "115792089237316195412341745552016914697828867865562190993595320451770524449539",
        10,
    );
    let map = real_in_characteristic_2(&gf_2_128())
        .to_normal_form()
        .unwrap();
    let d = generic_divisor(map.target(), 0b111);
    assert_eq!(doubling_fallback(&d), None);
    assert_eq!(d.double(), add(&d, &d));
    assert!(d.multiply(order.unwrap()).is_identity());
}

fn doubling_cost<F: Field>(field: F, h: &[F::Element], f: &[F::Element], x: F::Element) -> Cost {
    let field = CountingField::new(field);
    let d = generic_divisor(&SexticCurve::new(&field, h, f).unwrap(), x);
    let (explicit, cantor) = (field.cost_of(|| d.double()), field.cost_of(|| add(&d, &d)));
    println!("explicit: {explicit:?}\nCantor: {cantor:?}");
    explicit
}

/// The paper counts 1I + 28M + 5S for both forms.
#[test]
fn explicit_doubling_costs_no_more_than_the_paper_says() {
    let paper = Cost {
        inversions: 1,
        multiplications: 28,
        squarings: 5,
    };
    let field = prime_field((1 << 61) - 1);
    let f = field.integers([2, 3, 5, 7, 11, 0, 1]);
    assert_eq!(doubling_cost(field, &[], &f, U64::from(3u8)), paper);

    let even = doubling_cost(gf_2_128(), &[2, 3, 0, 1], &[5, 7, 11, 0, 0, 0, 1], 0b111);
    assert_eq!(
        even,
        Cost {
            squarings: 4,
            ..paper
        }
    );
}

#[test]
fn bad_curves_are_refused_by_cause() {
    assert_eq!(sextic(7, [0, 0, 1, 0, 0, 1, 1]), Err(Error::SingularCurve));
    assert_eq!(sextic(3, [1, 0, 0, 1, 0, 0, 1]), Err(Error::SingularCurve));
    assert_eq!(
        sextic(7, [1, 0, 0, 0, 0, 1, 0]),
        Err(Error::OnePointAtInfinity)
    );
    assert_eq!(sextic(7, [1, 0, 0, 0, 1, 0, 0]), Err(Error::CurveDegree));

    // The top terms of h² + 4f cancel, and leave an elliptic curve.
    let field = prime_field(7);
    let (h, f) = (
        field.integers([0, 0, 0, 2]),
        field.integers([1, 0, 0, 0, 1, 0, -1]),
    );
    assert_eq!(SexticCurve::new(&field, &h, &f), Err(Error::SingularCurve));

    let binary = |h: &[u128], f: &[u128]| SexticCurve::new(&binary_field(1), h, f);
    let curve = real_in_characteristic_2(&binary_field(1));
    let (h, f) = (curve.h(), curve.f());
    assert_eq!(
        binary(&[], &[1, 1, 0, 0, 0, 0, 1]),
        Err(Error::SingularCurve)
    );
    assert_eq!(binary(&[0, 0, 0, 1], &[0, 0, 1]), Err(Error::SingularCurve));
    assert_eq!(binary(&[1], &f), Err(Error::OnePointAtInfinity));
    assert_eq!(binary(&[1, 0, 0, 0, 1], &f), Err(Error::CurveDegree));
    assert_eq!(binary(&h, &[1; 8]), Err(Error::CurveDegree));
    assert_eq!(binary(&h, &[2]), Err(Error::NotInField));

    assert_eq!(curve.to_normal_form().err(), Some(Error::NoNormalForm));
    assert_eq!(curve.to_quintic().err(), Some(Error::CharacteristicTwo));
}

#[test]
fn bad_divisors_are_refused_by_cause() {
    let curve = real_over_f7();
    let divisor = |u: [i64; 2], v: i64, plus, minus| {
        let field = curve.field();
        curve.divisor(
            &field.integers(u),
            &field.integers([v]),
            AtInfinity { plus, minus },
        )
    };
    let point = divisor([0, 1], 1, 1, 0).unwrap();
    assert_eq!(divisor([0, 1], 2, 1, 0), Err(Error::DivisorNotOnCurve));
    assert_eq!(divisor([0, 2], 1, 1, 0), Err(Error::DivisorNotReduced));
    for (plus, minus) in [(0, 0), (1, 1), (255, 2)] {
        assert_eq!(
            divisor([0, 1], 1, plus, minus),
            Err(Error::DivisorUnbalanced)
        );
    }

    let other = sextic(11, [1, 1, 0, 0, 0, 0, 1]).unwrap();
    assert_eq!(point.try_add(&other.identity()), Err(Error::CurveMismatch));
    assert_eq!(
        other.to_normal_form().unwrap().apply(&point),
        Err(Error::CurveMismatch)
    );
}
