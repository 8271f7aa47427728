//! Numbers and equations as people print them: sums of products of powers, in decimal or hex.

use genus2::algebra::Field;
use genus2::algebra::crypto_bigint::{U512, U1024};

use crate::fault::Fault;
use crate::integers::Base;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// ±magnitude·x^degree.
struct Term {
    is_negative: bool,
    magnitude: U1024,
    degree: u32,
}

pub fn natural(text: &str) -> Result<U1024, Fault> {
    let value = |terms: Vec<Term>| {
        let sum = |is_negative| {
            let mut terms = terms.iter().filter(|term| term.is_negative == is_negative);
            terms.try_fold(U1024::ZERO, |sum, term| {
                let (sum, carry) = sum.carrying_add(&term.magnitude, Default::default());
                (term.degree == 0 && carry.0 == 0).then_some(sum)
            })
        };
        let (plus, minus) = (sum(false)?, sum(true)?);
        (plus >= minus).then(|| plus - minus)
    };
    let value = terms(&plain(text)).and_then(value);
    value.ok_or_else(|| Fault::NotANumber(text.into()))
}

/// The coefficients of f in y² = f(x), up to that of x⁵.
pub fn quintic(field: &Base, text: &str) -> Result<[U512; 6], Fault> {
    let plain = plain(text);
    let terms = terms(plain.strip_prefix("y^2=").unwrap_or(&plain));
    let mut f = [U512::ZERO; 6];
    for term in terms.ok_or_else(|| Fault::NotAnEquation(text.into()))? {
        let sum = f
            .get_mut(term.degree as usize)
            .ok_or(Fault::NotMonicQuintic)?;
        let residue = (term.magnitude % field.modulus().resize::<{ U1024::LIMBS }>()).resize();
        *sum = match term.is_negative {
            true => field.sub(sum, &residue)?,
            false => field.add(sum, &residue)?,
        };
    }
    Ok(f)
}

/// In ASCII and lower case, and with no white space, which often breaks a long number in print.
fn plain(text: &str) -> String {
    let (mut plain, mut is_raised) = (String::new(), false);
    for c in text.chars() {
        let raised = SUPERSCRIPTS.iter().position(|&digit| digit == c);
        match (raised, c) {
            (Some(digit), _) => plain += &format!("{}{digit}", if is_raised { "" } else { "^" }),
            (_, '−') => plain.push('-'),
            (_, '·') => plain.push('*'),
            _ if c.is_whitespace() => {}
            _ => plain.push(c.to_ascii_lowercase()),
        }
        is_raised = raised.is_some();
    }
    plain.replace("**", "^").replace("+-", "-")
}

fn terms(mut text: &str) -> Option<Vec<Term>> {
    let mut terms = Vec::new();
    while terms.is_empty() || !text.is_empty() {
        let is_negative = skip(&mut text, '-');
        if !is_negative && !skip(&mut text, '+') && !terms.is_empty() {
            return None;
        }
        terms.push(term(&mut text, is_negative)?);
    }
    Some(terms)
}

fn term(text: &mut &str, is_negative: bool) -> Option<Term> {
    let (mut magnitude, mut degree) = (U1024::ONE, 0u32);
    loop {
        if skip(text, 'x') {
            degree = degree.checked_add(exponent(text)?.into())?;
        } else {
            let base = literal(text)?;
            for _ in 0..exponent(text)? {
                magnitude = magnitude.checked_mul(&base).into_option()?;
            }
        }
        if !skip(text, '*') && !text.starts_with('x') {
            return Some(Term {
                is_negative,
                magnitude,
                degree,
            });
        }
    }
}

/// 1 if none is written.
fn exponent(text: &mut &str) -> Option<u16> {
    match skip(text, '^') {
        true => digits(text, 10).parse().ok(),
        false => Some(1),
    }
}

fn literal(text: &mut &str) -> Option<U1024> {
    // With no digit after it, 0x is zero times x.
    let has_digit = |rest: &&str| rest.starts_with(|c: char| c.is_ascii_hexdigit());
    let hex = text.strip_prefix("0x").filter(has_digit);
    let radix = if hex.is_some() { 16 } else { 10 };
    *text = hex.unwrap_or(text);
    U1024::from_str_radix_vartime(digits(text, radix), radix).ok()
}

fn digits<'a>(text: &mut &'a str, radix: u32) -> &'a str {
    let end = text.find(|c: char| !c.is_digit(radix) && c != '_');
    let (digits, rest) = text.split_at(end.unwrap_or(text.len()));
    *text = rest;
    digits
}

fn skip(text: &mut &str, symbol: char) -> bool {
    text.strip_prefix(symbol).map(|rest| *text = rest).is_some()
}
