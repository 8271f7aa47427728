//! Finds the points of a curve from which its exceptional inputs are made.

use std::marker::PhantomData;

use ct_probe::Audited;
use dudect_bencher::BenchRng;
use dudect_bencher::rand::{RngExt, SeedableRng};
use genus2::internals::{FieldElement, FieldOps};
use genus2::{AffineDivisor, Divisor, Mumford};
use num_bigint::BigUint;

use super::polynomial::Polynomial;

/// What succeeds once in sixteen tries is then missed with a probability of 2⁻²³.
const TRIES: usize = 256;

/// A search that is seeded, so that every process of an audit finds the same.
pub struct Search<C> {
    pub rng: BenchRng,
    curve: PhantomData<C>,
}

pub fn residue<C: Audited>(rng: &mut BenchRng) -> C::Base {
    let mut bytes = vec![0u8; C::P_BITS.div_ceil(8)];
    loop {
        rng.fill(&mut bytes[..]);
        bytes[(C::P_BITS - 1) / 8] >>= C::P_BITS.wrapping_neg() % 8;
        let (x, in_range) = C::Base::from_le_bytes(&bytes);
        if (in_range & !x.is_zero()).holds_vartime() {
            return x;
        }
    }
}

pub fn order<C: Audited>() -> BigUint {
    C::ORDER.parse().expect("a decimal number")
}

pub fn times<C: Audited>(k: &BigUint, d: &Divisor<C>) -> Divisor<C> {
    d.mul_le_bytes(&k.to_bytes_le())
}

/// The polynomials of a divisor's Mumford form.
pub struct Pair<F> {
    pub u: Polynomial<F>,
    pub v: Polynomial<F>,
}

pub fn pair<C: Audited>(d: &Divisor<C>) -> Pair<C::Base> {
    let Mumford { u, v } = d.to_mumford();
    let read = |bytes: C::FieldBytes| C::Base::from_le_bytes(bytes.as_ref()).0;
    Pair {
        u: Polynomial::new(u.map(read)),
        v: Polynomial::new(v.map(read)),
    }
}

pub fn quintic<C: Audited>() -> Polynomial<C::Base> {
    let f = C::F;
    Polynomial::new([f.a0, f.a1, f.a2, f.a3, C::Base::ZERO, C::Base::ONE])
}

/// The point (x, y), if it is on the curve.
fn point_at<C: Audited>(x: C::Base, y: C::Base) -> Option<Divisor<C>> {
    let Mumford { mut u, mut v } = AffineDivisor::<C>::IDENTITY.to_mumford();
    (-x).write_le_bytes(u[0].as_mut());
    u[1].as_mut()[0] = 1;
    y.write_le_bytes(v[0].as_mut());
    Divisor::try_from(Mumford { u, v }).ok()
}

impl<C: Audited> Search<C> {
    pub fn new() -> Self {
        Self {
            rng: BenchRng::seed_from_u64(2),
            curve: PhantomData,
        }
    }

    /// The first success of `attempt`, unless the curve seems to have none.
    pub fn retry<T>(&mut self, mut attempt: impl FnMut(&mut Self) -> Option<T>) -> Option<T> {
        (0..TRIES).find_map(|_| attempt(self))
    }

    /// Points with different x, and none with y = 0.
    pub fn points<const N: usize>(&mut self) -> Option<[Divisor<C>; N]> {
        let mut points = [Divisor::IDENTITY; N];
        for i in 0..N {
            points[i] = self.retry(|search| {
                let x = residue::<C>(&mut search.rng);
                let square = quintic::<C>().at(x);
                let point = point_at(x, square.inverse_sqrt() * square)?;
                let is_new = |known: &Divisor<C>| *known != point && *known != -point;
                (point != -point && points[..i].iter().all(is_new)).then_some(point)
            })?;
        }
        Some(points)
    }

    /// Perhaps another point on the line y = v(x) of `d`. That of the identity is the x-axis.
    pub fn on_the_line_of(&mut self, d: &Divisor<C>) -> Option<Divisor<C>> {
        let (Pair { u, v }, shift) = (pair(d), residue::<C>(&mut self.rng));
        let p = C::P.parse().expect("a decimal number");
        let x = quintic::<C>().minus_product(&v, &v).root(shift, &p)?;
        point_at(x, v.at(x)).filter(|_| !u.at(x).is_zero().holds_vartime())
    }

    /// An element whose multiple by `k` has degree 1.
    pub fn point_over(&mut self, k: &BigUint) -> Option<Divisor<C>> {
        let inverse = k.modinv(&coprime_part(order::<C>(), k))?;
        self.retry(|search| {
            let [point] = search.points()?;
            Some(times(&inverse, &point)).filter(|base| times(k, base) == point)
        })
    }

    /// An element of order 2, if the order is even.
    pub fn two_torsion(&mut self) -> Option<Divisor<C>> {
        let twos = order::<C>().trailing_zeros().filter(|&twos| twos > 0)?;
        self.retry(|search| {
            let [p, q] = search.points()?;
            let start = times(&(order::<C>() >> twos), &(p + q.double()));
            let doublings = std::iter::successors(Some(start), |d| Some(d.double()));
            doublings
                .take(twos as usize)
                .find(|d| *d == -d && *d != Divisor::IDENTITY)
        })
    }
}

/// The largest divisor of `n` that has no factor in common with `k`.
fn coprime_part(mut n: BigUint, k: &BigUint) -> BigUint {
    loop {
        let (mut a, mut b) = (n.clone(), k.clone());
        while b != BigUint::ZERO {
            (b, a) = (a % &b, b);
        }
        if a == 1u8.into() {
            return n;
        }
        n /= a;
    }
}
