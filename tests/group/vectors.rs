//! The built-in curves against the SageMath vectors, on every back end.

use genus2::{Divisor, Error, PrimeOrderCurve};

use crate::support::*;

on_built_in_curves!(
    sums,
    generator_multiples,
    products,
    decodings,
    the_identity_has_one_encoding
);

fn sums<C: PrimeOrderCurve>() {
    on_each_backend(check_sums::<C>);
}

fn generator_multiples<C: PrimeOrderCurve>() {
    on_each_backend(check_generator_multiples::<C>);
}

fn products<C: PrimeOrderCurve>() {
    on_each_backend(|| {
        let json = vectors::<C>();
        let cases = list(&json, "products");
        let mut batch: Vec<_> = cases
            .iter()
            .map(|case| divisor::<C>(&case["base"]))
            .collect();
        for (base, case) in batch.iter().zip(cases) {
            check_product(base, case);
        }
        let scalars = cases
            .iter()
            .map(|case| scalar(&(integer(&case["k"]) % order::<C>())));
        Divisor::batch_mul(&scalars.collect::<Vec<_>>(), &mut batch).unwrap();
        for (product, case) in batch.iter().zip(cases) {
            assert_eq!(
                product.to_mumford(),
                mumford(&case["product"]),
                "in a batch: {case}"
            );
        }
    });
}

fn decodings<C: PrimeOrderCurve>() {
    on_each_backend(|| {
        for case in list(&vectors::<C>(), "decodings") {
            let bytes = hex::decode(case["bytes"].as_str().unwrap()).unwrap();
            let decoded = Divisor::<C>::try_from(&bytes[..]);
            if case["divisor"].is_null() {
                assert_eq!(decoded, Err(Error::InvalidElement), "{case}");
            } else {
                let decoded = decoded.unwrap();
                assert_eq!(decoded.to_mumford(), mumford(&case["divisor"]), "{case}");
                assert_eq!(decoded.to_bytes().as_ref(), bytes);
            }
        }
    });
}

/// A comparison that skipped a byte would give it more, and no random input would show that.
fn the_identity_has_one_encoding<C: PrimeOrderCurve>() {
    let identity = Divisor::<C>::IDENTITY.to_bytes();
    for bit in 0..8 * identity.as_ref().len() {
        let mut bytes = identity;
        bytes.as_mut()[bit / 8] ^= 1 << (bit % 8);
        let decoded = Divisor::<C>::try_from(bytes.as_ref());
        assert_ne!(decoded, Ok(Divisor::IDENTITY), "bit {bit}");
    }
}
