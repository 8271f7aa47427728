//! The special inputs that are timed and traced against ordinary, random ones.

use ct_probe::{Audited, Family, Inputs};
use dudect_bencher::BenchRng;
use dudect_bencher::rand::{self, RngExt, seq::IndexedRandom};
use genus2::ff::{Field as _, PrimeField as _};
use genus2::internals::{FieldElement, FieldOps, rescaled};
use genus2::subtle::Choice;
use genus2::{AffineDivisor, Divisor, Scalar};

use crate::vectors::{Product, Sum, exceptional_products, exceptional_sums};

/// One way to draw special inputs. Several classes may share a name, and are then timed as one.
pub struct Class<C: Audited> {
    pub name: String,
    pub draw: Box<Draw<C>>,
}

type Draw<C> = dyn Fn(&mut Source<C>) -> Inputs<C>;

fn class<C: Audited>(name: &str, draw: impl Fn(&mut Source<C>) -> Inputs<C> + 'static) -> Class<C> {
    Class {
        name: name.into(),
        draw: Box::new(draw),
    }
}

pub fn classes<C: Audited>(family: Family) -> Vec<Class<C>> {
    let sums = || exceptional_sums::<C>().into_iter();
    let of_sum = |Sum { case, terms }| {
        class(&case, move |source: &mut Source<C>| {
            source.inputs(Some(terms), None)
        })
    };
    let of_product = |Product { case, base, k }| {
        class(&case, move |source: &mut Source<C>| {
            source.inputs(Some([base; 2]), Some(k))
        })
    };
    let of_scalar = |name, k: fn(&mut BenchRng) -> Scalar<C>| {
        class(name, move |source: &mut Source<C>| {
            let k = k(&mut source.rng);
            source.inputs(None, Some(k))
        })
    };
    let edited = |name, edit: fn(&mut Inputs<C>, &mut BenchRng)| {
        class(name, move |source: &mut Source<C>| {
            let mut inputs = source.ordinary();
            edit(&mut inputs, &mut source.rng);
            inputs
        })
    };
    let zero = of_scalar("zero scalar", |_| Scalar::ZERO);
    let fixed = of_scalar("fixed scalar", |_| {
        Scalar::from_bytes_mod_order(&[0x9d; 64])
    });
    let sparse = of_scalar("sparse scalar", few_bits);
    let dense = of_scalar("dense scalar", |rng| {
        power_of_two(Scalar::<C>::CAPACITY) - Scalar::ONE - few_bits(rng)
    });
    let is_doubling = |sum: &Sum<C>| sum.terms[0] == sum.terms[1];

    match family {
        Family::Sums => sums().map(of_sum).collect(),
        Family::Elements => sums().filter(is_doubling).map(of_sum).collect(),
        Family::Bases => exceptional_products().into_iter().map(of_product).collect(),
        Family::Zero => vec![zero],
        Family::Nonzero => vec![fixed, sparse, dense],
        Family::Scalars => vec![fixed, zero, sparse, dense],
        Family::Encodings => vec![
            edited("off the curve", move_off_the_curve),
            edited("out of range", |inputs, _| move_out_of_range(inputs)),
        ],
        Family::Residues => vec![
            edited("x = 0", |inputs, _| inputs.x = C::Base::ZERO),
            edited("x = 1", |inputs, _| inputs.x = C::Base::ONE),
            edited("x = -1", |inputs, _| inputs.x = -C::Base::ONE),
        ],
        Family::Selectors => vec![edited("selector set", |inputs, _| {
            inputs.selector = Choice::from(1)
        })],
    }
}

fn power_of_two<C: Audited>(exponent: u32) -> Scalar<C> {
    let mut bytes = [0; 64];
    bytes[exponent as usize / 8] = 1 << (exponent % 8);
    Scalar::from_bytes_mod_order(&bytes)
}

/// At most three bits are set.
fn few_bits<C: Audited>(rng: &mut BenchRng) -> Scalar<C> {
    (0..3)
        .map(|_| power_of_two(rng.random_range(0..Scalar::<C>::CAPACITY - 2)))
        .sum()
}

fn move_off_the_curve<C: Audited>(inputs: &mut Inputs<C>, rng: &mut BenchRng) {
    while AffineDivisor::<C>::from_bytes(&inputs.b_bytes)
        .is_some()
        .into()
    {
        inputs.b_bytes.as_mut()[0] = rng.random();
    }
    inputs.b_mumford.v[0].as_mut()[0] ^= 1;
}

fn move_out_of_range<C: Audited>(inputs: &mut Inputs<C>) {
    let element = inputs.b_bytes.as_mut();
    let half = element.len() / 2;
    element[..half].fill(0xff);
    inputs.b_mumford.u[0].as_mut().fill(0xff);
    inputs.k_bytes.as_mut().fill(0xff);
}

/// Random inputs on one curve.
pub struct Source<C: Audited> {
    pub rng: BenchRng,
    /// Random elements, which are too slow to draw afresh for each experiment.
    stock: Vec<Divisor<C>>,
}

impl<C: Audited> Source<C> {
    pub fn new() -> Self {
        let mut rng: BenchRng = rand::make_rng();
        let stock = (0..256)
            .map(|_| C::multiple(&Scalar::random(&mut rng)))
            .collect();
        Self { rng, stock }
    }

    pub fn ordinary(&mut self) -> Inputs<C> {
        self.inputs(None, None)
    }

    /// What is not given is random, and so is each Z, as in the middle of a computation.
    fn inputs(&mut self, elements: Option<[Divisor<C>; 2]>, k: Option<Scalar<C>>) -> Inputs<C> {
        let Self { rng, stock } = self;
        let elements = elements
            .or_else(|| stock.sample_array(rng))
            .expect("a stock");
        let elements = elements.map(|d| {
            let (z, _) = C::Base::from_le_bytes(&(rng.random::<u128>() >> 2 | 1).to_le_bytes());
            rescaled(&d, z)
        });
        let k = k.unwrap_or_else(|| Scalar::random(rng));
        Inputs::new(elements, [k, Scalar::random(rng)])
    }
}

#[test]
fn classes_are_what_their_names_say() {
    type C = genus2::bk127::Bk127;
    let mut source = Source::<C>::new();
    let mut draw = |family, name: &str| {
        let class = classes::<C>(family)
            .into_iter()
            .find(|class| class.name == name);
        (class.unwrap().draw)(&mut source)
    };
    let weight = |inputs: Inputs<C>| inputs.k_bytes.iter().map(|b| b.count_ones()).sum::<u32>();
    assert!(weight(draw(Family::Scalars, "sparse scalar")) <= 3);
    assert!(weight(draw(Family::Scalars, "dense scalar")) >= 250);

    let Inputs { a, b, .. } = draw(Family::Sums, "sum has degree 1");
    let degree = genus2::internals::coordinates(&(a + b)).scaled.degree;
    assert!((degree.nonzero & !degree.two).holds_vartime());

    for name in ["off the curve", "out of range"] {
        let inputs = draw(Family::Encodings, name);
        assert!(Divisor::<C>::try_from(&inputs.b_bytes[..]).is_err());
        assert!(Divisor::try_from(inputs.b_mumford).is_err());
    }
}
