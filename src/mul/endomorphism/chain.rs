//! An addition chain that reaches every entry of a row, which the compiler finds by search.
//!
//! Up to units, each entry is an earlier one plus the base, or twice an earlier one.

use super::digits::{BINARY_CLASSES, BINARY_NAMES, Name, Unit};
use super::radix_four::{self, CLASSES, Coefficients, ONES};

/// The classes in radix 4, and after them the binary ones, which serve the last carry.
pub(super) const ROW_AND_CARRY: usize = CLASSES + BINARY_CLASSES.len();

#[derive(Clone, Copy)]
pub(super) enum Operation {
    Copy,
    Double,
    AddOne,
}

/// Entry `to` is `after`·`operation`(`before`·entry `from`).
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub from: usize,
    pub before: Unit,
    pub operation: Operation,
    pub after: Unit,
    pub to: usize,
}

/// It starts from the first binary class, which is the base. The search goes breadth first.
pub(super) static CHAIN: [Link; ROW_AND_CARRY - 1] = {
    let mut link = Link {
        from: CLASSES,
        before: Unit::ONE,
        operation: Operation::Copy,
        after: Unit::ONE,
        to: CLASSES,
    };
    let (mut chain, mut length, mut explored) = ([link; _], 0, 0);
    let mut is_reached = [false; ROW_AND_CARRY];
    is_reached[CLASSES] = true;
    while length < chain.len() {
        let mut attempt = 0;
        while attempt < 2 * (Unit::COUNT + 2) {
            let (x, is_binary) = (entry(link.from), attempt % 2 == 1);
            let value;
            (link.operation, link.before, value) = match attempt / 2 {
                0 => (Operation::Copy, Unit::ONE, x),
                1 => (Operation::Double, Unit::ONE, 2 * x),
                n => (Operation::AddOne, Unit(n - 2), times(Unit(n - 2), x) + 1),
            };
            if let Some((to, unit)) = find(value, is_binary)
                && !is_reached[to]
            {
                (link.to, link.after, is_reached[to]) = (to, unit.inverse(), true);
                chain[length] = link;
                length += 1;
            }
            attempt += 1;
        }
        assert!(explored < length, "some entry is out of reach");
        link.from = chain[explored].to;
        explored += 1;
    }
    chain
};

const fn entry(place: usize) -> Coefficients {
    match place.checked_sub(CLASSES) {
        None => radix_four::entry(place),
        // The product moves bit j to byte j.
        Some(class) => (BINARY_CLASSES[class] as u64 * 0x1020_4081) & ONES,
    }
}

/// The entry and the unit whose product is exactly `x`, if they exist.
const fn find(x: Coefficients, is_binary: bool) -> Option<(usize, Unit)> {
    let column = (x & ONES).wrapping_mul(0x1_0204_0810) >> 32 & 31;
    let (Name { class, unit }, first) = match is_binary {
        true => (BINARY_NAMES[column as usize], CLASSES),
        false => (radix_four::name_of(x), 0),
    };
    if class == 0 {
        return None;
    }
    // A residue that is its own negative has a name for one sign only.
    let place = first + class as usize - 1;
    if are_equal(x, times(unit, entry(place))) {
        Some((place, unit))
    } else if are_equal(x, times(unit.negated(), entry(place))) {
        Some((place, unit.negated()))
    } else {
        None
    }
}

/// For coefficients up to 3.
const fn times(unit: Unit, x: Coefficients) -> Coefficients {
    let shift = 8 * unit.rotation();
    let rotated = (x << shift | x >> (40 - shift)) & (0xff * ONES);
    match unit.is_negative() {
        true => 3 * ONES - rotated,
        false => rotated,
    }
}

/// Whether the two differ by a multiple of 1 + φ + ⋯ + φ⁴.
const fn are_equal(x: Coefficients, y: Coefficients) -> bool {
    let difference = x + 8 * ONES - y;
    difference == (difference & 0xff) * ONES
}
