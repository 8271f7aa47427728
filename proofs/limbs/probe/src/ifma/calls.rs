//! The real functions of `ifma::limbs`, by name. This is mounted inside `ifma::native`.

use super::super::limbs::{self, Factor};
use super::super::{Lazy, WideVector};
use super::{Avx512, Detected};
use crate::field::lanes::{Arithmetic, Vector};
use crate::show::{self, Call, Operands, Output};
use crate::word::{Word, recorded};

impl WideVector for Word {
    const ONE: [Self; 3] = Self::constants(limbs::ONE);

    recorded! { or(other); mul_signed(other); add_low_product(a, b); add_high_product(a, b); }

    fn shr_signed<const BITS: u32>(self) -> Self {
        self.shift("shr_signed", BITS)
    }
}

#[inline(always)]
fn apply<V: WideVector>(call: Call, operands: Operands<V>) -> Output<V, 8> {
    let ([a, b, ..], factors) = (operands, operands.map(Factor));
    Output::Limbs(match call.name {
        "one" => V::ONE,
        "add" => limbs::add(a, b),
        "sub" => limbs::sub(a, b),
        "factor" => limbs::factor(a, call.k).0,
        "weaken" => limbs::weaken(factors[0]),
        "product" => limbs::product(factors[0], factors[1]),
        "square" => limbs::square(factors[0]),
        "sum_of_products" => limbs::sum_of_products(factors),
        "from_words" => limbs::from_words([a[0], a[1]]),
        "to_words" => return Output::Words(limbs::to_words(factors[0])),
        "to_canonical_words" => return Output::Words(Lazy::from_stored(a).to_canonical_words()),
        "is_zero" => return Output::Test(limbs::is_zero(a)),
        name => panic!("unknown function {name}"),
    })
}

pub fn trace(call: Call) {
    show::trace(|operands| apply(call, operands));
}

pub fn run(call: Call) {
    for row in show::rows() {
        match Detected::new() {
            Some(_) => show::run(&row, |operands| {
                Avx512::call(
                    #[inline(always)]
                    || apply::<Avx512>(call, operands),
                )
            }),
            None => show::run(&row, |operands| apply::<[u64; 8]>(call, operands)),
        }
    }
}

pub fn is_native() -> bool {
    Detected::new().is_some()
}
