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
    /// That of a [`BinaryField`](super::BinaryField) is at most 128.
    ModulusDegree,
    /// A coefficient is out of range for its field.
    NotInField,
    /// A [`Polynomial`](super::Polynomial) cannot be zero, nor can the u of a divisor.
    ZeroPolynomial,
    /// The operation needs an odd characteristic.
    CharacteristicTwo,
    /// The degrees of the curve's polynomials are not those of the model.
    CurveDegree,
    /// The curve has a singular point, so its genus is below 2.
    SingularCurve,
    /// A sextic model needs two points at infinity, and the equation has one.
    OnePointAtInfinity,
    /// The operation needs a rational point at infinity, and the two are conjugate.
    ConjugatePointsAtInfinity,
    /// u is not monic, or deg v < deg u ≤ 2 fails.
    DivisorNotReduced,
    /// u does not divide v² + hv − f.
    DivisorNotOnCurve,
    /// deg u and the number of points at infinity do not add up to 2, or for `reduce` to an even
    /// number; or conjugate points at infinity appear unequally often.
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
    /// Over a field of more than 2²⁴ elements, only y² = x⁵ + b has an order that can be found.
    /// On other curves there, an element's order is found if it is at most 2¹⁶.
    TooLargeToCount,
    /// The order of an element depends on a factor of the group's order, or of the given multiple,
    /// that is composite and has no prime factor below about 2³².
    OrderNotFactored,
    /// A Jacobian is listed only over a field of at most 2¹⁰ elements.
    TooLargeToList,
    /// Zero has no inverse.
    DivisionByZero,
    /// The given multiple of an element's order, or the product of the given factors, is zero or
    /// does not take the element to the identity.
    NotAMultipleOfOrder,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ModulusNotPrime => "the modulus is not a prime",
            Self::ModulusTooWide => "the prime does not fit the width chosen for its field",
            Self::ModulusReducible => "the field polynomial is reducible",
            Self::ModulusDegree => "the field polynomial has the wrong degree: a BinaryField takes 1 to 128, above its \
                 low terms, and an ExtensionField, which can go further, takes its N",
            Self::NotInField => "a coefficient is out of range for its field",
            Self::ZeroPolynomial => "the polynomial is zero",
            Self::CharacteristicTwo => "the characteristic must be odd",
            Self::CurveDegree => "the curve's equation has the wrong degree for its model",
            Self::SingularCurve => "the curve is singular",
            Self::OnePointAtInfinity => "the curve has one point at infinity, not two: use QuinticCurve::with_h",
            Self::ConjugatePointsAtInfinity => {
                "the curve's two points at infinity are not rational"
            }
            Self::DivisorNotReduced => "a divisor needs u monic and deg v < deg u <= 2",
            Self::DivisorNotOnCurve => "the divisor is not on the curve",
            Self::DivisorUnbalanced => "deg u and the points at infinity must add up to 2 (to reduce: to an even number), \
                 and conjugate points need plus = minus",
            Self::CurveMismatch => "the divisor belongs to another curve",
            Self::IdentityDivisor => "the identity has no bisection polynomial",
            Self::NoQuinticModel => {
                "the curve has no rational Weierstrass point, so no quintic model"
            }
            Self::NoRealModel => {
                "every rational point is a Weierstrass point, so there is no real model"
            }
            Self::NoNormalForm => "the curve has no normal form over its field",
            Self::TooLargeToCount => {
                "the order can be found over a field of at most 2^24 elements, or for y^2 = x^5 + b; \
                 beyond that, an element of order above 2^16 needs order_from_multiple"
            }
            Self::OrderNotFactored => {
                "a multiple of the order could not be factored: factors are sought up to about 2^32, \
                 and order_from_factors takes larger ones"
            }
            Self::TooLargeToList => "a group can be listed over a field of at most 2^10 elements",
            Self::DivisionByZero => "zero has no inverse",
            Self::NotAMultipleOfOrder => "the number is not a positive multiple of the element's order",
        })
    }
}

impl core::error::Error for Error {}
