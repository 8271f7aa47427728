//! `from_text`, against the standard library's strings and the `hex` crate.
#![no_main]

use genus2::schnorr::{SigningKey, VerifyingKey};
use genus2::{PrimeOrderCurve, Scalar};
use genus2_fuzz::on_any_curve;

fn from_utf16(file: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = file.as_chunks() else {
        return None;
    };
    String::from_utf16(&units.iter().copied().map(unit).collect::<Vec<_>>()).ok()
}

fn bytes_in(file: &[u8]) -> Option<Vec<u8>> {
    let text = match file {
        [0xfe, 0xff, ..] | [0, ..] => from_utf16(file, u16::from_be_bytes)?,
        [0xff, 0xfe, ..] | [_, 0, ..] => from_utf16(file, u16::from_le_bytes)?,
        _ => str::from_utf8(file).ok()?.to_owned(),
    };
    let text = text.strip_prefix('\u{feff}').unwrap_or(&text);
    let text = text.trim_matches(|c: char| c.is_ascii() && c.is_whitespace());
    let digits = text.strip_prefix("0x").or(text.strip_prefix("0X"));
    hex::decode(digits.unwrap_or(text)).ok()
}

fn check_file<C: PrimeOrderCurve>(file: &[u8]) {
    let bytes = bytes_in(file).unwrap_or_default();
    let secret = |key: SigningKey<C>| key.to_bytes().as_ref().to_vec();
    assert_eq!(
        SigningKey::from_text(file).ok().map(secret),
        SigningKey::try_from(&bytes[..]).ok().map(secret)
    );
    assert_eq!(
        VerifyingKey::<C>::from_text(file).ok(),
        VerifyingKey::try_from(&bytes[..]).ok()
    );
}

fn check<C: PrimeOrderCurve>(data: &[u8]) {
    check_file::<C>(data);

    // A fuzzer would seldom hit the number of digits, so a key is also put amid the input.
    let text = String::from_utf8_lossy(data);
    let Some((before, after)) = text.split_once('#') else {
        return;
    };
    let text = format!(
        "{before}{}{after}",
        hex::encode(Scalar::<C>::ONE.to_bytes())
    );
    check_file::<C>(text.as_bytes());
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        check_file::<C>(&text.encode_utf16().flat_map(unit).collect::<Vec<_>>());
    }
}

on_any_curve!(check);
