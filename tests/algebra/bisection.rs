//! Halves, the 2-torsion and the 2-Sylow subgroup, against enumeration.

use std::collections::{BTreeSet, HashMap};

use crypto_bigint::{U64, U128};
use genus2::PrimeOrderCurve;
use genus2::algebra::{DivisorClass, Error, Field, Model, Polynomial, QuinticCurve};

use crate::curves::{
    inert_over_f3, over_f10007, quintic, random_inert, random_quintic, random_ramified,
    random_real, supersingular,
};
use crate::support::{TinyField, TinyModel, binary_field, distinct, prime_field, rng};
use crate::vectors::{Vectors, tiny_curves};

/// The degrees of the irreducible factors, with repeats.
pub type Pattern = Vec<usize>;

pub fn pattern<F: Field>(polynomial: &Polynomial<F>) -> Pattern {
    let factors = polynomial.factors().into_iter();
    factors
        .flat_map(|f| vec![f.polynomial.degree(); f.multiplicity])
        .collect()
}

pub fn factorisation_type<F: Field>(curve: &QuinticCurve<F>) -> Pattern {
    pattern(&Polynomial::new(curve.field(), &curve.f()).unwrap())
}

/// Compares the halves of every element, the 2-torsion and the 2-Sylow subgroup with what doubling
/// every element shows. Returns the elements.
fn check_by_enumeration<M: TinyModel>(curve: &M) -> Vec<DivisorClass<M>> {
    let elements = curve.jacobian();
    let mut preimages: HashMap<_, Vec<_>> = elements.iter().map(|d| (d, vec![])).collect();
    for d in &elements {
        preimages.get_mut(&d.try_add(d).unwrap()).unwrap().push(d);
    }
    for d in &elements {
        let expected = distinct(preimages[d].iter().copied());
        assert_eq!(
            distinct(&d.halves().unwrap()),
            expected,
            "{d:?} on {curve:?}"
        );
        if d.is_identity() {
            assert_eq!(distinct(&curve.two_torsion().unwrap()), expected);
            assert_eq!(1 << curve.two_rank().unwrap(), expected.len());
        }
    }

    // The generators have the stated orders, and their sum is direct and of the right size.
    let sylow = curve.two_sylow().unwrap();
    assert_eq!(
        sylow.log2_order(),
        elements.len().trailing_zeros(),
        "{curve:?}"
    );
    let mut subgroup = vec![elements[0].clone()];
    for (generator, &exponent) in sylow.generators().iter().zip(sylow.exponents()) {
        assert!(generator.multiply(U64::ONE << exponent).is_identity());
        let multiples = (0..1u32 << exponent).map(|k| generator.multiply(U64::from(k)));
        let coset = |m: DivisorClass<M>| subgroup.iter().map(move |d| d.try_add(&m).unwrap());
        subgroup = multiples.flat_map(coset).collect();
    }
    assert_eq!(distinct(subgroup).len(), 1 << sylow.log2_order());
    elements
}

/// `count` random curves of each factorisation type of f that fits in the field.
pub fn curves_of_every_type<F: TinyField>(field: &F, count: usize) -> Vec<QuinticCurve<F>> {
    let types = if field.elements().len() < 5 { 6 } else { 7 };
    let (mut rng, mut seen, mut curves) = (rng(), HashMap::new(), Vec::new());
    while curves.len() < types * count {
        let curve = random_quintic(field, &mut rng);
        let seen = seen.entry(factorisation_type(&curve)).or_insert(0);
        *seen += 1;
        curves.extend((*seen <= count).then_some(curve));
    }
    curves
}

/// Which of the cases that the paper only sketches a divisor with the given halves belongs to.
fn special_cases<F: Field>(d: &DivisorClass<QuinticCurve<F>>) -> Vec<&'static str> {
    let (Ok(polynomial), Ok(halves)) = (d.bisection_polynomial(), d.halves()) else {
        assert!(d.is_identity());
        return vec!["identity"];
    };
    let u = Polynomial::new(d.curve().field(), &d.u()).unwrap();
    let is_square = u.factors()[0].multiplicity == 2;
    assert_eq!(polynomial.degree(), if is_square { 10 } else { 16 });
    let factors = polynomial.factors();
    assert!(
        factors.iter().all(|factor| factor.multiplicity <= 2),
        "Corollary 1"
    );
    let double_root = factors
        .iter()
        .any(|f| f.polynomial.degree() == 1 && f.multiplicity == 2);
    let bisectors = d.bisectors().unwrap();
    let shared_slope = bisectors.windows(2).any(|pair| pair[0].k1 == pair[1].k1);
    let cases = [
        ("weight 1", u.degree() == 1 && !halves.is_empty()),
        ("u a square", is_square),
        ("order 2", d.double().is_identity() && !halves.is_empty()),
        (
            "half of weight 1",
            halves.iter().any(|half| half.u().len() == 2),
        ),
        ("double root with two halves", shared_slope),
        ("double root with no half", double_root && halves.is_empty()),
    ];
    cases
        .into_iter()
        .filter(|case| case.1)
        .map(|case| case.0)
        .collect()
}

fn check_quintics<F: TinyField>(field: &F, count: usize) {
    let mut cases = BTreeSet::new();
    for curve in curves_of_every_type(field, count) {
        let factors = factorisation_type(&curve).len() as u32;
        assert_eq!(curve.two_rank(), Ok(factors - 1));
        cases.extend(check_by_enumeration(&curve).iter().flat_map(special_cases));
    }
    assert_eq!(cases.len(), 7, "{field:?} showed only {cases:?}");
}

#[test]
fn quintics_in_characteristic_3() {
    check_quintics(&prime_field(3), 6);
    check_quintics(&prime_field(3).quadratic_extension(), 1);
}

#[test]
fn quintics_in_characteristic_5() {
    check_quintics(&prime_field(5), 4);
}

#[test]
fn quintics_in_larger_characteristic() {
    check_quintics(&prime_field(7), 3);
    check_quintics(&prime_field(13), 1);
}

#[test]
fn sextics_of_every_two_rank() {
    let mut rng = rng();
    for p in [3, 5, 7] {
        for _ in 0..15 {
            check_by_enumeration(&random_real(&prime_field(p), &mut rng));
        }
    }
    check_by_enumeration(&random_real(
        &prime_field(3).quadratic_extension(),
        &mut rng,
    ));
    for rank in 0..=4 {
        let mut curves = std::iter::repeat_with(|| random_real(&prime_field(11), &mut rng));
        check_by_enumeration(&curves.find(|curve| curve.two_rank() == Ok(rank)).unwrap());
    }
}

#[test]
fn quintics_with_h_and_conjugate_points_at_infinity() {
    let mut rng = rng();
    check_by_enumeration(&inert_over_f3());
    for (p, count) in [(3, 10), (5, 6), (7, 3)] {
        for _ in 0..count {
            check_by_enumeration(&random_ramified(&prime_field(p), &mut rng));
            check_by_enumeration(&random_inert(&prime_field(p), &mut rng));
        }
    }
    for rank in 0..=4 {
        let mut curves = std::iter::repeat_with(|| random_inert(&prime_field(11), &mut rng));
        check_by_enumeration(&curves.find(|curve| curve.two_rank() == Ok(rank)).unwrap());
    }
}

#[test]
fn the_two_part_of_the_order_matches_pari() {
    for tiny in tiny_curves() {
        assert_eq!(tiny.curve.two_rank(), Ok(tiny.two_rank));
        assert_eq!(
            tiny.curve.two_sylow().unwrap().log2_order(),
            tiny.order.trailing_zeros()
        );
    }
}

#[test]
fn cofactor16_has_a_two_sylow_subgroup_of_order_16() {
    let vectors = Vectors::<{ U128::LIMBS }>::load("cofactor16");
    assert_eq!(vectors.order().trailing_zeros(), 4);
    assert_eq!(vectors.curve.two_sylow().unwrap().log2_order(), 4);

    let d = vectors.generator();
    let torsion = vectors.curve.two_torsion().unwrap();
    let expected = distinct(torsion.iter().map(|w| d.try_add(w).unwrap()));
    assert_eq!(distinct(d.double().halves().unwrap()), expected);
}

#[test]
fn a_two_sylow_subgroup_too_large_to_list() {
    let curve = supersingular();
    assert_eq!(curve.two_sylow().unwrap().exponents(), [40, 40]);
}

fn check_halve<C: PrimeOrderCurve>(name: &str) {
    let vectors = Vectors::<{ U128::LIMBS }>::load(name);
    let curve = &vectors.curve;
    assert_eq!(QuinticCurve::from_constant_time::<C>().as_ref(), Ok(curve));
    assert_eq!(curve.two_rank(), Ok(0));
    // The sums include the identity, points, doubled points and generic divisors.
    for case in vectors.json["sums"].as_array().unwrap() {
        let d = vectors.divisor(&case["sum"]);
        let half = d.to_constant_time::<C>().unwrap().halve();
        assert_eq!(
            d.halves().unwrap(),
            [curve.divisor_from_constant_time(&half).unwrap()]
        );
    }
}

#[test]
fn the_constant_time_halve_gives_the_one_half() {
    check_halve::<genus2::bk127::Bk127>("bk127");
    check_halve::<genus2::generic127::Generic127>("generic127");
}

#[test]
fn bad_input_is_refused() {
    let field = prime_field(10007);
    let singular = quintic(10007, [1, -2, 1, 1, -2, 1]);
    assert_eq!(singular, Err(Error::SingularCurve));

    let curve = over_f10007();
    let off_curve = curve.divisor(&field.integers([-18, 1]), &field.integers([5200]));
    assert_eq!(off_curve, Err(Error::DivisorNotOnCurve));
    assert_eq!(
        curve.identity().bisection_polynomial(),
        Err(Error::IdentityDivisor)
    );

    let curve = random_real(&binary_field(2), &mut rng());
    assert_eq!(curve.two_rank(), Err(Error::CharacteristicTwo));
    assert_eq!(curve.two_sylow().err(), Some(Error::CharacteristicTwo));
    for d in curve.jacobian() {
        assert_eq!(d.halves(), Err(Error::CharacteristicTwo));
    }
}
