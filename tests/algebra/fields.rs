//! The run-time fields of `genus2::algebra`, and factoring over them.

use crypto_bigint::{RandomMod, U64, U128, U256, Uint};
use genus2::algebra::{BinaryField, Error, ExtensionField, Field, Polynomial, PrimeField};
use rand_chacha::rand_core::Rng;

use crate::support::{TinyField, binary_field, prime_field, product, rng};

/// The factors multiply back to each monic polynomial, and the irreducibles are as many as Gauss's
/// formula says. So no factor is reducible either.
fn check_every_polynomial<F: TinyField>(field: &F, max_degree: usize) {
    let q = field.elements().len();
    let mut irreducibles = std::collections::HashSet::new();
    for degree in 1..=max_degree {
        for low_terms in field.tuples(degree) {
            let f = [&low_terms[..], &field.integers([1])].concat();
            let polynomial = Polynomial::new(field, &f).unwrap();
            let (mut rebuilt, mut roots) = (field.integers([1]).to_vec(), Vec::new());
            for factor in polynomial.factors() {
                let coefficients = factor.polynomial.coefficients();
                for _ in 0..factor.multiplicity {
                    rebuilt = product(field, &rebuilt, &coefficients);
                }
                if let [constant, _] = coefficients[..] {
                    roots.push(field.mul(&constant, &field.integers([-1])[0]).unwrap());
                }
                irreducibles.insert(coefficients);
            }
            roots.sort();
            assert_eq!((rebuilt, roots), (f, polynomial.roots()));
        }
        let degrees = irreducibles.iter().map(|factor| factor.len() - 1);
        let roots_in_extension: usize = degrees.filter(|d| degree % d == 0).sum();
        assert_eq!(roots_in_extension, q.pow(degree as u32));
    }
}

#[test]
fn every_small_polynomial_is_factored() {
    check_every_polynomial(&prime_field(3), 7);
    check_every_polynomial(&prime_field(7), 4);
    check_every_polynomial(&prime_field(3).quadratic_extension(), 4);
    check_every_polynomial(&binary_field(1), 10);
    check_every_polynomial(&binary_field(2), 6);
    check_every_polynomial(&binary_field(3), 4);
    check_every_polynomial(&binary_field(1).quadratic_extension(), 4);
}

#[test]
fn differences_inverses_and_square_roots_undo_sums_and_products() {
    fn check<F: TinyField>(field: &F) {
        let (elements, [zero, one]) = (field.elements(), field.integers([0, 1]));
        for a in &elements {
            let solve = |holds: &dyn Fn(&_) -> bool| elements.iter().copied().filter(holds).min();
            assert_eq!(field.neg(a).ok(), solve(&|b| field.add(a, b) == Ok(zero)));
            assert_eq!(
                field.sub(&one, a).ok(),
                solve(&|b| field.add(a, b) == Ok(one))
            );
            let inverse = solve(&|b| field.mul(a, b) == Ok(one));
            assert_eq!(field.invert(a), inverse.ok_or(Error::DivisionByZero));
            assert_eq!(field.sqrt(a), Ok(solve(&|b| field.mul(b, b) == Ok(*a))));
        }
    }
    for p in [3, 5, 7, 17, 97] {
        check(&prime_field(p));
    }
    check(&prime_field(3).quadratic_extension());
    check(&prime_field(7).quadratic_extension());
    check(&binary_field(1));
    check(&binary_field(4));
    assert_eq!(prime_field(3).sqrt(&U64::MAX), Err(Error::NotInField));
}

fn check_planted_roots<F: Field>(field: &F, mut roots: Vec<F::Element>) {
    let [minus_one, one] = field.integers([-1, 1]);
    // The leading coefficient is not 1, so that the field has to invert.
    let f = roots.iter().fold(vec![roots[0]], |f, root| {
        product(field, &f, &[field.mul(root, &minus_one).unwrap(), one])
    });
    roots.sort();
    assert_eq!(Polynomial::new(field, &f).unwrap().roots(), roots);
}

#[test]
fn planted_roots_are_found_in_large_fields() {
    let mut rng = rng();
    let mut random = || u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64());
    for (n, low_terms) in [
        (128, 0b1000_0111),
        (127, 0b11),
        (65, 1 << 18 | 1),
        (64, 0b1_1011),
    ] {
        let roots = (0..4).map(|_| random() >> (128 - n)).collect();
        check_planted_roots(&BinaryField::new(n, low_terms).unwrap(), roots);
    }
    // Conjugate roots are not parted by residues with coefficients in the base field.
    let base = PrimeField::new(U128::MAX >> 1).unwrap();
    let field = ExtensionField::<_, 2>::new(&base, &base.integers([1, 0, 1])).unwrap();
    let roots = [[3, 5], [3, -5], [0, 1], [0, -1]].map(|root| base.integers(root));
    check_planted_roots(&field, roots.to_vec());
    // GF(2²⁵⁴): 1 has trace 1 in GF(2¹²⁷), so t² + t + 1 is irreducible.
    let field = ExtensionField::<_, 2>::new(&BinaryField::new(127, 0b11).unwrap(), &[1, 1, 1]);
    let roots = (0..2).map(|_| [random() >> 1, random() >> 1]).collect();
    check_planted_roots(&field.unwrap(), roots);
}

/// Moduli that fill their limbs, and operands next to them, give the most carries.
#[test]
fn products_match_crypto_bigint() {
    fn check<const LIMBS: usize>(p: Uint<LIMBS>) {
        let (field, modulus, mut rng) = (PrimeField::new(p).unwrap(), p.to_nz().unwrap(), rng());
        let mut samples = field.integers([0, 1, -1, -2]).to_vec();
        samples.extend((0..20).map(|_| Uint::random_mod_vartime(&mut rng, &modulus)));
        for a in &samples {
            for b in &samples {
                assert_eq!(field.mul(a, b), Ok(a.mul_mod(b, &modulus)));
            }
        }
        // Factoring sums many products before it reduces.
        check_planted_roots(&field, samples.split_off(12));
    }
    check(U64::MAX - U64::from(58u8));
    check(U128::MAX - U128::from(158u8));
    check(U128::from(1u128 << 64 | 13));
    check(U256::MAX - U256::from(188u8));
}

/// The product is PARI's.
#[test]
fn gf_2_128_multiplies_and_has_the_right_order() {
    let field = BinaryField::new(128, 0b1000_0111).unwrap();
    let a = 0xfedc_ba98_7654_3210_0123_4567_89ab_cdef;
    assert_eq!(
        field.mul(&a, &(u128::MAX - 1)),
        Ok(0xd951_0bbe_7cf4_ae30_73fb_a114_d65e_11e0)
    );
    assert_eq!(field.order().bit_width(), 129);
    assert_eq!(field.pow(&a, U128::MAX), Ok(1));
    assert_eq!(field.pow(&0, U128::ZERO), Ok(1));
}

#[test]
fn bad_field_polynomials_are_refused() {
    for (degree, low_terms) in [(0, 0), (129, 0b10_0001), (4, 0b1_0011)] {
        assert_eq!(
            BinaryField::new(degree, low_terms),
            Err(Error::ModulusDegree)
        );
    }
    // t⁴ + t² + 1 = (t² + t + 1)² and t⁵ + t + 1 = (t² + t + 1)(t³ + t² + 1) have no roots.
    for (degree, low_terms) in [(4, 0b101), (5, 0b11), (2, 0), (128, 1)] {
        assert_eq!(
            BinaryField::new(degree, low_terms),
            Err(Error::ModulusReducible)
        );
    }

    let base = prime_field(3);
    let quartic = |m: [i64; 5]| ExtensionField::<_, 4>::new(&base, &base.integers(m));
    assert!(quartic([2, 1, 0, 0, 1]).is_ok());
    assert_eq!(quartic([1, 0, 0, 0, 1]), Err(Error::ModulusReducible));
    assert_eq!(quartic([1, 0, 1, 0, 0]), Err(Error::ModulusDegree));
    assert_eq!(
        ExtensionField::<_, 0>::new(&base, &[U64::ONE]),
        Err(Error::ModulusDegree)
    );
}

#[test]
fn elements_out_of_range_are_refused() {
    let (base, three) = (prime_field(3), U64::from(3u8));
    assert_eq!(base.add(&three, &U64::ONE), Err(Error::NotInField));
    assert_eq!(binary_field(4).mul(&1, &16), Err(Error::NotInField));
    let extension = base.quadratic_extension();
    assert_eq!(
        extension.pow(&[U64::ONE, three], U64::ONE),
        Err(Error::NotInField)
    );
    assert_eq!(Polynomial::new(&base, &[three]), Err(Error::NotInField));
    assert_eq!(
        Polynomial::new(&base, &[U64::ZERO]),
        Err(Error::ZeroPolynomial)
    );
}

#[test]
fn a_modulus_must_be_an_odd_prime() {
    // 561 is a Carmichael number, and 3215031751 a strong pseudoprime to bases 2, 3, 5 and 7.
    for n in [0u64, 1, 4, 9, 561, 3215031751] {
        assert_eq!(PrimeField::new(U64::from(n)), Err(Error::ModulusNotPrime));
    }
    assert_eq!(
        PrimeField::new(U64::from(2u8)),
        Err(Error::CharacteristicTwo)
    );
}
