//! Finds a curve y² = x⁵ + b of prime order, and prints its declaration.
//!
//! `cargo run --release --features algebra --example find_curve -- 191`
//!
//! The number of bits decides everything. Take the greatest prime p of that many bits with
//! p ≡ 11 mod 20, and for it the least positive b, for which the order n of the Jacobian passes:
//!
//! 1. n is prime.
//! 2. n − 1 has at most one prime factor above 2²⁰, so that its factors can be found. Without them,
//!    neither a primitive root nor the embedding degree can be known.
//! 3. The embedding degree, the order of p modulo n, is at least (n − 1)/100.
//!
//! A prime order needs p ≡ 1 mod 5, and p ≡ 3 mod 4 makes a square root one power. The generator is
//! the sum of the two points with the least x, each with its even y. The primitive root is the least.

use std::process::ExitCode;

use genus2::algebra::crypto_bigint::{Limb, NonZero, U512, U1024, Uint, Word};
use genus2::algebra::{Error, Field, Model, PrimeField, QuinticCurve};

const MIN_BITS: u32 = 8;
const MAX_BITS: u32 = 511;
const TRIAL_DIVISION_LIMIT: u32 = 1 << 20;
const MAX_EMBEDDING_INDEX: u32 = 100;

type Base = PrimeField<{ U512::LIMBS }>;

fn main() -> Result<ExitCode, Error> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let bits = match &arguments[..] {
        [bits] => bits.to_str().and_then(|bits| bits.parse().ok()),
        _ => None,
    };
    let Some(bits @ MIN_BITS..=MAX_BITS) = bits else {
        eprintln!("usage: find_curve BITS");
        eprintln!("BITS is the size of the prime p, a whole number from {MIN_BITS} to {MAX_BITS}.");
        return Ok(ExitCode::from(2));
    };
    let Some(declaration) = search(bits)? else {
        eprintln!("No prime of {bits} bits has a curve that passes. Try another size.");
        return Ok(ExitCode::FAILURE);
    };
    println!("{declaration}");
    Ok(ExitCode::SUCCESS)
}

fn search(bits: u32) -> Result<Option<String>, Error> {
    let top = U512::MAX >> (U512::BITS - bits);
    let first = top - Uint::from(divide(&(top - Uint::from(11u8)), 20).1);
    let fields = std::iter::successors(Some(first), |p| Some(*p - Uint::from(20u8)))
        .take_while(|p| p.bit_width() == bits)
        .filter_map(|p| PrimeField::new(p).ok());
    for (tried, field) in (1..).zip(fields) {
        let p = field.modulus();
        let name = format!("2^{bits} - {}", decimal(&(top - p + Uint::ONE)));
        if tried % 25 == 1 {
            eprintln!("prime {tried}: p = {name}");
        }
        for b in twists(&field)? {
            let curve = QuinticCurve::new(&field, &field.integers([b, 0, 0, 0, 0, 1]))?;
            let n: U1024 = curve.order()?.as_uint_ref().to_uint_resize();
            let Ok(scalars) = PrimeField::new(n) else {
                continue;
            };
            eprint!("prime {tried}: p = {name}, b = {b}: n is prime, ");
            let Some(units) = Units::of(scalars) else {
                eprintln!("but n - 1 does not factor");
                continue;
            };
            let index = units.index_of(&p.resize())?;
            if index > Uint::from(MAX_EMBEDDING_INDEX) {
                eprintln!("but the embedding degree is (n - 1)/{}", decimal(&index));
                continue;
            }
            eprintln!("and the embedding degree is (n - 1)/{}", decimal(&index));
            return declare(&curve, &name, &units).map(Some);
        }
    }
    Ok(None)
}

/// The least b of each twist that may have a prime order, in increasing order.
///
/// The order depends only on b^((p − 1)/10). It is even if b is a fifth power, and a multiple of 5
/// if b is a square. That leaves four twists of the ten.
fn twists(field: &Base) -> Result<Vec<i64>, Error> {
    let (tenth, _) = divide(field.modulus(), 10);
    let [minus_one] = field.integers([-1]);
    let (mut seen, mut twists) = (vec![minus_one], Vec::new());
    for b in 2.. {
        let class = field.pow(&field.integers([b])[0], tenth)?;
        if field.pow(&class, Limb(5))? == minus_one && !seen.contains(&class) {
            seen.push(class);
            twists.push(b);
        }
        if twists.len() == 4 {
            break;
        }
    }
    Ok(twists)
}

/// The units modulo a prime n.
struct Units {
    scalars: PrimeField<{ U1024::LIMBS }>,
    /// The prime factors of n − 1, with repeats.
    primes: Vec<U1024>,
}

impl Units {
    fn of(scalars: PrimeField<{ U1024::LIMBS }>) -> Option<Self> {
        let (mut rest, mut primes) = (*scalars.modulus() - Uint::ONE, Vec::new());
        for divisor in 2..TRIAL_DIVISION_LIMIT {
            while let (quotient, 0) = divide(&rest, divisor) {
                primes.push(Uint::from(divisor));
                rest = quotient;
            }
        }
        if rest != Uint::ONE {
            primes.push(*PrimeField::new(rest).ok()?.modulus());
        }
        Some(Self { scalars, primes })
    }

    /// n − 1, divided by the order of `unit`.
    fn index_of(&self, unit: &U1024) -> Result<U1024, Error> {
        let (count, mut index) = (*self.scalars.modulus() - Uint::ONE, Uint::ONE);
        for prime in &self.primes {
            if self.scalars.pow(unit, count / (index * prime))? == Uint::ONE {
                index *= prime;
            }
        }
        Ok(index)
    }

    fn least_primitive_root(&self) -> Result<u32, Error> {
        let mut root = 2;
        while self.index_of(&Uint::from(root))? != Uint::ONE {
            root += 1;
        }
        Ok(root)
    }
}

fn declare(curve: &QuinticCurve<Base>, name_of_p: &str, units: &Units) -> Result<String, Error> {
    let (mut generator, mut x) = (curve.identity(), Uint::ZERO);
    while generator.u().len() < 3 {
        for point in curve.lift_x(&x)? {
            if point.v().iter().all(|y| !y.bit_vartime(0)) {
                generator = (generator + point)?;
            }
        }
        x += Uint::ONE;
    }
    let list = |poly: Vec<U512>| {
        let line = |c| format!("                \"{}\",\n", decimal(c));
        format!(
            "[\n{}            ]",
            poly.iter().map(line).collect::<String>()
        )
    };
    let (p, n) = (curve.field().modulus(), units.scalars.modulus());
    // The wNAF of `group` needs a spare bit.
    let scalar_bytes = match n.bit_width() {
        bits if bits % 8 == 0 => format!("        scalar_bytes: {},\n", bits / 8 + 1),
        _ => String::new(),
    };
    Ok(format!(
        r#"genus2::curve! {{
    /// y² = x⁵ + {b} over the field of {name_of_p} elements, from `find_curve {bits}`.
    pub struct Curve{bits} {{
        p: "{p}",
        f: ["{b}", "0", "0", "0"],
        generator: {{
            u: {u},
            v: {v},
        }},
        prime_order: "{n}",
        primitive_root: {root},
{scalar_bytes}    }}
}}"#,
        bits = p.bit_width(),
        p = decimal(p),
        b = decimal(&curve.f()[0]),
        u = list(generator.u()),
        v = list(generator.v()),
        n = decimal(n),
        root = units.least_primitive_root()?,
    ))
}

/// The quotient and the remainder.
fn divide<const LIMBS: usize>(n: &Uint<LIMBS>, divisor: u32) -> (Uint<LIMBS>, Word) {
    let (quotient, remainder) = n.div_rem_limb(NonZero::<Limb>::new_unwrap(divisor.into()));
    (quotient, remainder.0)
}

fn decimal<const LIMBS: usize>(n: &Uint<LIMBS>) -> String {
    n.to_string_radix_vartime(10)
}

/// The manual's declaration is compiled and checked as a documentation test.
#[test]
fn the_manual_shows_what_is_printed() {
    let declaration = search(12).unwrap().unwrap();
    assert!(include_str!("../docs/your-own-curve.md").contains(&declaration));
}
