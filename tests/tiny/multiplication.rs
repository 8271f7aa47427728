//! Every multiplication, for every element and scalar of the prime-order groups.

use crypto_bigint::{U64, U128, U256};
use genus2::internals::endomorphism::PhiCurve;
use genus2::internals::endomorphism::fixed_base::{UnitComb, table_length};
use genus2::internals::fixed_base::Comb;
use genus2::internals::vartime::{pippenger, straus};
use genus2::internals::{
    Affine, Binomial, ConstantTime, Coordinates, Cyclotomic, Endomorphism, FieldOps, Jacobian,
    Lattice, Splitter, Term, Vartime, ladder, lanes, window,
};

use crate::field::Tiny;
use crate::group::{Coverage, Group, groups};
use crate::lanes::Pair;
use crate::support::rng;

type Narrow = Lattice<{ U128::LIMBS }, { U64::LIMBS }>;
type Phi = Endomorphism<Tiny, Narrow>;

/// φ on a curve y² = x⁵ + a₀, found by search.
fn find_automorphism(group: &Group, cycle: &[usize]) -> Option<Phi> {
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
        lattice: Lattice::new::<{ U256::LIMBS }>(&Cyclotomic::new(kernel)),
    })
}

type Products = Vec<(&'static str, Jacobian<Tiny>)>;

/// The tables of one base on a curve with an automorphism.
struct Split<'a> {
    group: &'a Group,
    phi: &'a Phi,
    base: Jacobian<Tiny>,
    /// With a row for each digit, as the generator's.
    long: [Affine<Tiny>; table_length(2)],
    short: [Affine<Tiny>; table_length(1)],
}

impl<'a> Split<'a> {
    fn new(group: &'a Group, phi: &'a Phi, base: Jacobian<Tiny>) -> Self {
        assert!(phi.lattice.bits() <= 4, "two digits must cover a part");
        let (long, short) = ([Affine::default(); _], [Affine::default(); _]);
        let mut split = Self {
            group,
            phi,
            base,
            long,
            short,
        };
        split.phi_curve().fill_comb(&base, 1, &mut split.long);
        split.phi_curve().fill_comb(&base, 2, &mut split.short);
        split
    }

    fn phi_curve(&self) -> PhiCurve<Tiny, Binomial<true>> {
        PhiCurve {
            law: self.group.law(),
            rotations: self.phi.rotations,
        }
    }

    fn comb<const ROWS: usize, const PASSES: usize>(
        &'a self,
        table: &'a [Affine<Tiny>],
    ) -> UnitComb<'a, Tiny, Binomial<true>, Narrow, Affine<Tiny>, ROWS, PASSES> {
        let (curve, lattice) = (self.phi_curve(), &self.phi.lattice);
        UnitComb {
            curve,
            lattice,
            table,
        }
    }

    /// `scalar` times the base, by every route. The last two take it as `halves`.
    fn products(&self, scalar: &[u8], halves: [&[u8]; 2]) -> Products {
        let (curve, lattice, base) = (self.phi_curve(), &self.phi.lattice, self.base);
        let term = || [Term { base, scalar }].into_iter();
        let terms = halves.map(|scalar| Term { base, scalar });
        let (long, short) = (
            self.comb::<2, 1>(&self.long),
            self.comb::<1, 2>(&self.short),
        );
        let mut batch = lanes::pack([&base; 2]);
        let wide = curve.splat::<Pair<Tiny>, 2>();
        wide.multiply_each(lattice, &mut batch, [halves[0], scalar]);
        let multiples = long.multiply_each::<Pair<Tiny>, 2>([scalar, halves[1]]);
        // With a small multiple of degree below 2, there is no such product.
        let public = curve.multiply_public_base(lattice, &base.scaled, scalar);
        let public = public.map(|product| ("public base", product.times_z(base.z)));
        let mut products = vec![
            (
                "split",
                curve.sum_of_products::<ConstantTime, Tiny, 1, 1>(lattice, term()),
            ),
            (
                "segments",
                curve.sum_of_products::<ConstantTime, Pair<Tiny>, 2, 1>(lattice, term()),
            ),
            ("batch", lanes::unpack(&batch)[1]),
            ("unit table", long.multiply::<Tiny, 1>(scalar)),
            ("public unit table", long.multiply_vartime(scalar)),
            (
                "unit table on lanes",
                long.multiply::<Pair<Tiny>, 2>(scalar),
            ),
            ("unit table in a batch", lanes::unpack(&multiples)[0]),
            ("unit comb", short.multiply::<Tiny, 1>(scalar)),
            (
                "unit comb on lanes",
                short.multiply::<Pair<Tiny>, 2>(scalar),
            ),
            (
                "public segments",
                curve.sum_of_products::<Vartime, Pair<Tiny>, 2, 2>(lattice, terms.into_iter()),
            ),
            (
                "table and segments",
                long.multiply_and_add_vartime::<Pair<Tiny>, 2>(halves[0], terms[1]),
            ),
        ];
        products.extend(public);
        products
    }
}

/// Returns how many groups it checked.
fn check_multiplications(coverage: Coverage, binomial: bool) -> usize {
    let (mut rng, mut checked, mut public_bases) = (rng(), 0, 0);
    for group in groups(coverage).filter(|g| g.has_prime_order() && g.is_binomial() == binomial) {
        let (n, cycle, law) = (group.order(), group.cycle(), group.law::<false>());
        let bits = n.ilog2() as usize + 1;
        let phi = binomial.then(|| find_automorphism(&group, &cycle).unwrap());
        checked += 1;

        // One comb with a row for each digit, as the generator's, and one that takes passes.
        let (long, short) = (Comb::<3, 32>::new(bits), Comb::<2, 2>::new(bits));
        let mut long_table = [Affine::default(); 3 * 32];
        let mut short_table = [Affine::default(); 2 * 2];
        let (mut tabulated, mut split) = (None, None);

        // A base meets the same exceptional cases as its images under the ten automorphisms.
        let units = Vec::from_iter((1..n).filter(|u| (0..10).fold(1, |x, _| x * u % n) == 1));
        let is_skipped =
            |i| coverage == Coverage::LargeInFull && units.iter().any(|u| i * u % n < i);

        for [i, k] in group
            .pairs(coverage, 3_000)
            .filter(|&[i, _]| !is_skipped(i))
        {
            let base = group.rescaled(cycle[i], &mut rng);
            if tabulated.replace(i) != Some(i) {
                long.fill(&law, &base, &mut long_table);
                short.fill(&law, &base, &mut short_table);
                split = phi.as_ref().map(|phi| Split::new(&group, phi, base));
            }
            let scalar = &k.to_le_bytes()[..bits.div_ceil(8)];
            let term = [Term { base, scalar }];

            let mut products: Products = vec![
                ("ladder", ladder::multiply(&group.f, &base, scalar)),
                (
                    "window",
                    window::sum_of_products::<_, _, 1>(&law, &term, bits),
                ),
                (
                    "table",
                    long.multiply::<ConstantTime, _, _>(&law, &long_table, scalar),
                ),
                (
                    "comb",
                    short.multiply::<ConstantTime, _, _>(&law, &short_table, scalar),
                ),
                (
                    "public table",
                    long.multiply::<Vartime, _, _>(&law, &long_table, scalar),
                ),
                (
                    "public comb",
                    short.multiply::<Vartime, _, _>(&law, &short_table, scalar),
                ),
            ];
            for phi in [None].into_iter().chain(phi.as_ref().map(Some)) {
                let straus = straus::sum_of_products_vartime::<_, _, 1>(&law, phi, &term);
                let terms = term.into_iter();
                let buckets = match k % 2 {
                    0 => {
                        pippenger::sum_of_products_vartime::<_, _, Tiny, 1>(&law, phi, terms, bits)
                    }
                    _ => pippenger::sum_of_products_vartime::<_, _, Pair<Tiny>, 2>(
                        &law, phi, terms, bits,
                    ),
                };
                products.extend([("Straus", straus), ("Pippenger", buckets)]);
            }
            if let Some(split) = &split {
                let halves = [i, (n + k - i) % n].map(usize::to_le_bytes);
                products.extend(split.products(scalar, [&halves[0], &halves[1]]));
            }
            for (name, product) in products {
                public_bases += usize::from(name == "public base");
                assert!(
                    group.is(&product, cycle[i * k % n]),
                    "{name}: {k}·{i}G in {group}"
                );
            }
        }
    }
    assert_eq!(public_bases > 0, binomial);
    checked
}

#[test]
fn the_manuals_worked_scalar_splits_as_it_says() {
    let lattice = Narrow::new::<{ U256::LIMBS }>(&Cyclotomic::new([7, -3, -2, 0, 0]));
    let parts = lattice.split(&1234u16.to_le_bytes()).block(0).0;
    assert_eq!((parts, lattice.bits()), ([3, 6, 6, 0, 5], 4));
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
#[ignore = "4 million products for each algorithm"]
fn every_product_on_the_large_groups() {
    assert_eq!(check_multiplications(Coverage::LargeInFull, true), 3);
}
