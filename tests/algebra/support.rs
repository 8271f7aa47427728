//! Small fields, and brute force over them.

use std::collections::HashSet;
use std::hash::Hash;

use crypto_bigint::U64;
use genus2::algebra::{
    AtInfinity, BinaryField, DivisorClass, ExtensionField, Field, Model, PrimeField, QuinticCurve,
    SexticCurve,
};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

pub type Poly<M> = Vec<<<M as Model>::Field as Field>::Element>;
pub type SmallField = PrimeField<{ U64::LIMBS }>;

pub fn prime_field(p: u64) -> SmallField {
    PrimeField::new(U64::from(p)).unwrap()
}

/// GF(2ⁿ), for n from 1 to 4.
pub fn binary_field(n: u32) -> BinaryField {
    BinaryField::new(n, if n == 1 { 0b1 } else { 0b11 }).unwrap()
}

pub fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(2)
}

pub fn pick<'a, T>(items: &'a [T], rng: &mut ChaCha8Rng) -> &'a T {
    &items[rng.next_u32() as usize % items.len()]
}

/// The items as a set, having checked that none is repeated.
pub fn distinct<T: Eq + Hash>(items: impl IntoIterator<Item = T>) -> HashSet<T> {
    let mut set = HashSet::new();
    for item in items {
        assert!(set.insert(item), "an item is repeated");
    }
    set
}

/// A field that is small enough to list.
pub trait TinyField: Field {
    fn elements(&self) -> Vec<Self::Element>;

    /// Every list of `length` elements.
    fn tuples(&self, length: usize) -> Vec<Vec<Self::Element>> {
        let elements = self.elements();
        (0..length).fold(vec![vec![]], |tuples, _| {
            let extend = |t: &Vec<_>| elements.iter().map(|&e| [&t[..], &[e]].concat()).collect();
            tuples.iter().flat_map::<Vec<_>, _>(extend).collect()
        })
    }

    fn random<const N: usize>(&self, rng: &mut ChaCha8Rng) -> [Self::Element; N] {
        let elements = self.elements();
        std::array::from_fn(|_| *pick(&elements, rng))
    }

    fn quadratic_extension(&self) -> ExtensionField<Self, 2> {
        let mut moduli = self.tuples(3).into_iter();
        moduli
            .find_map(|m| ExtensionField::new(self, &m).ok())
            .unwrap()
    }

    /// Every (u, v) with u monic and deg v < deg u = `degree`.
    fn for_each_pair(
        &self,
        degree: usize,
        mut visit: impl FnMut(&[Self::Element], &[Self::Element]),
    ) {
        let tuples = self.tuples(degree);
        for u in &tuples {
            let u = [&u[..], &self.integers([1])].concat();
            tuples.iter().for_each(|v| visit(&u, v));
        }
    }
}

impl TinyField for SmallField {
    fn elements(&self) -> Vec<U64> {
        (0..u64::from(*self.modulus())).map(U64::from).collect()
    }
}

impl TinyField for BinaryField {
    fn elements(&self) -> Vec<u128> {
        (0..1 << self.order().trailing_zeros()).collect()
    }
}

impl<F: TinyField, const N: usize> TinyField for ExtensionField<F, N> {
    fn elements(&self) -> Vec<[F::Element; N]> {
        let tuples = self.base().tuples(N).into_iter();
        tuples.map(|tuple| tuple.try_into().unwrap()).collect()
    }
}

/// A curve whose Jacobian is small enough to list.
pub trait TinyModel: Model<Field: TinyField> {
    /// The field, h and f.
    fn equation(&self) -> (&Self::Field, Poly<Self>, Poly<Self>);

    /// Every element, by offering the constructor every pair (u, v).
    fn jacobian(&self) -> Vec<DivisorClass<Self>>;
}

impl<F: TinyField> TinyModel for QuinticCurve<F> {
    fn equation(&self) -> (&F, Poly<Self>, Poly<Self>) {
        (self.field(), self.h(), self.f())
    }

    fn jacobian(&self) -> Vec<DivisorClass<Self>> {
        let mut elements = Vec::new();
        for degree in 0..=2 {
            self.field()
                .for_each_pair(degree, |u, v| elements.extend(self.divisor(u, v)));
        }
        elements
    }
}

impl<F: TinyField> TinyModel for SexticCurve<F> {
    fn equation(&self) -> (&F, Poly<Self>, Poly<Self>) {
        (self.field(), self.h(), self.f())
    }

    fn jacobian(&self) -> Vec<DivisorClass<Self>> {
        let mut elements = Vec::new();
        for (plus, minus) in [(1, 1), (2, 0), (0, 2), (1, 0), (0, 1), (0, 0)] {
            self.field()
                .for_each_pair(usize::from(2 - plus - minus), |u, v| {
                    elements.extend(self.divisor(u, v, AtInfinity { plus, minus }));
                });
        }
        elements
    }
}

pub fn product<F: Field>(field: &F, a: &[F::Element], b: &[F::Element]) -> Vec<F::Element> {
    let mut product = vec![field.integers([0])[0]; a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        for (sum, b) in product[i..].iter_mut().zip(b) {
            *sum = field.add(sum, &field.mul(a, b).unwrap()).unwrap();
        }
    }
    product
}

pub fn evaluate<F: Field>(field: &F, poly: &[F::Element], x: &F::Element) -> F::Element {
    let step = |sum, c| field.add(&field.mul(&sum, x).unwrap(), c).unwrap();
    poly.iter().rfold(field.integers([0])[0], step)
}

/// The y with y² + h(x)·y = f(x), by trying each.
pub fn ordinates<F: TinyField>(
    field: &F,
    h: &[F::Element],
    f: &[F::Element],
    x: &F::Element,
) -> Vec<F::Element> {
    let [zero, one] = field.integers([0, 1]);
    let (left, right) = ([zero, evaluate(field, h, x), one], evaluate(field, f, x));
    let mut ordinates = field.elements();
    ordinates.retain(|y| evaluate(field, &left, y) == right);
    ordinates
}

/// The points of a curve, with those at infinity.
fn point_count<F: TinyField>(field: &F, h: &[F::Element], f: &[F::Element]) -> usize {
    let [zero] = field.integers([0]);
    let (h3, f6) = (h.get(3..).unwrap_or(&[]), f.get(6..).unwrap_or(&[]));
    let above = |x| ordinates(field, h, f, &x).len();
    ordinates(field, h3, f6, &zero).len() + field.elements().into_iter().map(above).sum::<usize>()
}

/// (N₁² + N₂)/2 − q, from the numbers of points over F_q and F_q².
pub fn order_from_point_counts(curve: &impl TinyModel) -> usize {
    let (field, h, f) = curve.equation();
    let [zero] = field.integers([0]);
    let embed = |poly: &[_]| poly.iter().map(|&c| [c, zero]).collect::<Vec<_>>();
    let n1 = point_count(field, &h, &f);
    let n2 = point_count(&field.quadratic_extension(), &embed(&h), &embed(&f));
    (n1 * n1 + n2) / 2 - field.elements().len()
}

pub fn add<M: Model>(a: &DivisorClass<M>, b: &DivisorClass<M>) -> DivisorClass<M> {
    a.try_add(b).unwrap()
}
