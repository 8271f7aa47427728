//! Hooks for this repository's tests, benchmarks and audit. They may change in any release.

pub use crate::curve::{
    Affine, Binomial, Coordinates, Definition, Degree, Endomorphism, Lattice, PrimeDefinition,
    Quintic, Shape,
};
pub use crate::field::backend::force_portable;
#[cfg(not(target_os = "none"))]
pub use crate::field::declassify::hook::on_declassify;
pub use crate::field::{Backend, Field, Kernel, LaneKernel, Mask, Packed, PrimeField, Select};
pub use crate::jacobian::encoding::Format;
#[cfg(feature = "alloc")]
pub use crate::law::common::affine::{Pending, add_all_vartime};
pub use crate::law::{Model, Projective, normalize, paper};
pub use crate::mul::{Term, endomorphism, fixed_base, ladder, lanes, recode, vartime, window};
#[cfg(feature = "hash")]
pub use crate::protocol::hash::trials;

use crate::{Divisor, Genus2Curve};

/// The back end that the built-in fields take now: `"mulx"` or `"portable"`.
pub fn active_backend() -> &'static str {
    #[cfg(target_arch = "x86_64")]
    if crate::field::mulx::is_active() {
        return "mulx";
    }
    "portable"
}

/// Whether `bk127` takes four AVX2 lanes now, where they help.
pub fn lanes_are_active() -> bool {
    #[cfg(target_arch = "x86_64")]
    if crate::field::lanes::avx2::is_active() {
        return true;
    }
    false
}

#[cfg(target_arch = "x86_64")]
pub use crate::field::lanes::portable::on_portable_lanes;

/// The bare coordinates of an element.
pub fn coordinates<C: Genus2Curve>(d: &Divisor<C>) -> Projective<C::Base> {
    d.0
}

/// The same element, with Z multiplied by a non-zero `z`.
pub fn rescaled<C: Genus2Curve>(d: &Divisor<C>, z: C::Base) -> Divisor<C> {
    Divisor(Projective {
        scaled: normalize::rescale(&d.0.scaled, z),
        z: d.0.z * z,
    })
}
