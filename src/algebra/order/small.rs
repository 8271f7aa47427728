//! The order of an element, if it is small, with no knowledge of the group's.

use alloc::vec::Vec;

/// There are this many baby steps and as many giant ones, so orders up to 2¹⁶ are found.
const STEPS: u32 = 1 << 8;

pub(crate) fn small_order<T: Clone + PartialEq>(
    element: &T,
    identity: T,
    add: impl Fn(&T, &T) -> T,
) -> Option<u32> {
    let (mut babies, mut stride) = (Vec::from([identity]), element.clone());
    for multiple in 1..STEPS {
        if stride == babies[0] {
            return Some(multiple);
        }
        let next = add(&stride, element);
        babies.push(core::mem::replace(&mut stride, next));
    }
    // The babies are distinct, so each giant meets at most one.
    let mut giant = stride.clone();
    for multiple in (1..=STEPS).map(|i| i * STEPS) {
        if let Some(baby) = babies.iter().position(|baby| *baby == giant) {
            return Some(multiple - baby as u32);
        }
        giant = add(&giant, &stride);
    }
    None
}

#[test]
fn one_has_order_n_modulo_n_up_to_the_limit() {
    for n in (1..800).chain(65_270..65_540) {
        let order = small_order(&(1 % n), 0, |a, b| (a + b) % n);
        assert_eq!(order, (n <= 1 << 16).then_some(n));
    }
}
