//! Four lanes of `bk127`'s field in AVX2, each five limbs of 27 bits, with R = 2¹³⁵.
//!
//! Sums are reduced only when a bound demands it, so each value carries its magnitude. That
//! depends on the formula and never on the data: the branches on it are public, and an optimised
//! build decides them all while compiling.

mod limbs;
mod native;
mod scan;
#[cfg(feature = "unstable-internals")]
pub mod twin;

pub use native::Detected;

use super::lanes::{Arithmetic, LaneMask, Vector, inlined};
use super::{FieldOps, Select};
use limbs::{MAX_MAGNITUDE, MAX_PRODUCT, Paired};

/// What this back end needs beyond [`Vector`].
trait NarrowVector: Vector<4> {
    /// [`limbs::ONE`] in every lane.
    const ONE: Paired<Self>;

    /// All ones where the two are equal.
    fn equal(self, other: Self) -> Self;
}

#[derive(Clone, Copy)]
struct Lazy<V> {
    limbs: Paired<V>,
    magnitude: u32,
}

impl<V: NarrowVector> Lazy<V> {
    #[inline(always)]
    fn reduced(limbs: Paired<V>) -> Self {
        Self {
            limbs,
            magnitude: 1,
        }
    }

    /// The same element, with a magnitude of at most `limit`, which is 1 or more.
    #[inline(always)]
    fn within(self, limit: u32) -> Self {
        if self.magnitude <= limit {
            return self;
        }
        Self::reduced(inlined!(limbs::weaken(&self.limbs)))
    }

    /// The same two elements, with magnitudes whose product is at most `limit`.
    #[inline(always)]
    fn factors(a: Self, b: Self, limit: u32) -> [Paired<V>; 2] {
        let (a, b) = match a.magnitude * b.magnitude <= limit {
            true => (a, b),
            false if a.magnitude >= b.magnitude => (a.within(1), b.within(limit)),
            false => (a.within(limit), b.within(1)),
        };
        [a.limbs, b.limbs]
    }
}

impl<V: NarrowVector> core::ops::Add for Lazy<V> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let (a, b) = (
            self.within(MAX_MAGNITUDE / 2),
            other.within(MAX_MAGNITUDE / 2),
        );
        Self {
            limbs: inlined!(limbs::add(a.limbs, b.limbs)),
            magnitude: a.magnitude + b.magnitude,
        }
    }
}

impl<V: NarrowVector> core::ops::Neg for Lazy<V> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        let Self { limbs, magnitude } = self.within(MAX_MAGNITUDE / 4);
        Self {
            limbs: inlined!(limbs::negate(limbs, magnitude)),
            magnitude: 2 * magnitude,
        }
    }
}

impl<V: NarrowVector> core::ops::Sub for Lazy<V> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<V: NarrowVector> core::ops::Mul for Lazy<V> {
    type Output = Self;

    #[cfg_attr(optimized, inline(always))]
    fn mul(self, other: Self) -> Self {
        let [a, b] = Self::factors(self, other, MAX_PRODUCT);
        Self::reduced(inlined!(limbs::product(&a, &b)))
    }
}

impl<V: NarrowVector> Select<LaneMask<4>> for Lazy<V> {
    #[inline(always)]
    fn select(mask: LaneMask<4>, yes: Self, mut no: Self) -> Self {
        no.limbs = inlined!(V::select_words(mask, yes.limbs, no.limbs));
        no.magnitude = no.magnitude.max(yes.magnitude);
        no
    }
}

impl<V: NarrowVector> Default for Lazy<V> {
    #[inline(always)]
    fn default() -> Self {
        Self::ZERO
    }
}

impl<V: NarrowVector> FieldOps for Lazy<V> {
    type Mask = LaneMask<4>;

    const ZERO: Self = Self {
        limbs: [V::ZERO; 3],
        magnitude: 1,
    };
    const ONE: Self = Self {
        limbs: V::ONE,
        magnitude: 1,
    };

    #[cfg_attr(optimized, inline(always))]
    fn is_zero(self) -> LaneMask<4> {
        inlined!(limbs::is_zero(&self.limbs))
    }

    #[cfg_attr(optimized, inline(always))]
    fn square(self) -> Self {
        let a = self.within(const { MAX_PRODUCT.isqrt() }).limbs;
        Self::reduced(inlined!(limbs::square(&a)))
    }

    #[cfg_attr(optimized, inline(always))]
    fn sum_of_products(a: Self, b: Self, c: Self, d: Self) -> Self {
        let [a, b] = Self::factors(a, b, MAX_PRODUCT / 2);
        let [c, d] = Self::factors(c, d, MAX_PRODUCT / 2);
        Self::reduced(inlined!(limbs::sum_of_products([&a, &b, &c, &d])))
    }
}

impl<V: NarrowVector> Arithmetic<4> for Lazy<V> {
    type Vector = V;

    const STORED_ONE: [V; 3] = V::ONE;

    #[inline(always)]
    fn from_stored(limbs: [V; 3]) -> Self {
        Self::reduced(limbs)
    }

    #[inline(always)]
    fn to_stored(self) -> [V; 3] {
        self.within(1).limbs
    }

    #[inline(always)]
    fn from_words(words: [V; 2]) -> Self {
        Self::reduced(limbs::from_words(words))
    }

    #[inline(always)]
    fn to_words(self) -> [V; 2] {
        limbs::to_words(&self.to_stored())
    }
}
