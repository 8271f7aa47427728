//! What lets a line of the catalogue call a function that wants a generator, a buffer or a key.

use core::convert::Infallible;
use core::fmt::{self, Display, Write};

use genus2::internals::{ConstantTime, Jacobian, Law, coordinates};
use genus2::rand_core::utils::next_word_via_fill;
use genus2::rand_core::{TryCryptoRng, TryRng};
use genus2::zeroize::Zeroize;
use genus2::{AffineDivisor, Divisor, Error, Genus2Curve};

/// `value` once `change` has worked on it, with what `change` returned.
#[inline(always)]
pub fn after<T, R>(mut value: T, change: impl FnOnce(&mut T) -> R) -> (T, R) {
    let returned = change(&mut value);
    (value, returned)
}

/// The first `N` items, without an allocator.
#[inline(always)]
pub fn collected<T, const N: usize>(mut items: impl Iterator<Item = T>) -> [Option<T>; N] {
    core::array::from_fn(|_| items.next())
}

/// What `work` makes of a key, if there is one. Moving the key would leave a copy of it.
#[inline(always)]
pub fn with<K, T>(key: &Result<K, Error>, work: impl FnOnce(&K) -> T) -> Option<T> {
    key.as_ref().ok().map(work)
}

/// The first word of secret `bytes`, so that a copy of the rest is no copy of a result. It wipes
/// them, as their owner must.
#[inline(never)]
pub fn first_word(bytes: &mut impl AsMut<[u8]>) -> [u8; 8] {
    let word = core::array::from_fn(|i| bytes.as_mut().get(i).copied().unwrap_or(0));
    bytes.as_mut().zeroize();
    word
}

/// The other party's key.
#[cfg(feature = "dh")]
pub fn generator<C: genus2::PrimeOrderCurve>() -> genus2::dh::PublicKey<C> {
    Divisor::GENERATOR
        .try_into()
        .expect("it is not the identity")
}

/// What `Display` writes, without the allocator that a `String` would bring into the scan.
pub fn shown<const ROOM: usize>(value: &impl Display) -> Result<[u8; ROOM], fmt::Error> {
    let mut text = [0; _];
    write(&mut text, value).map(|_| text)
}

/// Returns how much it wrote.
pub fn write(text: &mut [u8], value: &impl Display) -> Result<usize, fmt::Error> {
    struct Cursor<'a>(&'a mut [u8]);

    impl Write for Cursor<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            let room = self.0.split_off_mut(..text.len()).ok_or(fmt::Error)?;
            room.copy_from_slice(text.as_bytes());
            Ok(())
        }
    }
    let (room, mut cursor) = (text.len(), Cursor(text));
    write!(cursor, "{value}").map(|()| room - cursor.0.len())
}

pub fn seed(wide: &[u8; 64]) -> &[u8; 32] {
    &wide.as_chunks().0[0]
}

/// The shorter addition of table entries, which the crate itself reaches only from inside loops.
#[inline(always)]
pub fn add_pair<C: Genus2Curve>(a: &Divisor<C>, b: &AffineDivisor<C>) -> Jacobian<C::Base> {
    let (mut sum, pair) = (coordinates(a), coordinates(&b.to_divisor()).scaled);
    Law::<_, C::Shape>::new(&C::F).accumulate_pair::<ConstantTime>(&mut sum, &pair);
    sum
}

/// A generator that answers each request with the same secret bytes.
pub struct Replay<'a>(pub &'a [u8; 64]);

impl TryRng for Replay<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        for (i, byte) in out.iter_mut().enumerate() {
            *byte = self.0[i % 64];
        }
        Ok(())
    }
}

impl TryCryptoRng for Replay<'_> {}
