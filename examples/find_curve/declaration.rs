//! The constants of a `curve!`, and its text.

use std::fmt;

use genus2::algebra::crypto_bigint::{U512, U1024, Uint};
use genus2::algebra::{DivisorClass, Error, Model};

use crate::integers::{Curve, decimal};
use crate::units::{EmbeddingDegree, Units};

pub struct Declaration {
    /// The doc comment.
    summary: String,
    pub generator: DivisorClass<Curve>,
    order: U1024,
    pub primitive_root: u32,
    is_root_proved: bool,
    pub embedding_degree: EmbeddingDegree,
}

/// The sum of the two points with the least x, each with its even y.
pub fn generator(curve: &Curve) -> Result<DivisorClass<Curve>, Error> {
    let (mut sum, mut x) = (curve.identity(), Uint::ZERO);
    while sum.u().len() < 3 && x < *curve.field().modulus() {
        for point in curve.lift_x(&x)? {
            if point.v().iter().all(|y| !y.bit_vartime(0)) {
                sum = (sum + point)?;
            }
        }
        x += Uint::ONE;
    }
    if sum.is_identity() {
        // Only over a tiny field can a curve have no affine point.
        return Ok(curve.elements()?.pop().unwrap_or(sum));
    }
    Ok(sum)
}

impl Declaration {
    /// The `units` are those modulo the order of the Jacobian.
    pub fn new(
        summary: String,
        generator: DivisorClass<Curve>,
        units: &Units,
    ) -> Result<Self, Error> {
        Ok(Self {
            summary,
            order: *units.modulus(),
            primitive_root: units.least_primitive_root()?,
            is_root_proved: units.is_factored(),
            embedding_degree: units.embedding_degree(generator.curve().field().modulus())?,
            generator,
        })
    }
}

impl fmt::Display for Declaration {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quoted = |c: &U512| format!("\"{}\"", decimal(c));
        let list = |poly: &[U512], indent: &str| {
            let line = |c| format!("{indent}    {},\n", quoted(c));
            format!("[\n{}{indent}]", poly.iter().map(line).collect::<String>())
        };
        let curve = self.generator.curve();
        let (p, f) = (curve.field().modulus(), &curve.f()[..4]);
        let f = match f.iter().map(quoted).collect::<Vec<_>>().join(", ") {
            line if line.len() <= 80 => format!("[{line}]"),
            _ => list(f, "        "),
        };
        let caveat = match self.is_root_proved {
            true => "",
            false => {
                "        // Not a square, but not proved primitive: the order less 1 did not factor.\n"
            }
        };
        // The wNAF of `group` needs a spare bit.
        let scalar_bytes = match self.order.bit_width() {
            bits if bits % 8 == 0 => format!("        scalar_bytes: {},\n", bits / 8 + 1),
            _ => String::new(),
        };
        write!(
            out,
            r#"genus2::curve! {{
    /// {summary}
    pub struct Curve{bits} {{
        p: {p},
        f: {f},
        generator: {{
            u: {u},
            v: {v},
        }},
        prime_order: "{n}",
{caveat}        primitive_root: {root},
{scalar_bytes}    }}
}}"#,
            summary = self.summary,
            bits = p.bit_width(),
            p = quoted(p),
            u = list(&self.generator.u(), "            "),
            v = list(&self.generator.v(), "            "),
            n = decimal(&self.order),
            root = self.primitive_root,
        )
    }
}
