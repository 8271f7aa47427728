//! The methods that run a build for another target: under an emulator, or in a WebAssembly engine.

pub mod emulated;
pub mod node;

use std::path::Path;

use ct_probe::{Audited, CurveVisitor, Family, Inputs, for_each_curve};
use dudect_bencher::rand::seq::SliceRandom;

use crate::classes::{Source, classes};
use crate::subject::Subject;

fn repository() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

/// Inputs in their wire form.
struct Drawn {
    class: String,
    wire: Vec<u8>,
}

/// One curve, as its guest knows it.
trait Curve {
    fn name(&self) -> &'static str;
    fn place_of(&self, operation: &str) -> Option<usize>;
    fn ordinary(&mut self) -> Vec<u8>;
    /// One draw from each class, in a random order.
    fn special(&mut self, families: &[Family]) -> Vec<Drawn>;
}

fn wire<C: Audited>(mut inputs: Inputs<C>) -> Vec<u8> {
    // The ladder does the same for every byte, and is slow.
    inputs.integer.truncate(3);
    inputs.to_wire()
}

struct Stock<C: Audited> {
    source: Source<C>,
    /// Reading the vectors takes a while.
    classes: Vec<(Family, Vec<crate::classes::Class<C>>)>,
}

impl<C: Audited> Curve for Stock<C> {
    fn name(&self) -> &'static str {
        C::NAME
    }

    fn place_of(&self, operation: &str) -> Option<usize> {
        C::operations()
            .iter()
            .position(|o| o.description.name == operation)
    }

    fn ordinary(&mut self) -> Vec<u8> {
        wire(self.source.ordinary())
    }

    fn special(&mut self, families: &[Family]) -> Vec<Drawn> {
        for &family in families {
            if self.classes.iter().all(|(known, _)| *known != family) {
                self.classes.push((family, classes(family)));
            }
        }
        let wanted = self
            .classes
            .iter()
            .filter(|(family, _)| families.contains(family));
        let mut drawn =
            Vec::from_iter(wanted.flat_map(|(_, classes)| classes).map(|class| Drawn {
                class: class.name.clone(),
                wire: wire((class.draw)(&mut self.source)),
            }));
        drawn.shuffle(&mut self.source.rng);
        drawn
    }
}

/// In the catalogue's order.
struct Curves(Vec<Box<dyn Curve>>);

/// The numbers by which a guest knows a subject.
#[derive(Clone, Copy)]
struct Address {
    curve: usize,
    operation: usize,
}

impl Curves {
    fn new() -> Self {
        let mut curves = Self(Vec::new());
        for_each_curve(&mut curves);
        curves
    }

    fn find(&mut self, subject: &Subject) -> (Address, &mut dyn Curve) {
        let curve = self
            .0
            .iter()
            .position(|curve| curve.name() == subject.curve);
        let curve = curve.expect("subjects come from the catalogue");
        let operation = self.0[curve]
            .place_of(subject.operation.name)
            .expect("so do operations");
        (Address { curve, operation }, &mut *self.0[curve])
    }
}

impl CurveVisitor for Curves {
    fn visit<C: Audited>(&mut self) {
        self.0.push(Box::new(Stock::<C> {
            source: Source::new(),
            classes: Vec::new(),
        }));
    }
}

#[test]
fn inputs_survive_the_wire() {
    let sent = Source::<genus2::bk127::Bk127>::new().ordinary();
    let received = Inputs::<genus2::bk127::Bk127>::from_wire(sent.to_wire().leak());
    assert_eq!(received.to_wire(), sent.to_wire());
    assert_eq!(
        (received.a, received.b_affine, received.l),
        (sent.a, sent.b_affine, sent.l)
    );
}
