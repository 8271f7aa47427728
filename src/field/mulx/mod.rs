//! The x86-64 back end of the two-limb fields. Its portable twin is `two_limb`, whose comments
//! derive the bounds.
//!
//! # Safety
//! Every `asm!` block here works on the registers that it declares, and on the flags. It touches
//! no memory and no stack, and holds no jump. What remains is that `mulx` needs BMI2. [`Mulx`] is
//! private to this module, and only a [`Detected`] names it, so none of its methods can run on a
//! CPU without.
#![allow(unsafe_code)]

mod primes;

use core::arch::asm;

pub use primes::Assembly;

use super::two_limb::Fp;
use super::{Backend, Field, Kernel, Mask, Select, backend, field_operators};

cpufeatures::new!(bmi2, "bmi2");

/// Proof that the CPU has BMI2.
pub struct Detected(());

impl Detected {
    #[inline(always)]
    pub fn new() -> Option<Self> {
        bmi2::get().then_some(Self(()))
    }

    #[inline(always)]
    pub fn run<P: Assembly, K: Kernel<Fp<P>>>(self, kernel: K) -> K::Output {
        backend::run::<_, Mulx<P>, K>(kernel)
    }
}

/// Little-endian limbs.
type Limbs<const N: usize> = [u64; N];

#[derive(Clone, Copy, Default)]
struct Mulx<P>(Limbs<2>, core::marker::PhantomData<P>);

impl<P: Assembly> Mulx<P> {
    #[inline(always)]
    const fn new(limbs: Limbs<2>) -> Self {
        Self(limbs, core::marker::PhantomData)
    }

    #[inline(always)]
    const fn from_stored(stored: u128) -> Self {
        Self::new([stored as u64, (stored >> 64) as u64])
    }

    #[inline(always)]
    fn reduce(wide: Limbs<4>) -> Self {
        // SAFETY: BMI2 is present, as the module's documentation argues.
        Self::new(unsafe { P::reduce_with_mulx(wide) })
    }

    #[inline(always)]
    fn product(self, other: Self) -> Limbs<4> {
        let mut t = [0; 4];
        // SAFETY: see the module's documentation.
        unsafe {
            asm!(
                "mulx {t1}, {t0}, {b0}",
                "mulx {t2}, {x}, {b1}",
                "mov rdx, {a1}",
                "mulx {a1}, {y}, {b0}",
                "mulx {t3}, rdx, {b1}",
                // The two cross products sum to less than 2¹²⁸.
                "add {x}, {y}",
                "adc {t2}, {a1}",
                "add {t1}, {x}",
                "adc {t2}, rdx",
                "adc {t3}, 0",
                inout("rdx") self.0[0] => _, a1 = inout(reg) self.0[1] => _,
                b0 = in(reg) other.0[0], b1 = in(reg) other.0[1],
                t0 = out(reg) t[0], t1 = out(reg) t[1], t2 = out(reg) t[2], t3 = out(reg) t[3],
                x = out(reg) _, y = out(reg) _,
                options(pure, nomem, nostack),
            );
        }
        t
    }

    /// `t + self·other`.
    #[inline(always)]
    fn product_plus(self, other: Self, mut t: Limbs<4>) -> Limbs<4> {
        // SAFETY: see the module's documentation.
        unsafe {
            asm!(
                "mulx {y}, {x}, {b0}",
                "add {t0}, {x}",
                "adc {t1}, {y}",
                "mulx {y}, {x}, {b1}",
                "mov rdx, {a1}",
                "mulx {z}, {a1}, {b1}",
                "adc {t2}, {a1}",
                "adc {t3}, {z}",
                "mulx {z}, {a1}, {b0}",
                "add {x}, {a1}",
                "adc {y}, {z}",
                "add {t1}, {x}",
                "adc {t2}, {y}",
                "adc {t3}, 0",
                inout("rdx") self.0[0] => _, a1 = inout(reg) self.0[1] => _,
                b0 = in(reg) other.0[0], b1 = in(reg) other.0[1],
                t0 = inout(reg) t[0], t1 = inout(reg) t[1],
                t2 = inout(reg) t[2], t3 = inout(reg) t[3],
                x = out(reg) _, y = out(reg) _, z = out(reg) _,
                options(pure, nomem, nostack),
            );
        }
        t
    }
}

impl<P: Assembly> Backend<Fp<P>> for Mulx<P> {
    #[inline(always)]
    fn load(x: Fp<P>) -> Self {
        Self::new(x.to_words())
    }

    #[inline(always)]
    fn store(self) -> Fp<P> {
        Fp::from_words(self.0)
    }
}

field_operators! {
    #[cfg_attr(not(debug_assertions), inline(always))]
    impl[P: Assembly] Mulx<P>, |a, b| {
        add: Self::new(P::add_limbs(a.0, b.0)),
        sub: Self::new(P::sub_limbs(a.0, b.0)),
        mul: Self::reduce(a.product(b)),
    }
}

impl<P: Assembly> Select<Mask> for Mulx<P> {
    #[inline(always)]
    fn select(mask: Mask, yes: Self, mut no: Self) -> Self {
        // SAFETY: see the module's documentation.
        unsafe {
            asm!(
                "test {mask}, {mask}",
                "cmovnz {x0}, {y0}",
                "cmovnz {x1}, {y1}",
                mask = in(reg) mask.word(),
                x0 = inout(reg) no.0[0], x1 = inout(reg) no.0[1],
                y0 = in(reg) yes.0[0], y1 = in(reg) yes.0[1],
                options(pure, nomem, nostack),
            );
        }
        no
    }

    #[inline(always)]
    fn only_if(self, mask: Mask) -> Self {
        Self::new([self.0[0] & mask.word(), self.0[1] & mask.word()])
    }
}

impl<P: Assembly> Field for Mulx<P> {
    type Mask = Mask;

    const ZERO: Self = Self::from_stored(0);
    const ONE: Self = Self::from_stored(P::R);

    #[inline(always)]
    fn is_zero(self) -> Mask {
        Backend::<Fp<P>>::store(self).is_zero()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn square(self) -> Self {
        let mut t = [0; 4];
        // SAFETY: see the module's documentation.
        unsafe {
            asm!(
                "mulx {t1}, {t0}, rdx",
                "lea {x}, [{t2} + {t2}]",
                "mulx {y}, {x}, {x}",
                "mov rdx, {t2}",
                "mulx {t3}, {t2}, rdx",
                "add {t1}, {x}",
                "adc {t2}, {y}",
                "adc {t3}, 0",
                inout("rdx") self.0[0] => _, t2 = inout(reg) self.0[1] => t[2],
                t0 = out(reg) t[0], t1 = out(reg) t[1], t3 = out(reg) t[3],
                x = out(reg) _, y = out(reg) _,
                options(pure, nomem, nostack),
            );
        }
        Self::reduce(t)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sum_of_products(a: Self, b: Self, c: Self, d: Self) -> Self {
        Self::reduce(c.product_plus(d, a.product(b)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn difference_of_products(a: Self, b: Self, c: Self, d: Self) -> Self {
        let minus_c = Self::from_stored(P::P - Backend::<Fp<P>>::store(c).0);
        Self::sum_of_products(a, b, minus_c, d)
    }
}
