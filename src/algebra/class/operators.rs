//! The operators on elements of a Jacobian.

use core::ops::{Add, Mul, Neg, Sub};

use crypto_bigint::{BoxedUint, I128, Int, U128, Uint};

use crate::algebra::Error;
use crate::algebra::model::{DivisorClass, Model};

impl<M: Model> Neg for &DivisorClass<M> {
    type Output = DivisorClass<M>;

    fn neg(self) -> DivisorClass<M> {
        DivisorClass::new(&self.curve, self.group().negative(&self.class))
    }
}

impl<M: Model> Neg for DivisorClass<M> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// Implements `+` and `-` for a pair of types. `?` follows a left operand that is a `Result`.
macro_rules! sum_and_difference {
    ($($left:ty, $right:ty $(, $try:tt)?;)*) => {$(
        impl<M: Model> Add<$right> for $left {
            type Output = Result<DivisorClass<M>, Error>;

            fn add(self, other: $right) -> Self::Output {
                self$($try)?.try_add(&other)
            }
        }

        impl<M: Model> Sub<$right> for $left {
            type Output = Result<DivisorClass<M>, Error>;

            fn sub(self, other: $right) -> Self::Output {
                self$($try)?.try_add(&other.neg())
            }
        }
    )*};
}

sum_and_difference! {
    DivisorClass<M>, DivisorClass<M>;
    DivisorClass<M>, &DivisorClass<M>;
    &DivisorClass<M>, DivisorClass<M>;
    &DivisorClass<M>, &DivisorClass<M>;
    Result<DivisorClass<M>, Error>, DivisorClass<M>, ?;
    Result<DivisorClass<M>, Error>, &DivisorClass<M>, ?;
}

/// An integer that an element can be multiplied by.
pub(crate) trait Multiplier {
    fn times<M: Model>(&self, element: &DivisorClass<M>) -> DivisorClass<M>;
}

impl<M: Model, N: Multiplier> Mul<N> for &DivisorClass<M> {
    type Output = DivisorClass<M>;

    fn mul(self, n: N) -> DivisorClass<M> {
        n.times(self)
    }
}

impl<M: Model, N: Multiplier> Mul<N> for DivisorClass<M> {
    type Output = Self;

    fn mul(self, n: N) -> Self {
        n.times(&self)
    }
}

// With more than one type on the left, the compiler could not tell that of `3 * &d` in time.
impl<M: Model> Mul<&DivisorClass<M>> for i64 {
    type Output = DivisorClass<M>;

    fn mul(self, element: &DivisorClass<M>) -> DivisorClass<M> {
        self.times(element)
    }
}

impl<M: Model> Mul<DivisorClass<M>> for i64 {
    type Output = DivisorClass<M>;

    fn mul(self, element: DivisorClass<M>) -> DivisorClass<M> {
        self.times(&element)
    }
}

impl<N: Multiplier> Multiplier for &N {
    fn times<M: Model>(&self, element: &DivisorClass<M>) -> DivisorClass<M> {
        N::times(self, element)
    }
}

impl Multiplier for BoxedUint {
    fn times<M: Model>(&self, element: &DivisorClass<M>) -> DivisorClass<M> {
        element.multiply(self)
    }
}

impl<const LIMBS: usize> Multiplier for Uint<LIMBS> {
    fn times<M: Model>(&self, element: &DivisorClass<M>) -> DivisorClass<M> {
        element.multiply(self)
    }
}

impl<const LIMBS: usize> Multiplier for Int<LIMBS> {
    fn times<M: Model>(&self, element: &DivisorClass<M>) -> DivisorClass<M> {
        let (magnitude, is_negative) = self.abs_sign();
        let multiple = element.multiply(magnitude);
        if is_negative.to_bool() {
            -multiple
        } else {
            multiple
        }
    }
}

/// Primitive integers multiply by way of a wider type.
macro_rules! primitive_multipliers {
    ($widen:expr; $($integer:ty),*) => {$(
        impl Multiplier for $integer {
            fn times<M: Model>(&self, element: &DivisorClass<M>) -> DivisorClass<M> {
                $widen(*self as _).times(element)
            }
        }
    )*};
}

primitive_multipliers!(U128::from_u128; u8, u16, u32, u64, u128, usize);
primitive_multipliers!(I128::from_i128; i8, i16, i32, i64, i128, isize);
