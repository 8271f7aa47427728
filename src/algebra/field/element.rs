//! An element beside its field, so that formulas can use operators.

use alloc::vec;
use core::ops::{Add, Mul, Neg, Sub};

use crypto_bigint::{BoxedUint, UintRef};

use super::{Field, Value};
use crate::algebra::Error;
use crate::algebra::power::power;
use crate::algebra::sampler::Sampler;

/// A field element. Callers keep the operands of an operator in one field.
pub(crate) struct Fe<'f, F: Field> {
    pub field: &'f F,
    pub value: Value<F>,
}

impl<'f, F: Field> Fe<'f, F> {
    pub fn new(field: &'f F, value: Value<F>) -> Self {
        Self { field, value }
    }

    pub fn zero(field: &'f F) -> Self {
        Self::new(field, field.zero_value())
    }

    pub fn one(field: &'f F) -> Self {
        Self::new(field, field.one_value())
    }

    pub fn integer(field: &'f F, n: i64) -> Self {
        let magnitude = n.unsigned_abs();
        let mut sum = Self::zero(field);
        for bit in (0..u64::BITS - magnitude.leading_zeros()).rev() {
            sum = sum.double();
            if magnitude >> bit & 1 == 1 {
                sum = sum + Self::one(field);
            }
        }
        if n < 0 { -sum } else { sum }
    }

    /// A nearly uniform element.
    pub fn random(field: &'f F, sampler: &mut Sampler) -> Self {
        let words = field.order().bit_width_vartime() / u64::BITS + 2;
        let mut bytes = vec![0; 8 * words as usize];
        sampler.fill(&mut bytes);
        Self::new(
            field,
            field.value_at(&BoxedUint::from_le_slice_vartime(&bytes)),
        )
    }

    pub fn import(field: &'f F, element: &F::Element) -> Result<Self, Error> {
        Ok(Self::new(field, field.import(element)?))
    }

    pub fn export(self) -> F::Element {
        self.field.export(&self.value)
    }

    pub fn is_zero(self) -> bool {
        self.value == self.field.zero_value()
    }

    pub fn is_one(self) -> bool {
        self.value == self.field.one_value()
    }

    pub fn double(self) -> Self {
        self + self
    }

    pub fn square(self) -> Self {
        Self::new(self.field, self.field.square_value(&self.value))
    }

    pub fn pow(self, n: impl AsRef<UintRef>) -> Self {
        power(Self::one(self.field), n, |a| a.square(), |&a| a * self)
    }

    /// `None` for zero.
    pub fn invert(self) -> Option<Self> {
        Some(Self::new(self.field, self.field.invert_value(&self.value)?))
    }

    /// The inverse of an element that the mathematics shows to be a unit.
    pub fn unit_inverse(self) -> Self {
        self.invert().expect("the element is not zero")
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $on_values:ident) => {
        impl<F: Field> $trait for Fe<'_, F> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self::new(self.field, self.field.$on_values(&self.value, &other.value))
            }
        }
    };
}

operator!(Add, add, add_values);
operator!(Sub, sub, sub_values);
operator!(Mul, mul, mul_values);

impl<F: Field> Neg for Fe<'_, F> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::zero(self.field) - self
    }
}

impl<F: Field> Clone for Fe<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: Field> Copy for Fe<'_, F> {}

impl<F: Field> PartialEq for Fe<'_, F> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}
