//! The 2-Sylow subgroup, by bisecting a basis of the 2-torsion for as long as it will go.

use alloc::vec::Vec;

use super::span::Span;
use crate::algebra::Error;
use crate::algebra::cantor::{Class, ClassGroup};
use crate::algebra::field::Field;

/// A cyclic summand, of order 2^exponent.
pub(crate) struct Summand<F: Field> {
    pub generator: Class<F>,
    pub exponent: u32,
}

impl<F: Field> ClassGroup<F> {
    /// Round e holds independent elements of order 2ᵉ. One is replaced by a half if it has one,
    /// after adding any of the finished generators; otherwise it is finished. Adding those, whose
    /// order is no greater, keeps the sum direct. In the end no non-empty sum of generators is a
    /// double, so they generate the whole subgroup. Each bit of the order costs at most eight
    /// bisections.
    pub fn two_sylow(&self) -> Result<Vec<Summand<F>>, Error> {
        let (mut summands, mut finished) = (Vec::new(), Span::new(self, self.identity()));
        let (mut growing, mut exponent) = (self.two_torsion_basis()?, 1);
        while !growing.is_empty() {
            for generator in core::mem::take(&mut growing) {
                if let Some(half) = self.halve_in_coset(&generator, &finished)? {
                    growing.push(half);
                } else {
                    finished.include(&generator);
                    summands.push(Summand {
                        generator,
                        exponent,
                    });
                }
            }
            exponent += 1;
        }
        Ok(summands)
    }

    fn two_torsion_basis(&self) -> Result<Vec<Class<F>>, Error> {
        let (mut span, mut basis) = (Span::new(self, self.identity()), self.two_torsion()?);
        basis.retain(|element| span.include(element));
        Ok(basis)
    }

    /// A half of `a` plus a member of the span, if any of those has one.
    fn halve_in_coset(&self, a: &Class<F>, span: &Span<'_, F>) -> Result<Option<Class<F>>, Error> {
        for member in &span.members {
            if let Some(half) = self.halves(&self.sum(member, a))?.pop() {
                return Ok(Some(half));
            }
        }
        Ok(None)
    }
}
