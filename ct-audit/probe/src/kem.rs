//! The operations of the KEM adapter.

use genus2::bk127::Bk127;
use genus2::kem::traits::{
    Decapsulator, Encapsulate, Generate, KeyExport, TryDecapsulate, TryKeyInit,
};
use genus2::kem::{DecapsulationKey, EncapsulationKey};

use crate::adapters::{Replay, first_word, generator, with, write};

pub fn encapsulate(wide: &[u8; 64]) -> impl Sized + use<> {
    let key = EncapsulationKey::<Bk127>::new(&generator::<Bk127>().to_bytes().into());
    key.map(|key| {
        let sent = &mut key.encapsulate_with_rng(&mut Replay(wide));
        (sent.0, first_word(&mut sent.1))
    })
}

pub fn decapsulate(wide: &[u8; 64]) -> impl Sized + use<> {
    let Ok(ref key) = DecapsulationKey::<Bk127>::try_generate_from_rng(&mut Replay(wide));
    let shared = &mut key.try_decapsulate(&generator::<Bk127>().to_bytes().into());
    let words = (
        shared.as_mut().ok().map(first_word),
        first_word(&mut key.to_bytes()),
    );
    (words, *key.encapsulation_key())
}

pub fn rewrite_decapsulation_key(wide: &[u8; 64]) -> impl Sized + use<> {
    let Ok(ref key) = DecapsulationKey::<Bk127>::try_generate_from_rng(&mut Replay(wide));
    let text = &mut [0; 128];
    let length = write(text, &key.to_text()).unwrap_or_default();
    let read = &DecapsulationKey::from_text(&text[..length]);
    (
        with(read, |read| (read == key, *read.encapsulation_key())),
        first_word(text),
    )
}
