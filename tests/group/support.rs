//! Helpers shared by the tests of the constant-time group.
#![allow(dead_code, reason = "each test binary uses a part")]

use std::sync::Mutex;

use genus2::internals::Tier;
use genus2::{Divisor, Genus2Curve, Mumford, PrimeOrderCurve, Scalar};
use num_bigint::BigUint;
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;
use serde_json::Value;

/// Makes a module for each built-in curve, with a test for each generic function named.
#[allow(unused_macros)]
macro_rules! on_built_in_curves {
    ($($test:ident),* $(,)?) => {
        mod on_bk127 {
            $(#[test] fn $test() { super::$test::<genus2::bk127::Bk127>() })*
        }
        mod on_generic127 {
            $(#[test] fn $test() { super::$test::<genus2::generic127::Generic127>() })*
        }
    };
}
#[allow(unused_imports)]
pub(crate) use on_built_in_curves;

pub fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(2)
}

/// Runs `test` on each back end that this CPU has, from the portable one up.
pub fn on_each_backend(mut test: impl FnMut()) {
    on_each_tier(|_| test());
}

pub fn on_each_tier(mut test: impl FnMut(Tier)) {
    switch_tiers(&mut test);
}

// One copy of `test`, where a generic loop would be unrolled into several.
#[inline(never)]
fn switch_tiers(test: &mut dyn FnMut(Tier)) {
    static SWITCH: Mutex<()> = Mutex::new(());
    let _guard = SWITCH
        .lock()
        .unwrap_or_else(|poisoned| poisoned.into_inner());
    for tier in Tier::ALL.into_iter().filter(|tier| tier.is_available()) {
        tier.activate();
        test(tier);
    }
    Tier::HIGHEST.activate();
}

/// The vectors of the curve, found by its order. They are compiled in, for targets without files.
pub fn vectors<C: Genus2Curve>() -> Value {
    let files = [
        include_str!("../vectors/bk127.json"),
        include_str!("../vectors/generic127.json"),
        include_str!("../vectors/bk128.json"),
        include_str!("../vectors/generic128.json"),
        include_str!("../vectors/prime83.json"),
        include_str!("../vectors/cofactor16.json"),
    ];
    let file = files.iter().find(|file| file.contains(C::ORDER));
    serde_json::from_str(file.expect("a published curve")).unwrap()
}

/// The entries under `key`, of which there must be some.
pub fn list<'a>(json: &'a Value, key: &str) -> &'a [Value] {
    let entries = json[key].as_array().unwrap();
    assert!(!entries.is_empty());
    entries
}

pub fn integer(json: &Value) -> BigUint {
    json.as_str().unwrap().parse().unwrap()
}

/// Overwrites `array` with a little-endian integer.
pub fn filled<B: AsMut<[u8]>>(mut array: B, value: &BigUint) -> B {
    let mut bytes = value.to_bytes_le();
    assert!(bytes.len() <= array.as_mut().len());
    bytes.resize(array.as_mut().len(), 0);
    array.as_mut().copy_from_slice(&bytes);
    array
}

pub fn mumford<C: Genus2Curve>(json: &Value) -> Mumford<C> {
    let blank = Divisor::<C>::IDENTITY.to_mumford().v[0];
    let coefficient = |name: &str, i: usize| {
        let value = json[name].get(i).map(integer).unwrap_or_default();
        filled(blank, &value)
    };
    Mumford {
        u: [0, 1, 2].map(|i| coefficient("u", i)),
        v: [0, 1].map(|i| coefficient("v", i)),
    }
}

pub fn divisor<C: Genus2Curve>(json: &Value) -> Divisor<C> {
    Divisor::try_from(mumford(json)).unwrap()
}

pub fn scalar<C: PrimeOrderCurve>(value: &BigUint) -> Scalar<C> {
    Scalar::from_bytes(&filled(Default::default(), value)).unwrap()
}

pub fn order<C: Genus2Curve>() -> BigUint {
    C::ORDER.parse().unwrap()
}

/// Checks every law against the `sums` of the curve's vectors, affine and rescaled.
pub fn check_sums<C: Genus2Curve>() {
    use genus2::internals::{FieldElement, rescaled};
    let z = |bytes: [u8; 9]| C::Base::from_le_bytes(&bytes).0;
    for case in list(&vectors::<C>(), "sums") {
        let (a, b) = (divisor::<C>(&case["a"]), divisor::<C>(&case["b"]));
        let (name, expected) = (&case["case"], mumford(&case["sum"]));
        for (a, b) in [
            (a, b),
            (rescaled(&b, z([0xa7; 9])), rescaled(&a, z([0x3c; 9]))),
        ] {
            assert_eq!((a + b).to_mumford(), expected, "{name}");
            assert_eq!((a + b.to_affine()).to_mumford(), expected, "{name}, mixed");
            assert_eq!((a - -b).to_mumford(), expected, "{name}, by subtraction");
            assert_eq!(
                a.add_by_cases(&b).to_mumford(),
                expected,
                "{name}, by cases"
            );
            if case["a"] == case["b"] {
                assert_eq!(a.double().to_mumford(), expected, "{name}, doubled");
            }
        }
    }
}

/// Checks the algorithms that take an integer, which every curve has.
pub fn check_integer_product<C: Genus2Curve>(base: &Divisor<C>, case: &Value) {
    let (k, expected) = (integer(&case["k"]).to_bytes_le(), mumford(&case["product"]));
    assert_eq!(base.mul_le_bytes(&k).to_mumford(), expected, "{case}");
    assert_eq!(base.mul_ladder(&k).to_mumford(), expected, "{case}");
}

/// Checks every multiplication of a prime-order curve.
pub fn check_product<C: PrimeOrderCurve>(base: &Divisor<C>, case: &Value) {
    check_integer_product(base, case);
    let k = scalar::<C>(&(integer(&case["k"]) % order::<C>()));
    let products = [
        base * k,
        base.mul_vartime(&k),
        Divisor::mul_by_generator_and_add_vartime(&k, &k, base) - Divisor::GENERATOR * k,
        base.to_affine() * k,
        &genus2::FixedBaseTable::new(base) * k,
        Divisor::multiscalar_mul(&[k], &[*base]).unwrap(),
    ];
    for (i, product) in products.iter().enumerate() {
        assert_eq!(
            product.to_mumford(),
            mumford(&case["product"]),
            "{i}: {case}"
        );
    }
}

/// The eigenvalue that `bk127`'s source names.
pub fn lambda() -> BigUint {
    let n = order::<genus2::bk127::Bk127>();
    BigUint::from(3u8).modpow(&((&n - 1u8) / 5u8), &n)
}

/// Checks the `generator_multiples` of a prime-order curve, with their encodings.
pub fn check_generator_multiples<C: PrimeOrderCurve>() {
    let json = vectors::<C>();
    assert_eq!(
        Divisor::<C>::GENERATOR.to_mumford(),
        mumford(&json["generator"])
    );
    for case in list(&json, "generator_multiples") {
        check_product(&Divisor::<C>::GENERATOR, case);
        let k = scalar::<C>(&(integer(&case["k"]) % order::<C>()));
        let product = Divisor::mul_by_generator(&k);
        assert_eq!(product.to_mumford(), mumford(&case["product"]), "{case}");
        assert_eq!(hex::encode(product.to_bytes()), case["bytes"]);
        assert_eq!(Divisor::from_bytes(&product.to_bytes()).unwrap(), product);
    }
}

pub fn bytes(json: &Value) -> Vec<u8> {
    hex::decode(json.as_str().unwrap()).unwrap()
}

/// Returns one byte for ever, or fails.
pub struct Stuck(pub Option<u8>);

impl rand_core::TryRng for Stuck {
    type Error = std::fmt::Error;

    fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
        rand_core::utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
        rand_core::utils::next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Self::Error> {
        self.0.map(|byte| out.fill(byte)).ok_or(std::fmt::Error)
    }
}

impl rand_core::TryCryptoRng for Stuck {}
