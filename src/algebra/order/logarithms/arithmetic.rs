//! The operations of the field, on logarithms.

use alloc::format;
use alloc::string::String;

use crypto_bigint::BoxedUint;

use super::{Logarithms, ZERO, small};
use crate::algebra::Error;
use crate::algebra::field::{Arithmetic, Field, size};

impl Logarithms {
    /// [`ZERO`] has no place in the table of windows, and adds nothing.
    fn sum(&self, terms: impl IntoIterator<Item = u32>) -> u32 {
        let windows = terms
            .into_iter()
            .filter_map(|term| self.windows.get(term as usize));
        self.logarithm(windows.fold(0, |sum, &window| self.digits.add(sum, window)))
    }

    /// n modulo q − 1, for an n below twice that.
    #[inline]
    fn wrap(&self, n: u32) -> u32 {
        n.min(n.wrapping_sub(self.units))
    }
}

impl Field for Logarithms {
    type Element = u32;

    fn order(&self) -> BoxedUint {
        self.q().into()
    }
}

impl Arithmetic<u32> for Logarithms {
    type Value = u32;

    fn import(&self, &element: &u32) -> Result<u32, Error> {
        let is_in_range = element < self.units || element == ZERO;
        is_in_range.then_some(element).ok_or(Error::NotInField)
    }

    fn export(&self, &value: &u32) -> u32 {
        value
    }

    fn spell(&self, &value: &u32) -> String {
        if value == ZERO {
            "0".into()
        } else {
            format!("g^{value}")
        }
    }

    fn characteristic(&self) -> BoxedUint {
        self.p.into()
    }

    fn value_at(&self, index: &BoxedUint) -> u32 {
        self.logarithms[small(&index.rem_vartime(&size(self))) as usize]
    }

    fn index_of(&self, value: &u32) -> BoxedUint {
        let earlier = self.logarithms.iter().take_while(|&other| other != value);
        (earlier.count() as u64).into()
    }

    fn zero_value(&self) -> u32 {
        ZERO
    }

    fn one_value(&self) -> u32 {
        0
    }

    fn add_values(&self, &a: &u32, &b: &u32) -> u32 {
        match (a, b) {
            (ZERO, other) | (other, ZERO) => other,
            _ => self.sum([a, b]),
        }
    }

    fn sub_values(&self, a: &u32, b: &u32) -> u32 {
        let minus_one = if self.p == 2 { 0 } else { self.units / 2 };
        self.add_values(a, &self.mul_values(b, &minus_one))
    }

    #[inline]
    fn mul_values(&self, &a: &u32, &b: &u32) -> u32 {
        if a == ZERO || b == ZERO {
            ZERO
        } else {
            self.wrap(a + b)
        }
    }

    fn convolve_values(&self, a: &[u32], b: &[u32]) -> u32 {
        self.sum(
            a.iter()
                .zip(b.iter().rev())
                .map(|(a, b)| self.mul_values(a, b)),
        )
    }

    fn invert_value(&self, &a: &u32) -> Option<u32> {
        (a != ZERO).then(|| self.wrap(self.units - a))
    }
}
