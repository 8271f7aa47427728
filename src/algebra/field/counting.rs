//! A field that counts what a formula asks of it.

use alloc::rc::Rc;
use alloc::string::String;
use core::cell::RefCell;

use crypto_bigint::BoxedUint;

use super::{Arithmetic, Field, Value};
use crate::algebra::Error;

/// Numbers of field operations. A product by a coefficient of the curve is a multiplication.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// I.
    pub inversions: u32,
    /// M.
    pub multiplications: u32,
    /// S.
    pub squarings: u32,
}

/// The field `F`, with a tally that its clones share.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CountingField<F> {
    field: F,
    tally: Rc<RefCell<Cost>>,
}

impl<F: Field> CountingField<F> {
    /// Starts counting the operations of `field`.
    pub fn new(field: F) -> Self {
        let tally = Rc::default();
        Self { field, tally }
    }

    /// What `operation` costs.
    pub fn cost_of<T>(&self, operation: impl FnOnce() -> T) -> Cost {
        self.tally.take();
        operation();
        self.tally.take()
    }
}

impl<F: Field> Field for CountingField<F> {
    type Element = F::Element;

    fn order(&self) -> BoxedUint {
        self.field.order()
    }
}

impl<F: Field> Arithmetic<F::Element> for CountingField<F> {
    type Value = Value<F>;

    fn import(&self, element: &F::Element) -> Result<Value<F>, Error> {
        self.field.import(element)
    }

    fn export(&self, value: &Value<F>) -> F::Element {
        self.field.export(value)
    }

    fn spell(&self, value: &Value<F>) -> String {
        self.field.spell(value)
    }

    fn characteristic(&self) -> BoxedUint {
        self.field.characteristic()
    }

    fn value_at(&self, index: &BoxedUint) -> Value<F> {
        self.field.value_at(index)
    }

    fn index_of(&self, value: &Value<F>) -> BoxedUint {
        self.field.index_of(value)
    }

    fn zero_value(&self) -> Value<F> {
        self.field.zero_value()
    }

    fn one_value(&self) -> Value<F> {
        self.field.one_value()
    }

    fn add_values(&self, a: &Value<F>, b: &Value<F>) -> Value<F> {
        self.field.add_values(a, b)
    }

    fn sub_values(&self, a: &Value<F>, b: &Value<F>) -> Value<F> {
        self.field.sub_values(a, b)
    }

    fn mul_values(&self, a: &Value<F>, b: &Value<F>) -> Value<F> {
        self.tally.borrow_mut().multiplications += 1;
        self.field.mul_values(a, b)
    }

    fn square_value(&self, a: &Value<F>) -> Value<F> {
        self.tally.borrow_mut().squarings += 1;
        self.field.square_value(a)
    }

    fn invert_value(&self, a: &Value<F>) -> Option<Value<F>> {
        self.tally.borrow_mut().inversions += 1;
        self.field.invert_value(a)
    }
}
