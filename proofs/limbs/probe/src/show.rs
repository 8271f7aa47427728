//! Printing what a function of `limbs` does, to symbols and to numbers.

use std::array::from_fn;

use crate::field::lanes::{Element, LaneMask, Vector};
use crate::word::{ANSWER, TRACING, Word, spaced};

/// A function, and the multiple of p that it is told to add, if it takes one.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub name: &'a str,
    pub k: u32,
}

/// Four operands, of which a function takes as many as it needs.
pub type Operands<V> = [[V; 3]; 4];

pub enum Output<V, const N: usize> {
    Limbs([V; 3]),
    Words([V; 2]),
    Test(LaneMask<N>),
}

/// The lines of standard input, each padded with zeros.
pub fn rows<const WORDS: usize>() -> impl Iterator<Item = [u64; WORDS]> {
    std::io::stdin().lines().map(|line| {
        let line = line.expect("input is text");
        let mut words = line.split(' ').map(|word| word.parse().expect("a word"));
        from_fn(|_| words.next().unwrap_or(0))
    })
}

/// A test is traced twice, once for each answer of its one comparison.
pub fn trace<const N: usize>(function: impl Fn(Operands<Word>) -> Output<Word, N>) {
    TRACING.set(true);
    let operands = from_fn(|_| from_fn(|_| Word::record("input", &[])));
    for answer in [false, true] {
        ANSWER.set(answer);
        match function(operands) {
            Output::Limbs(limbs) => return println!("- return {}", spaced(&limbs)),
            Output::Words(words) => return println!("- return {}", spaced(&words)),
            Output::Test(mask) => println!("- answer {} {}", u8::from(answer), mask.0 & 1),
        }
    }
}

pub fn run<V: Vector<N>, const N: usize>(
    row: &[u64; 12],
    function: impl Fn(Operands<V>) -> Output<V, N>,
) {
    let first_lane = |vector: V| {
        let mut elements = [Element::default(); N];
        vector.store(&mut elements);
        elements[0].to_words()[0]
    };
    match function(from_fn(|i| from_fn(|j| V::splat(row[3 * i + j])))) {
        Output::Limbs(limbs) => println!("{}", spaced(&limbs.map(first_lane))),
        Output::Words(words) => println!("{}", spaced(&words.map(first_lane))),
        Output::Test(mask) => println!("{}", mask.0 & 1),
    }
}
