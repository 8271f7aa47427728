//! How many products the laws take.

use genus2::internals::{
    Adder, Affine, Jacobian, Law, Mask, Packed, Shape, Summand, Vartime, lanes, paper,
};

use crate::field::{Tiny, count_products};
use crate::group::{Coverage, Group, groups};
use crate::lanes::Pair;
use crate::support::rng;

/// Pins the figures in `docs/group-law.md`. Neither law's count depends on its input.
#[test]
fn products_are_within_budget() {
    fn fused<S: Shape>(law: Law<Tiny, S>, d: &Jacobian<Tiny>) -> [u32; 3] {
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
            fused(group.law::<true>(), &d),
            fused(group.law::<false>(), &d),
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

/// A wrong test for the common case would change no sum, since the fused law takes what is left.
#[test]
fn the_common_case_alone_is_cheaper() {
    let group = groups(Coverage::Quick).find(|g| g.order() == 271).unwrap();
    let (law, last) = (group.law::<true>(), &group.elements[group.order() - 1]);
    let cheapest = |operation: &dyn Fn(Jacobian<Tiny>)| {
        let pairs = group
            .elements
            .iter()
            .filter(|d| d.degree.two.holds_vartime());
        pairs
            .map(|&d| count_products(|| operation(d.into())))
            .min()
            .unwrap()
    };
    let (double, add) = (32, 39);
    assert_eq!(
        cheapest(&|mut d| law.double_times::<Vartime>(&mut d, 1)),
        double
    );
    assert_eq!(
        cheapest(&|mut d| law.accumulate::<Vartime>(&mut d, last)),
        add
    );

    // The identity costs nothing alone, and keeps no other lane from the common case.
    let identity = Affine::default();
    let nothing = |mut d| {
        let mut sum = identity.into();
        law.double_times::<Vartime>(&mut sum, 1);
        law.accumulate::<Vartime>(&mut sum, last);
        law.accumulate::<Vartime>(&mut d, &identity);
    };
    assert_eq!(cheapest(&nothing), 0);
    let wide = law.map(Pair::splat);
    let beside_identity = |d| lanes::pack([&d, &identity.into()]);
    let next = lanes::pack_affine(|_| last);
    assert_eq!(
        cheapest(&|d| wide.double_times::<Vartime>(&mut beside_identity(d), 1)),
        2 * double
    );
    assert_eq!(
        cheapest(&|d| wide.accumulate::<Vartime>(&mut beside_identity(d), &next)),
        2 * add
    );

    let summand = Summand {
        divisor: last,
        negative: Mask::constant(false),
    };
    let batch = |count| {
        cheapest(&|d| Adder::new(law).add_all_vartime(&mut vec![d.scaled; count], |_| [summand]))
    };
    assert_eq!(batch(2) - batch(1), 26);
}
