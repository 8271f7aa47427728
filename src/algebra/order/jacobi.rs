//! The Frobenius polynomial of y² = x⁵ + b, over a field of any size.
//!
//! Let q ≡ 1 mod 5, let χ be a character of order 5 and φ the quadratic one. Counting the solutions
//! of y² − x⁵ = b by characters shows that the roots are the conjugates of −φ(b)·χ(4b)·J, with the
//! Jacobi sum J = Σ χ(t)·χ(1 − t). That sum has q terms, but three facts fix it: the ideal that it
//! generates in Z\[ζ\], its absolute value √q, and −J ≡ 1 modulo (1 − ζ)².

use super::FrobeniusPolynomial;
use super::cyclotomic::Cyclotomic;
use super::integer::Integer;
use crate::algebra::equation::Equation;
use crate::algebra::field::{Fe, Field, elements};
use crate::algebra::route::Route;

/// The b for which the curve is isomorphic to y² = x⁵ + b, if there is one.
pub(super) fn binomial_constant<'f, F: Field>(equation: &Equation<'f, F>) -> Option<Fe<'f, F>> {
    let even = Route::start(equation.clone()).complete_square().ok()?;
    even.monic_quintics().find_map(|model| {
        let f = model.depress(&model.equation.f)?.equation.f;
        let is_binomial = (1..5).all(|i| f.coefficient(i).is_zero());
        is_binomial.then(|| f.coefficient(0))
    })
}

/// The curve is smooth, so b is not zero and the characteristic is neither 2 nor 5.
pub(super) fn frobenius_polynomial<F: Field>(b: Fe<'_, F>) -> FrobeniusPolynomial {
    let q = Integer::from(b.field.order());
    let (a1, a2) = match q.mod_5() {
        1 => {
            let root = frobenius_root(b, &q);
            let (trace, trace_of_square) = (root.trace(), (&root * &root).trace());
            let a2 = (&(&trace * &trace) - &trace_of_square).div_floor(&2.into());
            (-trace, a2)
        }
        // x ↦ x⁵ permutes F_q, so there are q + 1 points. Over F_q², b is a tenth power and J = q.
        4 => (0.into(), &q + &q),
        // x ↦ x⁵ permutes F_q² too.
        _ => (0.into(), 0.into()),
    };
    FrobeniusPolynomial { q, a1, a2 }
}

/// −φ(b)·χ(4b)·J, for a χ that makes χ(4b) either 1 or ζ.
fn frobenius_root<F: Field>(b: Fe<'_, F>, q: &Integer) -> Cyclotomic {
    let (field, p) = (b.field, Integer::from(b.field.characteristic()));
    let fifth = |n: &Integer| n.div_floor(&5.into());
    let character = b.double().double().pow(fifth(q).magnitude());
    let minus_jacobi_sum = if p.mod_5() == 1 {
        let others = elements(field)
            .skip(1)
            .map(|t| t.pow(fifth(&p).magnitude()));
        let mut roots_of_unity = [character].into_iter().chain(others);
        let root = roots_of_unity.find(|root| !root.is_one());
        let root = root.expect("most residues are not fifth powers");
        minus_jacobi_sum(&p, q, &field.index_of(&root.value).into())
    } else {
        // Complex conjugation fixes the primes above p, so J generates the ideal of √q.
        Cyclotomic::monomial(&q.magnitude().floor_sqrt_vartime().into(), 0).primary()
    };
    let sign = if b.is_square() { 1 } else { -1 };
    &Cyclotomic::monomial(&sign.into(), usize::from(!character.is_one())) * &minus_jacobi_sum
}

/// −J for p ≡ 1 mod 5, where χ(t) is ζ if t^((q − 1)/5) is `root`.
fn minus_jacobi_sum(p: &Integer, q: &Integer, root: &Integer) -> Cyclotomic {
    let integer = |n| Cyclotomic::monomial(n, 0);
    let prime = (&Cyclotomic::monomial(&1.into(), 1) - &integer(root)).gcd(integer(p));
    // Stickelberger's theorem gives the ideal over F_p. Whichever generator the gcd found, this
    // product times its complex conjugate is the norm, p.
    let over_prime_field = (&prime * &prime.conjugate(3)).primary();
    // By Hasse and Davenport, −J over an extension of degree k is its kth power.
    let (mut power, mut size) = (over_prime_field.clone(), p.clone());
    while size != *q {
        (power, size) = (&power * &over_prime_field, &size * p);
    }
    power
}
