//! Both laws on every pair of elements, and what they cost.

use std::collections::BTreeSet;

use genus2::internals::paper::{self, Element, Leaf, Path};
use genus2::internals::{Model, Pending, Projective, Shape, add_all_vartime};

use crate::field::{Tiny, count_products};
use crate::group::{Coverage, Group, groups};
use crate::support::rng;

/// What the fused law makes of `a + b`, by every route that applies.
fn fused_sums<S: Shape>(
    law: &Model<Tiny, S>,
    group: &Group,
    [a, b]: [usize; 2],
    [left, right]: &[Projective<Tiny>; 2],
) -> Vec<Projective<Tiny>> {
    let mut sums = vec![
        law.add(left, right),
        law.add_mixed(left, &group.elements[b]),
    ];
    sums.push(law.add_mixed_vartime(left, &group.elements[b]));
    let mut pending = [Pending {
        left: group.elements[a],
        right: group.elements[b],
        tag: (),
    }];
    add_all_vartime(law, &mut pending);
    sums.push(pending[0].left.into());
    if a == b {
        sums.extend([law.double(left), law.double_vartime(left)]);
    }
    sums
}

/// Returns the leaves of the paper that were selected.
fn check_laws(coverage: Coverage) -> BTreeSet<Path> {
    let (mut rng, mut selected) = (rng(), BTreeSet::new());
    for group in groups(coverage) {
        let doublings = (0..group.order()).map(|a| [a, a]);
        for [a, b] in group.pairs(coverage, 30_000).chain(doublings) {
            let expected = group.sum(a, b);
            let inputs = [a, b].map(|d| group.rescaled(d, &mut rng));
            assert_eq!(inputs[0].equals(&inputs[1]).holds_vartime(), a == b);

            let mut sums = fused_sums(&group.model::<false>(), &group, [a, b], &inputs);
            if group.is_binomial() {
                sums.extend(fused_sums(&group.model::<true>(), &group, [a, b], &inputs));
            }
            for (route, sum) in sums.iter().enumerate() {
                assert!(
                    group.is(sum, expected),
                    "route {route}: {a} + {b} in {group}"
                );
            }

            let [left, right] =
                inputs.map(|d| Element::from(d).rescaled(Tiny(1), group.unit(&mut rng)));
            let sum = paper::add(&group.f, &left, &right);
            assert!(
                group.is(&sum.into(), expected),
                "{:?}: {a} + {b} in {group}",
                sum.path
            );
            selected.insert(sum.path);
        }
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

/// Pins the figures in `docs/group-law.md`. Neither law's count depends on its input.
#[test]
fn products_are_within_budget() {
    fn fused<S: Shape>(law: Model<Tiny, S>, d: &Projective<Tiny>) -> [u32; 3] {
        [
            count_products(|| law.double(d)),
            count_products(|| law.add_mixed(d, &d.scaled)),
            count_products(|| law.add(d, d)),
        ]
    }

    let group = groups(Coverage::Quick).find(Group::is_binomial).unwrap();
    for index in 0..group.order() {
        let d = group.rescaled(index, &mut rng());
        let counts = [
            fused(group.model::<true>(), &d),
            fused(group.model::<false>(), &d),
        ];
        assert!(
            counts
                .iter()
                .all(|&[double, mixed, _]| double <= 45 && mixed <= 80)
        );
        assert_eq!(counts, [[35, 51, 60], [42, 56, 72]]);
        assert_eq!(
            count_products(|| paper::add(&group.f, &d.into(), &d.into())),
            702
        );
    }
}

#[test]
fn the_common_case_alone_is_cheaper() {
    let group = groups(Coverage::Quick).find(|g| g.order() == 271).unwrap();
    let (law, pair) = (group.model::<true>(), group.order() - 1);
    let cheapest = |operation: &dyn Fn(&Projective<Tiny>) -> Projective<Tiny>| {
        let pairs = group
            .elements
            .iter()
            .filter(|d| d.degree.two.holds_vartime());
        pairs
            .map(|&d| count_products(|| operation(&d.into())))
            .min()
    };
    assert_eq!(cheapest(&|d| law.double_vartime(d)), Some(32));
    assert_eq!(
        cheapest(&|d| law.add_mixed_vartime(d, &group.elements[pair])),
        Some(39)
    );
}
