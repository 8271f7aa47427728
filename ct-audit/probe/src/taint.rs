//! The part of taint tracking that runs under valgrind.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use genus2::internals::on_declassify;

pub use crate::secrets::Secrets;
use crate::{Audited, CurveVisitor, Inputs, Operation, for_each_curve, memcheck};

/// What memcheck saw of one operation on one back end.
pub struct Observation {
    pub operation: String,
    pub curve: String,
    /// The back end that really ran.
    pub backend: String,
    /// Secret-dependent jumps and addresses, for each entry of [`Self::RUNS`].
    pub errors: [usize; 4],
    /// The most conditions that one run declassified.
    pub revealed: usize,
    /// Whether the result was tainted. If not, the runs tested nothing.
    pub reached_result: bool,
}

impl Observation {
    pub const RUNS: [Secrets; 4] = [
        Secrets::Scalars,
        Secrets::Elements,
        Secrets::Selector,
        Secrets::All,
    ];

    /// Reads a line that `Display` wrote.
    pub fn parse(line: &str) -> Option<Self> {
        let mut words = line.split(' ');
        let mut word = || words.next().unwrap_or_default();
        Some(Self {
            operation: word().into(),
            curve: word().into(),
            backend: word().into(),
            revealed: word().parse().ok()?,
            reached_result: word().parse().ok()?,
            errors: words
                .flat_map(str::parse)
                .collect::<Vec<_>>()
                .try_into()
                .ok()?,
        })
    }
}

impl fmt::Display for Observation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.operation, self.curve, self.backend)?;
        write!(f, " {} {}", self.revealed, self.reached_result)?;
        self.errors
            .iter()
            .try_for_each(|count| write!(f, " {count}"))
    }
}

/// Prints an [`Observation`] of each named operation, for each curve and back end.
///
/// # Panics
/// Outside valgrind, where every count would be zero.
pub fn run(operations: &[String]) {
    assert!(memcheck::is_listening(), "this must run under valgrind");
    on_declassify(|condition| {
        REVEALED.fetch_add(1, Relaxed);
        memcheck::mark_public(condition);
    });
    for_each_curve(&mut Observer { operations });
}

static REVEALED: AtomicUsize = AtomicUsize::new(0);

struct Observer<'a> {
    operations: &'a [String],
}

impl CurveVisitor for Observer<'_> {
    fn visit<C: Audited>(&mut self) {
        // Taint follows the data flow, which is the same for all values unless there is a leak.
        let inputs = Inputs::seeded([0x5a, 0xc3]);
        for backend in C::BACKENDS {
            let Some(backend) = backend.activate() else {
                continue;
            };
            for operation in C::operations() {
                if self
                    .operations
                    .iter()
                    .any(|name| name == operation.description.name)
                {
                    println!("{}", observe(operation, &inputs, backend));
                }
            }
        }
    }
}

fn observe<C: Audited>(operation: &Operation<C>, inputs: &Inputs<C>, backend: &str) -> Observation {
    let run = |secrets| {
        let mut inputs = inputs.clone();
        inputs.taint(secrets);
        Run::of(operation, &inputs)
    };
    let untainted = Run::of(operation, inputs);
    let together = run(Secrets::All);
    let runs = Observation::RUNS.map(|secrets| {
        // Valgrind is slow, so no run is made twice.
        let read = operation.description.inputs;
        match read.iter().filter(|input| secrets.include(input)).count() {
            0 => untainted,
            tainted if tainted == read.len() => together,
            _ => run(secrets),
        }
    });
    Observation {
        operation: operation.description.name.into(),
        curve: C::NAME.into(),
        backend: backend.into(),
        errors: runs.map(|run| run.errors),
        revealed: runs.iter().fold(0, |most, run| most.max(run.revealed)),
        reached_result: together.secret_bits > untainted.secret_bits,
    }
}

#[derive(Clone, Copy)]
struct Run {
    errors: usize,
    revealed: usize,
    secret_bits: u32,
}

impl Run {
    fn of<C: Audited>(operation: &Operation<C>, inputs: &Inputs<C>) -> Self {
        let (before, mut secret_bits) = (memcheck::error_count(), 0);
        (operation.run)(inputs, &mut |result| {
            secret_bits = memcheck::secret_bits(result)
        });
        Self {
            errors: memcheck::error_count() - before,
            revealed: REVEALED.swap(0, Relaxed),
            secret_bits,
        }
    }
}
