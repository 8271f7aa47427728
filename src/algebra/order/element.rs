//! The order of an element, from a multiple of it.

use alloc::vec::Vec;

use crypto_bigint::modular::{BoxedMontyForm, BoxedMontyParams};
use crypto_bigint::{BoxedUint, Gcd, Limb, NonZero, Odd, Resize};
use crypto_primes::{Flavor, is_prime};

use super::integer::Integer;
use crate::algebra::Error;

const TRIAL_DIVISION_LIMIT: u32 = 1 << 16;
/// Pollard's rho takes 2¹⁸ steps in all, which finds factors up to about 2³².
const BATCHES: u32 = 1 << 11;
const STEPS_PER_BATCH: u32 = 1 << 7;

/// The least divisor of the product of `factors` that annihilates the element.
///
/// A factor is split only if the element needs some of it, so not every multiple must be factored.
pub(crate) fn element_order(
    factors: Vec<BoxedUint>,
    annihilates: &dyn Fn(&BoxedUint) -> bool,
) -> Result<BoxedUint, Error> {
    // `Integer` sheds the leading zeros of a wide type.
    let factors: Vec<_> = factors.into_iter().map(Integer::from).collect();
    let product = factors.iter().fold(Integer::from(1), |a, b| &a * b);
    let mut order = product.magnitude().clone();
    if order.is_zero().to_bool() || !annihilates(&order) {
        return Err(Error::NotAMultipleOfOrder);
    }
    let mut factors: Vec<_> = factors.iter().map(|n| n.magnitude().clone()).collect();
    while let Some(factor) = factors.pop() {
        let without = quotient(&order, &factor);
        if annihilates(&without) {
            order = without;
        } else if !is_prime(Flavor::Any, &factor) {
            let divisor = proper_divisor(&factor).ok_or(Error::OrderNotFactored)?;
            factors.extend([quotient(&factor, &divisor), divisor]);
        }
    }
    Ok(order)
}

fn quotient(n: &BoxedUint, divisor: &BoxedUint) -> BoxedUint {
    let quotient = n.wrapping_div_vartime(divisor.as_nz_vartime().expect("a divisor is not zero"));
    let bits = quotient.bit_width_vartime();
    quotient.resize(bits)
}

/// `n` is composite.
fn proper_divisor(n: &BoxedUint) -> Option<BoxedUint> {
    let divides = |&d: &u32| n.rem_limb(NonZero::<Limb>::new_unwrap(d.into())) == Limb::ZERO;
    let small = (2..TRIAL_DIVISION_LIMIT).find(divides).map(BoxedUint::from);
    // The order of a supersingular Jacobian is often a square.
    small
        .or_else(|| n.checked_sqrt_vartime())
        .or_else(|| rho(n.as_odd_vartime()?))
}

/// Pollard's rho on x ↦ x² + c, with Brent's search for the cycle.
fn rho(n: &Odd<BoxedUint>) -> Option<BoxedUint> {
    let one = BoxedMontyForm::one(&BoxedMontyParams::new_vartime(n.clone()));
    let (mut c, mut walker, mut mark, mut steps) = (one.clone(), one.clone(), one.clone(), 0u32);
    for _ in 0..BATCHES {
        let mut product = one.clone();
        for _ in 0..STEPS_PER_BATCH {
            steps += 1;
            if steps.is_power_of_two() {
                mark = walker.clone();
            }
            walker = walker.square() + &c;
            product *= &walker - &mark;
        }
        let divisor = n.as_ref().gcd_vartime(product.as_montgomery());
        if divisor == *n.as_ref() {
            // Every factor closed its cycle in this batch.
            (c, steps) = (c + &one, 0);
        } else if !divisor.is_one().to_bool() {
            return Some(divisor);
        }
    }
    None
}
