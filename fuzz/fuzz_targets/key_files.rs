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

fn bytes_in(file: &[u8], label: &str) -> Option<Vec<u8>> {
    let text = match file {
        [0xfe, 0xff, ..] | [0, ..] => from_utf16(file, u16::from_be_bytes)?,
        [0xff, 0xfe, ..] | [_, 0, ..] => from_utf16(file, u16::from_le_bytes)?,
        _ => str::from_utf8(file).ok()?.to_owned(),
    };
    let text = text.strip_prefix('\u{feff}').unwrap_or(&text);
    let is_space = |c: char| c.is_ascii() && c.is_whitespace();
    let text = text.trim_matches(is_space).to_ascii_lowercase();
    let text = text
        .strip_prefix(label)
        .unwrap_or(&text)
        .trim_start_matches(is_space);
    let digits = text.strip_prefix("0x");
    hex::decode(digits.unwrap_or(text)).ok()
}

/// That of a key in this `role`, with its last colon.
fn label<C: PrimeOrderCurve>(role: &str) -> String {
    let key = VerifyingKey::<C>::try_from(genus2::Divisor::GENERATOR).unwrap();
    let text = key.to_text().to_string();
    format!(
        "genus2:{}:schnorr-{role}-key:",
        text.split(':').nth(1).unwrap()
    )
}

fn check_file<C: PrimeOrderCurve>(file: &[u8]) {
    let bytes = bytes_in(file, &label::<C>("secret")).unwrap_or_default();
    let secret = |key: SigningKey<C>| key.to_bytes().as_ref().to_vec();
    assert_eq!(
        SigningKey::from_text(file).ok().map(secret),
        SigningKey::try_from(&bytes[..]).ok().map(secret)
    );
    let bytes = bytes_in(file, &label::<C>("public")).unwrap_or_default();
    assert_eq!(
        VerifyingKey::<C>::from_text(file).ok(),
        VerifyingKey::try_from(&bytes[..]).ok()
    );
}

fn check<C: PrimeOrderCurve>(data: &[u8]) {
    check_file::<C>(data);

    // A fuzzer would seldom hit the number of digits, or a label, so those are also put amid the input.
    let text = String::from_utf8_lossy(data).replace('@', &label::<C>("secret"));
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
