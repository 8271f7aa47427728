//! Moving divisors into vector lanes and out again.

use core::array::from_fn;

use super::Projective;
use crate::curve::{Affine, Degree};
use crate::field::{Condition, Packed, PrimeField};

/// One affine divisor for each lane.
#[inline(always)]
pub fn pack_affine<'a, F: PrimeField, L: Packed<F, N>, const N: usize>(
    divisor: impl Fn(usize) -> &'a Affine<F>,
) -> Affine<L> {
    Affine {
        coordinates: L::pack_rows(|lane| divisor(lane).coordinates.into()).into(),
        degree: Degree {
            nonzero: L::Mask::from_lanes(|lane| divisor(lane).degree.nonzero),
            two: L::Mask::from_lanes(|lane| divisor(lane).degree.two),
        },
    }
}

/// The same divisor in every lane.
pub fn splat_affine<F: PrimeField, L: Packed<F, N>, const N: usize>(d: &Affine<F>) -> Affine<L> {
    Affine {
        coordinates: d.coordinates.map(L::splat),
        degree: Degree {
            nonzero: L::Mask::from_lanes(|_| d.degree.nonzero),
            two: L::Mask::from_lanes(|_| d.degree.two),
        },
    }
}

/// One divisor for each lane.
pub fn pack<F: PrimeField, L: Packed<F, N>, const N: usize>(
    lanes: [&Projective<F>; N],
) -> Projective<L> {
    Projective {
        scaled: pack_affine(|lane| &lanes[lane].scaled),
        z: L::pack(lanes.map(|d| d.z)),
    }
}

/// The affine divisor in each lane.
pub fn unpack_affine<F: PrimeField, L: Packed<F, N>, const N: usize>(
    packed: &Affine<L>,
) -> [Affine<F>; N] {
    let mut lanes = [Affine::default(); N];
    L::unpack_rows(&packed.coordinates.into(), |lane, row| {
        lanes[lane] = Affine {
            coordinates: row.into(),
            degree: Degree {
                nonzero: packed.degree.nonzero.lane(lane),
                two: packed.degree.two.lane(lane),
            },
        };
    });
    lanes
}

/// The divisor in each lane.
pub fn unpack<F: PrimeField, L: Packed<F, N>, const N: usize>(
    packed: &Projective<L>,
) -> [Projective<F>; N] {
    let (scaled, z) = (unpack_affine(&packed.scaled), packed.z.unpack());
    from_fn(|lane| Projective {
        scaled: scaled[lane],
        z: z[lane],
    })
}
