//! Key encapsulation, with the traits of the [`kem`](traits) crate, on the built-in curves.
//!
//! As in the DHKEM of RFC 9180, the shared key binds the exchange to both public keys. The format
//! is this crate's own, and in no standard.
//!
//! ```
//! use genus2::bk127::Bk127;
//! use genus2::kem::DhKem;
//! use genus2::kem::traits::{Encapsulate, Kem, TryDecapsulate};
//! # let rng = &mut genus2::rand_core::UnwrapErr(getrandom::SysRng);
//!
//! let (secret, public) = DhKem::<Bk127>::generate_keypair_from_rng(rng);
//! let (ciphertext, sent) = public.encapsulate_with_rng(rng);
//! assert_eq!(secret.try_decapsulate(&ciphertext)?, sent);
//! # Ok::<(), genus2::Error>(())
//! ```

use core::fmt;
use core::marker::PhantomData;

pub use ::kem as traits;
use rand_core::{CryptoRng, TryCryptoRng};
use traits::consts::U32;
use traits::{
    Ciphertext, Decapsulator, Encapsulate, Generate, InvalidKey, Kem, Key, KeyExport, KeyInit,
    KeySizeUser, SharedKey, TryDecapsulate, TryKeyInit,
};
use zeroize::{ZeroizeOnDrop, Zeroizing};

use crate::dh::{PublicKey, StaticSecret};
use crate::group_api::scrub::scrubbed;
use crate::{Error, PrimeOrderCurve};

const SEED_TAG: &[u8] = b"genus2-v1-kem-seed";
const KEY_LABEL: &[u8] = b"genus2-v1-kem";

/// The mechanism on the curve `C`. Keys, ciphertexts and shared keys all take 32 bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct DhKem<C>(PhantomData<C>);

/// A public key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EncapsulationKey<C: PrimeOrderCurve>(PublicKey<C>);

/// A secret key, which is stored as any 32 bytes, and is wiped when dropped. A ciphertext that is
/// not a public key gives [`Error::InvalidElement`] or [`Error::IdentityKey`].
#[derive(Clone)]
pub struct DecapsulationKey<C: PrimeOrderCurve> {
    seed: Zeroizing<[u8; 32]>,
    secret: StaticSecret<C>,
    public: EncapsulationKey<C>,
}

impl<C: PrimeOrderCurve> DecapsulationKey<C> {
    fn expand(seed: &[u8; 32]) -> Self {
        let secret = StaticSecret::derive(SEED_TAG, seed);
        Self {
            seed: Zeroizing::new(*seed),
            public: EncapsulationKey(secret.multiple_of_generator()),
            secret,
        }
    }

    fn draw<R: TryCryptoRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        let mut seed = [0; 32];
        rng.try_fill_bytes(&mut seed)?;
        Ok(Self::expand(&seed))
    }

    /// The key that is shared with `theirs`, bound to the ciphertext and the recipient's key.
    fn shared_key(
        &self,
        theirs: &PublicKey<C>,
        [ciphertext, recipient]: [&PublicKey<C>; 2],
    ) -> [u8; 32] {
        let (mut key, context) = (
            [0; 32],
            [KEY_LABEL, ciphertext.as_ref(), recipient.as_ref()],
        );
        let outcome = self.secret.exchange(theirs).expand(&context, &mut key);
        outcome.map(|()| key).expect("32 bytes are few enough")
    }
}

impl<C: PrimeOrderCurve<ElementBytes = [u8; 32]> + Ord> Kem for DhKem<C> {
    type DecapsulationKey = DecapsulationKey<C>;
    type EncapsulationKey = EncapsulationKey<C>;
    type SharedKeySize = U32;
    type CiphertextSize = U32;
}

impl<C: PrimeOrderCurve<ElementBytes = [u8; 32]>> KeySizeUser for EncapsulationKey<C> {
    type KeySize = U32;
}

impl<C: PrimeOrderCurve<ElementBytes = [u8; 32]>> TryKeyInit for EncapsulationKey<C> {
    fn new(bytes: &Key<Self>) -> Result<Self, InvalidKey> {
        PublicKey::from_bytes(&bytes.0)
            .map(Self)
            .or(Err(InvalidKey))
    }
}

impl<C: PrimeOrderCurve<ElementBytes = [u8; 32]>> KeyExport for EncapsulationKey<C> {
    fn to_bytes(&self) -> Key<Self> {
        self.0.to_bytes().into()
    }
}

impl<C: PrimeOrderCurve<ElementBytes = [u8; 32]> + Ord> Encapsulate for EncapsulationKey<C> {
    type Kem = DhKem<C>;

    fn encapsulate_with_rng<R: CryptoRng + ?Sized>(
        &self,
        rng: &mut R,
    ) -> (Ciphertext<DhKem<C>>, SharedKey<DhKem<C>>) {
        scrubbed::<C, _>(|| {
            let Ok(ephemeral) = DecapsulationKey::<C>::draw(rng);
            let ciphertext = &ephemeral.public.0;
            let key = ephemeral.shared_key(&self.0, [ciphertext, &self.0]);
            (ciphertext.to_bytes().into(), key.into())
        })
    }
}

impl<C: PrimeOrderCurve> KeySizeUser for DecapsulationKey<C> {
    type KeySize = U32;
}

impl<C: PrimeOrderCurve> KeyInit for DecapsulationKey<C> {
    fn new(seed: &Key<Self>) -> Self {
        scrubbed::<C, _>(|| Self::expand(&seed.0))
    }
}

impl<C: PrimeOrderCurve> KeyExport for DecapsulationKey<C> {
    fn to_bytes(&self) -> Key<Self> {
        scrubbed::<C, _>(|| (*self.seed).into())
    }
}

impl<C: PrimeOrderCurve> Generate for DecapsulationKey<C> {
    fn try_generate_from_rng<R: TryCryptoRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        scrubbed::<C, _>(|| Self::draw(rng))
    }
}

impl<C: PrimeOrderCurve<ElementBytes = [u8; 32]> + Ord> Decapsulator for DecapsulationKey<C> {
    type Kem = DhKem<C>;

    fn encapsulation_key(&self) -> &EncapsulationKey<C> {
        &self.public
    }
}

impl<C: PrimeOrderCurve<ElementBytes = [u8; 32]> + Ord> TryDecapsulate for DecapsulationKey<C> {
    type Error = Error;

    fn try_decapsulate(
        &self,
        ciphertext: &Ciphertext<DhKem<C>>,
    ) -> Result<SharedKey<DhKem<C>>, Error> {
        scrubbed::<C, _>(|| {
            let theirs = PublicKey::from_bytes(&ciphertext.0)?;
            Ok(self.shared_key(&theirs, [&theirs, &self.public.0]).into())
        })
    }
}

impl<C: PrimeOrderCurve> ZeroizeOnDrop for DecapsulationKey<C> {}

impl<C: PrimeOrderCurve> fmt::Debug for DecapsulationKey<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("DecapsulationKey(..)")
    }
}
