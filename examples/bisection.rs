//! The halves of a divisor: example 5.1 of Miret, Pujolàs and Rio's paper on bisection.

use genus2::algebra::crypto_bigint::U64;
use genus2::algebra::{Error, Field, Model, PrimeField, QuinticCurve};

fn main() -> Result<(), Error> {
    let field = PrimeField::new(U64::from(10007u16))?;
    let curve = QuinticCurve::new(&field, &field.integers([311, 314, 311, 315, 0, 1]))?;
    let d = curve.divisor(&field.integers([-18, 1]), &field.integers([5199]))?;

    println!("curve: {curve} over F_10007");
    println!("D = {d}");
    for factor in d.bisection_polynomial()?.factors() {
        println!("factor of the bisection polynomial: {}", factor.polynomial);
    }
    for half in d.halves()? {
        assert_eq!(half.double(), d);
        println!("half: {half}");
    }
    println!("2-rank: {}", curve.two_rank()?);
    println!("2-Sylow order: 2^{}", curve.two_sylow()?.log2_order());
    Ok(())
}
