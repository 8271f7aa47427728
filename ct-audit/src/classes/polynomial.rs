//! Just enough to find a root. The module `algebra` has more, but would change the audited features.

use genus2::internals::FieldElement;
use num_bigint::BigUint;

/// The coefficients from the constant term up, of which the last is not zero.
#[derive(Clone)]
pub struct Polynomial<F>(Vec<F>);

impl<F: FieldElement> Polynomial<F> {
    pub fn new(coefficients: impl Into<Vec<F>>) -> Self {
        let mut coefficients = coefficients.into();
        while coefficients
            .pop_if(|c| c.is_zero().holds_vartime())
            .is_some()
        {}
        Self(coefficients)
    }

    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    pub fn at(&self, x: F) -> F {
        self.0.iter().rfold(F::ZERO, |sum, &c| sum * x + c)
    }

    /// `self − a·b`.
    pub fn minus_product(&self, a: &Self, b: &Self) -> Self {
        let mut result = self.0.clone();
        result.resize(result.len().max(a.0.len() + b.0.len()), F::ZERO);
        for (i, &a) in a.0.iter().enumerate() {
            for (slot, &b) in result[i..].iter_mut().zip(&b.0) {
                *slot = *slot - a * b;
            }
        }
        Self::new(result)
    }

    fn monic(&self) -> Self {
        let scale = self.0.last().map_or(F::ZERO, |lead| lead.invert());
        Self(self.0.iter().map(|&c| c * scale).collect())
    }

    fn modulo(mut self, monic: &Self) -> Self {
        while let Some(shift) = self.0.len().checked_sub(monic.0.len()) {
            let mut term = vec![F::ZERO; shift];
            term.extend(self.0.last());
            self = self.minus_product(&Self(term), monic);
        }
        self
    }

    pub fn gcd(&self, other: &Self) -> Self {
        match other.degree() {
            None => self.monic(),
            Some(_) => other.gcd(&self.clone().modulo(&other.monic())),
        }
    }

    /// The root r of this monic polynomial for which r + `shift` is a square, if there is just one.
    pub fn root(&self, shift: F, p: &BigUint) -> Option<F> {
        let (zero, one) = (Self(Vec::new()), Self(vec![F::ONE]));
        let negated_product = |a: &Self, b: &Self| zero.minus_product(a, b).modulo(self);
        let factors = [one.clone(), Self(vec![shift, F::ONE])];
        // Euler's criterion, at every root at once.
        let power = (1..p.bits()).rfold(one.clone(), |power, bit| {
            let factor = &factors[usize::from(p.bit(bit))];
            negated_product(&negated_product(&power, &power), factor)
        });
        match self.gcd(&power.minus_product(&one, &one)).0[..] {
            [constant, _] => Some(-constant),
            _ => None,
        }
    }

    #[cfg(test)]
    pub fn derivative(&self) -> Self {
        let times = |(i, &c): (usize, &F)| (0..i).fold(F::ZERO, |sum, _| sum + c);
        Self::new(Vec::from_iter(self.0.iter().enumerate().skip(1).map(times)))
    }
}
