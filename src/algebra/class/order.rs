//! The order of an element.

use crypto_bigint::{BoxedUint, UintRef};

use crate::algebra::Error;
use crate::algebra::model::{DivisorClass, Model};
use crate::algebra::order::{element_order, small_order};

impl<M: Model> DivisorClass<M> {
    /// The least positive n that takes the element to the identity. Each call finds the
    /// [order of the Jacobian](Model::order) anew. If that is too large to count, an n of up to 2¹⁶
    /// is still found, by a search.
    ///
    /// # Errors
    /// Both need a field of more than 2²⁴ elements.
    ///
    /// - [`Error::TooLargeToCount`]: see [`order_from_multiple`](Self::order_from_multiple).
    /// - [`Error::OrderNotFactored`]: see [`order_from_factors`](Self::order_from_factors).
    pub fn order(&self) -> Result<BoxedUint, Error> {
        match self.curve.order() {
            Ok(count) => self.order_from_multiple(count),
            Err(error) => {
                let group = self.group();
                let order = small_order(&self.class, group.identity(), |a, b| group.sum(a, b));
                order.map(BoxedUint::from).ok_or(error)
            }
        }
    }

    /// The element's order, from a positive multiple of it, such as a published order of the
    /// Jacobian.
    ///
    /// ```
    /// use genus2::algebra::crypto_bigint::{U64, U128};
    /// use genus2::algebra::{Error, Field, Model, PrimeField, QuinticCurve};
    ///
    /// // On y² = x⁵ + (x + 1)², the function y − x − 1 has the divisor 5·(0, 1) − 5·∞.
    /// let field = PrimeField::new(U128::from((1u128 << 89) - 1))?;
    /// let curve = QuinticCurve::new(&field, &field.integers([1, 2, 1, 0, 0, 1]))?;
    /// let d = &curve.lift_x(&U128::ZERO)?[0];
    /// assert_eq!(d.order_from_multiple(U64::from(1000u16))?, U64::from(5u8));
    /// assert_eq!(d.order_from_multiple(U64::from(1001u16)), Err(Error::NotAMultipleOfOrder));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotAMultipleOfOrder`] or [`Error::OrderNotFactored`].
    pub fn order_from_multiple(&self, multiple: impl AsRef<UintRef>) -> Result<BoxedUint, Error> {
        self.order_from_factors(&[multiple])
    }

    /// The element's order, from numbers whose product is a positive multiple of it. Give a
    /// repeated factor as often as it occurs. None is trusted to be a prime: a composite is split
    /// if the element needs that.
    ///
    /// # Errors
    /// [`Error::NotAMultipleOfOrder`] or [`Error::OrderNotFactored`].
    pub fn order_from_factors(&self, factors: &[impl AsRef<UintRef>]) -> Result<BoxedUint, Error> {
        // Through a `Vec`, which takes a number of no limbs as zero.
        let factors = factors
            .iter()
            .map(|factor| factor.as_ref().as_limbs().to_vec().into());
        element_order(factors.collect(), &|n| self.multiply(n).is_identity())
    }
}
