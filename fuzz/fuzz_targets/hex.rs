//! `FromStr` of every type against the `hex` crate, and formatting against that of a string.
#![no_main]

use std::str::FromStr;

use genus2::{Error, PrimeOrderCurve, Scalar};
use genus2_fuzz::{for_every_type, on_any_curve};

fn check_type<T, B: AsRef<[u8]>>(text: &str, to_bytes: fn(&T) -> B)
where
    T: FromStr + for<'a> TryFrom<&'a [u8], Error = Error>,
{
    let expected = hex::decode(text)
        .ok()
        .filter(|bytes| T::try_from(bytes).is_ok());
    let parsed = text
        .parse()
        .ok()
        .map(|value| to_bytes(&value).as_ref().to_vec());
    assert_eq!(parsed, expected);
}

fn check<C: PrimeOrderCurve>(data: &[u8]) {
    if let [width, digits, scalar @ ..] = data {
        let (width, digits) = (usize::from(*width), usize::from(*digits));
        let k = Scalar::<C>::from_bytes_mod_order(scalar);
        let [lower, upper] = [hex::encode, hex::encode_upper].map(|encode| encode(k.to_bytes()));
        assert_eq!(
            format!("{k:*^width$.digits$}"),
            format!("{lower:*^width$.digits$}")
        );
        assert_eq!(
            format!("{k:>width$.digits$X}"),
            format!("{upper:>width$.digits$}")
        );
    }

    // The parser has no branches to guide a fuzzer, so it also gets hex that is nearly valid.
    let mut nearly = hex::encode(data.get(2..).unwrap_or_default()).into_bytes();
    if let [position, character, ..] = *data
        && let Some(digit) = nearly.get_mut(usize::from(position))
    {
        *digit = character;
    }
    for text in [data, &nearly].into_iter().flat_map(str::from_utf8) {
        for_every_type!(check_type, C, text);
    }
}

on_any_curve!(check);
