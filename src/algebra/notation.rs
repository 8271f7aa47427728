//! Polynomials as text, in the syntax that PARI/GP and SageMath read.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// Σ cᵢ·variableⁱ from the highest power down, given each cᵢ as text from the constant term up.
pub fn polynomial(coefficients: impl Iterator<Item = String>, variable: &str) -> String {
    let nonzero = coefficients.enumerate().filter(|(_, c)| c != "0");
    let mut terms: Vec<_> = nonzero
        .map(|(i, c)| match i {
            0 => c,
            1 => product(&c, variable),
            _ => product(&c, &format!("{variable}^{i}")),
        })
        .collect();
    if terms.is_empty() {
        return "0".into();
    }
    terms.reverse();
    terms.join(" + ").replace("+ -", "- ")
}

/// coefficient·monomial.
fn product(coefficient: &str, monomial: &str) -> String {
    match coefficient {
        "1" => monomial.into(),
        "-1" => format!("-{monomial}"),
        sum if sum.contains(' ') => format!("({sum})*{monomial}"),
        _ => format!("{coefficient}*{monomial}"),
    }
}
