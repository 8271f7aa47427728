use genus2::algebra::crypto_bigint::{U512, U1024};
use genus2::algebra::{Error, Field, Model};
use serde_json::Value;

use crate::fault::Fault;
use crate::given::check;
use crate::integers::{Base, Curve, Scalars, decimal};
use crate::notation::{natural, quintic};
use crate::search::search;
use crate::units::{EmbeddingDegree, Units};

const TOY: &str = "y^2 = x^5 - 2x^3 + 6x^2 + x + 8";

/// The manual's declarations are compiled and checked as documentation tests.
#[test]
fn the_manual_shows_what_is_printed() {
    let manual = include_str!("../../docs/your-own-curve.md");
    assert!(manual.contains(&search(12).unwrap().to_string()));
    let given = check("19", TOY, "0xfb", &[]).unwrap();
    assert!(manual.contains(TOY) && manual.contains(&given.to_string()));
    assert!(manual.contains(&given.embedding_degree.to_string()));
}

struct Published {
    p: String,
    equation: String,
    order: String,
    u: Value,
}

fn published(name: &str) -> Published {
    let path = format!("{}/tests/vectors/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let json: Value = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    let text = |json: &Value| json.as_str().unwrap().to_owned();
    let terms = (0..6).map(|i| format!("{}*x^{i}", text(&json["f"][i])));
    Published {
        p: text(&json["p"]),
        equation: terms.collect::<Vec<_>>().join(" + "),
        order: text(&json["order"]),
        u: json["generator"]["u"].clone(),
    }
}

#[test]
fn published_curves_are_declared() {
    for name in ["bk127", "bk128", "generic127", "generic128", "prime83"] {
        let Published {
            p,
            equation,
            order,
            u,
        } = published(name);
        let declaration = check(&p, &equation, &order, &[]).unwrap();
        assert_eq!(
            Value::from_iter(declaration.generator.u().iter().map(decimal)),
            u
        );
        let scalars = Scalars::new(natural(&order).unwrap()).unwrap();
        assert_eq!(scalars.sqrt(&declaration.primitive_root.into()), Ok(None));
        let text = declaration.to_string();
        assert_eq!(text.contains("scalar_bytes: 33,"), name == "bk128");
        let is_exact = matches!(
            declaration.embedding_degree,
            EmbeddingDegree::Exactly { .. }
        );
        assert_eq!(text.contains("not proved primitive"), !is_exact);
    }
}

/// The degrees are those of `docs/security.md`.
#[test]
fn given_factors_make_the_embedding_degree_exact() {
    for (name, factor, degree) in [
        ("bk127", "926031296713023225853", "(n - 1)/2"),
        ("generic127", "5802994080788730820045759889934787", "n - 1"),
    ] {
        let curve = published(name);
        let declaration = check(&curve.p, &curve.equation, &curve.order, &[factor]).unwrap();
        let report = declaration.embedding_degree.to_string();
        assert_eq!(report, format!("the embedding degree is {degree}"));
        assert!(!declaration.to_string().contains("not proved"));
    }
}

/// Over F₃ some curves have no affine point, and some have an order of p.
#[test]
fn tiny_curves_match_listing_and_repeated_multiplication() {
    let (mut pointless, mut anomalous) = (0, 0);
    let over_f3 = (0..81).map(|i| (3, [i % 3, i / 3 % 3, i / 9 % 3, i / 27]));
    for (p, [a0, a1, a2, a3]) in over_f3.chain((0..7).map(|i| (7, [i, 1, 0, 2]))) {
        let field = Base::new(U512::from(p as u64)).unwrap();
        let Ok(curve) = Curve::new(&field, &field.integers([a0, a1, a2, a3, 0, 1])) else {
            continue;
        };
        let elements = curve.elements().unwrap();
        let n = elements.len() as i64;
        let equation = format!("x^5 + {a3}x^3 + {a2}x^2 + {a1}x + {a0}");
        let declaration = check(&p.to_string(), &equation, &n.to_string(), &[]);
        if n < 3 || (2..n).any(|d| n % d == 0) {
            assert_eq!(declaration.err(), Some(Fault::OrderNotOddPrime));
            continue;
        }
        let declaration = declaration.unwrap();
        assert!(elements[1..].contains(&declaration.generator));
        let order = |unit: i64| {
            let powers = std::iter::successors(Some(unit % n), |power| Some(power * unit % n));
            (1..n)
                .zip(powers)
                .find(|&(_, power)| power == 1)
                .map(|(k, _)| k as u64)
        };
        let count = n as u64 - 1;
        let root = (2..).find(|&unit| order(unit) == Some(count));
        assert_eq!(Some(declaration.primitive_root.into()), root);
        let expected = order(p).map_or(EmbeddingDegree::Undefined, |k| EmbeddingDegree::Exactly {
            degree: k.into(),
            index: (count / k).into(),
        });
        assert_eq!(declaration.embedding_degree, expected);
        pointless += u32::from(elements.iter().all(|d| d.u().len() != 2));
        anomalous += u32::from(n == p);
    }
    assert!(pointless > 0 && anomalous > 0);
}

#[test]
fn an_unfactored_part_leaves_a_true_bound() {
    // Two primes just beyond trial division, and the least prime n = 2k·q·r + 1.
    let (q, r) = (1_048_583u64, 1_048_589u64);
    let field = |k: u64| Some((2 * k, Scalars::new((2 * k * q * r + 1).into()).ok()?));
    let (smooth, scalars) = (1..).find_map(field).unwrap();
    let [blind, told] = [&[][..], &[q.into()]].map(|hints| Units::of(scalars.clone(), hints));
    assert!(!blind.is_factored() && told.is_factored());
    let root = told.least_primitive_root().unwrap().into();
    let power = |index: u64| scalars.pow(&root, U1024::from(index)).unwrap().resize();
    let exactly = |index: u64| EmbeddingDegree::Exactly {
        degree: (smooth * q * r / index).into(),
        index: index.into(),
    };

    assert_eq!(blind.embedding_degree(&power(q * r)), Ok(exactly(q * r)));
    // The degree is r, which is as low as the bound allows.
    let p = power(smooth * q);
    assert_eq!(told.embedding_degree(&p), Ok(exactly(smooth * q)));
    let bound = blind.embedding_degree(&p).unwrap().to_string();
    assert!(bound.contains(&format!("divides (n - 1)/{smooth}, and is above 2^20.")));
}

#[test]
fn numbers_and_equations_are_read_as_printed() {
    for text in [
        "127",
        "0x7F",
        "2^7 - 1",
        "2⁷ − 1",
        "2**7-1",
        "-1 + 4·2^5",
        "1 27",
        "1_27",
    ] {
        assert_eq!(natural(text), Ok(127u8.into()), "{text}");
    }
    assert_eq!(natural("2¹²⁷ − 1"), Ok((u128::MAX >> 1).into()));
    for text in [
        "",
        "-5",
        "x",
        "0x",
        "7f",
        "1.5",
        "2^",
        "2^3^4",
        "2^1024",
        "2^1023+2^1023",
        "3+",
        "é",
    ] {
        assert_eq!(natural(text), Err(Fault::NotANumber(text.into())));
    }

    let field = Base::new(19u8.into()).unwrap();
    for text in [
        TOY,
        "y² = x⁵ + 0x⁴ + 17x³ + 0x19·x² − 18x + 8",
        "8 + X + 6*x*x + -0x2x^3 + 20x^5",
    ] {
        assert_eq!(
            quintic(&field, text),
            Ok(field.integers([8, 1, 6, -2, 0, 1])),
            "{text}"
        );
    }
    for text in [
        "",
        "y^2 + y = x^5",
        "x5 + 1",
        "(x + 1)^5",
        "x^5 + b",
        "x^-5",
    ] {
        assert_eq!(
            quintic(&field, text),
            Err(Fault::NotAnEquation(text.into()))
        );
    }
}

#[test]
fn each_mistake_is_named() {
    let fault =
        |p: &str, equation: &str, order: &str| check(p, equation, order, &[]).err().unwrap();
    assert_eq!(fault("21", TOY, "251"), Fault::ModulusNotOddPrime);
    assert_eq!(fault("2", TOY, "251"), Fault::ModulusNotOddPrime);
    assert_eq!(fault("2^521 - 1", TOY, "251"), Fault::ModulusTooWide);
    assert_eq!(fault("19", "x^5 + x^4 + 1", "251"), Fault::QuarticTerm);
    for equation in ["2x^5 + 1", "x^6 + x^5 + 1", "x^3 + 1"] {
        assert_eq!(fault("19", equation, "251"), Fault::NotMonicQuintic);
    }
    assert_eq!(fault("19", "x^5 + x^2", "251"), Error::SingularCurve.into());
    assert_eq!(fault("19", TOY, "257"), Fault::CountDiffers("251".into()));
    for factor in ["0", "1", "3", "25"] {
        let fault = check("19", TOY, "251", &["5", "2", factor]).err();
        assert_eq!(fault, Some(Fault::NotAPrimeFactor(factor.into())));
    }

    let Published {
        p, equation, order, ..
    } = published("cofactor16");
    let subgroup = decimal(&(natural(&order).unwrap() >> 4u32));
    assert_eq!(fault(&p, &equation, &order), Fault::OrderNotOddPrime);
    assert_eq!(fault(&p, &equation, &subgroup), Fault::OrderTooSmall);
    let another = published("generic127").order;
    assert_eq!(
        fault(&p, &equation, &another),
        Fault::OrderDoesNotAnnihilate
    );
}
