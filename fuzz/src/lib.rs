//! What the fuzz targets share. `docs/testing.md` says how to run them.

use std::any::TypeId;
use std::cell::RefCell;
use std::collections::HashMap;

use genus2::algebra::{PrimeField, QuinticCurve};
use genus2::{Error, Scalar};

include!("../../tests/curves/toy.rs");

/// Makes a target of a generic function. The first byte of the input chooses the curve. A second
/// function is for the built-in curves only.
#[macro_export]
macro_rules! on_any_curve {
    ($check:ident $(, $built_in:ident)?) => {
        libfuzzer_sys::fuzz_target!(|input: &[u8]| match input {
            [0, data @ ..] => $check::<genus2::bk127::Bk127>(data),
            [1, data @ ..] => $check::<genus2::generic127::Generic127>(data),
            [2, data @ ..] => $check::<$crate::Toy>(data),
            $(
                [3, data @ ..] => $built_in::<genus2::bk127::Bk127>(data),
                [4, data @ ..] => $built_in::<genus2::generic127::Generic127>(data),
            )?
            _ => {}
        });
    };
}

/// Calls `$check::<T>(data, T::to_bytes)` for every type that has an encoding.
#[macro_export]
macro_rules! for_every_type {
    ($check:ident, $curve:ty, $data:expr) => {{
        use genus2::{AffineDivisor, Divisor, Scalar, dh, schnorr};

        $check($data, Scalar::<$curve>::to_bytes);
        $check($data, Divisor::<$curve>::to_bytes);
        $check($data, AffineDivisor::<$curve>::to_bytes);
        $check($data, dh::PublicKey::<$curve>::to_bytes);
        $check($data, dh::StaticSecret::<$curve>::to_bytes);
        $check($data, schnorr::Signature::<$curve>::to_bytes);
        $check($data, schnorr::SigningKey::<$curve>::to_bytes);
        $check($data, schnorr::VerifyingKey::<$curve>::to_bytes);
    }};
}

/// Decodes `data`, and checks that what decodes has no other encoding.
pub fn round_trip<T, B: AsRef<[u8]>>(data: &[u8], to_bytes: fn(&T) -> B) -> Option<T>
where
    T: for<'a> TryFrom<&'a [u8], Error = Error>,
{
    let value = T::try_from(data).ok()?;
    assert_eq!(to_bytes(&value).as_ref(), data);
    Some(value)
}

/// A scalar as a plain integer.
pub fn integer<C: genus2::PrimeOrderCurve>(k: Scalar<C>) -> num_bigint::BigUint {
    num_bigint::BigUint::from_bytes_le(k.to_bytes().as_ref())
}

/// A curve under Cantor's algorithm.
pub type Reference = QuinticCurve<PrimeField<{ crypto_bigint::U128::LIMBS }>>;

/// The curve `C`. It is kept, since making it tests p for primality.
pub fn reference<C: genus2::Genus2Curve>() -> Reference {
    thread_local!(static MADE: RefCell<HashMap<TypeId, Reference>> = RefCell::default());
    let make = || Reference::from_constant_time::<C>().unwrap();
    MADE.with_borrow_mut(|made| made.entry(TypeId::of::<C>()).or_insert_with(make).clone())
}
