//! Each recoding spells its input. One step is tried on every state and input, and so is the wiring
//! of each position. The rest is induction.

use std::array::from_fn;
use std::collections::BTreeSet;

use crate::definition::Split;
use crate::mul::endomorphism::digits::real::{BINARY_CLASSES, Digits, Units, bit};
use crate::mul::endomorphism::radix_four::{self, Coefficients};
use crate::mul::recode::signed_digit;
use crate::mul::vartime::straus::streams;

/// An element of Z\[φ\], whose coefficient of φ⁴ is made zero.
type Cyclotomic = [i64; 5];

fn reduced(x: impl Fn(usize) -> i64) -> Cyclotomic {
    from_fn(|j| x(j) - x(4))
}

fn of_bytes(x: Coefficients) -> Cyclotomic {
    reduced(|j| (x >> (8 * j) & 255) as i64)
}

/// Zero, and the entry of each class.
pub fn binary_classes() -> Vec<Cyclotomic> {
    Vec::from_iter(
        [0].iter()
            .chain(&BINARY_CLASSES)
            .map(|&class| reduced(|j| class as i64 >> j & 1)),
    )
}

pub fn radix_four_classes() -> Vec<Cyclotomic> {
    let entries = (0..radix_four::CLASSES).map(radix_four::entry);
    Vec::from_iter([0].into_iter().chain(entries).map(of_bytes))
}

/// φʲ is j, and −φʲ is 5 + j. Exactly one rotation must be set.
fn unit(units: &Units, position: usize) -> usize {
    let [j] =
        Vec::from_iter((0..5).filter(|&j| bit(units.rotation[j], position).holds_vartime()))[..]
    else {
        panic!("a digit has no one unit")
    };
    j + 5 * usize::from(bit(units.negative, position).holds_vartime())
}

fn times(unit: usize, x: Cyclotomic) -> Cyclotomic {
    reduced(|j| {
        if unit < 5 {
            x[(j + 5 - unit) % 5]
        } else {
            -x[(j + 10 - unit) % 5]
        }
    })
}

fn value(digits: &Digits, position: usize, classes: &[Cyclotomic]) -> Cyclotomic {
    times(
        unit(&digits.units, position),
        classes[digits.class(position) as usize],
    )
}

/// Every column at every position, and so every shift of them.
fn prove_binary() {
    let classes = binary_classes();
    for first in 0..32 {
        let column = |position: usize| (first + 7 * position as u64 + position as u64 / 32) % 32;
        let digits = Digits::binary(&Split(from_fn(|j| {
            (0..64).map(|i| (column(i) >> j & 1) << i).sum()
        })));
        for (start, position) in
            (0..64).flat_map(|start| (start..64).map(move |position| (start, position)))
        {
            let found = value(&digits.starting_at(start), position - start, &classes);
            assert_eq!(found, reduced(|j| (column(position) >> j & 1) as i64));
        }
    }
}

/// Every pair of units at every position.
fn prove_units() {
    let units = |unit: &dyn Fn(usize) -> usize| {
        let word = |holds: &dyn Fn(usize) -> bool| {
            (0..64).map(|i| u64::from(holds(unit(i) % 10)) << i).sum()
        };
        Units {
            rotation: from_fn(|j| word(&|unit| unit % 5 == j)),
            negative: word(&|unit| unit >= 5),
        }
    };
    for (a, b) in (0..100).map(|pair| (units(&|i| pair / 10 + i), units(&|i| pair + 3 * i))) {
        for i in 0..64 {
            let one = [1, 0, 0, 0, 0];
            assert_eq!(
                times(unit(&a.divided_by(&b), i), times(unit(&b, i), one)),
                times(unit(&a, i), one)
            );
            assert_eq!(unit(&Units::ONE, i), 0);
            let mut copy = a;
            copy.copy_position(&b, i);
            let planes = |units: Units| {
                [&units.rotation[..], &[units.negative]]
                    .concat()
                    .into_iter()
            };
            assert!(
                planes(copy)
                    .zip(planes(a))
                    .all(|(new, old)| (new ^ old) & !(1 << i) == 0)
            );
            assert_eq!(unit(&copy, i), unit(&b, i));
        }
    }
}

/// Spreads ten bits over five bytes.
fn spread(column: u64) -> Coefficients {
    (0..5).map(|j| (column >> (2 * j) & 3) << (8 * j)).sum()
}

fn prove_radix_four() {
    let (classes, binary) = (radix_four_classes(), binary_classes());
    let recode = |columns: &[u64]| {
        let part = |j: usize| {
            (0..)
                .zip(columns)
                .map(|(i, column)| (column >> (2 * j) & 3) << (2 * i))
                .sum()
        };
        Digits::radix_four(&Split(from_fn(part)), columns.len())
    };
    // The digit of each index, wherever it stands. After a column of zeros there is no carry.
    let mut named = [None; 256];
    for column in 0..1024 {
        let (index, _) = radix_four::step(0, spread(column));
        for position in (0..32)
            .filter(|_| named[usize::from(index)].is_none())
            .collect::<Vec<_>>()
        {
            let digit = value(
                &recode(&[vec![0; position], vec![column]].concat()),
                position,
                &classes,
            );
            assert_eq!(*named[usize::from(index)].get_or_insert(digit), digit);
        }
    }
    // Each carry, with columns that lead to it.
    let (mut seen, mut pending) = (BTreeSet::from([0]), vec![(0, Vec::new())]);
    while let Some((carry, columns)) = pending.pop() {
        for count in [columns.len(), 32] {
            let padded = [vec![0; count - columns.len()], columns.clone()].concat();
            assert_eq!(
                value(&recode(&padded), count, &binary),
                of_bytes(carry),
                "the last carry"
            );
        }
        for column in 0..1024 {
            let (index, next) = radix_four::step(carry, spread(column));
            let (digit, carried) = (named[usize::from(index)].expect("a name"), of_bytes(next));
            assert_eq!(
                reduced(|j| digit[j] + 4 * carried[j]),
                of_bytes(carry + spread(column))
            );
            if seen.insert(next) {
                pending.insert(0, (next, [&columns[..], &[column]].concat()));
            }
        }
    }
}

/// The low `position` bits of k, in two's complement. Booth's digits are differences of these.
pub fn signed_prefix(k: u128, position: usize) -> i128 {
    (k as i128)
        .unbounded_shl(128 - position as u32)
        .unbounded_shr(128 - position as u32)
}

/// Every window of bits, at every alignment and beyond both ends, amid zeros and amid ones.
fn prove_booth() {
    let check = |k: u64, position: usize, width: usize| {
        let digit = signed_digit(&k.to_le_bytes(), position, width);
        let signed = i128::from(digit.magnitude)
            * if digit.negative.holds_vartime() {
                -1
            } else {
                1
            };
        assert_eq!(
            signed << position,
            signed_prefix(k.into(), position + width) - signed_prefix(k.into(), position)
        );
        assert!(digit.magnitude <= 1 << (width - 1));
    };
    for width in 1..=16 {
        // Pippenger's wide windows take the same bytes as the narrow ones, so one alignment serves.
        for position in (0..80).filter(|&position| width <= 6 || position == 16) {
            for window in 0..2u128 << width {
                let k = (window << position >> 1) as u64;
                check(k, position, width);
                check(!k, position, width);
            }
        }
    }
}

pub fn prove() {
    prove_binary();
    prove_units();
    prove_radix_four();
    prove_booth();
    streams::prove();
}
