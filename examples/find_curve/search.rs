//! The search for a curve y² = x⁵ + b of prime order.
//!
//! The number of bits decides everything. Take the greatest prime p of that many bits with
//! p ≡ 11 mod 20, and for it the least positive b, for which the order n of the Jacobian passes:
//!
//! 1. n is prime.
//! 2. n − 1 has at most one prime factor above 2²⁰, so that its factors can be found. Without them,
//!    neither a primitive root nor the embedding degree can be known.
//! 3. The embedding degree, the order of p modulo n, is at least (n − 1)/100.
//!
//! A prime order needs p ≡ 1 mod 5, and p ≡ 3 mod 4 makes a square root one power.

use genus2::algebra::crypto_bigint::{Limb, U512, U1024, Uint};
use genus2::algebra::{Error, Field, Model, PrimeField, QuinticCurve};

use crate::declaration::{Declaration, generator};
use crate::fault::Fault;
use crate::integers::{Base, decimal, divide};
use crate::units::{EmbeddingDegree, Units};

const MAX_EMBEDDING_INDEX: u32 = 100;

pub fn search(bits: u32) -> Result<Declaration, Fault> {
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
            let units = Units::of(scalars, &[]);
            if !units.is_factored() {
                eprintln!("but n - 1 does not factor");
                continue;
            }
            let degree = units.embedding_degree(p)?;
            let most = Uint::from(MAX_EMBEDDING_INDEX);
            if !matches!(degree, EmbeddingDegree::Exactly { index, .. } if index <= most) {
                eprintln!("but {degree}");
                continue;
            }
            eprintln!("and {degree}");
            let summary = format!(
                "y² = x⁵ + {b} over the field of {name} elements, from `find_curve {bits}`."
            );
            return Ok(Declaration::new(summary, generator(&curve)?, &units)?);
        }
    }
    Err(Fault::NoCurveOfSize(bits))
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
