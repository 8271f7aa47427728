//! Two parties agree on a secret through 32-byte messages.

use genus2::bk127::Bk127;
use genus2::dh::{EphemeralSecret, PublicKey};
use genus2::zeroize::Zeroizing;

fn main() -> Result<(), genus2::Error> {
    let alice = EphemeralSecret::<Bk127>::generate()?;
    let bob = EphemeralSecret::<Bk127>::generate()?;

    let to_bob: [u8; 32] = alice.public_key().to_bytes();
    let to_alice: [u8; 32] = bob.public_key().to_bytes();
    println!("Alice sends {}", hex::encode(to_bob));
    println!("Bob sends   {}", hex::encode(to_alice));

    // Each side checks what it received, and binds both messages into the key.
    let context = [&b"genus2 example"[..], &to_bob, &to_alice].concat();
    let finish = |secret: EphemeralSecret<Bk127>, received| {
        let mut key = Zeroizing::new([0; 32]);
        let shared = secret.diffie_hellman(&PublicKey::from_bytes(received)?);
        shared.derive_key(&context, &mut *key).map(|()| key)
    };
    let (alice_key, bob_key) = (finish(alice, &to_alice)?, finish(bob, &to_bob)?);

    // A real program would never show its keys.
    println!("Alice's key {}", hex::encode(*alice_key));
    println!("Bob's key   {}", hex::encode(*bob_key));
    assert_eq!(alice_key, bob_key);
    println!("They agree.");
    Ok(())
}
