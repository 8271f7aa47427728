//! Both laws on every pair of elements of every smooth curve over the smallest fields.

use crate::group::all_groups;
use crate::laws::check_sum;
use crate::support::rng;

#[derive(Debug, Default, PartialEq)]
struct Checked {
    curves: usize,
    pairs: usize,
}

fn check_every_curve(primes: &[u32]) -> Checked {
    let (mut rng, mut checked) = (rng(), Checked::default());
    for group in primes.iter().flat_map(|&p| all_groups(p)) {
        checked.curves += 1;
        for a in 0..group.order() {
            for b in 0..group.order() {
                check_sum(&group, [a, b], &mut rng);
                checked.pairs += 1;
            }
        }
    }
    checked
}

#[test]
fn every_pair_on_every_curve_over_f3_and_f5() {
    let (curves, pairs) = (554, 553_660);
    assert_eq!(check_every_curve(&[3, 5]), Checked { curves, pairs });
}

#[test]
#[ignore = "7 million pairs"]
fn every_pair_on_every_curve_over_f7() {
    let (curves, pairs) = (2_058, 7_382_352);
    assert_eq!(check_every_curve(&[7]), Checked { curves, pairs });
}
