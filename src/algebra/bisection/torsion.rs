//! The rational 2-torsion.

use alloc::vec;
use alloc::vec::Vec;

use super::EvenForm;
use crate::algebra::Error;
use crate::algebra::cantor::{Class, ClassGroup};
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;

impl<F: Field> ClassGroup<F> {
    /// The 15 elements of order 2 are the pairs of Weierstrass points, so the rational ones are the
    /// quadratic factors of g as a binary sextic form.
    pub fn two_torsion(&self) -> Result<Vec<Class<F>>, Error> {
        let form = EvenForm::of(self.equation())?;
        let field = form.g.field();
        let (mut linear, mut quadratic): (Vec<_>, Vec<_>) = (form.g.factors().into_iter())
            .filter(|factor| factor.degree() <= 2)
            .partition(|factor| factor.degree() == 1);
        // A quintic has the further factor z.
        linear.extend((form.g.degree() == 5).then(|| Poly::one(field)));
        for (i, a) in linear.iter().enumerate() {
            quadratic.extend(linear[..i].iter().map(|b| a * b));
        }

        let mut torsion = vec![self.identity()];
        for u in quadratic {
            let section = form.section(u, Poly::zero(field));
            torsion.push(self.class_of_section(&section));
        }
        Ok(torsion)
    }
}
