//! The 2-Sylow subgroup, by bisecting a basis of the 2-torsion for as long as it will go.

use alloc::vec::Vec;

use super::span::Span;
use crate::algebra::{DivisorClass, Error, Model};

/// The 2-Sylow subgroup of a Jacobian, as a direct sum of cyclic groups.
///
/// ```
/// use genus2::algebra::{Field, Model, PrimeField, QuinticCurve};
/// use genus2::algebra::crypto_bigint::U64;
///
/// // This Jacobian has 56 = 2³ · 7 elements.
/// let field = PrimeField::new(U64::from(7u8))?;
/// let curve = QuinticCurve::new(&field, &field.integers([2, 0, 1, 2, 0, 1]))?;
/// let sylow = curve.two_sylow()?;
/// assert_eq!(sylow.log2_order(), 3);
/// assert_eq!(sylow.exponents(), [1, 1, 1]);
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TwoSylow<M: Model> {
    generators: Vec<DivisorClass<M>>,
    exponents: Vec<u32>,
}

impl<M: Model> TwoSylow<M> {
    /// The n for which the subgroup has 2ⁿ elements: the power of 2 in the Jacobian's order.
    pub fn log2_order(&self) -> u32 {
        self.exponents.iter().sum()
    }

    /// A generator of each cyclic summand. There are as many as the 2-rank.
    pub fn generators(&self) -> &[DivisorClass<M>] {
        &self.generators
    }

    /// For each generator, the e for which its order is 2ᵉ. They do not decrease.
    pub fn exponents(&self) -> &[u32] {
        &self.exponents
    }

    /// Round e holds independent elements of order 2ᵉ. One is replaced by a half if it has one,
    /// after adding any of the finished generators; otherwise it is finished. Adding those, whose
    /// order is no greater, keeps the sum direct. In the end no non-empty sum of generators is a
    /// double, so they generate the whole subgroup. Each bit of the order costs at most eight
    /// bisections.
    pub(in crate::algebra) fn of(curve: &M) -> Result<Self, Error> {
        let mut sylow = Self {
            generators: Vec::new(),
            exponents: Vec::new(),
        };
        let mut finished = Span::new(DivisorClass::identity(curve));
        let (mut growing, mut exponent) = (two_torsion_basis(curve)?, 1);
        while !growing.is_empty() {
            for element in core::mem::take(&mut growing) {
                if let Some(half) = halve_in_coset(&element, &finished)? {
                    growing.push(half);
                } else {
                    finished.include(&element);
                    sylow.generators.push(element);
                    sylow.exponents.push(exponent);
                }
            }
            exponent += 1;
        }
        Ok(sylow)
    }
}

fn two_torsion_basis<M: Model>(curve: &M) -> Result<Vec<DivisorClass<M>>, Error> {
    let (mut span, mut basis) = (
        Span::new(DivisorClass::identity(curve)),
        curve.two_torsion()?,
    );
    basis.retain(|element| span.include(element));
    Ok(basis)
}

/// A half of `element` plus a member of the span, if any of those has one.
fn halve_in_coset<M: Model>(
    element: &DivisorClass<M>,
    span: &Span<M>,
) -> Result<Option<DivisorClass<M>>, Error> {
    for member in span.members() {
        if let Some(half) = member.plus(element).halves()?.pop() {
            return Ok(Some(half));
        }
    }
    Ok(None)
}
