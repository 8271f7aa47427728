//! Clearing the stack that an operation on a key has used.
//!
//! Wiping each variable is not enough: the compiler copies and spills them, and a hash function
//! has state of its own.

use core::marker::PhantomData;

use zeroize::{Zeroizing, optimization_barrier, zeroize_stack};

use crate::PrimeOrderCurve;

/// The result of `operation`, after which no frame that it used holds anything.
///
/// The result goes straight to the caller. `operation` should hold secrets only by reference, as
/// the closure itself lies above the frames that are cleared.
#[inline(always)]
pub(crate) fn scrubbed<C: PrimeOrderCurve, T>(operation: impl FnOnce() -> T) -> T {
    let _scrub = Scrub::<C, 28>(PhantomData);
    below(operation)
}

/// The same for less time, where no base but the generator is multiplied.
#[cfg(feature = "schnorr")]
#[inline(always)]
pub(crate) fn scrubbed_lightly<C: PrimeOrderCurve, T>(operation: impl FnOnce() -> T) -> T {
    let _scrub = Scrub::<C, 20>(PhantomData);
    below(operation)
}

/// Calls `operation` some way down, since the frame that clears the stack starts with a few words
/// that it does not clear.
#[inline(never)]
fn below<T>(operation: impl FnOnce() -> T) -> T {
    #[inline(never)]
    fn call<T>(operation: impl FnOnce() -> T) -> T {
        operation()
    }
    let gap = Zeroizing::new([0u64; 16]);
    optimization_barrier(&gap);
    call(operation)
}

/// Clears the stack when it is dropped. `ON_LANES` is the KiB that vector lanes need.
struct Scrub<C: PrimeOrderCurve, const ON_LANES: usize>(PhantomData<C>);

impl<C: PrimeOrderCurve, const ON_LANES: usize> Scrub<C, ON_LANES> {
    /// More than any operation takes, which `ct-audit` checks. A small device may not have much
    /// more, so it follows the width of the field.
    const KIB: usize = {
        let has_lanes = cfg!(all(target_arch = "x86_64", target_feature = "sse2"));
        let width = size_of::<C::Base>();
        let plain = 8 + width / 2;
        match C::ENDOMORPHISM {
            _ if cfg!(debug_assertions) => 32 + 2 * width,
            Some(_) if has_lanes && plain < ON_LANES => ON_LANES,
            _ => plain,
        }
    };
}

impl<C: PrimeOrderCurve, const ON_LANES: usize> Drop for Scrub<C, ON_LANES> {
    #[inline(always)]
    fn drop(&mut self) {
        macro_rules! least_of {
            ($($kib:literal)*) => {
                $(if Self::KIB <= $kib {
                    zeroize_stack::<{ $kib << 10 }>()
                } else)* {
                    zeroize_stack::<{ 1 << 20 }>()
                }
            };
        }
        least_of!(12 16 20 24 28 40 64 96 128 160 224 320 512);
    }
}
