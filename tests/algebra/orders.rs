//! Frobenius polynomials against PARI, published orders, and the orders of elements.

use crypto_bigint::{BoxedUint, I64, U64, U128, U256};
use genus2::algebra::{
    BinaryField, Error, ExtensionField, Field, Model, PrimeField, QuinticCurve, SexticCurve,
};
use serde_json::Value;

use crate::curves::{
    binomial, inert_over_f3, quintic, random_real, real_in_characteristic_2, supersingular,
};
use crate::support::{TinyModel, add, binary_field, prime_field, rng};
use crate::vectors::{Vectors, read};

fn numbers(json: &Value) -> Vec<i64> {
    let number = |n: &Value| n.as_str().unwrap().parse().unwrap();
    json.as_array().unwrap().iter().map(number).collect()
}

/// `element` reads an element from its index.
fn frobenius<F: Field>(field: &F, case: &Value, element: impl Fn(u64) -> F::Element) -> Vec<i64> {
    let [h, f] = ["h", "f"]
        .map(|key| Vec::from_iter(numbers(&case[key]).iter().map(|&n| element(n as u64))));
    let polynomial = match SexticCurve::new(field, &h, &f) {
        Ok(curve) => curve.frobenius_polynomial(),
        Err(_) => QuinticCurve::with_h(field, &h, &f)
            .unwrap()
            .frobenius_polynomial(),
    };
    polynomial
        .unwrap()
        .coefficients()
        .unwrap()
        .map(|c: I64| c.into())
        .into()
}

fn over_extension<const N: usize>(p: u64, modulus: &[i64], case: &Value) -> Vec<i64> {
    let modulus: Vec<_> = modulus.iter().map(|&c| U64::from(c as u64)).collect();
    let field = ExtensionField::<_, N>::new(&prime_field(p), &modulus).unwrap();
    frobenius(&field, case, |index| {
        std::array::from_fn(|i| U64::from(index / p.pow(i as u32) % p))
    })
}

fn check_kind(kind: &str, count: usize) {
    let json = read("frobenius");
    let cases = json.as_array().unwrap().iter();
    let cases: Vec<_> = cases.filter(|case| case["kind"] == kind).collect();
    assert_eq!(cases.len(), count);
    for case in cases {
        let p: u64 = case["p"].as_str().unwrap().parse().unwrap();
        let modulus = numbers(&case["modulus"]);
        let found = match (p, modulus.len().saturating_sub(1)) {
            (2, 0) => frobenius(&binary_field(1), case, u128::from),
            (2, n) => {
                let low_terms = modulus[..n]
                    .iter()
                    .rfold(0, |high, &bit| high << 1 | bit as u128);
                frobenius(
                    &BinaryField::new(n as u32, low_terms).unwrap(),
                    case,
                    u128::from,
                )
            }
            (_, 0) => frobenius(&prime_field(p), case, U64::from),
            (_, 2) => over_extension::<2>(p, &modulus, case),
            (_, 3) => over_extension::<3>(p, &modulus, case),
            (_, 4) => over_extension::<4>(p, &modulus, case),
            _ => over_extension::<15>(p, &modulus, case),
        };
        assert_eq!(found, numbers(&case["frobenius"]), "{case}");
    }
}

#[test]
fn random_curves_match_pari() {
    check_kind("random", 133);
    let curve = quintic(37, [0, 33, 15, 13, 12, 1]).unwrap();
    assert_eq!(curve.order(), Ok(1904u32.into()));
}

#[test]
fn groups_of_small_exponent_match_pari() {
    check_kind("small exponent", 59);
}

#[test]
fn products_of_elliptic_curves_match_pari() {
    check_kind("product", 20);
}

#[test]
fn every_twist_of_x5_plus_b_matches_pari() {
    check_kind("binomial", 122);
}

#[test]
fn the_largest_fields_match_pari() {
    check_kind("limit", 4);
}

/// GF(2⁶), as a tower, has the same curves as in one step.
#[test]
fn a_tower_counts_as_the_field_that_it_is() {
    let tower = ExtensionField::<_, 2>::new(&binary_field(3), &[1, 1, 1]).unwrap();
    let curve = SexticCurve::new(
        &tower,
        &tower.integers([1, 1, 0, 1]),
        &tower.integers([0, 1, 0, 0, 0, 1]),
    );
    let same = real_in_characteristic_2(&BinaryField::new(6, 0b11).unwrap());
    assert_eq!(
        curve.unwrap().frobenius_polynomial(),
        same.frobenius_polynomial()
    );
}

#[test]
fn jacobi_sums_give_the_published_orders() {
    for name in ["bk127", "bk128"] {
        let vectors = Vectors::<{ U128::LIMBS }>::load(name);
        let order = Ok(BoxedUint::from(vectors.order()));
        assert_eq!(vectors.curve.order(), order);
        assert_eq!(vectors.curve.to_sextic().unwrap().target().order(), order);
        assert_eq!(vectors.generator().order(), order);
        let frobenius = vectors.curve.frobenius_polynomial().unwrap();
        assert_eq!(frobenius.coefficients::<{ U128::LIMBS }>(), None);
    }
}

/// A wrong order would not annihilate a random element, but with negligible probability.
#[test]
fn jacobi_sums_hold_at_256_bits_for_each_residue_modulo_5() {
    let mut residues = Vec::new();
    for offset in [189u16, 357, 435, 923] {
        let field = PrimeField::new(U256::ZERO.wrapping_sub(&offset.into())).unwrap();
        residues.push((1 + 5 - offset % 5) % 5);
        let curve = QuinticCurve::new(&field, &field.integers([7, 0, 0, 0, 0, 3])).unwrap();
        let element = curve.random_element(&mut rng()).unwrap();
        assert!((element * curve.order().unwrap()).is_identity());
    }
    assert!((1..5).all(|residue| residues.contains(&residue)));
}

#[test]
fn other_large_curves_are_refused() {
    let vectors = Vectors::<{ U128::LIMBS }>::load("generic127");
    assert_eq!(vectors.generator().order(), Err(Error::TooLargeToCount));
    // The least prime above 2²⁴.
    let curve = quintic((1 << 24) + 43, [1, 1, 0, 0, 0, 1]).unwrap();
    assert_eq!(curve.order(), Err(Error::TooLargeToCount));
}

fn check_element_orders<M: TinyModel>(curve: &M) {
    for d in curve.jacobian() {
        let (mut multiple, mut order) = (d.clone(), 1u32);
        while !multiple.is_identity() {
            (multiple, order) = (add(&multiple, &d), order + 1);
        }
        assert_eq!(d.order(), Ok(order.into()));
        let from_multiple = d.order_from_multiple(U256::from(order * 360));
        assert_eq!(from_multiple, Ok(order.into()));
    }
}

#[test]
fn orders_of_elements_match_repeated_addition() {
    check_element_orders(&binomial(11, 1));
    check_element_orders(&inert_over_f3());
    check_element_orders(&random_real(&binary_field(3), &mut rng()));
}

#[test]
fn orders_of_elements_need_only_the_factors_that_matter() {
    let (curve, mut rng) = (supersingular(), rng());
    let orders = (0..8).map(|_| curve.random_element(&mut rng).unwrap().order().unwrap());
    assert_eq!(orders.max(), Some((185u64 << 40).into()));

    // Here too the exponent is p + 1. PARI chose its factors: 20, and two primes of 29 or 59 bits.
    let element = |p: u128| {
        let field = PrimeField::new(U128::from(p)).unwrap();
        let curve = QuinticCurve::new(&field, &field.integers([1, 0, 0, 0, 0, 1])).unwrap();
        (
            curve.random_element(&mut crate::support::rng()).unwrap() * 20,
            curve,
        )
    };
    let (small, large) = (
        268435459 * 402653791,
        288230376151711813 * 432345564227570677,
    );
    assert_eq!(element(20 * small - 1).0.order(), Ok(small.into()));
    let (d, curve) = element(20 * large - 1);
    assert_eq!(d.order(), Err(Error::OrderNotFactored));
    assert_eq!(
        d.order_from_multiple(U128::from(large)),
        Err(Error::OrderNotFactored)
    );
    let factors = [288230376151711813u64, 20, 432345564227570677].map(U64::from);
    assert_eq!(d.order_from_factors(&factors), Ok(large.into()));
    assert_eq!(
        d.order_from_factors(&factors[1..]),
        Err(Error::NotAMultipleOfOrder)
    );
    assert_eq!(
        (&d * factors[0]).order_from_factors(&factors),
        Ok(factors[2].into())
    );
    assert_eq!(
        curve.lift_x(&U128::ZERO).unwrap()[0].order(),
        Ok(5u8.into())
    );
}

#[test]
fn small_orders_are_found_on_curves_too_large_to_count() {
    let field = PrimeField::new(U128::from((1u128 << 89) - 1)).unwrap();
    let curve = QuinticCurve::new(&field, &field.integers([4, 5, 0, 0, 0, 1])).unwrap();
    assert_eq!(curve.order(), Err(Error::TooLargeToCount));
    assert_eq!(curve.identity().order(), Ok(1u8.into()));
    let element = curve.random_element(&mut rng()).unwrap();
    assert_eq!(element.order(), Err(Error::TooLargeToCount));

    // On y² = x⁶ + (x + 1)², y − x − 1 has the divisor 6P − 3∞₊ − 3∞₋, for P = (0, 1).
    let curve = SexticCurve::new(&field, &[], &field.integers([1, 2, 1, 0, 0, 0, 1])).unwrap();
    let at_infinity = genus2::algebra::AtInfinity { plus: 0, minus: 0 };
    let twice = curve.divisor(
        &field.integers([0, 0, 1]),
        &field.integers([1, 1]),
        at_infinity,
    );
    assert_eq!(twice.unwrap().order(), Ok(3u8.into()));
}

/// An element keeps its order in an extension, where the group is too large to count.
#[test]
fn searched_orders_match_those_counted_in_a_subfield() {
    let (base, mut rng) = (prime_field(257), rng());
    let field = ExtensionField::<_, 4>::new(&base, &base.integers([-3, 0, 0, 0, 1])).unwrap();
    let lift = |poly: Vec<U64>| {
        Vec::from_iter(
            poly.into_iter()
                .map(|c| [c, U64::ZERO, U64::ZERO, U64::ZERO]),
        )
    };
    let (mut thousands, mut refused) = (0, 0);
    for a0 in 1..8 {
        let small = quintic(257, [a0, 5, 0, 1, 0, 1]).unwrap();
        let large = QuinticCurve::new(&field, &lift(small.f())).unwrap();
        let d = small.random_element(&mut rng).unwrap();
        let (order, lifted) = (
            d.order().unwrap(),
            large.divisor(&lift(d.u()), &lift(d.v())).unwrap(),
        );
        assert_eq!(
            lifted.order_from_multiple(small.order().unwrap()),
            Ok(order.clone())
        );
        if order <= U64::from(1u32 << 16) {
            thousands += u32::from(order > U64::from(2000u16));
            assert_eq!(lifted.order(), Ok(order));
        } else {
            refused += 1;
            assert_eq!(lifted.order(), Err(Error::TooLargeToCount));
        }
    }
    assert!(thousands > 0 && refused > 0);
}

#[test]
fn a_published_order_gives_those_of_elements() {
    let vectors = Vectors::<{ U128::LIMBS }>::load("cofactor16");
    let (count, prime) = (vectors.order(), vectors.order() >> 4u32);
    let d = vectors.generator() * 16;
    assert_eq!(d.order_from_multiple(count), Ok(prime.into()));
    let factors = [1u8.into(), prime, 6u8.into(), prime];
    assert_eq!(d.order_from_factors(&factors), Ok(prime.into()));
    let torsion = vectors.curve.two_torsion().unwrap().pop().unwrap();
    assert_eq!(torsion.order(), Ok(2u8.into()));
    assert_eq!(
        add(&d, &torsion).order_from_multiple(count),
        Ok((prime << 1u32).into())
    );
}

#[test]
fn wrong_multiples_are_refused() {
    let curve = binomial(11, 2);
    let (d, identity) = (curve.lift_x(&U64::ONE).unwrap().remove(0), curve.identity());
    let wrong = Err(Error::NotAMultipleOfOrder);
    for factors in [&[][..], &[0], &[1], &[270], &[271, 0], &[2, 135u16]] {
        let factors = Vec::from_iter(factors.iter().map(|&n| U64::from(n)));
        assert_eq!(d.order_from_factors(&factors), wrong);
    }
    assert_eq!(identity.order_from_multiple(U64::ZERO), wrong);
    assert_eq!(
        identity.order_from_multiple(crypto_bigint::UintRef::new(&[])),
        wrong
    );
    assert_eq!(identity.order_from_factors(&[U64::ONE; 0]), Ok(1u8.into()));
}
