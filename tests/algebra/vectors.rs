//! The files under `tests/vectors/`, as `genus2::algebra` values.

use crypto_bigint::{U64, U512, Uint};
use genus2::algebra::{DivisorClass, PrimeField, QuinticCurve};
use serde_json::Value;

use crate::support::SmallField;

pub fn read(name: &str) -> Value {
    let path = format!("{}/tests/vectors/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

fn integer<const LIMBS: usize>(json: &Value) -> Uint<LIMBS> {
    Uint::from_str_radix_vartime(json.to_string().trim_matches('"'), 10).unwrap()
}

fn integers<const LIMBS: usize>(json: &Value) -> Vec<Uint<LIMBS>> {
    json.as_array().unwrap().iter().map(integer).collect()
}

fn curve<const LIMBS: usize>(json: &Value) -> QuinticCurve<PrimeField<LIMBS>> {
    let field = PrimeField::new(integer(&json["p"])).unwrap();
    QuinticCurve::new(&field, &integers(&json["f"])).unwrap()
}

pub struct Vectors<const LIMBS: usize> {
    pub json: Value,
    pub curve: QuinticCurve<PrimeField<LIMBS>>,
}

impl<const LIMBS: usize> Vectors<LIMBS> {
    pub fn load(name: &str) -> Self {
        let json = read(name);
        let curve = curve(&json);
        Self { json, curve }
    }

    pub fn divisor(&self, json: &Value) -> DivisorClass<QuinticCurve<PrimeField<LIMBS>>> {
        let (u, v) = (integers(&json["u"]), integers(&json["v"]));
        let divisor = self.curve.divisor(&u, &v).unwrap();
        assert_eq!((divisor.u(), divisor.v()), (u, v));
        divisor
    }

    pub fn generator(&self) -> DivisorClass<QuinticCurve<PrimeField<LIMBS>>> {
        self.divisor(&self.json["generator"])
    }

    pub fn order(&self) -> U512 {
        integer(&self.json["order"])
    }
}

pub struct TinyCurve {
    pub curve: QuinticCurve<SmallField>,
    pub order: usize,
    pub two_rank: u32,
}

pub fn tiny_curves() -> Vec<TinyCurve> {
    let tiny = |json: &Value| TinyCurve {
        curve: curve::<{ U64::LIMBS }>(json),
        order: json["order"].as_u64().unwrap() as usize,
        two_rank: json["two_rank"].as_u64().unwrap() as u32,
    };
    let json = read("tiny");
    json["curves"]
        .as_array()
        .unwrap()
        .iter()
        .map(tiny)
        .collect()
}
