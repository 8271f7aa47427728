//! Multiplication through the automorphism φ of y² = x⁵ + a₀.
//!
//! A scalar splits into parts of a quarter of its length. Bit i of the five parts names a sum of
//! powers of φ, and that is digit i. Since 1 + φ + ⋯ + φ⁴ = 0, each of the 32 digits is zero or
//! one of 1, 1 + φ and 1 + φ², times one of the ten automorphisms ±φʲ. So the table has three
//! entries, and an automorphism costs one product, as it only changes Z.

use zeroize::{DefaultIsZeroes, Zeroize};

use super::Term;
use crate::curve::{Affine, Lattice, Shape, Split};
use crate::field::any_width::uint_from_le_bytes;
use crate::field::mask::lookup;
use crate::field::{Backend, Condition, Field, Kernel, Mask, Select};
use crate::law::fused::Double;
use crate::law::normalize::share_denominator;
use crate::law::{Model, Projective};

/// The secret automorphism ±φʳᵒᵗᵃᵗⁱᵒⁿ.
#[derive(Clone, Copy, Default)]
struct Unit {
    rotation: u32,
    negative: Mask,
}

impl DefaultIsZeroes for Unit {}

impl Unit {
    #[inline(always)]
    fn divided_by(self, other: Self) -> Self {
        let difference = self.rotation.wrapping_sub(other.rotation);
        Self {
            rotation: difference.wrapping_add(5.only_if(Mask::from_low_bit(difference >> 31))),
            negative: self.negative ^ other.negative,
        }
    }
}

/// What each lane's `unit` multiplies Z by.
#[inline(always)]
fn z_factor<F: Field>(rotations: &[F; 5], unit: impl Fn(usize) -> Unit) -> F {
    let root = lookup(rotations, |lane| unit(lane).rotation + 1);
    F::select(F::Mask::from_lanes(|lane| unit(lane).negative), -root, root)
}

/// `unit` times a table entry.
struct Digit {
    /// 0 for zero, then 1, 1 + φ and 1 + φ².
    entry: u32,
    unit: Unit,
}

/// Bit `c` of these six words describes the digit whose column of bits is `c`: two bits of entry,
/// three of rotation, and the sign. A shift reads them without a secret address.
const DIGIT_PLANES: [u32; 6] = {
    const ENTRIES: [u32; 4] = [0b000, 0b001, 0b011, 0b101];
    let mut planes = [0; 6];
    let mut code = 0;
    while code < 64 {
        let (entry, rotation, negative) = (code & 3, code >> 2 & 7, code >> 5);
        if rotation < 5 && (entry != 0 || rotation == 0) {
            let rotated = ENTRIES[entry] << rotation;
            // The complement of a column is its negative.
            let column = (rotated | rotated >> 5) & 31 ^ (31 * negative as u32);
            let mut plane = 0;
            while plane < 6 {
                planes[plane] |= (code as u32 >> plane & 1) << column;
                plane += 1;
            }
        }
        code += 1;
    }
    planes
};

#[inline(always)]
fn digit(split: &Split, position: u32) -> Digit {
    let bit = |j: usize| ((split.0[j] >> position) as u32 & 1) << j;
    let column = bit(0) | bit(1) | bit(2) | bit(3) | bit(4);
    // Shifting down would compile to `bt`, which valgrind models as a load from a secret address.
    let plane = |i: usize| Mask::from_sign(u64::from(DIGIT_PLANES[i] << (31 - column)) << 32);
    Digit {
        entry: 1.only_if(plane(0)) | 2.only_if(plane(1)),
        unit: Unit {
            rotation: 1.only_if(plane(2)) | 2.only_if(plane(3)) | 4.only_if(plane(4)),
            negative: plane(5),
        },
    }
}

/// Applies an automorphism to `sum`, and reads an entry of `table`. It is one kernel so that the
/// lookups, too, run on the back end.
struct TurnAndFetch<'a, F: Field, const LANES: usize> {
    sum: &'a mut Projective<F>,
    rotations: &'a [F; 5],
    table: &'a [Affine<F>; 3],
    turns: &'a [Unit; LANES],
    wanted: &'a [u32; LANES],
}

impl<F: Field, const LANES: usize> Kernel<F> for TurnAndFetch<'_, F, LANES> {
    type Output = Affine<F>;

    #[inline(always)]
    fn run<B: Backend<F>>(self) -> Affine<F> {
        let ([a, b, c, d, e], [x, y, z]) = (*self.rotations, *self.table);
        let rotations = [B::load(a), B::load(b), B::load(c), B::load(d), B::load(e)];
        let factor = z_factor(&rotations, |lane| self.turns[lane]);
        self.sum.z = (B::load(self.sum.z) * factor).store();
        let table = [x.load::<B>(), y.load(), z.load()];
        Affine::stored(lookup(&table, |lane| self.wanted[lane]))
    }
}

/// The sum of at most `TERMS` products, whose scalars are below 2²⁵⁶.
#[inline(never)] // Keeps the tables out of the caller's stack frame.
pub fn sum_of_products<F: Field, S: Shape, const TERMS: usize, const LANES: usize>(
    curve: &Model<F, S>,
    rotations: &[F; 5],
    lattice: &Lattice,
    terms: &[Term<F, LANES>],
) -> Projective<F> {
    let mut splits = [[Split::default(); LANES]; TERMS];
    let mut entries = [[Projective::default(); 3]; TERMS];
    let mut tables = [[Affine::default(); 3]; TERMS];
    for (i, Term { base, scalars }) in terms.iter().enumerate() {
        splits[i] = scalars.map(|k| lattice.split(&uint_from_le_bytes(k)));
        // The law ignores a₀, so it also serves the rescaled curve where the base is affine.
        let plus_image = |j: usize| {
            let (scaled, z) = (base.scaled, rotations[j]);
            let sum = curve.add_mixed(&Projective { scaled, z }, &scaled);
            sum.times_z(base.z)
        };
        entries[i] = [**base, plus_image(1), plus_image(2)];
    }
    let tables = &mut tables[..terms.len()];
    let z = share_denominator(
        entries[..terms.len()].as_flattened(),
        tables.as_flattened_mut(),
    );

    // The true sum is `pending` times `sum`. Turning the sum, and not the entry, keeps the
    // entry affine.
    let mut sum = Projective::default();
    let mut pending = [Unit::default(); LANES];
    let (mut turns, mut wanted) = ([Unit::default(); LANES], [0; LANES]);
    let top = lattice.bits - 1;
    for position in (0..=top).rev() {
        if position < top {
            curve.apply(&mut sum, Double);
        }
        for (i, (split, table)) in splits.iter().zip(&*tables).enumerate() {
            for lane in 0..LANES {
                let Digit { entry, unit } = digit(&split[lane], position);
                turns[lane] = core::mem::replace(&mut pending[lane], unit).divided_by(unit);
                wanted[lane] = entry;
            }
            let entry = F::dispatch(TurnAndFetch {
                sum: &mut sum,
                rotations,
                table,
                turns: &turns,
                wanted: &wanted,
            });
            curve.accumulate(&mut sum, &entry, position == top && i == 0);
        }
    }
    let product = sum.times_z(z * z_factor(rotations, |lane| pending[lane]));

    splits.zeroize();
    pending.zeroize();
    turns.zeroize();
    wanted.zeroize();
    entries.zeroize();
    tables.iter_mut().zeroize();
    product
}
