//! The endomorphism that the compiler derives for a declared y² = x⁵ + a₀.

use std::collections::{BTreeMap, BTreeSet};

use crypto_bigint::U128;
use ff::Field;
use genus2::bk127::Bk127;
use genus2::internals::{Cyclotomic, PrimeDefinition, Splitter};
use genus2::schnorr::{SigningKey, verify_batch_vartime};
use genus2::signature::Signer;
use genus2::{Divisor, FixedBaseTable, PreparedBases, PrimeOrderCurve, Scalar};

use crate::curves::{Bk128, Curve191, DeclaredBk127, Over64Bits, Over151, Toy};
use crate::support::*;

genus2::curve! {
    /// Found with PARI: p = 2²⁶⁰ − 38375.
    struct ThreeBlocks {
        p: "1852673427797059126777135760139006525652319754650249024631321344126610074200601",
        f: [15, 0, 0, 0],
        generator: { u: ["1852673427797059126777135760139006525652319754650249024631321344126610074200600", 1], v: ["4"] },
        prime_order: "3432398830065304857490950399540696608634458411786371830214331482704391474350374370438537464229675957057111536776330151569620300736497412957150129881211445021",
        primitive_root: 2,
    }
}

/// Scalars around each power of 2⁶⁴ and their opposites, and random ones.
fn scalars<C: PrimeOrderCurve>() -> Vec<Scalar<C>> {
    let word = Scalar::from(u64::MAX) + Scalar::ONE;
    let powers = (0..4).map(|e| word.pow_vartime([e]));
    let edges = powers.flat_map(|k| [k - Scalar::ONE, k, -k]);
    let mut rng = rng();
    edges
        .chain((0..28).map(|_| Scalar::random(&mut rng)))
        .collect()
}

/// `mul_le_bytes` knows nothing of the split.
fn expected<C: PrimeOrderCurve>(k: &Scalar<C>, base: &Divisor<C>) -> Divisor<C> {
    base.mul_le_bytes(k.to_bytes().as_ref())
}

fn check_products<C: PrimeOrderCurve>(bits: usize) {
    assert_eq!(C::ENDOMORPHISM.unwrap().lattice.bits(), bits);
    let g = Divisor::<C>::GENERATOR;
    for k in scalars() {
        assert_eq!(g * k, expected(&k, &g));
    }
}

fn check_every_route<C: PrimeOrderCurve>() {
    let (scalars, g) = (scalars::<C>(), Divisor::<C>::GENERATOR);
    // The first base is the identity, and others are opposites.
    let bases: Vec<_> = scalars.iter().map(|k| expected(k, &g)).collect();
    let scalars: Vec<_> = scalars.into_iter().rev().collect();
    let products: Vec<_> = scalars
        .iter()
        .zip(&bases)
        .map(|(k, d)| expected(k, d))
        .collect();

    let mut batch = bases.clone();
    Divisor::batch_mul(&scalars, &mut batch).unwrap();
    assert_eq!(batch, products);
    for ((k, d), product) in scalars.iter().zip(&bases).zip(&products) {
        assert_eq!(
            [d.mul_vartime(k), &FixedBaseTable::new(d) * k],
            [*product; 2]
        );
    }
    for count in [2, 8, 17, 40] {
        let (k, d) = (&scalars[..count], &bases[..count]);
        let prepared = PreparedBases::new(d);
        let sums = [
            Divisor::multiscalar_mul(k, d),
            Divisor::multiscalar_mul_vartime(k, d),
            prepared.multiscalar_mul(k),
            prepared.multiscalar_mul_vartime(k),
        ];
        assert_eq!(sums, [Ok(products[..count].iter().sum()); 4], "{count}");
    }
}

#[test]
fn parts_of_every_length_give_the_right_product() {
    check_products::<Over151>(5);
    check_products::<Over64Bits>(33);
    check_products::<DeclaredBk127>(64);
    check_products::<Bk128>(65);
    check_products::<Curve191>(96);
    check_products::<ThreeBlocks>(131);
    assert!(Toy::ENDOMORPHISM.is_none());
}

#[test]
fn parts_are_read_from_any_byte() {
    let k = Scalar::<Curve191>::random(&mut rng()).to_bytes();
    let split = Curve191::ENDOMORPHISM.unwrap().lattice.split(k.as_ref());
    let parts = split
        .0
        .map(|part| num_bigint::BigUint::from_bytes_le(part.as_ref()));
    for start in 0..=16usize {
        let word = |part: &num_bigint::BigUint| (part >> (8 * start)).iter_u64_digits().next();
        assert_eq!(
            split.block(start).0,
            parts.each_ref().map(|part| word(part).unwrap_or(0))
        );
    }
}

#[test]
fn every_route_takes_long_and_short_parts() {
    assert_eq!(genus2::algebra::check_curve::<Curve191>(), Ok(()));
    check_every_route::<Curve191>();
    check_every_route::<Over151>();
}

/// Lanes take another walk if no part has over 32 bits.
#[test]
fn parts_on_both_sides_of_half_the_length_are_added_to_a_generator_multiple() {
    let (a, g) = (Scalar::<Bk127>::random(&mut rng()), Divisor::GENERATOR);
    let (lambda, point) = (scalar(&lambda()), g.double());
    for (part, j) in [
        (0, 0),
        (u32::MAX.into(), 0),
        (1u64 << 32, 0),
        (1 << 32, 3),
        (1 << 33, 2),
    ] {
        let b = Scalar::from(part) * lambda.pow_vartime([j]) + lambda;
        let sum = expected(&a, &g) + expected(&b, &point);
        on_each_backend(|| {
            assert_eq!(
                Divisor::mul_by_generator_and_add_vartime(&a, &b, &point),
                sum
            );
        });
    }
}

#[test]
fn a_batch_of_signatures_is_weighted_by_the_eigenvalue() {
    let lambda = Curve191::EIGENVALUE.unwrap();
    let mut bytes = <Curve191 as PrimeDefinition>::ScalarBytes::default();
    genus2::internals::FieldElement::write_le_bytes(lambda, bytes.as_mut());
    let split = Curve191::ENDOMORPHISM
        .unwrap()
        .lattice
        .split(bytes.as_ref());
    assert_eq!(
        [split.block(0).0, split.block(8).0],
        [[0, 1, 0, 0, 0], [0; 5]]
    );
    // Weights could collide modulo a shorter order.
    assert!(Over64Bits::EIGENVALUE.is_none());

    let key = SigningKey::<Curve191>::from_seed(&[7; 32]);
    let (signatures, keys) = ([b"a", b"b"].map(|m| key.sign(m)), [key.verifying_key(); 2]);
    assert!(verify_batch_vartime(&[b"a", b"b"], &signatures, &keys).is_ok());
    assert!(verify_batch_vartime(&[b"b", b"a"], &signatures, &keys).is_err());
}

/// Against a search for every π with ππ̄ = p, for each prime p below 250.
#[test]
fn frobenius_is_found_whenever_the_order_determines_it() {
    let is_prime = |n: i128| n > 5 && (2..=n.isqrt()).all(|d| n % d != 0);
    // aā = u + v(φ + φ⁴) + w(φ² + φ³).
    let real =
        |a: [i128; 5]| [0, 1, 2].map(|k| (0..5).map(|i| a[i] * a[(i + k) % 5]).sum::<i128>());
    let mut solutions = BTreeMap::<_, BTreeSet<_>>::new();
    for index in 0..41i32.pow(4) {
        let [a, b, c, d] = [1, 41, 41 * 41, 41 * 41 * 41].map(|w| i128::from(index / w % 41 - 20));
        let [u, v, w] = real([0, a, b, c, d]);
        if v == w && u - v < 250 && is_prime(u - v) {
            let (p, [u, v, w]) = (u - v, real([-1, a, b, c, d]));
            let n = (u - w).pow(2) - (u - w) * (v - w) - (v - w).pow(2);
            if is_prime(n) {
                solutions.entry([p, n]).or_default().insert([0, a, b, c, d]);
            }
        }
    }
    assert!(solutions.len() > 10);
    for ([p, n], all) in solutions {
        let [p, n] = [p, n].map(|x| U128::from(x as u128));
        match genus2::__private::frobenius(&p, &n) {
            Some(pi) => {
                assert!(all.len() == 4 && all.iter().any(|&a| Cyclotomic::new(a).0 == pi.0))
            }
            None => assert!(all.len() > 4, "{p} {n}"),
        }
    }
}

/// A scalar of this size is read from its uniform bytes in two blocks.
#[test]
fn a_wide_order_reduces_like_a_plain_integer() {
    let (mut stream, mut source) = ([0; (520 + 128) / 8], rng());
    let (top, rest) = stream.split_at_mut(17);
    for block in [top, rest] {
        rand_core::Rng::fill_bytes(&mut source, block);
    }
    let expected = num_bigint::BigUint::from_bytes_be(&stream) % order::<ThreeBlocks>();
    assert_eq!(Scalar::<ThreeBlocks>::random(&mut rng()), scalar(&expected));
}
