//! Every multiplication, entered where the public types enter it, on two formal curves. They have the
//! sizes of the built-in ones, and differ as those do.

use std::array::from_fn;

use num_bigint::BigUint;

use crate::curves::bk127::Bk127;
use crate::definition::{
    Affine, Binomial, Coordinates, Definition, Degree, Endomorphism, GeneratorTable, Phi,
    PrimeDefinition, Quintic, Split, Splitter, Wiped,
};
use crate::field::{FieldElement, FieldOps, Mask};
use crate::formal::{
    LANES, Labelled, Monomial, Node, Sum, Symbol, affine, lane_of, read, spelled, write,
};
use crate::law::{ConstantTime, Jacobian, Vartime, normalize};
use crate::mul::Term;
use crate::strategy::{ScalarTerm, batches, law, phi_curve, prepared, products, table, vartime};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Curve<const HAS_PHI: bool>;

type Exponent = <Bk127 as PrimeDefinition>::Exponent;

// The constants of the curves have the first places among the nodes.
const COEFFICIENTS: usize = 1;
const ROTATIONS: usize = COEFFICIENTS + 3;
const GENERATOR: usize = ROTATIONS + 5;
const WITH_PHI: usize = GENERATOR + 6;
const WITHOUT_PHI: usize = WITH_PHI + 4 * (32 * 27 + 3);
const END: usize = WITHOUT_PHI + 4 * 43 * 32;

const fn places<const N: usize>(first: usize) -> [[Node; 4]; N] {
    let (mut entries, mut i) = ([[Node::ZERO; 4]; N], 0);
    while i < 4 * N {
        entries[i / 4][i % 4] = Node(first + i);
        i += 1;
    }
    entries
}

impl<const HAS_PHI: bool> Definition for Curve<HAS_PHI> {
    type Base = Node;
    type Shape = Binomial<HAS_PHI>;
    type FieldBytes = [u8; 16];
    type CompiledWhere = ();

    const P: &str = "";
    const P_BITS: usize = 0;
    const ORDER: &str = "";
    const CLAIMS_PRIME_ORDER: bool = true;
    const F: Quintic<Node> = Quintic {
        a0: Node::ZERO,
        a1: Node(COEFFICIENTS),
        a2: Node(COEFFICIENTS + 1),
        a3: Node(COEFFICIENTS + 2),
    };
    const GENERATOR: Affine<Node> = {
        let [[q, r, s, t], [nonzero, two, ..]] = places(GENERATOR);
        Affine {
            coordinates: Coordinates { q, r, s, t },
            degree: Degree {
                nonzero: Mask(nonzero.0),
                two: Mask(two.0),
            },
        }
    };
}

impl<const HAS_PHI: bool> PrimeDefinition for Curve<HAS_PHI> {
    type Exponent = Exponent;
    type ScalarBytes = [u8; 32];
    type ElementBytes = [u8; 32];
    type SignatureBytes = [u8; 64];
    type Lattice = Parts;

    const CONSTANT_TERM_IS_SQUARE: bool = false;
    const ENDOMORPHISM: Option<&Phi<Self>> = if HAS_PHI { Some(&PHI) } else { None };
    const GENERATOR_TABLE: Option<&GeneratorTable<Node>> = Some(if HAS_PHI {
        &places::<{ 32 * 27 + 3 }>(WITH_PHI)
    } else {
        &places::<{ 43 * 32 }>(WITHOUT_PHI)
    });
}

static PHI: Endomorphism<Node, Parts> = {
    let [[a, b, c, d], [e, ..]] = places(ROTATIONS);
    Endomorphism {
        rotations: [a, b, c, d, e],
        lattice: Parts,
    }
};

/// Any split into parts of 64 bits, or of 32 for a scalar that is labelled as half as long. That of
/// a plain scalar is just its bytes, which all occur.
struct Parts;

/// A part that fills `bits` bits.
pub fn labelled_part(scalar: u8, j: usize, bits: usize) -> [u8; 8] {
    from_fn(|i| match (i, j) {
        (0, 0) => scalar,
        _ if 8 * i < bits => (8 * j + i) as u8,
        _ => 0,
    })
}

impl Splitter for Parts {
    type Part = [u8; 8];

    fn bits(&self) -> usize {
        Bk127::ENDOMORPHISM.expect("φ").lattice.bits()
    }

    fn split(&self, scalar: &[u8]) -> Split<[u8; 8]> {
        Split(from_fn(|j| match Labelled::read(scalar) {
            Some(label) => labelled_part(label.scalar, j, label.bits.div_ceil(4)),
            None => from_fn(|i| scalar[6 * j + i.min(5)]),
        }))
    }
}

/// Gives the constants their values. The tables are filled as the test that checks their files fills them.
fn define_constants() {
    if Node::free() != Symbol::Free(1).into() {
        return;
    }
    (1..END).for_each(|_| _ = Node::free());
    (0..3).for_each(|i| Node(COEFFICIENTS + i).define(Node::of(Symbol::Coefficient(i as u8 + 1))));
    (0..5).for_each(|j| Node(ROTATIONS + j).define(Node::of(Monomial::unit(j as i64))));
    let parts = write(Sum::term(1, Symbol::Base(0)), &Monomial::default());
    (0..6).for_each(|i| Node(GENERATOR + i).define(parts[i]));

    let mut entries = vec![Affine::default(); (END - WITH_PHI) / 4];
    let (with_phi, without) = entries.split_at_mut((WITHOUT_PHI - WITH_PHI) / 4);
    let generator = &Curve::<true>::GENERATOR.into();
    phi_curve::<Curve<true>>(&PHI).fill_comb(generator, 1, with_phi);
    products::plain_comb::<Curve<false>>().fill(&law::<Curve<false>>(), generator, without);
    for (i, entry) in entries.iter().enumerate() {
        assert!(entry.degree.two.holds_vartime());
        (0..4).for_each(|part| Node(WITH_PHI + 4 * i + part).define(lane_of(entry, 0)[part]));
    }
}

/// Base i, over any Z. Base 0 is the generator.
fn base(i: u8) -> Jacobian<Node> {
    let z = Node::free();
    Jacobian {
        scaled: affine(&[write(Sum::term(1, Symbol::Base(i)), &z)]),
        z: Node::of(z),
    }
}

fn assert_is(d: &Jacobian<Node>, expected: &Sum) {
    let found = read(lane_of(&d.scaled, 0), &d.z.monomial());
    assert!(
        found.scale.is_none_or(|scale| scale == Monomial::default()),
        "the result lies on another curve"
    );
    assert!(
        spelled(&found.value) == *expected,
        "the result is another sum"
    );
}

/// A scalar, and a base by its number.
#[derive(Clone, Copy)]
struct Product([u8; 32], u8);

impl Product {
    fn symbolic(i: u8) -> Self {
        Self(
            Labelled {
                scalar: i,
                bits: 254,
            }
            .to_bytes(),
            i,
        )
    }

    fn exponent(self) -> Exponent {
        let (k, is_in_range) = Exponent::from_le_bytes(&self.0);
        assert!(is_in_range.holds_vartime());
        k
    }

    fn term<const HAS_PHI: bool>(self) -> ScalarTerm<Curve<HAS_PHI>> {
        Term {
            base: base(self.1),
            scalar: Wiped(self.0),
        }
    }

    fn total<const HAS_PHI: bool>(products: &[Self]) -> Sum {
        products.iter().fold(Sum::default(), |sum, &Self(k, base)| {
            let k = match Labelled::read(&k) {
                Some(label) => Sum::term(1, Symbol::Scalar(label.scalar)),
                None if HAS_PHI => Sum::in_phi(Parts.split(&k).0.map(u64::from_le_bytes)),
                None => Sum::integer(BigUint::from_bytes_le(&k)),
            };
            sum + &(&k * &Sum::term(1, Symbol::Base(base)))
        })
    }
}

/// For every scalar. A sum or a batch has enough terms to fill one group and start another.
fn prove_on<const HAS_PHI: bool>() {
    let check = |d: Jacobian<Node>, products: &[Product]| {
        assert_is(&d, &Product::total::<HAS_PHI>(products))
    };
    let terms: [_; 33] = from_fn(|i| Product::symbolic(i as u8 + 1));
    let (one, of_generator, k) = (terms[0], Product(terms[1].0, 0), terms[0].exponent());
    let lanes = LANES.get();

    check(products::multiply::<Curve<HAS_PHI>>(&base(1), &k), &[one]);
    check(
        products::of_public_base::<Curve<HAS_PHI>>(&normalize::to_affine(&base(1)), &k),
        &[one],
    );
    check(
        products::of_generator::<Curve<HAS_PHI>>(&of_generator.exponent()),
        &[of_generator],
    );
    for count in [0, 2, if HAS_PHI && lanes == 1 { 17 } else { 5 }] {
        check(
            products::sum::<Curve<HAS_PHI>>(
                &mut terms[..count].iter().map(|p| p.term::<HAS_PHI>()),
            ),
            &terms[..count],
        );
    }
    let integer = Product(
        Labelled {
            scalar: 1,
            bits: 256,
        }
        .to_bytes(),
        1,
    );
    check(
        products::by_integer::<Curve<HAS_PHI>>(&base(1), &integer.0),
        &[integer],
    );

    let mut entries = [Affine::default(); table::ENTRIES];
    table::fill::<Curve<HAS_PHI>>(&base(1), &mut entries);
    check(table::multiply::<Curve<HAS_PHI>>(&entries, &k), &[one]);

    for batch in [&terms[..lanes + 1], &terms[..lanes - 1]] {
        let scalars = Vec::from_iter(batch.iter().map(|p| p.exponent()));
        let (mut products, mut multiples) = (
            Vec::from_iter(batch.iter().map(|p| base(p.1))),
            vec![base(9); batch.len()],
        );
        batches::multiply_each::<Curve<HAS_PHI>>(&scalars, &mut products);
        batches::multiply_generator::<Curve<HAS_PHI>>(&scalars, &mut multiples);
        for (i, &product) in batch.iter().enumerate() {
            check(products[i], &[product]);
            check(multiples[i], &[Product(product.0, 0)]);
        }
    }

    let (length, recurring) = (
        prepared::entries::<Curve<HAS_PHI>>(),
        &terms[..if lanes == 1 { 33 } else { 9 }],
    );
    let mut tables = vec![Affine::default(); recurring.len() * length];
    for (table, product) in tables.chunks_mut(length).zip(recurring) {
        prepared::fill::<Curve<HAS_PHI>>(&base(product.1), table);
    }
    let scalars = || recurring.iter().map(|product| Wiped(product.0));
    check(
        prepared::sum::<Curve<HAS_PHI>, ConstantTime>(&tables, &mut scalars()),
        recurring,
    );
    check(
        prepared::sum::<Curve<HAS_PHI>, Vartime>(&tables[..2 * length], &mut scalars().take(2)),
        &terms[..2],
    );

    // On lanes these are walks too. On one they follow their digits, and so need plain scalars.
    if HAS_PHI && lanes > 1 {
        check(vartime::multiply::<Curve<HAS_PHI>>(&base(1), &k), &[one]);
        for bits in [254, 128] {
            let (a, b) = (
                of_generator,
                Product(Labelled { scalar: 1, bits }.to_bytes(), 1),
            );
            check(
                vartime::generator_and_point::<Curve<HAS_PHI>>(
                    &a.exponent(),
                    &b.exponent(),
                    &base(1),
                ),
                &[a, b],
            );
        }
        check(
            vartime::sum_without_buckets::<Curve<HAS_PHI>>(
                &mut terms[..9].iter().map(|p| p.term::<HAS_PHI>()),
            ),
            &terms[..9],
        );
    }
}

pub fn prove() {
    define_constants();
    for lanes in [8, 4, 1] {
        LANES.set(lanes);
        prove_on::<true>();
    }
    prove_on::<false>();
}

/// For every Z, and every length up to that of the longest table.
pub fn prove_normalising() {
    define_constants();
    let expected = |i: usize| Sum::term(1, Symbol::Base(i as u8));
    assert_is(&normalize::to_affine(&base(0)).into(), &expected(0));
    for count in 0..=64 {
        let divisors = Vec::from_iter((0..count as u8).map(base));
        let (mut own, mut shared) = (
            vec![Affine::default(); count],
            vec![Affine::default(); count],
        );
        normalize::batch_to_affine((&divisors, |d| d), (&mut own, |d| d));
        let z = normalize::share_denominator(&divisors, &mut shared);
        for i in 0..count {
            assert_is(&own[i].into(), &expected(i));
            assert_is(
                &Jacobian {
                    scaled: shared[i],
                    z,
                },
                &expected(i),
            );
        }
    }
}

/// Straus's and Pippenger's methods: for every scalar of ten bits, and for long ones.
fn test_on<const HAS_PHI: bool>() {
    let small = (0..1024u16).map(|bits| {
        let part = |i: usize| {
            if i.is_multiple_of(6) && i < 30 {
                (bits >> (i / 3) & 3) as u8
            } else {
                0
            }
        };
        from_fn(|i| {
            if HAS_PHI {
                part(i)
            } else {
                *bits.to_le_bytes().get(i).unwrap_or(&0)
            }
        })
    });
    let long = (0..26u64).map(|seed| {
        from_fn(|i| ((seed * 32 + i as u64).pow(3) % 257) as u8 & if i == 31 { 31 } else { 255 })
    });
    let [small, long] = [Vec::from_iter(small), long.collect()]
        .map(|scalars| Vec::from_iter((0..=255).cycle().zip(scalars).map(|(i, k)| Product(k, i))));
    for products in small.chunks(256).chain([&long[..]]) {
        let sum = vartime::sum::<Curve<HAS_PHI>>(&mut products.iter().map(|p| p.term::<HAS_PHI>()));
        assert_is(&sum, &Product::total::<HAS_PHI>(products));
    }
    if LANES.get() == 1 {
        for products in small.chunks(17).chain([&long[..3]]) {
            let sum = vartime::sum_without_buckets::<Curve<HAS_PHI>>(
                &mut products.iter().map(|p| p.term::<HAS_PHI>()),
            );
            assert_is(&sum, &Product::total::<HAS_PHI>(products));
        }
        let (a, b) = (Product(Product::symbolic(1).0, 0), long[1]);
        let sum = vartime::generator_and_point::<Curve<HAS_PHI>>(
            &a.exponent(),
            &b.exponent(),
            &base(b.1),
        );
        assert_is(&sum, &Product::total::<HAS_PHI>(&[a, b]));
    }
}

pub fn test_public() {
    define_constants();
    for lanes in [8, 4, 1] {
        LANES.set(lanes);
        test_on::<true>();
    }
    test_on::<false>();
}
