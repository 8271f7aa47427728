//! The secrets that operations take, in every form that one of them needs.

use genus2::internals::PrimeDefinition;
use genus2::subtle::Choice;
use genus2::{AffineDivisor, Divisor, Mumford};

use crate::{Audited, Multiplier};

#[cfg(not(target_os = "none"))]
type Owned<T> = <T as ToOwned>::Owned;
#[cfg(target_os = "none")]
type Owned<T> = &'static T;

/// Everything is computed beforehand, so that an operation does nothing but its own work.
#[derive(Clone)]
pub struct Inputs<C: Audited> {
    pub k: Multiplier<C>,
    pub l: Multiplier<C>,
    /// The encoding of `k`.
    pub k_bytes: <C::Prime as PrimeDefinition>::ScalarBytes,
    pub k_hex: Owned<str>,
    /// The bytes of `k`, or the first few.
    pub integer: Owned<[u8]>,
    /// The bytes of `k`, repeated.
    pub wide: [u8; 64],

    pub a: Divisor<C>,
    pub b: Divisor<C>,
    pub b_affine: AffineDivisor<C>,
    pub b_bytes: <C::Prime as PrimeDefinition>::ElementBytes,
    pub b_hex: Owned<str>,
    pub b_mumford: Mumford<C>,
    pub x: C::Base,
    pub y: C::Base,

    pub selector: Choice,
}

#[cfg(not(target_os = "none"))]
impl<C: Audited> Inputs<C> {
    pub fn new([a, b]: [Divisor<C>; 2], [k, l]: [Multiplier<C>; 2]) -> Self {
        use genus2::internals::coordinates;

        let (b_affine, k_bytes) = (b.to_affine(), k.to_bytes());
        Self {
            k,
            l,
            k_bytes,
            k_hex: k.to_string(),
            integer: k_bytes.as_ref().into(),
            wide: core::array::from_fn(|i| k_bytes.as_ref()[i % k_bytes.as_ref().len()]),
            a,
            b,
            b_affine,
            b_bytes: C::encodable(&b_affine).to_bytes(),
            b_hex: C::encodable(&b_affine).to_string(),
            b_mumford: b_affine.to_mumford(),
            x: coordinates(&a).z,
            y: coordinates(&b).z,
            selector: Choice::from(0),
        }
    }

    /// Ordinary inputs, for the methods to which their values do not matter.
    pub fn seeded(seeds: [u8; 2]) -> Self {
        let scalars = seeds.map(nonzero_scalar::<C>);
        let mut inputs = Self::new(scalars.each_ref().map(C::multiple), scalars);
        // The ladder does the same for every byte, and would take half of the time.
        inputs.integer.truncate(3);
        inputs
    }

    /// Takes the values of `other`, and keeps every address.
    pub fn overwrite(&mut self, other: &Self) {
        let mut old = core::mem::replace(self, other.clone());
        old.k_hex.clone_from(&other.k_hex);
        old.integer.clone_from(&other.integer);
        old.b_hex.clone_from(&other.b_hex);
        (self.k_hex, self.integer, self.b_hex) = (old.k_hex, old.integer, old.b_hex);
    }
}

/// A scalar that can be a key, even on a tiny curve.
#[cfg(not(target_os = "none"))]
pub fn nonzero_scalar<C: Audited>(seed: u8) -> Multiplier<C> {
    let k = Multiplier::<C>::from_bytes_mod_order(&[seed; 64]);
    if k == 0u64.into() { 1u64.into() } else { k }
}
