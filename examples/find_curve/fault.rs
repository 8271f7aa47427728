//! Why there is no declaration to print.

use std::fmt;

use genus2::algebra::Error;

use crate::integers::MAX_BITS;

#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    NoCurveOfSize(u32),
    NotANumber(String),
    NotAnEquation(String),
    ModulusTooWide,
    ModulusNotOddPrime,
    NotMonicQuintic,
    QuarticTerm,
    OrderNotOddPrime,
    OrderTooSmall,
    OrderDoesNotAnnihilate,
    /// It holds the true order.
    CountDiffers(String),
    NotAPrimeFactor(String),
    Algebra(Error),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Algebra(error)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const COFACTOR: &str = "A curve with a cofactor is declared with `order`";
        match self {
            Self::NoCurveOfSize(bits) => write!(
                f,
                "no prime of {bits} bits has a curve that passes. Try another size"
            ),
            Self::NotANumber(text) => write!(
                f,
                "`{text}` is not a natural number below 2^1024, such as 19, 0x13 or 2^127 - 1"
            ),
            Self::NotAnEquation(text) => write!(
                f,
                "`{text}` is not an equation such as y^2 = x^5 - 3x + 0x7f, with no brackets \
                 and with coefficients below 2^1024"
            ),
            Self::ModulusTooWide => write!(f, "p has more than {MAX_BITS} bits"),
            Self::ModulusNotOddPrime => f.write_str("p is not an odd prime"),
            Self::NotMonicQuintic => f.write_str(
                "`curve!` needs y^2 = x^5 + lower terms. `QuinticCurve::to_normal_form` and \
                 `SexticCurve::to_quintic` lead there from other models",
            ),
            Self::QuarticTerm => f.write_str(
                "`curve!` takes no x^4 term. `QuinticCurve::to_normal_form` removes it, \
                 unless p is 5",
            ),
            Self::OrderNotOddPrime => write!(f, "the order is not an odd prime. {COFACTOR}"),
            Self::OrderTooSmall => write!(
                f,
                "wrong order: every Jacobian over this field is larger. {COFACTOR}"
            ),
            Self::OrderDoesNotAnnihilate => f.write_str(
                "wrong order: it does not take an element of this Jacobian to the identity",
            ),
            Self::CountDiffers(count) => {
                write!(f, "wrong order: the Jacobian has {count} elements")
            }
            Self::NotAPrimeFactor(text) => write!(f, "{text} is not a prime factor of ORDER - 1"),
            Self::Algebra(error) => error.fmt(f),
        }
    }
}
