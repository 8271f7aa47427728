//! Two parties agree on a secret inside a page. `./serve` builds and serves it.

use std::hint::black_box;

use genus2::bk127::{EphemeralSecret, PublicKey, StaticSecret};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// In milliseconds.
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// The text of the page.
#[wasm_bindgen]
pub fn report() -> Result<String, JsError> {
    let (alice, bob) = (EphemeralSecret::generate()?, StaticSecret::generate()?);
    let (from_alice, from_bob) = (alice.public_key().to_bytes(), bob.public_key().to_bytes());
    let answer = || PublicKey::from_bytes(&from_alice).map(|theirs| bob.diffie_hellman(&theirs));
    if alice.diffie_hellman(&PublicKey::from_bytes(&from_bob)?) != answer()? {
        return Err(JsError::new("the two secrets differ"));
    }
    Ok(format!(
        "Both sides have the same secret. Bob's key is {:.8}.\nA public key takes {:.0} µs here, and an exchange {:.0} µs.",
        bob.public_key(),
        microseconds(|| bob.public_key().to_bytes()),
        microseconds(answer),
    ))
}

/// The best of several runs, as the engine optimises only code that has run for a while. Each is long,
/// as browsers blur their clocks.
fn microseconds<T>(work: impl Fn() -> T) -> f64 {
    const CALLS: u32 = 200;
    let run = |_| {
        let start = now();
        (0..CALLS).for_each(|_| _ = black_box(work()));
        1000.0 * (now() - start) / f64::from(CALLS)
    };
    (0..10).map(run).fold(f64::INFINITY, f64::min)
}
