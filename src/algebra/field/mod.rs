//! Finite fields whose parameters are known at run time: their trait, and the prime ones.

#[cfg(feature = "unstable-internals")]
pub(super) mod counting;
mod element;
mod prime;
mod quadratic;

use alloc::string::String;
use core::fmt::Debug;
use core::hash::Hash;

use crypto_bigint::{BoxedUint, NonZero, UintRef};

pub(super) use element::Fe;
pub use prime::PrimeField;
pub(super) use quadratic::solve_quadratic;

use super::Error;

/// A finite field. The trait is sealed.
///
/// Elements are plain integers, or arrays of them, with no tie to a field. Whatever takes one
/// checks its range, and returns [`Error::NotInField`] rather than reduce it.
///
/// ```
/// use genus2::algebra::{Field, PrimeField};
/// use genus2::algebra::crypto_bigint::U64;
///
/// let field = PrimeField::new(U64::from(7u8))?;
/// assert_eq!(field.integers([-1, 9]), [U64::from(6u8), U64::from(2u8)]);
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[expect(
    private_bounds,
    reason = "it seals the trait, and hides the unchecked methods"
)]
pub trait Field: Arithmetic<Self::Element> + Clone + Debug + Eq {
    /// The one way to write each element.
    type Element: Copy + Debug + Hash + Ord;

    /// The number of elements.
    fn order(&self) -> BoxedUint;

    /// The images of some integers in the field.
    fn integers<const N: usize>(&self, integers: [i64; N]) -> [Self::Element; N] {
        integers.map(|n| Fe::integer(self, n).export())
    }

    /// a + b, or [`Error::NotInField`].
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element, Error> {
        Ok((Fe::import(self, a)? + Fe::import(self, b)?).export())
    }

    /// a − b, or [`Error::NotInField`].
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element, Error> {
        Ok((Fe::import(self, a)? - Fe::import(self, b)?).export())
    }

    /// −a, or [`Error::NotInField`].
    fn neg(&self, a: &Self::Element) -> Result<Self::Element, Error> {
        Ok((-Fe::import(self, a)?).export())
    }

    /// a·b, or [`Error::NotInField`].
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element, Error> {
        Ok((Fe::import(self, a)? * Fe::import(self, b)?).export())
    }

    /// A power of a, or [`Error::NotInField`].
    fn pow(&self, a: &Self::Element, n: impl AsRef<UintRef>) -> Result<Self::Element, Error> {
        Ok(Fe::import(self, a)?.pow(n).export())
    }

    /// 1/a, or [`Error::NotInField`] or [`Error::DivisionByZero`].
    fn invert(&self, a: &Self::Element) -> Result<Self::Element, Error> {
        let inverse = Fe::import(self, a)?.invert();
        inverse.map(Fe::export).ok_or(Error::DivisionByZero)
    }

    /// The lesser square root of a, `None` if it has none, or [`Error::NotInField`]. For other
    /// roots, see [`Polynomial::roots`](super::Polynomial::roots).
    fn sqrt(&self, a: &Self::Element) -> Result<Option<Self::Element>, Error> {
        let roots = solve_quadratic(Fe::zero(self), Fe::import(self, a)?);
        Ok(roots.first().map(|root| root.export()))
    }
}

/// What a field implements. Values are trusted to belong to it; formulas use them through [`Fe`].
pub(crate) trait Arithmetic<Element> {
    /// The working form of an element. Each element has exactly one.
    type Value: Copy + Debug + Eq + Hash;

    fn import(&self, element: &Element) -> Result<Self::Value, Error>;
    fn export(&self, value: &Self::Value) -> Element;

    /// The value as text: a number, or a polynomial in the generators of the extensions.
    fn spell(&self, value: &Self::Value) -> String;
    /// How many extensions lead here from a prime field.
    fn height(&self) -> usize {
        0
    }

    fn characteristic(&self) -> BoxedUint;

    /// A numbering of the field: any `order()` consecutive indices give every element. In a public
    /// field, the indices below p are those integers.
    fn value_at(&self, index: &BoxedUint) -> Self::Value;
    /// The least index of a value.
    fn index_of(&self, value: &Self::Value) -> BoxedUint;

    fn zero_value(&self) -> Self::Value;
    fn one_value(&self) -> Self::Value;

    fn add_values(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn sub_values(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn mul_values(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn square_value(&self, a: &Self::Value) -> Self::Value {
        self.mul_values(a, a)
    }
    /// a₀bₙ + a₁bₙ₋₁ + … + aₙb₀, the inner loop of polynomial arithmetic.
    fn convolve_values(&self, a: &[Self::Value], b: &[Self::Value]) -> Self::Value {
        let products = a
            .iter()
            .zip(b.iter().rev())
            .map(|(a, b)| self.mul_values(a, b));
        products.fold(self.zero_value(), |sum, term| self.add_values(&sum, &term))
    }
    /// `None` for zero.
    fn invert_value(&self, a: &Self::Value) -> Option<Self::Value>;
}

/// The working form of the elements of `F`.
pub(super) type Value<F> = <F as Arithmetic<<F as Field>::Element>>::Value;

/// The number of elements, as a divisor.
pub(super) fn size<F: Field>(field: &F) -> NonZero<BoxedUint> {
    NonZero::new(field.order()).expect("a field is not empty")
}

pub(super) fn has_characteristic<F: Field>(field: &F, prime: i64) -> bool {
    Fe::integer(field, prime).is_zero()
}

/// 1/2, which exists exactly in odd characteristic.
pub(super) fn one_half<F: Field>(field: &F) -> Result<Fe<'_, F>, Error> {
    let two = Fe::integer(field, 2);
    two.invert().ok_or(Error::CharacteristicTwo)
}

/// Each element once; or the first 2⁶⁴ of them, which no search outlasts.
pub(super) fn elements<F: Field>(field: &F) -> impl Iterator<Item = Fe<'_, F>> {
    let order = field.order();
    (0..u64::MAX)
        .map(BoxedUint::from)
        .take_while(move |index| *index < order)
        .map(|index| Fe::new(field, field.value_at(&index)))
}
