//! The real functions of `avx2::limbs`, by name. This is mounted inside `avx2::native`.

use super::super::{Lazy, NarrowVector, limbs};
use super::{Avx2, Detected};
use crate::field::lanes::{Arithmetic, Vector};
use crate::show::{self, Call, Operands, Output};
use crate::word::{Word, recorded};

impl NarrowVector for Word {
    const ONE: [Self; 3] = Self::constants(limbs::ONE);

    recorded! { equal(other); }
}

#[inline(always)]
fn apply<V: NarrowVector>(call: Call, [a, b, c, d]: Operands<V>) -> Output<V, 4> {
    Output::Limbs(match call.name {
        "one" => V::ONE,
        "add" => limbs::add(a, b),
        "negate" => limbs::negate(a, call.k),
        "weaken" => limbs::weaken(&a),
        "product" => limbs::product(&a, &b),
        "square" => limbs::square(&a),
        "sum_of_products" => limbs::sum_of_products([&a, &b, &c, &d]),
        "from_words" => limbs::from_words([a[0], a[1]]),
        "to_words" => return Output::Words(limbs::to_words(&a)),
        "to_canonical_words" => return Output::Words(Lazy::from_stored(a).to_canonical_words()),
        "is_zero" => return Output::Test(limbs::is_zero(&a)),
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
                Avx2::call(
                    #[inline(always)]
                    || apply::<Avx2>(call, operands),
                )
            }),
            None => show::run(&row, |operands| apply::<[u64; 4]>(call, operands)),
        }
    }
}

pub fn is_native() -> bool {
    Detected::new().is_some()
}
