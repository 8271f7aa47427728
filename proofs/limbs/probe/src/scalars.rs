//! Each operation on two limbs as a function of its own, for the prover to disassemble. This is
//! mounted inside `mulx`.

use super::{Assembly, Detected, Mulx};
use crate::field::two_limb::{Bk127Prime, Fp, Mersenne127, Wide};
use crate::field::{Backend, FieldElement, FieldOps, Mask, Select};
use crate::show;
use crate::word::spaced;

type Function = extern "sysv64" fn(&[u64; 8], &mut [u64; 3]);

trait Scalar<P: Assembly>: Backend<Fp<P>> {
    fn reduce(wide: [Fp<P>; 2]) -> Self;
}

impl<P: Assembly> Scalar<P> for Fp<P> {
    #[inline(always)]
    fn reduce([low, high]: [Self; 2]) -> Self {
        let (low, high) = (low.0, high.0);
        Self::from_stored(P::reduce(Wide { low, high }))
    }
}

impl<P: Assembly> Scalar<P> for Mulx<P> {
    #[inline(always)]
    fn reduce([low, high]: [Fp<P>; 2]) -> Self {
        let ([a, b], [c, d]) = (low.to_words(), high.to_words());
        Self::reduce([a, b, c, d])
    }
}

/// Two words of an element, and one of a mask.
#[inline(always)]
fn apply<P: Assembly, B: Scalar<P>>(name: &str, words: &[u64; 8]) -> [u64; 3] {
    let stored = |i: usize| Fp::<P>::from_words([words[2 * i], words[2 * i + 1]]);
    let operand = |i: usize| B::load(stored(i));
    let (a, b, c, d) = (operand(0), operand(1), operand(2), operand(3));
    let (condition, mut mask) = (Mask::from_low_bit(words[4] as u32), Mask::default());
    let result = match name {
        "one" => B::ONE,
        "add" => a + b,
        "sub" => a - b,
        "negate" => -a,
        "double" => a.double(),
        "product" => a * b,
        "square" => a.square(),
        "sum_of_products" => B::sum_of_products(a, b, c, d),
        "difference_of_products" => B::difference_of_products(a, b, c, d),
        "reduce" => B::reduce([stored(0), stored(1)]),
        "select" => B::select(condition, a, b),
        "only_if" => a.only_if(condition),
        "is_zero" => {
            mask = a.is_zero();
            B::ZERO
        }
        "to_stored" => B::load(Fp::from_stored(stored(0).to_stored())),
        "write_le_bytes" => {
            let mut bytes = [0; 16];
            stored(0).write_le_bytes(&mut bytes);
            B::load(Fp::from_stored(u128::from_le_bytes(bytes)))
        }
        "from_le_bytes" => {
            let element;
            (element, mask) = Fp::from_le_bytes(&stored(0).0.to_le_bytes());
            B::load(element)
        }
        _ => unreachable!(),
    };
    let [low, high] = result.store().to_words();
    [low, high, mask.word()]
}

/// A word at a time, which keeps the compiler to the general registers.
#[inline(always)]
fn store(words: [u64; 3], output: &mut [u64; 3]) {
    for (place, word) in output.iter_mut().zip(words) {
        // SAFETY: a reference is valid for writes.
        unsafe { core::ptr::write_volatile(place, word) };
    }
}

macro_rules! functions {
    ($($prefix:literal: $prime:ty, $field:ident;)*) => {
        &[$(functions!($prefix, $prime, $field:
            one add sub negate double product square sum_of_products difference_of_products
            reduce select only_if is_zero to_stored write_le_bytes from_le_bytes
        )),*]
    };
    ($prefix:literal, $prime:ty, $field:ident: $($name:ident)*) => {
        &[$({
            #[unsafe(export_name = concat!($prefix, "_", stringify!($name)))]
            extern "sysv64" fn function(input: &[u64; 8], output: &mut [u64; 3]) {
                store(apply::<$prime, $field<$prime>>(stringify!($name), input), output);
            }
            (concat!($prefix, "_", stringify!($name)), function)
        }),*]
    };
}

const FUNCTIONS: &[&[(&str, Function)]] = functions! {
    "portable_bk127": Bk127Prime, Fp;
    "portable_generic127": Mersenne127, Fp;
    "mulx_bk127": Bk127Prime, Mulx;
    "mulx_generic127": Mersenne127, Mulx;
};

pub fn run(symbol: &str) {
    assert!(Detected::new().is_some(), "real runs need BMI2");
    let mut functions = FUNCTIONS.iter().copied().flatten();
    let (_, function) = functions
        .find(|(name, _)| *name == symbol)
        .expect("a symbol");
    for row in show::rows() {
        let mut output = [0; 3];
        function(&row, &mut output);
        println!("{}", spaced(&output));
    }
}
