//! Bisection and real-model doubling over F_p, p = 2¹²⁷ − 1, each beside its own yardstick, and
//! orders at the limits of their methods.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use crypto_bigint::{U64, U128, U256};
use genus2::algebra::{
    BinaryField, DivisorClass, Field, Model, PrimeField, QuinticCurve, SexticCurve,
};

type Fp = PrimeField<{ U128::LIMBS }>;

fn field() -> Fp {
    PrimeField::new(U128::MAX >> 1).unwrap()
}

/// Doubles with full-size coordinates, so that each has as many halves as the curve allows.
fn large_doubles<M: Model<Field = Fp>>(curve: &M) -> Vec<DivisorClass<M>> {
    let points = (10u8..).filter_map(|x| curve.lift_x(&x.into()).unwrap().pop());
    points
        .map(|point| point.multiply(U128::MAX).double())
        .take(32)
        .collect()
}

fn bisection(c: &mut Criterion) {
    let mut group = c.benchmark_group("bisection");
    group.sampling_mode(SamplingMode::Flat);
    let field = field();
    // The more halves there are, the more roots have to be parted.
    for (rank, f) in [
        (0, [11, 1, 0, 0, 0, 1]),
        (3, [0, 2, -3, 3, -3, 1]),
        (4, [0, 4, 0, -5, 0, 1]),
    ] {
        let curve = QuinticCurve::new(&field, &field.integers(f)).unwrap();
        let doubles = large_doubles(&curve);
        assert_eq!(doubles[0].halves().unwrap().len(), 1 << rank);
        let mut inputs = doubles.iter().cycle();
        let mut next = || black_box(inputs.next().unwrap());
        group.bench_function(format!("2-rank {rank}"), |b| b.iter(|| next().halves()));
        if rank == 0 {
            // With a known odd order, this is the other way to halve.
            let scalar = U256::MAX / U256::from(12u8);
            group.bench_function("253-bit multiple by Cantor", |b| {
                b.iter(|| next().multiply(scalar))
            });
        }
    }
}

fn real_doubling(c: &mut Criterion) {
    let mut group = c.benchmark_group("real doubling");
    let field = field();
    let curve =
        SexticCurve::new(&field, &[], &field.integers([-2, -3, -5, -7, -11, 0, 1])).unwrap();
    // A chain of doublings, so that the branches of the inversion cannot be learnt.
    let mut d = large_doubles(&curve).remove(0);
    group.bench_function("explicit", |b| b.iter(|| d = d.double()));
    group.bench_function("Cantor", |b| b.iter(|| d = d.try_add(&d).unwrap()));
}

fn order(c: &mut Criterion) {
    let mut group = c.benchmark_group("order");
    group.sampling_mode(SamplingMode::Flat).sample_size(10);

    let field = PrimeField::new(U256::MAX - U256::from(434u16)).unwrap();
    let curve = QuinticCurve::new(&field, &field.integers([7, 0, 0, 0, 0, 1])).unwrap();
    group.bench_function("x^5 + 7, 256 bits", |b| b.iter(|| curve.order().unwrap()));

    let field = PrimeField::new(U64::from((1u32 << 24) - 3)).unwrap();
    let curve = SexticCurve::new(&field, &[], &field.integers([3, 1, 4, 1, 5, 9, 2])).unwrap();
    group.bench_function("sextic, 24 bits", |b| b.iter(|| curve.order().unwrap()));

    let field = BinaryField::new(24, 0b1_1011).unwrap();
    let curve = SexticCurve::new(&field, &[31, 4, 15, 9], &[2, 6, 5, 35, 89, 79, 3]).unwrap();
    group.bench_function("sextic, GF(2^24)", |b| b.iter(|| curve.order().unwrap()));
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(30)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2));
    targets = bisection, real_doubling, order
}
criterion_main!(benches);
