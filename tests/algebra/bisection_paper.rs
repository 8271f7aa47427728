//! Bisection against the examples of the paper, and against its Theorem 2.

use std::collections::BTreeSet;
use std::iter::successors;

use crypto_bigint::U64;
use genus2::algebra::{DivisorClass, ExtensionField, Field, QuinticCurve};

use crate::bisection::{Pattern, curves_of_every_type, factorisation_type, pattern};
use crate::curves::over_f10007;
use crate::support::{TinyModel, distinct, prime_field};

/// The divisor that the paper writes (1, u₁, u₀, v₁, v₀).
fn printed<F: Field>(
    curve: &QuinticCurve<F>,
    [u1, u0, v1, v0]: [F::Element; 4],
) -> DivisorClass<QuinticCurve<F>> {
    let [one] = curve.field().integers([1]);
    curve.divisor(&[u0, u1, one], &[v0, v1]).unwrap()
}

fn assert_lines<F: Field>(d: &DivisorClass<QuinticCurve<F>>, k1: &[F::Element], k0: &[F::Element]) {
    let bisectors = d.bisectors().unwrap();
    assert_eq!(distinct(bisectors.iter().map(|b| &b.k1)), distinct(k1));
    assert_eq!(distinct(bisectors.iter().map(|b| &b.k0)), distinct(k0));
    assert_eq!(
        distinct(&d.bisection_polynomial().unwrap().roots()),
        distinct(k1)
    );
}

#[test]
fn example_5_1() {
    let field = prime_field(10007);
    let curve = over_f10007();
    let d = curve
        .divisor(&field.integers([-18, 1]), &field.integers([5199]))
        .unwrap();

    let halves = [[8412, 253, 7202, 6736], [6870, 7683, 4792, 8061]];
    let halves = halves.map(|half| printed(&curve, field.integers(half)));
    assert_eq!(distinct(d.halves().unwrap()), distinct(halves));
    assert_lines(
        &d,
        &field.integers([1999, 2476]),
        &field.integers([2587, 7975]),
    );

    let factors = d.bisection_polynomial().unwrap().factors();
    assert!(factors.iter().all(|factor| factor.multiplicity == 1));
    let expected: [&[_]; 6] = [
        &field.integers([7531, 1]),
        &field.integers([8008, 1]),
        &field.integers([4678, 4475, 1]),
        &field.integers([105, 1784, 1522, 1]),
        &field.integers([2792, 4868, 2953, 1]),
        &field.integers([6048, 9108, 2230, 2637, 3811, 5532, 1]),
    ];
    let factors: Vec<_> = factors
        .iter()
        .map(|f| f.polynomial.coefficients())
        .collect();
    assert_eq!(factors, expected);
}

#[test]
fn example_5_2() {
    let base = prime_field(5);
    let field = ExtensionField::<_, 2>::new(&base, &base.integers([2, 4, 1])).unwrap();
    let xi = |n: u8| field.pow(&base.integers([0, 1]), U64::from(n)).unwrap();
    let [zero, two, three] = field.integers([0, 2, 3]);
    let curve = QuinticCurve::new(&field, &field.integers([2, 4, 3, 3, 2, 1])).unwrap();
    let d = printed(&curve, [two, zero, zero, xi(3)]);

    let halves = [
        [21, 15, 22, 13],
        [8, 2, 17, 7],
        [9, 3, 2, 5],
        [16, 10, 1, 23],
    ];
    let halves = halves.map(|half| printed(&curve, half.map(xi)));
    assert_eq!(distinct(d.halves().unwrap()), distinct(halves));
    assert_lines(&d, &[xi(20), three, xi(16), two], &[5, 22, 13, 2].map(xi));
    assert_eq!(
        pattern(&d.bisection_polynomial().unwrap()),
        [1, 1, 1, 1, 3, 3, 3, 3]
    );
}

#[test]
fn example_5_3() {
    let field = prime_field(1152921504606847009);
    let curve = QuinticCurve::new(&field, &field.integers([19, 1, 19, 2, 0, 1])).unwrap();
    let d = [
        487047376486907768,
        887399657010377162,
        107397106367603060,
        1046421023729122909,
    ];
    let half = [
        889060526864891673,
        1130483776820005303,
        1152033329783565100,
        271691093272385826,
    ];
    let k1 = [
        1073327960591131715,
        312451317570481688,
        173493032620927706,
        125392561284629917,
    ];
    let k0 = [
        57867538720497893,
        585543712742483770,
        397309658395539060,
        786413003132741577,
    ];
    let [d, half] = [d, half].map(|divisor| printed(&curve, field.integers(divisor)));

    let halves = distinct(d.halves().unwrap());
    assert_eq!(halves.len(), 4);
    assert!(halves.contains(&half));
    assert!(halves.iter().all(|half| half.double() == d));
    assert_lines(&d, &field.integers(k1), &field.integers(k0));
    assert_eq!(
        pattern(&d.bisection_polynomial().unwrap()),
        [1, 1, 1, 1, 3, 3, 3, 3]
    );
}

/// Theorem 2 as printed: the type of f, and a pattern of the bisection polynomial.
const THEOREM_2: [(&[usize], &[usize]); 23] = [
    (&[1; 5], &[1; 16]),
    (&[1; 5], &[1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2]),
    (&[1; 5], &[1, 1, 1, 1, 2, 2, 2, 2, 2, 2]),
    (&[1; 5], &[1, 1, 2, 2, 2, 2, 2, 2, 2]),
    (&[1; 5], &[2; 8]),
    (&[1, 1, 1, 2], &[1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2]),
    (&[1, 1, 1, 2], &[1, 1, 1, 1, 2, 2, 2, 2, 2, 2]),
    (&[1, 1, 1, 2], &[1, 1, 2, 2, 2, 2, 2, 2, 2]),
    (&[1, 1, 1, 2], &[2; 8]),
    (&[1, 1, 1, 2], &[4; 4]),
    (&[1, 1, 3], &[1, 1, 1, 1, 3, 3, 3, 3]),
    (&[1, 1, 3], &[1, 1, 2, 6, 6]),
    (&[1, 1, 3], &[1, 1, 1, 1, 6, 6]),
    (&[1, 1, 3], &[2, 2, 6, 6]),
    (&[1, 2, 2], &[1, 1, 1, 1, 2, 2, 2, 2, 2, 2]),
    (&[1, 2, 2], &[1, 1, 1, 1, 6, 6]),
    (&[1, 2, 2], &[4; 4]),
    (&[2, 3], &[1, 1, 2, 3, 3, 6]),
    (&[2, 3], &[4, 12]),
    (&[2, 3], &[1, 1, 1, 1, 3, 3, 6]),
    (&[1, 4], &[1, 1, 2, 4, 4, 4]),
    (&[1, 4], &[8, 8]),
    (&[1, 4], &[1, 1, 1, 1, 4, 4, 4]),
];

/// The sizes that the Frobenius orbits of the 16 halves can have, by combinatorics alone. The
/// 2-torsion is the subsets of the roots of f, up to complement. Frobenius permutes the roots, and
/// acts on the halves by that permutation and a translation.
fn orbit_patterns(cycles: &[usize]) -> BTreeSet<Pattern> {
    let mut image = Vec::new();
    for &length in cycles {
        let start = image.len();
        image.extend((1..=length).map(|i| start + i % length));
    }
    let orbits = |translation: usize| {
        let step = |subset: &usize| {
            let moved = (0..5).fold(translation, |sum, i| sum ^ (subset >> i & 1) << image[i]);
            Some(moved.min(moved ^ 0b11111))
        };
        let orbit = |start| successors(Some(start), step).take(16).collect();
        let orbits: BTreeSet<BTreeSet<usize>> = (0..16).map(orbit).collect();
        let mut sizes: Pattern = orbits.iter().map(BTreeSet::len).collect();
        sizes.sort();
        sizes
    };
    (0..16).map(orbits).collect()
}

/// `docs/bisection.md` explains the differences.
#[test]
fn factor_degrees_against_theorem_2() {
    let mut seen = BTreeSet::new();
    for (p, count) in [(7, 8), (11, 3), (13, 2)] {
        for curve in curves_of_every_type(&prime_field(p), count) {
            let f_type = factorisation_type(&curve);
            let orbits = orbit_patterns(&f_type);
            let polynomials = curve
                .jacobian()
                .into_iter()
                .flat_map(|d| d.bisection_polynomial());
            for polynomial in polynomials.filter(|polynomial| polynomial.degree() == 16) {
                let degrees = pattern(&polynomial);
                if !orbits.contains(&degrees) {
                    assert!(polynomial.factors().iter().any(|f| f.multiplicity == 2));
                }
                seen.insert((f_type.clone(), degrees));
            }
        }
    }
    let table: BTreeSet<_> = THEOREM_2.map(|(f, row)| (f.to_vec(), row.to_vec())).into();
    let unlisted = [
        (vec![1, 2, 2], vec![1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2]),
        (vec![1, 2, 2], vec![2, 2, 4, 4, 4]),
        (vec![1, 4], vec![1, 1, 2, 2, 2, 4, 4]),
        (vec![5], vec![1, 5, 5, 5]),
    ];
    let unseen = [
        (vec![1, 2, 2], vec![1, 1, 1, 1, 6, 6]),
        (vec![2, 3], vec![1, 1, 1, 1, 3, 3, 6]),
    ];
    assert_eq!(
        (&seen - &table, &table - &seen),
        (unlisted.into(), unseen.into())
    );
}
