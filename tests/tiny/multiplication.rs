//! Every multiplication, for every element and scalar of the prime-order groups.

use genus2::internals::fixed_base::Comb;
use genus2::internals::vartime::{pippenger, straus};
use genus2::internals::{
    Affine, Coordinates, Endomorphism, Field, Lattice, Term, endomorphism, ladder, window,
};

use crate::field::Tiny;
use crate::group::{Coverage, Group, groups};
use crate::support::rng;

/// φ on a curve y² = x⁵ + a₀, found by search.
fn find_automorphism(group: &Group, cycle: &[usize]) -> Option<Endomorphism<Tiny>> {
    let power = |x: Tiny, e: usize| (0..e).fold(Tiny::ONE, |y, _| y * x);
    let zeta = Tiny::all().skip(2).find(|&x| power(x, 5) == Tiny::ONE)?;

    // The generator is a point, so φ only multiplies its q.
    let mut image = group.elements[cycle[1]];
    let Coordinates { q, .. } = &mut image.coordinates;
    *q = *q * zeta;
    let lambda = cycle.iter().position(|&d| group.is(&image.into(), d))? as i128;

    // The shortest α that vanishes at λ generates the kernel.
    let n = group.order() as i128;
    let candidates = (0..21i128.pow(4)).map(|i| {
        let [a, b, c, d] = [0, 1, 2, 3].map(|j| i / 21i128.pow(j) % 21 - 10);
        [a, b, c, d, 0]
    });
    let vanishes = |a: &[i128; 5]| a.iter().rev().fold(0, |x, a| x * lambda + a) % n == 0;
    let length =
        |a: &[i128; 5]| 5 * a.iter().map(|x| x * x).sum::<i128>() - a.iter().sum::<i128>().pow(2);
    let kernel = candidates
        .filter(|a| *a != [0; 5])
        .filter(vanishes)
        .min_by_key(length)?;
    Some(Endomorphism {
        rotations: [0, 1, 2, 3, 4].map(|j| power(zeta, 2 * j)),
        lattice: Lattice::new(kernel),
    })
}

/// Returns how many groups it checked.
fn check_multiplications(coverage: Coverage, binomial: bool) -> usize {
    let (mut rng, mut checked) = (rng(), 0);
    for group in groups(coverage).filter(|g| g.prime_order && g.is_binomial() == binomial) {
        let (n, cycle, law) = (group.order(), group.cycle(), group.model::<false>());
        let bits = n.ilog2() as usize + 1;
        let phi = binomial.then(|| find_automorphism(&group, &cycle).unwrap());
        checked += 1;

        // One comb with a row for each digit, as the generator's, and one that takes passes.
        let (long, short) = (Comb::<3, 32>::new(bits), Comb::<2, 2>::new(bits));
        let mut long_table = [[Affine::default(); 32]; 3];
        let mut short_table = [[Affine::default(); 2]; 2];
        let mut tabulated = None;

        for [i, k] in group.pairs(coverage, 3_000) {
            let base = group.rescaled(cycle[i], &mut rng);
            if tabulated.replace(i) != Some(i) {
                long.fill(&law, &base, &mut long_table);
                short.fill(&law, &base, &mut short_table);
            }
            let scalar = &k.to_le_bytes()[..bits.div_ceil(8)];
            let term = [Term {
                base: &base,
                scalars: [scalar],
            }];

            let mut products = vec![
                ("ladder", ladder::multiply(&group.f, &base, scalar)),
                (
                    "window",
                    window::sum_of_products::<_, _, 1, 1>(&law, &term, bits),
                ),
                ("table", long.multiply(&law, &long_table, scalar)),
                ("comb", short.multiply(&law, &short_table, scalar)),
            ];
            products.extend([
                (
                    "public table",
                    long.multiply_vartime(&law, &long_table, scalar),
                ),
                (
                    "public comb",
                    short.multiply_vartime(&law, &short_table, scalar),
                ),
            ]);
            for phi in [None].into_iter().chain(phi.as_ref().map(Some)) {
                products.extend([
                    (
                        "Straus",
                        straus::sum_of_products_vartime::<_, _, 1>(&law, phi, &term),
                    ),
                    (
                        "Pippenger",
                        pippenger::sum_of_products_vartime(&law, phi, &term, bits),
                    ),
                ]);
            }
            if let Some(Endomorphism { rotations, lattice }) = &phi {
                let law = group.model::<true>();
                let split =
                    endomorphism::sum_of_products::<_, _, 1, 1>(&law, rotations, lattice, &term);
                products.push(("split", split));
            }
            for (name, product) in products {
                assert!(
                    group.is(&product, cycle[i * k % n]),
                    "{name}: {k}·{i}G in {group}"
                );
            }
        }
    }
    checked
}

#[test]
fn every_element_times_every_scalar() {
    assert_eq!(check_multiplications(Coverage::Quick, false), 7);
}

#[test]
fn every_product_with_an_automorphism() {
    assert_eq!(check_multiplications(Coverage::Quick, true), 4);
}

#[test]
#[ignore = "40 million products for each algorithm"]
fn every_product_on_the_large_groups() {
    assert_eq!(check_multiplications(Coverage::LargeInFull, true), 3);
}
