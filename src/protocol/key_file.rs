//! Hex as people and shells save it.
//!
//! The layout of the text is public: which characters are digits, and which white space. The values
//! of the digits are not.

use zeroize::Zeroizing;

use crate::Error;
use crate::definition::ByteArray;
use crate::field::Mask;
use crate::field::declassify::declassify;
use crate::group_api::text::hex_digit;

/// How characters are stored.
#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16 { high_byte: usize },
}

enum Character {
    Digit(u8),
    Space,
    X,
    Other,
}

fn equals(byte: u8, other: u8) -> Mask {
    Mask::equal(byte.into(), other.into())
}

fn starts_with(text: &[u8], prefix: &[u8]) -> bool {
    let all = |all, (&byte, &other)| all & equals(byte, other);
    text.len() >= prefix.len()
        && declassify(text.iter().zip(prefix).fold(Mask::constant(true), all))
}

impl Encoding {
    /// The encoding, and the length of its byte-order mark. Without one, UTF-16 shows in its zeros.
    fn detect(text: &[u8]) -> (Self, usize) {
        let (little, big) = (Self::Utf16 { high_byte: 1 }, Self::Utf16 { high_byte: 0 });
        let marks: [(&[u8], _); 3] = [
            (b"\xef\xbb\xbf", Self::Utf8),
            (b"\xff\xfe", little),
            (b"\xfe\xff", big),
        ];
        match marks.iter().find(|(mark, _)| starts_with(text, mark)) {
            Some(&(mark, encoding)) => (encoding, mark.len()),
            None if starts_with(text, b"\0") => (big, 0),
            None if starts_with(text.get(1..).unwrap_or_default(), b"\0") => (little, 0),
            None => (Self::Utf8, 0),
        }
    }

    /// Takes the first character off `text`.
    fn read(self, text: &mut &[u8]) -> Option<Character> {
        let (byte, fits) = match self {
            Self::Utf8 => (*text.split_off_first()?, Mask::constant(true)),
            Self::Utf16 { .. } if text.len() == 1 => {
                return text.split_off_first().and(Some(Character::Other));
            }
            Self::Utf16 { high_byte } => {
                let unit = text.split_off(..2)?;
                (unit[1 - high_byte], equals(unit[high_byte], 0))
            }
        };
        let is_any = |bytes: &[u8]| {
            let any = |any, &other| any | equals(byte, other);
            declassify(fits & bytes.iter().fold(Mask::constant(false), any))
        };
        let (value, is_digit) = hex_digit(byte);
        Some(match declassify(fits & is_digit) {
            true => Character::Digit(value),
            false if is_any(b" \t\n\x0b\x0c\r") => Character::Space,
            false if is_any(b"xX") => Character::X,
            false => Character::Other,
        })
    }
}

/// Reads the encoding `B` of a `T`.
pub(super) fn from_text<B: ByteArray, T>(whole: &[u8]) -> Result<T, Error>
where
    T: for<'a> TryFrom<&'a [u8], Error = Error>,
{
    let (encoding, mark) = Encoding::detect(whole);
    let (mut text, mut bytes, expected) = (&whole[mark..], Zeroizing::new(B::ZERO), 2 * B::LEN);
    let (mut found, mut has_prefix, mut has_ended) = (0, false, false);
    loop {
        let offset = whole.len() - text.len();
        let Some(character) = encoding.read(&mut text) else {
            break;
        };
        match character {
            Character::Space => has_ended = found > 0 || has_prefix,
            _ if has_ended && found == expected => return Err(Error::TextAfterValue { offset }),
            _ if has_ended => break,
            Character::Digit(value) => {
                if let Some(byte) = bytes.as_mut().get_mut(found / 2) {
                    *byte = *byte << 4 | value;
                }
                found += 1;
            }
            Character::X if found == 1 && !has_prefix && starts_with(bytes.as_ref(), &[0]) => {
                (found, has_prefix) = (0, true);
            }
            Character::X | Character::Other => return Err(Error::NotHexText { offset }),
        }
    }
    match found == expected {
        true => T::try_from(bytes.as_ref()),
        false => Err(Error::WrongDigitCount { expected, found }),
    }
}

/// Implements `from_text`, which `$run` runs.
macro_rules! text_reader {
    ($type:ident, $bytes:ident, $run:expr) => {
        impl<C: $crate::PrimeOrderCurve> $type<C> {
            /// Reads hex as people and shells save it: in either case, after a `0x` or not, with
            /// white space around it, in UTF-8 or UTF-16, with or without a byte-order mark.
            /// `FromStr` takes the bare digits only.
            ///
            /// # Errors
            /// [`Error::WrongDigitCount`] for a value that is cut short, [`Error::TextAfterValue`]
            /// for a second one, [`Error::NotHexText`], and those of [`Self::from_bytes`]. None
            /// holds any of the text.
            pub fn from_text(text: &[u8]) -> Result<Self, Error> {
                $run(|| $crate::protocol::key_file::from_text::<C::$bytes, Self>(text))
            }
        }
    };
}
pub(super) use text_reader;
