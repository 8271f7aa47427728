//! The Frobenius polynomial of any curve over a small field. Its points give a₁, and a search a₂.

use alloc::vec;
use core::iter::zip;

use super::FrobeniusPolynomial;
use super::logarithms::{Logarithms, ZERO};
use super::search;
use crate::algebra::Error;
use crate::algebra::cantor::ClassGroup;
use crate::algebra::equation::Equation;
use crate::algebra::field::{Fe, Field, has_characteristic};

/// The most elements that the field may have.
pub(super) const LIMIT: u32 = 1 << 24;

pub(super) fn frobenius_polynomial<F: Field>(
    equation: &Equation<'_, F>,
) -> Result<FrobeniusPolynomial, Error> {
    let (field, logarithm) = Logarithms::of(equation.field());
    of_tabulated(&equation.map(&field, logarithm))
}

fn of_tabulated(equation: &Equation<'_, Logarithms>) -> Result<FrobeniusPolynomial, Error> {
    let (group, q) = (ClassGroup::new(equation)?, i64::from(equation.field().q()));
    let points = count_affine_points(equation) + equation.ordinates_at_infinity().len();
    let a1 = points as i64 - q - 1;
    let a2 = if q < search::LEAST_FIELD {
        group.classes().count() as i64 - (q * q + 1) - a1 * (q + 1)
    } else {
        search::find_a2(&group, a1)?
    };
    let [q, a1, a2] = [q, a1, a2].map(Into::into);
    Ok(FrobeniusPolynomial { q, a1, a2 })
}

fn count_affine_points(equation: &Equation<'_, Logarithms>) -> usize {
    let field = equation.field();
    if !has_characteristic(field, 2) {
        // (2y + h)² is the discriminant, and a square has an even logarithm.
        let ordinates = |square| match square {
            ZERO => 1,
            _ => 2 * usize::from(square % 2 == 0),
        };
        return field
            .values(&equation.discriminant())
            .flatten()
            .map(ordinates)
            .sum();
    }
    // With y = h·z, the equation is z² + z = f/h², which is soluble if the trace is 0. As bits, the
    // traces fit a cache.
    let mut traces = vec![0; field.q().div_ceil(64) as usize];
    for (i, trace) in field.traces().enumerate() {
        traces[i / 64] |= trace << (i % 64);
    }
    let ordinates = |(h, f)| {
        let [h, f] = [h, f].map(|value| Fe::new(field, value));
        match h.square().invert().map(|inverse| (f * inverse).value) {
            None => 1,
            Some(ZERO) => 2,
            Some(c) => 2 * usize::from(traces[c as usize / 64] >> (c % 64) & 1 == 0),
        }
    };
    let blocks = zip(field.values(&equation.h), field.values(&equation.f));
    blocks.flat_map(|(h, f)| zip(h, f)).map(ordinates).sum()
}
