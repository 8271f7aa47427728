//! Isomorphisms between models of one curve, and what they do to divisors.

use core::fmt;

use super::change::{Change, PackedChange};
use super::field::{Field, Value};
use super::model::HasClassGroup;
use super::route::Route;
use super::{DivisorClass, Error, Model, QuinticCurve, SexticCurve};

/// An isomorphism from one model of a curve to another, and so between their Jacobians.
///
/// ```
/// use genus2::algebra::{Field, Model, PrimeField, SexticCurve};
/// use genus2::algebra::crypto_bigint::U64;
///
/// // x⁶ + x + 9 has the root 1 modulo 11.
/// let field = PrimeField::new(U64::from(11u8))?;
/// let sextic = SexticCurve::new(&field, &[], &field.integers([9, 1, 0, 0, 0, 0, 1]))?;
/// let map = sextic.to_quintic()?;
/// assert_eq!(map.target().f()[4..], field.integers([0, 1]));
///
/// let d = &sextic.lift_x(&U64::ZERO)?[0];
/// assert_eq!(map.inverse().apply(&map.apply(d)?.double())?, d.double());
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[derive(Clone)]
pub struct Isomorphism<S: Model, T> {
    source: S,
    target: T,
    change: PackedChange<Value<S::Field>>,
}

impl<S: Model, T: Model<Field = S::Field>> Isomorphism<S, T> {
    fn along(source: &S, route: &Route<'_, S::Field>) -> Result<Self, Error> {
        Ok(Self {
            source: source.clone(),
            target: T::from_equation(&route.equation)?,
            change: route.change.pack(),
        })
    }

    fn change(&self) -> Change<'_, S::Field> {
        Change::unpack(self.source.class_group().field(), &self.change)
    }

    /// The model that the map starts from.
    pub fn source(&self) -> &S {
        &self.source
    }

    /// The model that the map leads to.
    pub fn target(&self) -> &T {
        &self.target
    }

    /// The image of an element.
    ///
    /// # Errors
    /// [`Error::CurveMismatch`] if it is not on the source.
    pub fn apply(&self, divisor: &DivisorClass<S>) -> Result<DivisorClass<T>, Error> {
        divisor.check_curve(&self.source)?;
        let target = self.target.class_group();
        let image = match divisor.group().section(&divisor.class) {
            Some(points) => target.class_of_section(&self.change().section(&points)),
            None => target.identity(),
        };
        Ok(DivisorClass::new(&self.target, image))
    }

    /// The map back.
    pub fn inverse(&self) -> Isomorphism<T, S> {
        Isomorphism {
            source: self.target.clone(),
            target: self.source.clone(),
            change: self.change().inverse().pack(),
        }
    }
}

impl<F: Field> QuinticCurve<F> {
    /// A map to y² = f(x) with f monic and no x⁴ term, as the constant-time law needs.
    ///
    /// # Errors
    /// [`Error::CharacteristicTwo`], or [`Error::NoNormalForm`], which only characteristic 5 can
    /// cause.
    pub fn to_normal_form(&self) -> Result<Isomorphism<Self, Self>, Error> {
        let route = Route::start(self.class_group().equation()).to_quintic()?;
        if !route.equation.f.coefficient(4).is_zero() {
            return Err(Error::NoNormalForm);
        }
        Isomorphism::along(self, &route)
    }

    /// A map to a model with two rational points at infinity, in
    /// [normal form](SexticCurve::to_normal_form) if there is one. In odd characteristic it is
    /// y² = x⁶ + ….
    ///
    /// # Errors
    /// [`Error::NoRealModel`] if every rational point is its own opposite, which needs a field of
    /// at most 25 elements.
    pub fn to_sextic(&self) -> Result<Isomorphism<Self, SexticCurve<F>>, Error> {
        let start = Route::start(self.class_group().equation());
        let start = start.complete_square().unwrap_or(start);
        let route = start.to_normal_form().or_else(|| start.to_real_model());
        Isomorphism::along(self, &route.ok_or(Error::NoRealModel)?)
    }
}

impl<F: Field> SexticCurve<F> {
    /// A map to the form in which doubling is explicit, with two rational points at infinity:
    ///
    /// - y² = x⁶ + f₄x⁴ + f₃x³ + f₂x² + f₁x + f₀ in odd characteristic;
    /// - y² + (x³ + h₁x + h₀)·y = x⁶ + f₂x² + f₁x + f₀ in characteristic 2.
    ///
    /// # Errors
    /// [`Error::NoNormalForm`] over GF(2ⁿ) with n odd, for some curves in characteristic 3, and
    /// if every rational point is its own opposite.
    pub fn to_normal_form(&self) -> Result<Isomorphism<Self, Self>, Error> {
        let route = Route::start(self.class_group().equation()).to_normal_form();
        Isomorphism::along(self, &route.ok_or(Error::NoNormalForm)?)
    }

    /// A map to a monic quintic, which moves a rational root of h² + 4f to infinity. Outside
    /// characteristic 5, the quintic has no x⁴ term, as the constant-time law needs.
    ///
    /// # Errors
    /// [`Error::CharacteristicTwo`], or [`Error::NoQuinticModel`] if there is no such root.
    pub fn to_quintic(&self) -> Result<Isomorphism<Self, QuinticCurve<F>>, Error> {
        Isomorphism::along(
            self,
            &Route::start(self.class_group().equation()).to_quintic()?,
        )
    }
}

impl<S: Model, T: fmt::Debug> fmt::Debug for Isomorphism<S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Isomorphism")
            .field("source", &self.source)
            .field("target", &self.target)
            .finish_non_exhaustive()
    }
}
