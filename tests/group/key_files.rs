//! Keys and signatures as people and shells save them.

use genus2::Error;
use genus2::bk127::{PublicKey, Signature, SigningKey, StaticSecret, VerifyingKey};
use genus2::signature::Signer;

pub fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let each = |text: &str| {
        [
            text.as_bytes().to_vec(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ]
    };
    [each(text), each(&marked)].concat()
}

fn check(hex: &str, read: fn(&[u8]) -> Result<String, Error>) {
    let upper = hex.to_uppercase();
    for text in [
        hex.to_string(),
        format!("{hex}\n"),
        format!("\r\n \t{upper} \r\n\r\n"),
        format!("0x{hex}\n"),
        format!(" 0X{upper}"),
    ] {
        for file in encodings(&text) {
            assert_eq!(read(&file).as_deref(), Ok(hex), "{file:?}");
        }
    }

    let expected = hex.len();
    let digits = |found| Error::WrongDigitCount { expected, found };
    let (start, end) = hex.split_at(60);
    for (text, error) in [
        (String::new(), digits(0)),
        (" \n".into(), digits(0)),
        (format!("0x {hex}"), digits(0)),
        (format!("{start}\n"), digits(60)),
        (format!("{start}\n{end}\n"), digits(60)),
        (format!("{hex}0"), digits(expected + 1)),
        (format!("{hex}{hex}"), digits(2 * expected)),
        (
            format!("{hex}\n{hex}\n"),
            Error::TextAfterValue {
                offset: expected + 1,
            },
        ),
        (
            format!("{hex}  # mine"),
            Error::TextAfterValue {
                offset: expected + 2,
            },
        ),
        (format!("\"{hex}\""), Error::NotHexText { offset: 0 }),
        (format!("1x{hex}"), Error::NotHexText { offset: 1 }),
        (format!("0y{hex}"), Error::NotHexText { offset: 1 }),
        (format!("0x0x{hex}"), Error::NotHexText { offset: 3 }),
        // In UTF-16, its low byte is the digit 0.
        (
            format!("{start}\u{130}{}", &end[1..]),
            Error::NotHexText { offset: 60 },
        ),
    ] {
        assert_eq!(read(text.as_bytes()), Err(error), "{text}");
        assert!(!error.to_string().contains(&hex[..4]));
        for file in encodings(&text) {
            let kind = read(&file).map_err(|error| std::mem::discriminant(&error));
            assert_eq!(kind, Err(std::mem::discriminant(&error)), "{file:?}");
        }
    }
    // No file that is cut inside its value reads as anything.
    for file in encodings(hex) {
        assert!((0..file.len()).all(|length| read(&file[..length]).is_err()));
        // In UTF-16, this is half a character.
        assert!(read(&[&file[..], b"0"].concat()).is_err());
    }
}

#[test]
fn generated_keys_differ() {
    let signers = [(); 2].map(|()| SigningKey::generate().unwrap().verifying_key());
    let statics = [(); 2].map(|()| StaticSecret::generate().unwrap().public_key());
    let ephemerals = [(); 2].map(|()| {
        genus2::bk127::EphemeralSecret::generate()
            .unwrap()
            .public_key()
    });
    assert!(signers[0] != signers[1] && statics[0] != statics[1] && ephemerals[0] != ephemerals[1]);
}

#[test]
fn every_way_of_saving_reads_alike_and_every_fault_is_named() {
    let key = SigningKey::from_seed(&[7; 32]);
    let (secret, public) = (
        key.secret_hex().to_string(),
        key.verifying_key().to_string(),
    );
    check(&secret, |text| {
        Ok(SigningKey::from_text(text)?.secret_hex().to_string())
    });
    check(&secret, |text| {
        Ok(StaticSecret::from_text(text)?.secret_hex().to_string())
    });
    check(&public, |text| {
        Ok(VerifyingKey::from_text(text)?.to_string())
    });
    check(&public, |text| Ok(PublicKey::from_text(text)?.to_string()));
    check(&key.sign(b"m").to_string(), |text| {
        Ok(Signature::from_text(text)?.to_string())
    });

    assert!(format!("{public}\n").parse::<VerifyingKey>().is_err());
    assert_eq!(
        SigningKey::from_text(&[b'f'; 64]).unwrap_err(),
        Error::ScalarOutOfRange
    );
    assert_eq!(PublicKey::from_text(&[b'0'; 64]), Err(Error::IdentityKey));
}
