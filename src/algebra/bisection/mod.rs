//! Every half of a divisor, in odd characteristic.
//!
//! J. M. Miret, J. Pujolàs and A. Rio, "Bisection for genus 2 curves in odd characteristic" (2009).
//! The paper treats monic quintics; on binary forms its construction covers every model.

mod span;
mod sylow;
mod system;
mod torsion;

use alloc::vec::Vec;

use span::Span;
pub(super) use system::Solution;
use system::System;

use super::Error;
use super::cantor::{Class, ClassGroup};
use super::equation::Equation;
use super::field::{Fe, Field, one_half};
use super::points::Section;
use super::poly::Poly;

impl<F: Field> ClassGroup<F> {
    /// Every rational half.
    pub fn halves(&self, a: &Class<F>) -> Result<Vec<Class<F>>, Error> {
        if *a == self.identity() {
            return self.two_torsion();
        }
        let system = self.bisection_system(a)?;
        let tangent = system.solutions().map(|solution| solution.half);
        let sections = system.weierstrass_halves().into_iter().chain(tangent);
        let mut found = sections.map(|half| self.class_of_section(&half));
        let Some(first) = found.next() else {
            return Ok(Vec::new());
        };
        // Halves differ by 2-torsion, so five can give all 16. That spares most of the root finding
        // where it is slowest.
        let mut halves = Span::new(self, first);
        for half in found {
            halves.include(&half);
            if halves.members.len() == 16 {
                break;
            }
        }
        Ok(halves.members)
    }

    pub fn bisection_system(&self, a: &Class<F>) -> Result<System<'_, F>, Error> {
        let form = EvenForm::of(self.equation())?;
        let section = self.section(a).ok_or(Error::IdentityDivisor)?;
        Ok(System::new(form, section))
    }
}

/// The curve as (y + shift)² = g, where negation is a change of sign.
struct EvenForm<'f, F: Field> {
    /// h/2.
    shift: Poly<'f, F>,
    /// f + h²/4.
    g: Poly<'f, F>,
    one_half: Fe<'f, F>,
}

impl<'f, F: Field> EvenForm<'f, F> {
    fn of(equation: Equation<'f, F>) -> Result<Self, Error> {
        let one_half = one_half(equation.field())?;
        let shift = equation.h * one_half;
        let g = equation.f + shift.square();
        Ok(Self { shift, g, one_half })
    }

    /// The points at the roots of u with y + shift = v.
    fn section(&self, u: Poly<'f, F>, v: Poly<'f, F>) -> Section<'f, F> {
        Section {
            u,
            v: v - &self.shift,
        }
    }
}
