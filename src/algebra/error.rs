//! Why an input was refused.

use core::fmt;

/// Why a field, polynomial, curve or divisor was refused.
///
/// ```
/// use genus2::algebra::{Error, PrimeField};
/// use genus2::algebra::crypto_bigint::U64;
///
/// assert_eq!(PrimeField::new(U64::from(91u8)), Err(Error::ModulusNotPrime));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The modulus of a prime field is not a prime.
    ModulusNotPrime,
    /// The prime does not fit the width chosen for its field.
    ModulusTooWide,
    /// The polynomial that should define a field is reducible.
    ModulusReducible,
    /// The polynomial that should define a field has a degree that the field's type rules out.
    ModulusDegree,
    /// A coefficient is out of range for its field.
    NotInField,
    /// A [`Polynomial`](super::Polynomial) cannot be zero.
    ZeroPolynomial,
    /// The operation needs an odd characteristic.
    CharacteristicTwo,
    /// The degrees of the curve's polynomials are not those of the model.
    CurveDegree,
    /// The curve has a singular point, so its genus is below 2.
    SingularCurve,
    /// The real model needs two points at infinity, and the equation has one.
    OnePointAtInfinity,
    /// The two points at infinity are defined only over the quadratic extension.
    ConjugatePointsAtInfinity,
    /// u is not monic, or deg v < deg u ≤ 2 fails.
    DivisorNotReduced,
    /// u does not divide v² + hv − f.
    DivisorNotOnCurve,
    /// deg u and the number of points at infinity do not add up to 2.
    DivisorUnbalanced,
    /// The divisor belongs to another curve.
    CurveMismatch,
    /// The identity has no bisection polynomial: its halves are the 2-torsion.
    IdentityDivisor,
    /// The curve has no rational Weierstrass point to move to infinity.
    NoQuinticModel,
    /// The curve has no rational point but Weierstrass points to move to infinity.
    NoRealModel,
    /// No change of variables over the field reaches the normal form.
    NoNormalForm,
    /// Only the order of y² = x⁵ + b can be found.
    TooLargeToCount,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ModulusNotPrime => "the modulus is not a prime",
            Self::ModulusTooWide => "the prime does not fit the width chosen for its field",
            Self::ModulusReducible => "the field polynomial is reducible",
            Self::ModulusDegree => "the field polynomial has the wrong degree",
            Self::NotInField => "a coefficient is out of range for its field",
            Self::ZeroPolynomial => "the polynomial is zero",
            Self::CharacteristicTwo => "the characteristic must be odd",
            Self::CurveDegree => "the curve's equation has the wrong degree for its model",
            Self::SingularCurve => "the curve is singular",
            Self::OnePointAtInfinity => "the curve has one point at infinity, not two",
            Self::ConjugatePointsAtInfinity => {
                "the curve's two points at infinity are not rational"
            }
            Self::DivisorNotReduced => "a divisor needs u monic and deg v < deg u <= 2",
            Self::DivisorNotOnCurve => "the divisor is not on the curve",
            Self::DivisorUnbalanced => "deg u and the points at infinity must add up to 2",
            Self::CurveMismatch => "the divisor belongs to another curve",
            Self::IdentityDivisor => "the identity has no bisection polynomial",
            Self::NoQuinticModel => {
                "the curve has no rational Weierstrass point, so no quintic model"
            }
            Self::NoRealModel => {
                "every rational point is a Weierstrass point, so there is no real model"
            }
            Self::NoNormalForm => "the curve has no normal form over its field",
            Self::TooLargeToCount => "only the order of y^2 = x^5 + b can be found",
        })
    }
}

impl core::error::Error for Error {}
