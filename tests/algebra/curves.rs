//! The curves that several tests use, and random ones of each kind. The rest are in `vectors`.

use genus2::algebra::{BinaryField, Error, Field, Model, QuinticCurve, SexticCurve};
use rand_chacha::ChaCha8Rng;

use crate::support::{SmallField, TinyField, prime_field};

pub fn quintic<const N: usize>(p: u64, f: [i64; N]) -> Result<QuinticCurve<SmallField>, Error> {
    let field = prime_field(p);
    QuinticCurve::new(&field, &field.integers(f))
}

pub fn sextic(p: u64, f: [i64; 7]) -> Result<SexticCurve<SmallField>, Error> {
    let field = prime_field(p);
    SexticCurve::new(&field, &[], &field.integers(f))
}

/// y² = x⁵ + b.
pub fn binomial(p: u64, b: i64) -> QuinticCurve<SmallField> {
    quintic(p, [b, 0, 0, 0, 0, 1]).unwrap()
}

/// For p ≡ 4 mod 5 the Jacobian of y² = x⁵ + 1 has the group (Z/(p + 1))². Here p + 1 is 185·2⁴⁰.
pub fn supersingular() -> QuinticCurve<SmallField> {
    binomial((185 << 40) - 1, 1)
}

/// Example 5.1 of the paper on bisection.
pub fn over_f10007() -> QuinticCurve<SmallField> {
    quintic(10007, [311, 314, 311, 315, 0, 1]).unwrap()
}

/// y² + xy = x⁵ − x + 1.
pub fn quintic_with_h_over_f7() -> QuinticCurve<SmallField> {
    let field = prime_field(7);
    let (h, f) = (field.integers([0, 1]), field.integers([1, -1, 0, 0, 0, 1]));
    QuinticCurve::with_h(&field, &h, &f).unwrap()
}

/// y² = x⁶ + x + 1, with 67 elements.
pub fn real_over_f7() -> SexticCurve<SmallField> {
    sextic(7, [1, 1, 0, 0, 0, 0, 1]).unwrap()
}

/// y² = 2x⁶ + 2x⁵ + 2x + 1, with 9 elements and conjugate points at infinity.
pub fn inert_over_f3() -> SexticCurve<SmallField> {
    sextic(3, [1, 2, 0, 0, 0, 2, 2]).unwrap()
}

/// y² + (x³ + x + 1)·y = x⁵ + x.
pub fn real_in_characteristic_2(field: &BinaryField) -> SexticCurve<BinaryField> {
    SexticCurve::new(field, &[1, 1, 0, 1], &[0, 1, 0, 0, 0, 1]).unwrap()
}

genus2::curve! {
    /// What PARI makes of y² = x⁶ + 3x⁵ + 2x² + x + 12 by moving the root 1 to infinity.
    pub struct Moved {
        p: "19",
        f: ["8", "7", "9", "6"],
        generator: { u: ["17", "1"], v: ["9"] },
        order: "296",
    }
}

fn first<T>(attempt: impl FnMut() -> Option<T>) -> T {
    std::iter::repeat_with(attempt).flatten().next().unwrap()
}

/// y² = f with random f, so rarely monic.
pub fn random_quintic<F: TinyField>(field: &F, rng: &mut ChaCha8Rng) -> QuinticCurve<F> {
    first(|| QuinticCurve::new(field, &field.random::<6>(rng)).ok())
}

/// One point at infinity, with random h and f. Most have deg h = 3 or deg f = 6.
pub fn random_ramified<F: TinyField>(field: &F, rng: &mut ChaCha8Rng) -> QuinticCurve<F> {
    first(|| QuinticCurve::with_h(field, &field.random::<4>(rng), &field.random::<7>(rng)).ok())
}

/// Two rational points at infinity, with random h and f.
pub fn random_real<F: TinyField>(field: &F, rng: &mut ChaCha8Rng) -> SexticCurve<F> {
    first(|| random_sextic(field, rng).filter(is_real))
}

/// Two conjugate points at infinity, with random h and f.
pub fn random_inert<F: TinyField>(field: &F, rng: &mut ChaCha8Rng) -> SexticCurve<F> {
    first(|| random_sextic(field, rng).filter(|curve| !is_real(curve)))
}

fn random_sextic<F: TinyField>(field: &F, rng: &mut ChaCha8Rng) -> Option<SexticCurve<F>> {
    SexticCurve::new(field, &field.random::<4>(rng), &field.random::<7>(rng)).ok()
}

pub fn is_real<F: Field>(curve: &SexticCurve<F>) -> bool {
    curve.lift_x(&curve.field().integers([0])[0]) != Err(Error::ConjugatePointsAtInfinity)
}
