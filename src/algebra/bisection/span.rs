//! Subset sums: a coset of some 2-torsion, or representatives of a subgroup modulo doubles.

use alloc::vec;
use alloc::vec::Vec;

use crate::algebra::cantor::{Class, ClassGroup};
use crate::algebra::field::Field;

/// An origin, plus the sum of each subset of some steps.
pub(super) struct Span<'j, F: Field> {
    group: &'j ClassGroup<F>,
    /// The origin comes first.
    pub members: Vec<Class<F>>,
}

impl<'j, F: Field> Span<'j, F> {
    pub fn new(group: &'j ClassGroup<F>, origin: Class<F>) -> Self {
        let members = vec![origin];
        Self { group, members }
    }

    /// Adds the step from the origin to `element`, unless that is a member. Tells whether it did.
    pub fn include(&mut self, element: &Class<F>) -> bool {
        let Self { group, members } = self;
        let is_new = !members.contains(element);
        if is_new {
            let step = group.sum(element, &group.negative(&members[0]));
            let shifted: Vec<_> = members.iter().map(|a| group.sum(a, &step)).collect();
            members.extend(shifted);
        }
        is_new
    }
}
