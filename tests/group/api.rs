//! The public group of the built-in curves, and faults that other libraries shipped.

use std::hash::{BuildHasher, RandomState};

use ff::{Field, FromUniformBytes, PrimeField};
use genus2::internals::{FieldElement as _, recode, rescaled};
use genus2::{
    AffineDivisor, Divisor, Error, FixedBaseTable, PreparedBases, PrimeOrderCurve, Scalar,
};
use group::{Curve, Group};
use num_bigint::{BigInt, BigUint};
use rand_core::Rng;
use subtle::{Choice, ConditionallySelectable};

use crate::curves::Toy;
use crate::support::*;
use zeroize::Zeroize;

on_built_in_curves!(
    the_group_crate_accepts_it,
    the_identity_has_one_form,
    an_element_has_no_second_encoding,
    scalars_out_of_range_are_refused,
    scalars_equal_plain_integers,
    scalar_roots,
    scalars_invert_in_batches,
    batch_normalisation_tolerates_the_identity,
    sums_of_products,
    selection_zeroizing_and_debug,
);

fn the_group_crate_accepts_it<C: PrimeOrderCurve>() {
    fn is_cofactor_curve<G: group::cofactor::CofactorCurve>() {}
    is_cofactor_curve::<Divisor<C>>();
    group::tests::curve_tests::<Divisor<C>>();
    group::tests::random_wnaf_tests::<Divisor<C>>();
}

fn the_identity_has_one_form<C: PrimeOrderCurve>() {
    let (zero, d) = (Divisor::<C>::IDENTITY, Divisor::<C>::random(&mut rng()));
    let n = order::<C>().to_bytes_le();
    let routes = [
        Divisor::default(),
        -zero,
        zero.double(),
        zero + zero,
        d - d,
        d - d.to_affine(),
        d.to_affine() - d,
        d.add_by_cases(&-d),
        d * Scalar::ZERO,
        zero * -Scalar::ONE,
        d.mul_le_bytes(&n),
        d.mul_le_bytes(&[]),
        d.mul_ladder(&n),
        Divisor::mul_by_generator(&Scalar::ZERO),
        Divisor::from_bytes(&Default::default()).unwrap(),
        [d, d, -d.double()].iter().sum(),
    ];
    let (hasher, z) = (RandomState::new(), C::Base::from_le_bytes(b"any Z").0);
    for route in routes.into_iter().flat_map(|d| [d, rescaled(&d, z)]) {
        assert!(bool::from(
            route.is_identity() & route.to_affine().is_identity()
        ));
        assert!(route == zero && route != d && route + d == d);
        assert_eq!(route.to_affine(), AffineDivisor::IDENTITY);
        assert_eq!(hasher.hash_one(route), hasher.hash_one(zero));
        assert_eq!(route.to_bytes().as_ref(), [0; 32]);
        assert_eq!(route.to_mumford(), zero.to_mumford());
    }
    assert_eq!(hasher.hash_one(d), hasher.hash_one(rescaled(&d, z)));
    assert_ne!(hasher.hash_one(d), hasher.hash_one(-d));
}

fn an_element_has_no_second_encoding<C: PrimeOrderCurve>() {
    let (p, mut rng) = (C::P.parse::<u128>().unwrap(), rng());
    let halves = |q: u128, r: u128| [q.to_le_bytes(), r.to_le_bytes()].concat();
    let mut strings: Vec<_> = (0..128)
        .flat_map(|bit| [halves(1 << bit, 0), halves(0, 1 << bit)])
        .collect();
    strings.extend((0..400).map(|_| {
        let mut bytes = vec![0; 32];
        rng.fill_bytes(&mut bytes);
        bytes
    }));
    let mut accepted = 0;
    for bytes in strings {
        if let Ok(d) = Divisor::<C>::try_from(&bytes[..]) {
            assert_eq!(d.to_bytes().as_ref(), bytes);
            assert_eq!(Divisor::try_from(d.to_mumford()), Ok(d));
            accepted += 1;
        }
    }
    assert!(accepted > 100);

    // A coordinate equal to p would be a second way to write zero.
    for (other, flags) in (0..16).flat_map(|other| (0..4).map(move |flags| (other, flags))) {
        let (a, b) = (flags << 127, flags >> 1 << 127);
        for bytes in [
            halves(p | a, other | b),
            halves(other | a, p | b),
            halves(p | a, p | b),
        ] {
            assert_eq!(
                Divisor::<C>::try_from(&bytes[..]),
                Err(Error::InvalidElement)
            );
        }
    }
    for found in [0, 31, 33] {
        let error = Error::WrongLength {
            expected: 32,
            found,
        };
        assert_eq!(Divisor::<C>::try_from(&vec![0; found][..]), Err(error));
        assert_eq!(Scalar::<C>::try_from(&vec![0; found][..]), Err(error));
    }
}

fn scalars_out_of_range_are_refused<C: PrimeOrderCurve>() {
    let n = order::<C>();
    let read = |k: BigUint| Scalar::<C>::try_from(&filled([0; 32], &k)[..]);
    assert_eq!(read(&n - 1u8), Ok(-Scalar::ONE));
    for k in [
        n.clone(),
        &n + 1u8,
        &n * 2u8,
        BigUint::from_bytes_le(&[0xff; 32]),
    ] {
        assert_eq!(read(k), Err(Error::ScalarOutOfRange));
    }
}

#[test]
fn constant_scalars_are_reduced() {
    const LARGE: genus2::bk127::Scalar = Scalar::from_u64(u64::MAX);
    const SMALL: Scalar<Toy> = Scalar::from_u64(u64::MAX);
    assert_eq!(LARGE, scalar(&u64::MAX.into()));
    assert_eq!(SMALL, scalar(&(u64::MAX % 251).into()));
}

fn scalars_equal_plain_integers<C: PrimeOrderCurve>() {
    let (n, mut rng) = (order::<C>(), rng());
    let value = |k: Scalar<C>| BigUint::from_bytes_le(k.to_repr().as_ref());
    for length in 0..100 {
        let mut bytes = [0xff; 100];
        if length % 3 != 0 {
            rng.fill_bytes(&mut bytes);
        }
        let a = Scalar::<C>::from_bytes_mod_order(&bytes[..length]);
        let b = Scalar::<C>::from_uniform_bytes(bytes.last_chunk().unwrap());
        let x = BigUint::from_bytes_le(&bytes[..length]) % &n;
        let y = BigUint::from_bytes_le(&bytes[36..]) % &n;
        assert_eq!([value(a), value(b)], [x.clone(), y.clone()]);
        assert_eq!(value([a, b].iter().sum()), (&x + &y) % &n);
        assert_eq!(value(a - b), (&x + &n - &y) % &n);
        assert_eq!(value([a, b].iter().product()), &x * &y % &n);
        assert_eq!(value(a.square() + a.double()), (&x * &x + &x + &x) % &n);
        assert_eq!(a.invert().into_option().map(value), x.modinv(&n));
        assert_eq!(bool::from(a.is_odd()), x.bit(0));
    }
    assert_eq!(value(Scalar::from(u128::MAX)), BigUint::from(u128::MAX));
}

fn scalar_roots<C: PrimeOrderCurve>() {
    // √1, and the powers of two.
    let mut power = Scalar::<C>::ONE;
    for _ in 0..256 {
        assert!([power, -power].contains(&power.square().sqrt().unwrap()));
        assert_eq!(power * power.invert().unwrap(), Scalar::ONE);
        power = power.double();
    }

    let (zero, mut rng) = (Scalar::<C>::ZERO, rng());
    let ratio = |a, b| {
        let (is_square, root) = Scalar::<C>::sqrt_ratio(&a, &b);
        (bool::from(is_square), root.square())
    };
    for _ in 0..10 {
        let (square, b) = (
            Scalar::<C>::random(&mut rng).square(),
            Scalar::random(&mut rng),
        );
        let other = square * Scalar::MULTIPLICATIVE_GENERATOR;
        assert_eq!(square.sqrt().unwrap().square(), square);
        assert!(bool::from(other.sqrt().is_none()));
        assert_eq!(ratio(square * b, b), (true, square));
        assert_eq!(ratio(other * b, b), (false, other * Scalar::ROOT_OF_UNITY));
        assert_eq!([ratio(zero, b), ratio(zero, zero)], [(true, zero); 2]);
        assert_eq!(ratio(b, zero), (false, zero));
    }
}

fn scalars_invert_in_batches<C: PrimeOrderCurve>() {
    let long: Vec<u64> = (1..300).collect();
    for values in [
        &[][..],
        &[0],
        &[5],
        &[7, 0, 7],
        &long,
        &[&[0], &long[..]].concat(),
    ] {
        let mut scalars: Vec<_> = values.iter().map(|&k| Scalar::<C>::from(k)).collect();
        let expected: Vec<_> = scalars.iter().map(|k| k.invert().unwrap_or(*k)).collect();
        assert_eq!(
            bool::from(Scalar::batch_invert(&mut scalars)),
            !values.contains(&0)
        );
        assert_eq!(scalars, expected);
    }
}

fn batch_normalisation_tolerates_the_identity<C: PrimeOrderCurve>() {
    let (zero, g) = (Divisor::<C>::IDENTITY, Divisor::<C>::GENERATOR);
    let (d, cancelled) = (g.double(), g - g.to_affine());
    for batch in [
        &[][..],
        &[zero],
        &[g, zero, g],
        &[d, cancelled, d + g, cancelled],
    ] {
        let mut affine = vec![AffineDivisor::GENERATOR; batch.len()];
        Divisor::batch_normalize(batch, &mut affine);
        assert!(
            affine
                .iter()
                .map(|d| d.to_mumford())
                .eq(batch.iter().map(|d| d.to_mumford()))
        );
    }
    let mismatch = Error::LengthMismatch { left: 1, right: 0 };
    assert_eq!(Divisor::batch_to_affine(&[g], &mut []), Err(mismatch));
}

/// Bases of every degree, with repeats and opposites.
fn sums_of_products<C: PrimeOrderCurve>() {
    let (json, mut rng) = (vectors::<C>(), rng());
    let cases = list(&json, "sums").iter();
    let bases: Vec<_> = cases
        .flat_map(|case| ["a", "b"].map(|key| divisor::<C>(&case[key])))
        .collect();
    let scalars: Vec<_> = bases
        .iter()
        .map(|_| Scalar::<C>::random(&mut rng))
        .collect();
    for len in [0, 1, 2, 4, 5, 8, 9, 16, 17, 24, 25, bases.len()] {
        let (scalars, bases) = (&scalars[scalars.len() - len..], &bases[bases.len() - len..]);
        let product = |(k, d): (&Scalar<C>, &Divisor<C>)| d.mul_le_bytes(k.to_bytes().as_ref());
        let products: Vec<_> = scalars.iter().zip(bases).map(product).collect();
        let (sum, prepared) = (products.iter().sum(), PreparedBases::new(bases));
        assert_eq!(prepared.bases(), bases);
        on_each_backend(|| {
            assert_eq!(Divisor::multiscalar_mul(scalars, bases), Ok(sum));
            assert_eq!(Divisor::multiscalar_mul_vartime(scalars, bases), Ok(sum));
            let affine = bases.iter().map(Divisor::to_affine);
            assert_eq!(
                Divisor::sum_of_products(scalars.iter().zip(affine.clone())),
                sum
            );
            assert_eq!(
                Divisor::sum_of_products_vartime(scalars.iter().zip(affine)),
                sum
            );
            assert_eq!(prepared.multiscalar_mul(scalars), Ok(sum));
            assert_eq!(prepared.multiscalar_mul_vartime(scalars), Ok(sum));
            let mut batch = bases.to_vec();
            Divisor::batch_mul(scalars, &mut batch).unwrap();
            assert_eq!(batch, products);
        });
    }

    // Enough terms for many batches of additions, with equal digits and with uneven ones.
    let many = bases
        .iter()
        .cycle()
        .take(40 * bases.len())
        .copied()
        .collect::<Vec<_>>();
    let total: Divisor<C> = bases.iter().sum();
    let weights: Vec<_> = many.iter().map(|_| Scalar::random(&mut rng)).collect();
    let merged = (0..bases.len()).map(|i| weights[i..].iter().step_by(bases.len()).sum());
    let expected = Divisor::multiscalar_mul(&merged.collect::<Vec<_>>(), &bases);
    on_each_backend(|| {
        for k in [Scalar::ZERO, Scalar::ONE, -Scalar::ONE, scalars[0]] {
            let sum = Divisor::multiscalar_mul_vartime(&vec![k; many.len()], &many);
            assert_eq!(sum, Ok(total * (k * Scalar::from(40u8))));
        }
        assert_eq!(Divisor::multiscalar_mul_vartime(&weights, &many), expected);
    });

    // More terms than are summed at a time: Σ i·(i·G) is a sum of squares.
    let (count, g) = (20_001u64, Divisor::<C>::GENERATOR);
    let multiples = std::iter::successors(Some(g), |d| Some(d + g)).take(count as usize);
    let weights: Vec<_> = (1..=count).map(Scalar::from).collect();
    let squares = count * (count + 1) * (2 * count + 1) / 6;
    let sum = Divisor::multiscalar_mul_vartime(&weights, &multiples.clone().collect::<Vec<_>>());
    assert_eq!(
        sum,
        Ok(Divisor::sum_of_products_vartime(
            weights.iter().zip(multiples)
        ))
    );
    assert_eq!(sum, Ok(g.mul_ladder(&squares.to_le_bytes())));

    let mismatch = Error::LengthMismatch { left: 2, right: 3 };
    let prepared = PreparedBases::new(&bases[..3]);
    assert_eq!(prepared.multiscalar_mul(&scalars[..2]), Err(mismatch));
    assert_eq!(
        prepared.multiscalar_mul_vartime(&scalars[..2]),
        Err(mismatch)
    );
    assert_eq!(
        Divisor::multiscalar_mul_vartime(&scalars[..2], &bases[..3]),
        Err(mismatch)
    );
    assert_eq!(
        Divisor::batch_mul(&scalars[..2], &mut bases[..3].to_vec()),
        Err(mismatch)
    );
    assert_eq!(
        Divisor::multiscalar_mul(&scalars[..2], &bases[..3]),
        Err(mismatch)
    );
}

fn selection_zeroizing_and_debug<C: PrimeOrderCurve>() {
    fn check<T: ConditionallySelectable + Default + Zeroize + PartialEq>(a: T, mut b: T) {
        assert!(a != b);
        assert!(T::conditional_select(&a, &b, Choice::from(0)) == a);
        assert!(T::conditional_select(&a, &b, Choice::from(1)) == b);
        b.zeroize();
        assert!(b == T::default());
    }

    let (k, g) = (Scalar::<C>::random(&mut rng()), Divisor::<C>::GENERATOR);
    check(Scalar::ONE, k);
    check(g, g * k);
    check(g.to_affine(), (k * g).to_affine());

    let mut table = FixedBaseTable::new(&g);
    assert_eq!(table.base(), g);
    assert_eq!(format!("{k:?} {table:?}"), "Scalar(..) FixedBaseTable(..)");
    table.zeroize();
    assert_eq!(table * k, Divisor::IDENTITY);
    assert_eq!(
        format!("{:?}", g - g),
        "Divisor(Mumford { u: [0x1, 0x0, 0x0], v: [0x0, 0x0] })"
    );
}

#[test]
fn recoding_keeps_the_last_carry() {
    let mut scalars: Vec<_> = (0..=u16::MAX).map(|k| (BigUint::from(k), 16)).collect();
    scalars.extend((1..=256).map(|bits| ((BigUint::from(1u8) << bits) - 1u8, bits)));
    scalars.push((order::<genus2::bk127::Bk127>() - 1u8, 254));
    scalars.push((order::<genus2::generic127::Generic127>() - 1u8, 254));
    for (k, bits) in scalars {
        let bytes = k.to_bytes_le();
        for width in 1..=18 {
            let positions = (0..recode::digit_count(bits, width))
                .rev()
                .map(|i| i * width);
            let rebuilt = positions.fold(BigInt::ZERO, |high, position| {
                let digit = recode::signed_digit(&bytes, position, width);
                assert!(digit.magnitude <= 1 << (width - 1));
                let sign = if digit.negative.holds_vartime() {
                    -1
                } else {
                    1
                };
                (high << width) + sign * i64::from(digit.magnitude)
            });
            assert_eq!(rebuilt, k.clone().into(), "width {width}");
        }
    }
}
