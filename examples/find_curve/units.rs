//! The units modulo a prime n, as far as the factors of n − 1 can be found.

use std::fmt;

use genus2::algebra::crypto_bigint::{BoxedUint, Limb, NonZero, Resize, U512, U1024, Uint};
use genus2::algebra::{Error, Field};

use crate::integers::{Scalars, decimal};

const TRIAL_DIVISION_BITS: u32 = 20;

pub struct Units {
    scalars: Scalars,
    /// The known prime factors of n − 1, with repeats.
    primes: Vec<U1024>,
    /// The rest of n − 1: a composite, whose prime factors are beyond trial division.
    unfactored: Option<U1024>,
}

/// The order of p modulo n.
#[derive(Debug, PartialEq, Eq)]
pub enum EmbeddingDegree {
    /// n is p.
    Undefined,
    /// The degree times the index is n − 1.
    Exactly { degree: U1024, index: U1024 },
    /// `known` times some divisor of the unfactored part other than 1.
    Partly { known: U1024, least_index: U1024 },
}

pub fn is_prime(n: &U1024) -> bool {
    *n == Uint::from(2u8) || Scalars::new(*n).is_ok()
}

impl Units {
    /// `hints` are primes, which are tried before the small ones.
    pub fn of(scalars: Scalars, hints: &[U1024]) -> Self {
        let (mut rest, mut primes) = (*scalars.modulus() - Uint::ONE, Vec::new());
        // Trimmed, as it is divided so often.
        let count = BoxedUint::from(rest).resize(rest.bit_width());
        let last = (1 << TRIAL_DIVISION_BITS.min(rest.bit_width().div_ceil(2))) - 1;
        let divides =
            |&d: &u32| count.rem_limb(NonZero::<Limb>::new_unwrap(d.into())) == Limb::ZERO;
        let small = std::iter::once(2)
            .chain((3..=last).step_by(2))
            .filter(divides);
        for divisor in hints.iter().copied().chain(small.map(Uint::from)) {
            while rest % divisor == U1024::ZERO {
                primes.push(divisor);
                rest = rest / divisor;
            }
        }
        let mut unfactored = Some(rest).filter(|rest| *rest != Uint::ONE);
        primes.extend(unfactored.take_if(|rest| is_prime(rest)));
        Self {
            scalars,
            primes,
            unfactored,
        }
    }

    pub fn modulus(&self) -> &U1024 {
        self.scalars.modulus()
    }

    pub fn is_factored(&self) -> bool {
        self.unfactored.is_none()
    }

    fn count(&self) -> U1024 {
        *self.modulus() - Uint::ONE
    }

    /// n − 1 over the order of `unit`, but with all of the unfactored part or none.
    fn index_of(&self, unit: &U1024) -> Result<U1024, Error> {
        let mut index = U1024::ONE;
        for factor in self.primes.iter().chain(&self.unfactored) {
            if self.scalars.pow(unit, self.count() / (index * factor))? == Uint::ONE {
                index *= factor;
            }
        }
        Ok(index)
    }

    /// The least that no known factor rules out. It is proved if n − 1 [is factored](Self::is_factored).
    pub fn least_primitive_root(&self) -> Result<u32, Error> {
        let mut root = 2;
        while self.index_of(&Uint::from(root))? != Uint::ONE {
            root += 1;
        }
        Ok(root)
    }

    pub fn embedding_degree(&self, p: &U512) -> Result<EmbeddingDegree, Error> {
        let unit = p.resize::<{ U1024::LIMBS }>() % *self.modulus();
        if unit == Uint::ZERO {
            return Ok(EmbeddingDegree::Undefined);
        }
        let index = self.index_of(&unit)?;
        let degree = self.count() / index;
        Ok(match self.unfactored {
            Some(rest) if degree % rest == U1024::ZERO => EmbeddingDegree::Partly {
                known: degree / rest,
                least_index: index,
            },
            _ => EmbeddingDegree::Exactly { degree, index },
        })
    }
}

impl fmt::Display for EmbeddingDegree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fraction = |index: &U1024| match *index == Uint::ONE {
            true => "n - 1".into(),
            false => format!("(n - 1)/{}", decimal(index)),
        };
        match self {
            Self::Undefined => f.write_str("there is no embedding degree, as n is p"),
            Self::Exactly { degree, index } if index < degree => {
                write!(f, "the embedding degree is {}", fraction(index))
            }
            Self::Exactly { degree, .. } => {
                write!(f, "the embedding degree is {}", decimal(degree))
            }
            Self::Partly { known, least_index } => write!(
                f,
                "the embedding degree divides {}, and is above 2^{}. \
                 For its exact value, give the large prime factors of n - 1",
                fraction(least_index),
                known.bit_width() - 1 + TRIAL_DIVISION_BITS,
            ),
        }
    }
}
