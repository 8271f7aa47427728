//! Constructs the sums and products of a curve that random inputs never reach.
//!
//! P, Q, R and S are points, W is a point with y = 0, and D is an ordinary element. A case that the
//! curve does not have is left out.

use ct_probe::{Audited, Multiplier, nonzero_scalar};
use genus2::Divisor;
use num_bigint::BigUint;

use super::points::{Search, order, times};
use crate::Result;

pub struct Sum<C: Audited> {
    pub case: &'static str,
    pub terms: [Divisor<C>; 2],
}

pub struct Product<C: Audited> {
    pub case: &'static str,
    pub base: Divisor<C>,
    pub k: Multiplier<C>,
}

/// Why the classes of `C` cannot be made, if so.
pub fn check<C: Audited>() -> Result<()> {
    let points = Search::<C>::new().points::<4>();
    let points = points.ok_or_else(|| format!("{} has too few points to be audited", C::NAME))?;
    let is_killed = |d| times(&order::<C>(), d) == Divisor::IDENTITY;
    match points.iter().chain([&Divisor::GENERATOR]).all(is_killed) {
        true => Ok(()),
        false => Err(format!("the order of {} is not that of its Jacobian", C::NAME).into()),
    }
}

pub fn sums<C: Audited>() -> Vec<Sum<C>> {
    let (search, zero) = (&mut Search::<C>::new(), Divisor::IDENTITY);
    let [p, q, r, s] = search.points().expect("it was checked");
    let d = p + q + r + s;
    let mut sums = vec![
        ("0 + 0", [zero, zero]),
        ("0 + P", [zero, p]),
        ("0 + D", [zero, d]),
        ("P + Q", [p, q]),
        ("P + P", [p, p]),
        ("P - P", [p, -p]),
        ("P + D", [p, d]),
        ("P + (P+Q)", [p, p + q]),
        ("P + 2P", [p, p + p]),
        ("-P + (P+Q)", [-p, p + q]),
        ("-P + 2P", [-p, p + p]),
        ("D + D", [d, d]),
        ("D - D", [d, -d]),
        ("2P + 2P", [p + p, p + p]),
        ("2P + 2Q", [p + p, q + q]),
        ("(P+Q) + (P-Q)", [p + q, p - q]),
        ("(P+Q) + (P+R)", [p + q, p + r]),
        ("(P+Q) + (-P+R)", [p + q, r - p]),
        ("2P + (P+R)", [p + p, p + r]),
        ("2P + (-P+R)", [p + p, r - p]),
        ("sum has degree 1", [d, p - d]),
    ];
    // (P+Q) + (P+R), in which both the chord and the tangent fail.
    let collinear = search.retry(|search| {
        let [p, q] = search.points()?;
        Some([p + q, p - search.on_the_line_of(&(p + q))?])
    });
    let tangent = search.retry(|search| {
        let [p] = search.points()?;
        let q = search.on_the_line_of(&(p + p))?;
        Some([p + q, q - p])
    });
    let half = search.point_over(&2u8.into());
    sums.extend(collinear.map(|terms| ("line through P, Q meets -R", terms)));
    sums.extend(tangent.map(|terms| ("(P+Q) + (-P+Q), line PQ touches at P", terms)));
    sums.extend(half.map(|half| ("double has degree 1", [half; 2])));

    if let Some(t) = search.two_torsion() {
        sums.extend([("order 2, doubled", [t, t]), ("order 2 + D", [t, d])]);
        if let Some(w) = search.retry(|search| search.on_the_line_of(&zero)) {
            sums.extend([
                ("W + W", [w, w]),
                ("W + P", [w, p]),
                ("W + (W+P)", [w, w + p]),
                ("(W+P) + (W+P)", [w + p, w + p]),
                ("(W+P) + (W-P)", [w + p, w - p]),
                ("(W+P) + (W+Q)", [w + p, w + q]),
            ]);
        }
    }
    Vec::from_iter(sums.into_iter().map(|(case, terms)| Sum { case, terms }))
}

pub fn products<C: Audited>() -> Vec<Product<C>> {
    let search = &mut Search::<C>::new();
    let mut products = Vec::new();
    let mut add = |case, base: Option<Divisor<C>>, k| {
        products.extend(base.map(|base| Product { case, base, k }));
    };
    add(
        "identity base",
        Some(Divisor::IDENTITY),
        nonzero_scalar::<C>(0x35),
    );
    add(
        "base has order 2",
        search.two_torsion(),
        nonzero_scalar::<C>(0x35),
    );
    for (seed, small) in [(0x6b, 2u8), (0xa7, 3), (0xd1, 7)] {
        let k = nonzero_scalar::<C>(seed);
        let whole = BigUint::from_bytes_le(k.to_bytes().as_ref());
        let prefix = &whole >> (whole.bits() * u64::from(small) / 8);
        for (case, factor) in [
            ("base has degree 1", 1u8.into()),
            ("a small multiple of the base has degree 1", small.into()),
            ("a prefix of the scalar gives degree 1", prefix),
            ("result has degree 1", whole),
        ] {
            add(case, search.point_over(&factor), k);
        }
    }
    products
}
