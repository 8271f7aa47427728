//! A Noise XX handshake through snow, with `bk127` in place of X25519.

use genus2::bk127::{PublicKey, StaticSecret};
use genus2::zeroize::Zeroizing;
use snow::params::{CipherChoice, DHChoice, HashChoice, NoiseParams};
use snow::resolvers::{CryptoResolver, DefaultResolver};
use snow::types::{Cipher, Dh, Hash, Random};
use snow::{Builder, Error};

/// snow treats any 32 bytes as a private key, so they are a seed.
struct Bk127Dh {
    seed: Zeroizing<[u8; 32]>,
    secret: StaticSecret,
    public: PublicKey,
}

impl Bk127Dh {
    fn new(seed: Zeroizing<[u8; 32]>) -> Self {
        let secret = StaticSecret::from_seed(&seed);
        let public = secret.public_key();
        Self {
            seed,
            secret,
            public,
        }
    }
}

impl Dh for Bk127Dh {
    fn name(&self) -> &'static str {
        "bk127"
    }

    fn pub_len(&self) -> usize {
        32
    }

    fn priv_len(&self) -> usize {
        32
    }

    fn set(&mut self, private: &[u8]) {
        let seed = private.try_into().expect("a private key of 32 bytes");
        *self = Self::new(Zeroizing::new(seed));
    }

    fn generate(&mut self, rng: &mut dyn Random) -> Result<(), Error> {
        let mut seed = Zeroizing::new([0; 32]);
        rng.try_fill_bytes(&mut *seed)?;
        *self = Self::new(seed);
        Ok(())
    }

    fn pubkey(&self) -> &[u8] {
        self.public.as_bytes()
    }

    fn privkey(&self) -> &[u8] {
        &*self.seed
    }

    /// snow's buffers may be longer than a key.
    fn dh(&self, theirs: &[u8], out: &mut [u8]) -> Result<(), Error> {
        let theirs = PublicKey::try_from(&theirs[..32]).or(Err(Error::Dh))?;
        out[..32].copy_from_slice(self.secret.diffie_hellman(&theirs).as_bytes());
        Ok(())
    }
}

struct Resolver;

impl CryptoResolver for Resolver {
    fn resolve_rng(&self) -> Option<Box<dyn Random>> {
        DefaultResolver.resolve_rng()
    }

    /// snow sets or generates the key before it uses it.
    fn resolve_dh(&self, _: &DHChoice) -> Option<Box<dyn Dh>> {
        Some(Box::new(Bk127Dh::new(Zeroizing::default())))
    }

    fn resolve_hash(&self, choice: &HashChoice) -> Option<Box<dyn Hash>> {
        DefaultResolver.resolve_hash(choice)
    }

    fn resolve_cipher(&self, choice: &CipherChoice) -> Option<Box<dyn Cipher>> {
        DefaultResolver.resolve_cipher(choice)
    }
}

fn builder<'a>() -> Result<Builder<'a>, Error> {
    // snow parses only the names that it knows, but hashes the one that it is given.
    let mut params: NoiseParams = "Noise_XX_25519_ChaChaPoly_SHA256".parse()?;
    params.name = "Noise_XX_bk127_ChaChaPoly_SHA256".into();
    Ok(Builder::with_resolver(params, Box::new(Resolver)))
}

fn main() -> Result<(), Error> {
    let (alice_key, bob_key) = (
        builder()?.generate_keypair()?,
        builder()?.generate_keypair()?,
    );
    let mut alice = builder()?
        .local_private_key(&alice_key.private)?
        .build_initiator()?;
    let mut bob = builder()?
        .local_private_key(&bob_key.private)?
        .build_responder()?;

    let (mut wire, mut payload) = ([0; 256], [0; 256]);
    let (mut sender, mut receiver) = (&mut alice, &mut bob);
    while !sender.is_handshake_finished() {
        let length = sender.write_message(&[], &mut wire)?;
        receiver.read_message(&wire[..length], &mut payload)?;
        (sender, receiver) = (receiver, sender);
    }
    assert_eq!(alice.get_remote_static(), Some(&bob_key.public[..]));
    assert_eq!(bob.get_remote_static(), Some(&alice_key.public[..]));

    let (mut alice, mut bob) = (alice.into_transport_mode()?, bob.into_transport_mode()?);
    let length = alice.write_message(b"hello in genus 2", &mut wire)?;
    let length = bob.read_message(&wire[..length], &mut payload)?;
    println!("Bob reads: {}", String::from_utf8_lossy(&payload[..length]));
    Ok(())
}
