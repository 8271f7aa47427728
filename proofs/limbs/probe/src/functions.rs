//! Each operation as a function of its own, for the prover to disassemble. This is mounted in `field`.

use crypto_bigint::Uint;
use crypto_bigint::modular::{ConstMontyForm, ConstPrimeMontyParams};

use super::any_width::{Residue, ScalarField};
use super::two_limb::{Bk127Prime, Fp, Mersenne127, Prime, Wide};
use super::{Backend, FieldElement, FieldOps, Mask, Select};

pub type Input = [u64; 16];
pub type Output = [u64; 10];
pub type Function = extern "C" fn(&Input, &mut Output);

/// A field, by the `N` words that store an element.
trait Stored<const N: usize>: FieldElement {
    fn of(words: [u64; N]) -> Self;
    fn words(self) -> [u64; N];
}

impl<P: Prime> Stored<2> for Fp<P> {
    #[inline(always)]
    fn of(words: [u64; 2]) -> Self {
        Self::from_words(words)
    }

    #[inline(always)]
    fn words(self) -> [u64; 2] {
        self.to_words()
    }
}

#[cfg(target_arch = "x86_64")]
impl<M: ConstPrimeMontyParams<N>, const N: usize> Stored<N> for Residue<M, N> {
    #[inline(always)]
    fn of(words: [u64; N]) -> Self {
        Self::from_form(ConstMontyForm::from_montgomery(Uint::from_words(words)))
    }

    #[inline(always)]
    fn words(self) -> [u64; N] {
        self.form().as_montgomery().to_words()
    }
}

#[inline(always)]
fn write<const N: usize>(element: [u64; N], mask: Mask, output: &mut Output) {
    output[..N].copy_from_slice(&element);
    output[N] = mask.word();
}

/// Writes an element, and then a mask.
#[inline(always)]
fn apply<F: Stored<N>, B: Backend<F>, const N: usize>(
    name: &str,
    input: &Input,
    output: &mut Output,
) {
    let (operands, mut mask) = (input.as_chunks::<N>().0, Mask::default());
    let operand = |i: usize| B::load(F::of(operands[i]));
    let condition = Mask::from_low_bit(input[2 * N] as u32);
    let mut bytes = operands[0].map(u64::to_le_bytes);
    let result = match name {
        "one" => B::ONE,
        "add" => operand(0) + operand(1),
        "sub" => operand(0) - operand(1),
        "negate" => -operand(0),
        "double" => operand(0).double(),
        "product" => operand(0) * operand(1),
        "square" => operand(0).square(),
        "sum_of_products" => B::sum_of_products(operand(0), operand(1), operand(2), operand(3)),
        "difference_of_products" => {
            B::difference_of_products(operand(0), operand(1), operand(2), operand(3))
        }
        "select" => B::select(condition, operand(0), operand(1)),
        "only_if" => operand(0).only_if(condition),
        "is_zero" => return write([0; N], operand(0).is_zero(), output),
        "write_le_bytes" => {
            F::of(operands[0]).write_le_bytes(bytes.as_flattened_mut());
            return write(bytes.map(u64::from_le_bytes), mask, output);
        }
        "from_le_bytes" => {
            let element;
            (element, mask) = F::from_le_bytes(bytes.as_flattened());
            B::load(element)
        }
        _ => unreachable!(),
    };
    write(result.store().words(), mask, output);
}

/// A list of functions, each with its symbol.
macro_rules! functions {
    (|$input:ident, $output:ident| $($symbol:expr => $body:expr),* $(,)?) => {
        &[$({
            #[unsafe(export_name = $symbol)]
            extern "C" fn function($input: &Input, $output: &mut Output) {
                $body
            }
            ($symbol, function)
        }),*]
    };
    ($prefix:literal: $field:ty, $back_end:ty; $($name:ident)*) => {
        functions!(|input, output| $(
            concat!($prefix, "_", stringify!($name)) => apply::<$field, $back_end, _>(stringify!($name), input, output)
        ),*)
    };
    ($prefix:literal: $field:ty, $back_end:ty) => {
        functions!($prefix: $field, $back_end;
            one add sub negate double product square sum_of_products difference_of_products
            select only_if is_zero write_le_bytes from_le_bytes
        )
    };
}

type Table = &'static [&'static [(&'static str, Function)]];

#[cfg(target_arch = "arm")]
#[used]
static FUNCTIONS: Table = &[
    functions!("thumb_bk127": Fp<Bk127Prime>, super::four_words::FourWords<Bk127Prime>),
    functions!("thumb_generic127": Fp<Mersenne127>, super::four_words::FourWords<Mersenne127>),
];

#[cfg(target_arch = "arm")]
pub use core::convert::identity as cut;
#[cfg(target_arch = "x86_64")]
pub use host::{FUNCTIONS, cut};

#[cfg(target_arch = "x86_64")]
mod host {
    use crypto_bigint::{U64, U128, U192, const_prime_monty_params};

    use super::*;
    use crate::curves::{bk127::Bk127, generic127::Generic127};
    use crate::definition::{Definition, PrimeDefinition, Splitter};
    use crate::encoding::Format;
    use crate::field::mulx::Mulx;

    const_prime_monty_params!(OneWord, U64, "b10a2040e6e35a8d", 2);
    const_prime_monty_params!(TwoWords, U128, "ffffffffffffffffffffffffffff9e99", 2);
    const_prime_monty_params!(
        ThreeWords,
        U192,
        "7ffffffffffffffffffffffffffffffffffffffffffd906b",
        2
    );

    type Scalar<C> = <C as PrimeDefinition>::Exponent;

    /// The same value, once it has lain in memory at an instruction that does nothing.
    #[inline(always)]
    pub fn cut<T>(mut value: T) -> T {
        // SAFETY: it changes no register and no memory.
        unsafe {
            core::arch::asm!("pause", in("rax") &raw mut value, in("rdx") size_of::<T>(), options(nostack))
        };
        value
    }

    #[inline(always)]
    fn bytes(input: &Input) -> &[u8] {
        // SAFETY: words are bytes, and this CPU is little-endian.
        unsafe { input.align_to().1 }
    }

    #[inline(always)]
    fn reduce<P: Prime>(input: &Input) -> [u64; 2] {
        let [low, high] = [0, 2].map(|i| Fp::<P>::from_words([input[i], input[i + 1]]).0);
        Fp::<P>::from_stored(P::reduce(Wide { low, high })).to_words()
    }

    #[inline(always)]
    fn canonical<P: Prime>(input: &Input) -> [u64; 2] {
        Fp::<P>::from_stored(Fp::<P>::from_words([input[0], input[1]]).to_stored()).to_words()
    }

    const NONE: Mask = Mask::constant(false);

    pub static FUNCTIONS: Table = &[
        functions!("portable_bk127": Fp<Bk127Prime>, Fp<Bk127Prime>),
        functions!("portable_generic127": Fp<Mersenne127>, Fp<Mersenne127>),
        functions!("mulx_bk127": Fp<Bk127Prime>, Mulx<Bk127Prime>),
        functions!("mulx_generic127": Fp<Mersenne127>, Mulx<Mersenne127>),
        functions!("scalar_bk127": Scalar<Bk127>, Scalar<Bk127>),
        functions!("scalar_generic127": Scalar<Generic127>, Scalar<Generic127>),
        functions!("declared_one_word": Residue<OneWord, 1>, Residue<OneWord, 1>),
        functions!("declared_two_words": Residue<TwoWords, 2>, Residue<TwoWords, 2>),
        functions!("declared_three_words": Residue<ThreeWords, 3>, Residue<ThreeWords, 3>),
        functions! { |x, out|
            "portable_bk127_reduce" => write(reduce::<Bk127Prime>(x), NONE, out),
            "portable_generic127_reduce" => write(reduce::<Mersenne127>(x), NONE, out),
            "portable_bk127_to_stored" => write(canonical::<Bk127Prime>(x), NONE, out),
            "portable_generic127_to_stored" => write(canonical::<Mersenne127>(x), NONE, out),
            "mulx_bk127_reduce" => write::<2>(Fp::to_words(Mulx::<Bk127Prime>::reduce(x.as_chunks().0[0]).store()), NONE, out),
            "mulx_generic127_reduce" => write::<2>(Fp::to_words(Mulx::<Mersenne127>::reduce(x.as_chunks().0[0]).store()), NONE, out),
            "scalar_bk127_reduce_48_bytes" => write(Stored::words(Scalar::<Bk127>::reduce_le_bytes(&bytes(x)[..48])), NONE, out),
            "scalar_bk127_reduce_64_bytes" => write(Stored::words(Scalar::<Bk127>::reduce_le_bytes(&bytes(x)[..64])), NONE, out),
            "scalar_generic127_reduce_48_bytes" => write(Stored::words(Scalar::<Generic127>::reduce_le_bytes(&bytes(x)[..48])), NONE, out),
            "scalar_generic127_reduce_64_bytes" => write(Stored::words(Scalar::<Generic127>::reduce_le_bytes(&bytes(x)[..64])), NONE, out),
            "bytes_are_zeros" => out[0] = Format { f: Bk127::F, identity_byte: 0 }.is_identity(&bytes(x)[..32]).word(),
            "bytes_split" => {
                let split = Bk127::ENDOMORPHISM.unwrap().lattice.split(&bytes(x)[..32]);
                for (i, (low, high)) in split.block(0).0.into_iter().zip(split.block(8).0).enumerate() {
                    (out[2 * i], out[2 * i + 1]) = (low, high);
                }
            },
        },
    ];
}
