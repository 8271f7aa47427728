//! Both laws on every pair of elements.

use std::collections::BTreeSet;

use genus2::internals::paper::{self, Element, Leaf, Path};
use genus2::internals::{
    Adder, ConstantTime, Jacobian, Law, Mask, Packed, Shape, Summand, Vartime, lanes,
};
use rand_core::Rng;

use crate::field::Tiny;
use crate::group::{Coverage, Group, Index, groups};
use crate::lanes::Pair;
use crate::support::rng;

fn changed<T: Copy>(value: &T, change: impl FnOnce(&mut T)) -> T {
    let mut copy = *value;
    change(&mut copy);
    copy
}

/// What the fused law makes of `a + b`, by every route that applies.
fn fused_sums<S: Shape>(
    law: &Law<Tiny, S>,
    group: &Group,
    [a, b]: [usize; 2],
    [left, right]: &[Jacobian<Tiny>; 2],
) -> Vec<Jacobian<Tiny>> {
    let mut sums = vec![
        law.add(left, right),
        law.add_mixed(left, &group.elements[b]),
    ];
    sums.push(changed(left, |d| {
        law.accumulate::<Vartime>(d, &group.elements[b])
    }));
    let degree = group.elements[b].degree;
    if (degree.two | !degree.nonzero).holds_vartime() {
        let pair = &group.elements[b];
        sums.push(changed(left, |d| {
            law.accumulate_pair::<ConstantTime>(d, pair)
        }));
    }
    let summand = |d: usize| Summand {
        divisor: &group.elements[d],
        negative: Mask::constant(false),
    };
    let mut affine = [group.elements[a]];
    Adder::new(*law).add_all_vartime(&mut affine, |_| [summand(b)]);
    sums.push(affine[0].into());

    // The other lane has the terms the other way round.
    let (wide, both) = (law.map(Pair::splat), lanes::pack([left, right]));
    let swapped = lanes::pack([right, left]);
    let sum = changed(&both, |d| wide.accumulate_jacobian::<Vartime>(d, &swapped));
    sums.extend(lanes::unpack(&sum));
    if a == b {
        sums.push(law.double(left));
        sums.push(changed(left, |d| law.double_times::<Vartime>(d, 1)));
        let beside_identity = lanes::pack([left, &Jacobian::default()]);
        let [twice, nothing] = lanes::unpack(&changed(&beside_identity, |d| {
            wide.double_times::<Vartime>(d, 1)
        }));
        assert!(group.is(&nothing, 0));
        sums.push(twice);
    }
    sums
}

/// Compares both laws with Cantor's algorithm on `a + b`. Returns the leaf of the paper.
pub fn check_sum(group: &Group, [a, b]: [Index; 2], rng: &mut impl Rng) -> Path {
    let expected = group.sum(a, b);
    let inputs = [a, b].map(|d| group.rescaled(d, rng));
    assert_eq!(inputs[0].equals(&inputs[1]).holds_vartime(), a == b);

    let mut sums = fused_sums(&group.law::<false>(), group, [a, b], &inputs);
    if group.is_binomial() {
        sums.extend(fused_sums(&group.law::<true>(), group, [a, b], &inputs));
    }
    for (route, sum) in sums.iter().enumerate() {
        assert!(
            group.is(sum, expected),
            "route {route}: {a} + {b} in {group}"
        );
    }

    let [left, right] = inputs.map(|d| Element::from(d).rescaled(Tiny(1), group.unit(rng)));
    let sum = paper::add(&group.f, &left, &right);
    assert!(
        group.is(&sum.into(), expected),
        "{:?}: {a} + {b} in {group}",
        sum.path
    );
    sum.path
}

/// Returns the leaves of the paper that were selected.
fn check_laws(coverage: Coverage) -> BTreeSet<Path> {
    let (mut rng, mut selected) = (rng(), BTreeSet::new());
    for group in groups(coverage) {
        let doublings = (0..group.order()).map(|a| [a, a]);
        let pairs = group.pairs(coverage, 30_000).chain(doublings);
        selected.extend(pairs.map(|pair| check_sum(&group, pair, &mut rng)));
    }
    selected
}

#[test]
fn both_laws_equal_cantor_and_every_leaf_is_selected() {
    use Leaf::*;
    let plain = [
        LeftIsIdentity,
        RightIsIdentity,
        OppositePoints,
        EqualPoints,
        DistinctPoints,
        PointCancels,
        PointTriples,
        PointDoubles,
        PointDisjoint,
        OppositePairs,
        DoubleWithSpecialPoint,
        DoubleToPoint,
        DoubleCommon,
        SharedAndOpposite,
        OnePointCancels,
        AddToPoint,
        AddCommon,
    ];
    let mut leaves = BTreeSet::from(plain.map(Path::from));
    for first in [PointTriples, PointDisjoint] {
        for second in [PointCancels, PointTriples, PointDoubles, PointDisjoint] {
            leaves.insert(Path {
                leaf: OnePointShared as u8,
                steps: [first as u8, second as u8],
            });
        }
    }
    assert_eq!(leaves.len(), 25);
    assert_eq!(check_laws(Coverage::Quick), leaves);
}

#[test]
#[ignore = "40 million pairs"]
fn both_laws_equal_cantor_on_the_large_groups() {
    assert!(!check_laws(Coverage::LargeInFull).is_empty());
}
