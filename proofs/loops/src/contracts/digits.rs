//! Digits in Z\[φ\] as symbols, with the meaning that `recodings` proves of the real ones. This takes
//! the place of `endomorphism::digits`.

#[path = "real_digits.rs"]
pub mod real;

use std::array::from_fn;
use std::rc::Rc;

pub use real::{BINARY_CLASSES, BINARY_NAMES, Name, Unit, indices};

use crate::definition::Block;
use crate::field::Mask;
use crate::formal::{Digit, Kind, Labelled, Monomial, Node, Sum, Symbol, Variable};

/// What stands for one word of the real digits: the unit or the digit at each position, and which of
/// its bits the word holds. A position that has none must not be read.
#[derive(Clone, Copy)]
pub enum Plane {
    Rotation(Positions<Node>, usize),
    Negative(Positions<Node>),
    Class(Positions<Digit>, usize),
}

type Positions<T> = &'static [Option<T>; 64];

fn positions<T>(at: impl FnMut(usize) -> Option<T>) -> Positions<T> {
    Box::leak(from_fn(at).into())
}

pub fn bit(plane: Plane, position: usize) -> Mask {
    let unit = |units: Positions<Node>| {
        let values = (0..10)
            .map(|unit| Sum::term(1, Monomial::unit(unit)))
            .collect();
        Rc::new(Variable {
            symbol: units[position].expect("a unit").monomial(),
            values,
        })
    };
    let mask = |variable, holds: &dyn Fn(usize) -> bool| {
        Mask(Node::cases(&variable, |i| Node(Mask::constant(holds(i)).0)).0)
    };
    match plane {
        Plane::Rotation(units, j) => mask(unit(units), &|unit| unit % 5 == j),
        Plane::Negative(units) => mask(unit(units), &|unit| unit >= 5),
        Plane::Class(digits, i) => mask(digits[position].expect("a digit").class(), &|class| {
            class >> i & 1 == 1
        }),
    }
}

#[derive(Clone, Copy)]
pub struct Units {
    units: Positions<Node>,
    pub rotation: [Plane; 5],
    pub negative: Plane,
}

impl Units {
    pub const ONE: Self = Self::new(&[Some(Node::TRUE); 64]);

    const fn new(units: Positions<Node>) -> Self {
        use Plane::Rotation;
        let rotation = [
            Rotation(units, 0),
            Rotation(units, 1),
            Rotation(units, 2),
            Rotation(units, 3),
            Rotation(units, 4),
        ];
        Self {
            units,
            rotation,
            negative: Plane::Negative(units),
        }
    }

    pub fn divided_by(&self, other: &Self) -> Self {
        Self::new(positions(|i| {
            Some(Node::of(
                self.units[i]?
                    .monomial()
                    .times(&other.units[i]?.monomial(), -1),
            ))
        }))
    }

    pub fn copy_position(&mut self, other: &Self, position: usize) {
        *self = Self::new(positions(|i| {
            if i == position {
                other.units[i]
            } else {
                self.units[i]
            }
        }));
    }

    pub fn starting_at(&self, start: usize) -> Self {
        Self::new(positions(|i| *self.units.get(start + i)?))
    }
}

#[derive(Clone, Copy)]
pub struct Digits {
    digits: Positions<Digit>,
    pub class: [Plane; 5],
    pub units: Units,
}

impl Default for Digits {
    fn default() -> Self {
        Self::new(&[None; 64], Units::new(&[None; 64]))
    }
}

impl zeroize::DefaultIsZeroes for Digits {}

impl Digits {
    fn new(digits: Positions<Digit>, units: Units) -> Self {
        Self {
            digits,
            class: from_fn(|i| Plane::Class(digits, i)),
            units,
        }
    }

    /// `digit` is given the scalar, what is spelled below each bit, and the position. `sums::Parts` has
    /// labelled the block.
    fn of(
        block: &Block,
        digit: impl Fn(u8, &dyn Fn(usize) -> Sum, usize) -> Option<Digit>,
    ) -> Self {
        let (scalar, bits) = (
            block.0[0] as u8,
            if block.0[0] >> 32 == 0 { 32 } else { 64 },
        );
        assert_eq!(
            block.0,
            from_fn(|j| u64::from_le_bytes(crate::sums::labelled_part(scalar, j, bits)))
        );
        let prefix = |position| Labelled { scalar, bits }.prefix(Kind::Binary, position, bits);
        let digits = positions(|i| digit(scalar, &prefix, i));
        Self::new(
            digits,
            Units::new(positions(|i| Some(Node::of(Symbol::Unit(digits[i]?.0))))),
        )
    }

    pub fn binary(block: &Block) -> Self {
        Self::of(block, |_, prefix, i| {
            Some(Digit::new(Kind::Binary, i, prefix(i), prefix(i + 1)))
        })
    }

    pub fn radix_four(block: &Block, count: usize) -> Self {
        assert!(count <= 32);
        Self::of(block, |scalar, prefix, i| {
            let carry = |i: usize| {
                Sum::term(
                    -i32::from(i > 0),
                    Symbol::Carry {
                        scalar,
                        position: 2 * i,
                    },
                )
            };
            let spelled = |i: usize| prefix(2 * i) + &carry(i);
            match i.cmp(&count) {
                std::cmp::Ordering::Less => Some(Digit::new(
                    Kind::RadixFour,
                    2 * i,
                    spelled(i),
                    spelled(i + 1),
                )),
                std::cmp::Ordering::Equal => {
                    Some(Digit::new(Kind::Binary, 2 * i, spelled(i), prefix(2 * i)))
                }
                std::cmp::Ordering::Greater => None,
            }
        })
    }

    pub fn starting_at(&self, start: usize) -> Self {
        Self::new(
            positions(|i| *self.digits.get(start + i)?),
            self.units.starting_at(start),
        )
    }

    pub fn class(&self, position: usize) -> u32 {
        self.digits[position].expect("a digit").0 as u32
    }
}
