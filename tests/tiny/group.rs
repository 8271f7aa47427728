//! The Jacobians of tiny curves, listed element by element.

use std::collections::HashMap;

use crypto_bigint::U64;
use genus2::algebra::{DivisorClass, Error, PrimeField, QuinticCurve};
use genus2::internals::{
    Affine, Binomial, Coordinates, Degree, FieldOps, Jacobian, Law, Quintic, normalize,
};
use rand_core::Rng;

use crate::field::{Tiny, set_modulus};

type Reference = DivisorClass<QuinticCurve<PrimeField<{ U64::LIMBS }>>>;

/// An element, as its index in [`Group::elements`].
pub type Index = usize;

pub struct Group {
    pub p: u32,
    pub f: Quintic<Tiny>,
    /// The identity comes first.
    pub elements: Vec<Affine<Tiny>>,
    references: Vec<Reference>,
    indices: HashMap<Reference, Index>,
}

/// How much of a large group a test covers.
#[derive(Clone, Copy, PartialEq)]
pub enum Coverage {
    /// Every group, with the large ones sampled.
    Quick,
    /// The large groups, in full.
    LargeInFull,
}

const LARGE: usize = 1_000;

/// Each group of `tiny.json`, with the thread's field set to its prime. The small ones come first,
/// to fail fast.
pub fn groups(coverage: Coverage) -> impl Iterator<Item = Group> {
    let json: serde_json::Value =
        serde_json::from_str(include_str!("../vectors/tiny.json")).unwrap();
    let mut curves = json["curves"].as_array().unwrap().clone();
    curves.sort_by_key(|curve| curve["order"].as_u64());
    let groups = curves.into_iter().map(|curve| {
        let number = |value: &serde_json::Value| value.as_u64().unwrap() as u32;
        let [a0, a1, a2, a3] = [0, 1, 2, 3].map(|i| Tiny(number(&curve["f"][i])));
        let f = Quintic { a0, a1, a2, a3 };
        let group = Group::enumerate(number(&curve["p"]), f).unwrap();
        assert_eq!(group.order(), number(&curve["order"]) as usize);
        group
    });
    groups.filter(move |group| coverage == Coverage::Quick || group.order() > LARGE)
}

/// The group of every smooth curve y² = x⁵ + a₃x³ + a₂x² + a₁x + a₀ over F_p.
pub fn all_groups(p: u32) -> impl Iterator<Item = Group> {
    (0..p.pow(4)).filter_map(move |digits| {
        let [a0, a1, a2, a3] = [0, 1, 2, 3].map(|i| Tiny(digits / p.pow(i) % p));
        Group::enumerate(p, Quintic { a0, a1, a2, a3 })
    })
}

impl Group {
    /// `None` for a singular curve.
    fn enumerate(p: u32, f: Quintic<Tiny>) -> Option<Self> {
        set_modulus(p);
        let integers = |xs: &[Tiny]| xs.iter().map(|x| U64::from(x.0)).collect::<Vec<_>>();
        let coefficients = [f.a0, f.a1, f.a2, f.a3, Tiny::ZERO, Tiny::ONE];
        let field = PrimeField::new(U64::from(p)).unwrap();
        let curve = match QuinticCurve::new(&field, &integers(&coefficients)) {
            Err(Error::SingularCurve) => return None,
            curve => curve.unwrap(),
        };

        let (mut elements, mut references) = (vec![Affine::default()], vec![curve.identity()]);
        let mut push = |[q, r, s, t]: [Tiny; 4], reference: Reference| {
            elements.push(Affine {
                coordinates: Coordinates { q, r, s, t },
                degree: Degree::constant(reference.u().len() - 1),
            });
            references.push(reference);
        };
        let squares = || Tiny::all().flat_map(|a| Tiny::all().map(move |b| (a, b)));
        for (q, t) in squares() {
            if let Ok(point) = curve.divisor(&integers(&[q, Tiny::ONE]), &integers(&[t])) {
                push([q, Tiny::ZERO, Tiny::ZERO, t], point);
            }
        }
        for (q, r) in squares() {
            // Comparing f and v² modulo u first spares the reference most of the p⁴ candidates.
            let horner = |(high, low), &a| (low - high * q, a - high * r);
            let remainder = coefficients.iter().rev().fold(Default::default(), horner);
            for (s, t) in squares() {
                if (s * (t.double() - q * s), t * t - r * s * s) == remainder {
                    let pair = curve.divisor(&integers(&[r, q, Tiny::ONE]), &integers(&[t, s]));
                    push([q, r, s, t], pair.unwrap());
                }
            }
        }
        Some(Self {
            p,
            f,
            elements,
            indices: references.iter().cloned().zip(0..).collect(),
            references,
        })
    }

    pub fn order(&self) -> usize {
        self.elements.len()
    }

    pub fn has_prime_order(&self) -> bool {
        (2..=self.order()).find(|&d| self.order().is_multiple_of(d)) == Some(self.order())
    }

    pub fn is_binomial(&self) -> bool {
        [self.f.a1, self.f.a2, self.f.a3] == [Tiny::ZERO; 3]
    }

    pub fn law<const BINOMIAL: bool>(&self) -> Law<Tiny, Binomial<BINOMIAL>> {
        Law::new(&self.f)
    }

    /// By Cantor's algorithm.
    pub fn sum(&self, a: Index, b: Index) -> Index {
        self.indices[&self.references[a].try_add(&self.references[b]).unwrap()]
    }

    /// 0, G, 2G, … for some G, in a group of prime order.
    pub fn cycle(&self) -> Vec<Index> {
        let multiples = std::iter::successors(Some(0), |&d| Some(self.sum(d, 1)));
        multiples.take(self.order()).collect()
    }

    /// Every pair of numbers below the order, or `sample` random pairs of a large group.
    pub fn pairs(&self, coverage: Coverage, sample: usize) -> Box<dyn Iterator<Item = [usize; 2]>> {
        let n = self.order();
        if coverage == Coverage::LargeInFull || n <= LARGE {
            return Box::new((0..n * n).map(move |i| [i / n, i % n]));
        }
        let mut rng = crate::support::rng();
        Box::new((0..sample).map(move |_| [(); 2].map(|()| rng.next_u32() as usize % n)))
    }

    pub fn unit(&self, rng: &mut impl Rng) -> Tiny {
        Tiny(1 + rng.next_u32() % (self.p - 1))
    }

    /// An element with a random Z. The identity also gets random coordinates.
    pub fn rescaled(&self, d: Index, rng: &mut impl Rng) -> Jacobian<Tiny> {
        let z = self.unit(rng);
        let mut scaled = normalize::rescale(&self.elements[d], z);
        if d == 0 {
            let [q, r, s, t] = [(); 4].map(|()| Tiny(rng.next_u32() % self.p));
            scaled.coordinates = Coordinates { q, r, s, t };
        }
        Jacobian { scaled, z }
    }

    /// Compares by plain arithmetic, not by the crate's own equality.
    pub fn is(&self, found: &Jacobian<Tiny>, expected: Index) -> bool {
        let degree = |d: &Affine<Tiny>| [d.degree.nonzero, d.degree.two].map(|m| m.word());
        let (ours, theirs) = (
            found.scaled.coordinates,
            self.elements[expected].coordinates,
        );
        let z = found.z;
        let z2 = z * z;
        let scaled = [
            theirs.q * z2,
            theirs.r * z2 * z2,
            theirs.s * z2 * z,
            theirs.t * z2 * z2 * z,
        ];
        z != Tiny::ZERO
            && degree(&found.scaled) == degree(&self.elements[expected])
            && (expected == 0 || [ours.q, ours.r, ours.s, ours.t] == scaled)
    }
}

impl std::fmt::Display for Group {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [a0, a1, a2, a3] = [self.f.a0, self.f.a1, self.f.a2, self.f.a3].map(|a| a.0);
        let (order, p) = (self.order(), self.p);
        write!(
            f,
            "the {order} elements on y² = x⁵ + {a3}x³ + {a2}x² + {a1}x + {a0} over F_{p}"
        )
    }
}
