//! Products of symbols, and integer sums of those.

use std::collections::BTreeMap;
use std::ops::{Add, Mul};

use num_bigint::BigInt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    /// These four stand both for a unit and for the factor of Z that applies it.
    Minus,
    Phi,
    /// The unit of the digit with this number, which may be any of the ten.
    Unit(usize),
    Sign(usize),
    /// The entry that its class names.
    Class(usize),
    /// The low bits of a scalar below this position, as a kind of digit spells them.
    Prefix {
        scalar: u8,
        kind: u8,
        position: usize,
    },
    /// What digits in radix 4 carry into this position.
    Carry {
        scalar: u8,
        position: usize,
    },
    Scalar(u8),
    Base(u8),
    /// Any element of the field but zero.
    Free(usize),
    /// A coefficient of the curve.
    Coefficient(u8),
    /// q, r, s, t or a mask of the degree, of the divisor with this number.
    Part(usize, usize),
}

impl Symbol {
    fn order(self) -> Option<i64> {
        match self {
            Self::Minus | Self::Sign(_) => Some(2),
            Self::Phi => Some(5),
            Self::Unit(_) => Some(10),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial(pub BTreeMap<Symbol, i64>);

impl From<Symbol> for Monomial {
    fn from(symbol: Symbol) -> Self {
        Self([(symbol, 1)].into())
    }
}

impl Monomial {
    /// φʲ is j, and −φʲ is 5 + j.
    pub fn unit(unit: i64) -> Self {
        Self::default()
            .times(&Symbol::Phi.into(), unit)
            .times(&Symbol::Minus.into(), unit / 5)
    }

    /// This times `other` to a power.
    pub fn times(mut self, other: &Self, power: i64) -> Self {
        for (&symbol, exponent) in &other.0 {
            let sum = self.0.remove(&symbol).unwrap_or(0) + exponent * power;
            let sum = symbol.order().map_or(sum, |order| sum.rem_euclid(order));
            self.0.extend((sum != 0).then_some((symbol, sum)));
        }
        self
    }

    /// Its factor that is a unit, and the rest.
    pub fn split_unit(self) -> (Self, Self) {
        let (unit, rest) = self
            .0
            .into_iter()
            .partition(|(symbol, _)| symbol.order().is_some());
        (Self(unit), Self(rest))
    }
}

/// No term has `Minus` or φ⁴, so equal sums look alike.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sum(pub BTreeMap<Monomial, BigInt>);

impl Sum {
    pub fn term(coefficient: impl Into<BigInt>, monomial: impl Into<Monomial>) -> Self {
        let mut sum = Self::default();
        sum.push(coefficient.into(), monomial.into());
        sum
    }

    pub fn integer(n: impl Into<BigInt>) -> Self {
        Self::term(n, Monomial::default())
    }

    pub fn in_phi<T: Into<BigInt>>(coefficients: [T; 5]) -> Self {
        (0..)
            .zip(coefficients)
            .fold(Self::default(), |sum, (j, c)| {
                sum + &Self::term(c, Monomial::unit(j))
            })
    }

    fn push(&mut self, coefficient: BigInt, mut monomial: Monomial) {
        if monomial.0.remove(&Symbol::Minus).is_some() {
            self.push(-coefficient, monomial);
        } else if monomial.0.get(&Symbol::Phi) == Some(&4) {
            (1..5).for_each(|j| {
                self.push(
                    -&coefficient,
                    monomial.clone().times(&Symbol::Phi.into(), j),
                )
            });
        } else {
            let sum = self.0.remove(&monomial).unwrap_or_default() + coefficient;
            self.0
                .extend((sum != BigInt::ZERO).then_some((monomial, sum)));
        }
    }
}

impl Add<&Self> for Sum {
    type Output = Self;

    fn add(mut self, other: &Self) -> Self {
        other
            .0
            .iter()
            .for_each(|(monomial, c)| self.push(c.clone(), monomial.clone()));
        self
    }
}

impl Mul for &Sum {
    type Output = Sum;

    fn mul(self, other: Self) -> Sum {
        let mut product = Sum::default();
        for ((a, x), (b, y)) in self
            .0
            .iter()
            .flat_map(|a| other.0.iter().map(move |b| (a, b)))
        {
            product.push(x * y, a.clone().times(b, 1));
        }
        product
    }
}
