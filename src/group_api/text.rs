//! Hex and `serde`, for every type that has an encoding.
//!
//! Digits are converted without branches or tables, since some of these types are secret.

use core::fmt;

use zeroize::Zeroizing;

use super::{AffineDivisor, Divisor, Scalar};
use crate::Error;
use crate::definition::ByteArray;
use crate::field::declassify::declassify;
use crate::field::{Mask, Select};

/// Shows bytes in lower-case hex.
pub(crate) struct Hex<'a>(pub &'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = Zeroizing::new([0; 128]);
        self.0.chunks(digits.len() / 2).try_for_each(|chunk| {
            f.write_str(base16ct::lower::encode_str(chunk, &mut *digits).or(Err(fmt::Error))?)
        })
    }
}

/// Reads the encoding `B` of a `T` from hex of either case. The length is checked first.
pub(crate) fn from_hex<B: ByteArray, T>(text: &str) -> Result<T, Error>
where
    T: for<'a> TryFrom<&'a [u8], Error = Error>,
{
    if text.len() != 2 * B::LEN {
        return Err(Error::WrongHexLength {
            expected: 2 * B::LEN,
            found: text.len(),
        });
    }
    let mut bytes = Zeroizing::new(B::ZERO);
    let mut all_hex = Mask::constant(true);
    for (byte, pair) in bytes
        .as_mut()
        .iter_mut()
        .zip(text.as_bytes().as_chunks::<2>().0)
    {
        let [(high, high_is_hex), (low, low_is_hex)] = pair.map(hex_digit);
        *byte = high << 4 | low;
        all_hex = all_hex & high_is_hex & low_is_hex;
    }
    match declassify(all_hex) {
        true => T::try_from(bytes.as_ref()),
        false => Err(Error::InvalidHex),
    }
}

/// The value of a character, and whether it is a hex digit. `base16ct` would branch on the latter
/// where it cannot be declassified.
pub(crate) fn hex_digit(character: u8) -> (u8, Mask) {
    let below = |x: u8, bound| Mask::from_sign(u64::from(x).wrapping_sub(bound));
    let (decimal, letter) = (
        character.wrapping_sub(b'0'),
        (character | 0x20).wrapping_sub(b'a'),
    );
    let (is_decimal, is_letter) = (below(decimal, 10), below(letter, 6));
    let value = decimal.only_if(is_decimal) | letter.wrapping_add(10).only_if(is_letter);
    (value, is_decimal | is_letter)
}

#[cfg(feature = "serde")]
pub(crate) mod serde_support {
    use core::marker::PhantomData;

    use serde::de::{self, Deserializer, IgnoredAny, SeqAccess};
    use serde::ser::Serializer;

    use super::{ByteArray, Error, Hex, Zeroizing, fmt, from_hex};

    pub fn serialize<S: Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
        match serializer.is_human_readable() {
            true => serializer.collect_str(&Hex(bytes)),
            false => serializer.serialize_bytes(bytes),
        }
    }

    pub fn deserialize<'de, B: ByteArray, T, D: Deserializer<'de>>(input: D) -> Result<T, D::Error>
    where
        T: for<'a> TryFrom<&'a [u8], Error = Error>,
    {
        match input.is_human_readable() {
            true => input.deserialize_str(Visitor::<B, T>(PhantomData)),
            false => input.deserialize_bytes(Visitor::<B, T>(PhantomData)),
        }
    }

    struct Visitor<B, T>(PhantomData<(B, T)>);

    impl<'de, B: ByteArray, T> de::Visitor<'de> for Visitor<B, T>
    where
        T: for<'a> TryFrom<&'a [u8], Error = Error>,
    {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "{} bytes, or {} hex digits", B::LEN, 2 * B::LEN)
        }

        fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
            from_hex::<B, T>(text).map_err(E::custom)
        }

        fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<T, E> {
            T::try_from(bytes).map_err(E::custom)
        }

        /// Some binary formats hand over bytes one at a time.
        fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<T, A::Error> {
            let wrong_length = |found| de::Error::invalid_length(found, &self);
            let mut bytes = Zeroizing::new(B::ZERO);
            for (found, byte) in bytes.as_mut().iter_mut().enumerate() {
                *byte = items.next_element()?.ok_or_else(|| wrong_length(found))?;
            }
            match items.next_element::<IgnoredAny>()? {
                Some(_) => Err(wrong_length(B::LEN + 1)),
                None => self.visit_bytes(bytes.as_ref()),
            }
        }
    }
}

pub(crate) fn plainly<T>(operation: impl FnOnce() -> T) -> T {
    operation()
}

/// Implements `FromStr` and `serde` from `to_bytes` and `TryFrom<&[u8]>`. With `Display`, also that.
/// With `Secret`, each clears the stack that it used.
macro_rules! text_formats {
    ($type:ident, $bytes:ident, Display) => {
        $crate::group_api::text::text_formats!(@run $type, $bytes, $crate::group_api::text::plainly::<_>);

        /// The encoding, in lower-case hex.
        impl<C: $crate::PrimeOrderCurve> core::fmt::Display for $type<C> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let bytes = zeroize::Zeroizing::new(self.to_bytes());
                $crate::group_api::text::Hex(bytes.as_ref()).fmt(f)
            }
        }
    };
    ($type:ident, $bytes:ident, Secret) => {
        $crate::group_api::text::text_formats!(@run $type, $bytes, $crate::group_api::scrub::scrubbed::<C, _>);
    };
    (@run $type:ident, $bytes:ident, $run:expr) => {
        /// Reads the encoding from hex of either case, with no prefix or white space.
        impl<C: $crate::PrimeOrderCurve> core::str::FromStr for $type<C> {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                $run(|| $crate::group_api::text::from_hex::<C::$bytes, Self>(text))
            }
        }

        #[cfg(feature = "serde")]
        impl<C: $crate::PrimeOrderCurve> serde::Serialize for $type<C> {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $run(|| {
                    let bytes = zeroize::Zeroizing::new(self.to_bytes());
                    $crate::group_api::text::serde_support::serialize(bytes.as_ref(), serializer)
                })
            }
        }

        #[cfg(feature = "serde")]
        impl<'de, C: $crate::PrimeOrderCurve> serde::Deserialize<'de> for $type<C> {
            fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                $run(|| $crate::group_api::text::serde_support::deserialize::<C::$bytes, Self, D>(input))
            }
        }
    };
}
pub(crate) use text_formats;

text_formats!(Divisor, ElementBytes, Display);
text_formats!(AffineDivisor, ElementBytes, Display);
text_formats!(Scalar, ScalarBytes, Display);

#[test]
fn every_character_reads_as_in_core() {
    for character in 0..=u8::MAX {
        let (value, is_hex) = hex_digit(character);
        let read = is_hex.holds_vartime().then_some(u32::from(value));
        assert_eq!(read, char::from(character).to_digit(16));
    }
}
