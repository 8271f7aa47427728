//! Every layer, on both curves, with curve25519-dalek in the same run.
//!
//! For ratios that a noisy machine disturbs less, see `cargo run --release -p compare`.

use std::hint::black_box;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, Throughput, criterion_group, criterion_main};
use curve25519_dalek as dalek;
use curve25519_dalek::traits::{MultiscalarMul, VartimeMultiscalarMul};
use genus2::internals::{Backend, FieldElement, FieldOps, Kernel, coordinates};
use genus2::signature::Signer;
use genus2::{Divisor, Domain, FixedBaseTable, PrimeOrderCurve, Scalar, dh, schnorr};

type Group<'a> = BenchmarkGroup<'a, WallTime>;

/// Times `routine` on an input that the compiler cannot see.
fn time<I, O>(group: &mut Group, name: &str, input: I, routine: impl Fn(&I) -> O) {
    group.bench_function(name, |bencher| bencher.iter(|| routine(black_box(&input))));
}

fn scalars<C: PrimeOrderCurve>(count: usize) -> Vec<Scalar<C>> {
    let domain = Domain::new(b"benchmark").unwrap();
    (0..count)
        .map(|i| domain.hash_to_scalar(&i.to_le_bytes()))
        .collect()
}

fn elements<C: PrimeOrderCurve>(count: usize) -> Vec<Divisor<C>> {
    scalars::<C>(count)
        .iter()
        .map(|k| Divisor::mul_by_generator(&(k * k)))
        .collect()
}

/// A chain of 100 dependent operations, on the back end that the laws use.
struct Chain<F, const OPERATION: char>(F);

impl<F: FieldOps, const OPERATION: char> Kernel<F> for Chain<F, OPERATION> {
    type Output = F;

    fn run<B: Backend<F>>(self) -> F {
        let y = B::load(self.0);
        let step = |x: B, _| match OPERATION {
            '+' => x + y,
            '*' => x * y,
            '²' => x.square(),
            _ => B::sum_of_products(x, y, y, x),
        };
        (0..100).fold(y, step).store()
    }
}

fn field<C: PrimeOrderCurve>(group: &mut Group) {
    let x = coordinates(&elements::<C>(1)[0]).z;
    time(group, "field/100 additions", x, |&x| {
        FieldOps::dispatch(Chain::<_, '+'>(x))
    });
    time(group, "field/100 products", x, |&x| {
        FieldOps::dispatch(Chain::<_, '*'>(x))
    });
    time(group, "field/100 squares", x, |&x| {
        FieldOps::dispatch(Chain::<_, '²'>(x))
    });
    time(group, "field/100 sums of products", x, |&x| {
        FieldOps::dispatch(Chain::<_, 'Σ'>(x))
    });
    time(group, "field/invert", x, |x| x.invert());
    time(group, "field/inverse square root", x, |x| x.inverse_sqrt());
    time(group, "scalar/multiply", scalars::<C>(1)[0], |k| k * k);
    time(group, "scalar/invert", scalars::<C>(1)[0], Scalar::invert);
}

fn laws_and_encoding<C: PrimeOrderCurve>(group: &mut Group) {
    let [a, b] = [0, 1].map(|i| elements::<C>(2)[i]);
    time(group, "law/double", a, Divisor::double);
    time(group, "law/add mixed", (a, b.to_affine()), |(a, b)| a + b);
    time(group, "law/add", (a, b), |(a, b)| a + b);
    time(group, "law/add by cases", (a, b), |(a, b)| {
        a.add_by_cases(b)
    });
    time(group, "encode", a, Divisor::to_bytes);
    time(group, "decode", a.to_bytes(), Divisor::<C>::from_bytes);
}

fn multiplications<C: PrimeOrderCurve>(group: &mut Group) {
    let (ks, ds) = (scalars::<C>(100_000), elements::<C>(100_000));
    let (k, d) = (ks[0], ds[0]);
    time(group, "mul/variable base", (d, k), |(d, k)| d * k);
    time(group, "mul/window", (d, k.to_bytes()), |(d, k)| {
        d.mul_le_bytes(k.as_ref())
    });
    time(group, "mul/ladder", (d, k.to_bytes()), |(d, k)| {
        d.mul_ladder(k.as_ref())
    });
    time(group, "mul/generator", k, Divisor::mul_by_generator);
    time(group, "mul/build table", d, FixedBaseTable::new);
    time(
        group,
        "mul/with table",
        (FixedBaseTable::new(&d), k),
        |(table, k)| table * k,
    );
    time(group, "mul/vartime", (d, k), |(d, k)| d.mul_vartime(k));
    time(group, "mul/vartime aG + bP", (d, k), |(d, k)| {
        Divisor::mul_by_generator_and_add_vartime(k, k, d)
    });

    group.throughput(Throughput::Elements(64));
    time(group, "mul/batch of 64", 64, |&n| {
        Divisor::batch_mul(&ks[..n], &mut ds[..n].to_vec())
    });
    time(group, "sum/64", 64, |&n| {
        Divisor::multiscalar_mul(&ks[..n], &ds[..n])
    });
    for n in [16, 1_024, 10_000, 100_000] {
        group.throughput(Throughput::Elements(n as u64));
        time(group, &format!("sum/vartime {n}"), n, |&n| {
            Divisor::multiscalar_mul_vartime(&ks[..n], &ds[..n])
        });
    }
    group.throughput(Throughput::Elements(1));
}

fn protocols<C: PrimeOrderCurve>(group: &mut Group) {
    let (domain, message) = (Domain::new(b"benchmark").unwrap(), [7; 32]);
    time(group, "hash/to scalar", message, |m| {
        domain.hash_to_scalar::<C>(m)
    });
    time(group, "hash/to group, v2", message, |m| {
        domain.hash_to_group_v2::<C>(m)
    });
    time(group, "hash/to group", message, |m| {
        domain.hash_to_group::<C>(m)
    });
    time(group, "hash/to group, vartime, 64 messages", 64u8, |&n| {
        (0..n)
            .map(|m| domain.hash_to_group_vartime::<C>(&[m]))
            .collect::<Vec<_>>()
    });

    let secret = dh::StaticSecret::try_from(scalars::<C>(1)[0]).unwrap();
    time(
        group,
        "dh/decode, multiply, encode",
        secret.public_key().to_bytes(),
        |bytes| dh::PublicKey::from_bytes(bytes).map(|theirs| secret.diffie_hellman(&theirs)),
    );

    let signers: Vec<_> = scalars::<C>(64)
        .into_iter()
        .flat_map(schnorr::SigningKey::try_from)
        .collect();
    let keys: Vec<_> = signers
        .iter()
        .map(|signer| signer.verifying_key())
        .collect();
    let signatures: Vec<_> = signers.iter().map(|signer| signer.sign(&message)).collect();
    time(group, "schnorr/sign", message, |m| {
        signers[0].sign(m).to_bytes()
    });
    time(
        group,
        "schnorr/decode and verify",
        signatures[0].to_bytes(),
        |bytes| keys[0].verify_vartime(&message, &schnorr::Signature::from_bytes(bytes)?),
    );
    time(group, "schnorr/verify 64", [message; 64], |messages| {
        schnorr::verify_batch_vartime(messages, &signatures, &keys)
    });
}

fn curve<C: PrimeOrderCurve>(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group(format!("{:?}", C::default()).to_lowercase());
    field::<C>(&mut group);
    laws_and_encoding::<C>(&mut group);
    multiplications::<C>(&mut group);
    protocols::<C>(&mut group);
}

fn ristretto255(criterion: &mut Criterion) {
    use dalek::RistrettoPoint as Point;

    let group = &mut criterion.benchmark_group("ristretto255");
    let ours = scalars::<genus2::bk127::Bk127>(1_024);
    let ks: Vec<_> = ours
        .iter()
        .map(|k| dalek::Scalar::from_bytes_mod_order(k.to_bytes()))
        .collect();
    let ps: Vec<_> = ks.iter().map(|k| Point::mul_base(&(k * k))).collect();
    time(group, "law/add", (ps[0], ps[1]), |(a, b)| a + b);
    time(group, "encode", ps[0], Point::compress);
    time(group, "decode", ps[0].compress(), |bytes| {
        bytes.decompress()
    });
    time(group, "mul/variable base", (ps[0], ks[0]), |(p, k)| p * k);
    time(group, "mul/generator", ks[0], Point::mul_base);
    time(group, "sum/64", 64, |&n| {
        Point::multiscalar_mul(&ks[..n], &ps[..n])
    });
    time(group, "sum/vartime 1024", (), |()| {
        Point::vartime_multiscalar_mul(&ks, &ps)
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(std::time::Duration::from_millis(300))
        .measurement_time(std::time::Duration::from_secs(1));
    targets = ristretto255, curve::<genus2::bk127::Bk127>, curve::<genus2::generic127::Generic127>
}
criterion_main!(benches);
