//! Arithmetic on sextic curves, in odd characteristic and in characteristic 2.

use genus2::algebra::crypto_bigint::U64;
use genus2::algebra::{AtInfinity, BinaryField, Error, Field, Model, PrimeField, SexticCurve};

fn main() -> Result<(), Error> {
    // y² = x⁶ + x + 1 over F₇, and the class of ∞₊ − ∞₋.
    let field = PrimeField::new(U64::from(7u8))?;
    let curve = SexticCurve::new(&field, &[], &field.integers([1, 1, 0, 0, 0, 0, 1]))?;
    let d = curve.divisor(&[U64::ONE], &[], AtInfinity { plus: 2, minus: 0 })?;
    let order = d.order()?.to_string_radix_vartime(10);
    println!("On {curve} over F_7, the difference at infinity has order {order}.");

    // y² + (x³ + x + 1)·y = x⁵ + x over GF(2⁸), moved to the form in which doubling is explicit.
    let field = BinaryField::new(8, 0b1_1011)?;
    let curve = SexticCurve::new(&field, &[1, 1, 0, 1], &[0, 1, 0, 0, 0, 1])?;
    let map = curve.to_normal_form()?;
    println!("Normal form over GF(2^8): {}", map.target());

    let point = &curve.lift_x(&0)?[0];
    let multiple = map.inverse().apply(&(map.apply(point)? * 1000))?;
    assert_eq!(multiple, point * 1000);
    println!("1000 times {point}\n  is {multiple}");
    Ok(())
}
