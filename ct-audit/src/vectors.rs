//! The exceptional inputs of `tests/vectors`.

use ct_probe::Audited;
use genus2::{Divisor, Mumford, Scalar};
use num_bigint::BigUint;
use serde_json::Value;

const FILES: [&str; 3] = [
    include_str!("../../tests/vectors/bk127.json"),
    include_str!("../../tests/vectors/generic127.json"),
    include_str!("../../tests/vectors/bk128.json"),
];

/// The sums of two unrelated elements of degree 2, which every other is compared with.
const COMMON_SUMS: [&str; 2] = ["D + E", "(P+Q) + (R+S)"];
/// The products whose base is nothing special.
const COMMON_PRODUCTS: [&str; 2] = ["random", "edge scalar"];

pub struct Sum<C: Audited> {
    pub case: String,
    pub terms: [Divisor<C>; 2],
}

pub struct Product<C: Audited> {
    pub case: String,
    pub base: Divisor<C>,
    pub k: Scalar<C>,
}

pub fn exceptional_sums<C: Audited>() -> Vec<Sum<C>> {
    entries::<C, _>("sums", COMMON_SUMS, |case, entry| Sum {
        case,
        terms: [divisor(&entry["a"]), divisor(&entry["b"])],
    })
}

/// Only the built-in curves have any.
pub fn exceptional_products<C: Audited>() -> Vec<Product<C>> {
    entries::<C, _>("products", COMMON_PRODUCTS, |case, entry| Product {
        case,
        base: divisor(&entry["base"]),
        k: Scalar::from_bytes_mod_order(&le_bytes(&entry["k"])),
    })
}

fn entries<C: Audited, T>(key: &str, except: [&str; 2], read: fn(String, &Value) -> T) -> Vec<T> {
    let file = FILES.iter().find(|file| file.contains(C::ORDER));
    let json: Value = serde_json::from_str(file.expect("vectors for each curve")).expect("JSON");
    let entries = json[key].as_array().into_iter().flatten();
    let exceptional = entries.filter_map(|entry| {
        let case = entry["case"].as_str().expect("a name for each case");
        (!except.contains(&case)).then(|| read(case.into(), entry))
    });
    exceptional.collect()
}

/// A decimal string. What is missing is zero.
fn le_bytes(number: &Value) -> Vec<u8> {
    let number: BigUint = number.as_str().unwrap_or("0").parse().expect("a number");
    number.to_bytes_le()
}

fn divisor<C: Audited>(json: &Value) -> Divisor<C> {
    let Mumford { mut u, mut v } = genus2::AffineDivisor::<C>::IDENTITY.to_mumford();
    for (name, polynomial) in [("u", &mut u[..]), ("v", &mut v[..])] {
        for (i, coefficient) in polynomial.iter_mut().enumerate() {
            let digits = le_bytes(&json[name][i]);
            coefficient.as_mut()[..digits.len()].copy_from_slice(&digits);
        }
    }
    Divisor::try_from(Mumford { u, v }).expect("a divisor of the curve")
}
