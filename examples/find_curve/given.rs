//! The declaration of a curve whose p, equation and order are known, after proving that order.

use genus2::algebra::crypto_bigint::{U1024, Uint};
use genus2::algebra::{DivisorClass, Model};

use crate::declaration::{Declaration, generator};
use crate::fault::Fault;
use crate::integers::{Base, Curve, MAX_BITS, Scalars, decimal};
use crate::notation;
use crate::units::{Units, is_prime};

/// Up to this size of p, the order is counted.
const COUNTED_BITS: u32 = 10;

pub fn check(p: &str, equation: &str, order: &str, factors: &[&str]) -> Result<Declaration, Fault> {
    let curve = curve(p, equation)?;
    let n = notation::natural(order)?;
    let scalars = Scalars::new(n).or(Err(Fault::OrderNotOddPrime))?;
    let generator = generator(&curve)?;
    prove_order(&generator, &n)?;

    let factor = |text: &&str| match notation::natural(text)? {
        factor if is_prime(&factor) && n % factor == U1024::ONE => Ok(factor),
        _ => Err(Fault::NotAPrimeFactor(text.to_string())),
    };
    let factors = factors.iter().map(factor).collect::<Result<Vec<_>, _>>()?;
    let p = decimal(curve.field().modulus());
    let summary = format!("A curve of prime order over the field of {p} elements.");
    Ok(Declaration::new(
        summary,
        generator,
        &Units::of(scalars, &factors),
    )?)
}

fn curve(p: &str, equation: &str) -> Result<Curve, Fault> {
    let p = notation::natural(p)?;
    if p.bit_width() > MAX_BITS {
        return Err(Fault::ModulusTooWide);
    }
    let field = Base::new(p.resize()).or(Err(Fault::ModulusNotOddPrime))?;
    match notation::quintic(&field, equation)? {
        [.., a5] if a5 != Uint::ONE => Err(Fault::NotMonicQuintic),
        [.., a4, _] if a4 != Uint::ZERO => Err(Fault::QuarticTerm),
        f => Ok(Curve::new(&field, &f)?),
    }
}

/// A prime `n` that annihilates the generator divides the order, which lies between (√p − 1)⁴ and
/// (√p + 1)⁴. Beyond the counted sizes, twice a number of at least (⌊√p⌋ − 1)⁴ is too large for that.
fn prove_order(generator: &DivisorClass<Curve>, n: &U1024) -> Result<(), Fault> {
    let curve = generator.curve();
    let p: U1024 = curve.field().modulus().resize();
    if p.bit_width() <= COUNTED_BITS {
        return match curve.order()? {
            count if count == *n => Ok(()),
            count => Err(Fault::CountDiffers(count.to_string_radix_vartime(10))),
        };
    }
    let side = p.floor_sqrt_vartime() - Uint::ONE;
    if *n < side.wrapping_square().wrapping_square() {
        Err(Fault::OrderTooSmall)
    } else if !generator.multiply(n).is_identity() {
        Err(Fault::OrderDoesNotAnnihilate)
    } else {
        Ok(())
    }
}
