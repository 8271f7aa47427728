//! Reads the dead stack that an operation leaves: how deep it went, and whether a secret is in it.
//!
//! The operation runs twice, under different secrets. A byte that then differs depends on them,
//! so this finds every form of a secret, and needs no list of those. The blocks that it frees are
//! compared in the same way.

use std::fmt;
use std::fs::File;
use std::hint::{black_box, spin_loop};
use std::os::unix::fs::FileExt;
use std::sync::Mutex;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;

use genus2::internals::Tier;

use crate::{Audited, Backend, CurveVisitor, Inputs, Method, Operation, for_each_curve, heap};

/// How much is painted beforehand, and so the most that can be measured.
const AREA: usize = 1 << 20;
const PAINT: u8 = 0xa5;

/// What the worker prints if `genus2` takes itself to be optimised.
pub const LANES_ALLOWED: &str = "lanes are allowed";

/// What one operation left on one back end.
#[derive(Default)]
pub struct Remains {
    pub operation: String,
    pub curve: String,
    pub backend: String,
    /// In bytes.
    pub depth: usize,
    /// The bytes that depend on a secret, and are no copy of the result.
    pub secret_bytes: usize,
    /// The depth of the deepest of them.
    pub deepest: usize,
    /// The bytes of freed blocks that depend on a secret.
    pub freed_bytes: usize,
}

impl Remains {
    /// Reads a line that `Display` wrote.
    pub fn parse(line: &str) -> Option<Self> {
        let mut words = line.split(' ');
        let mut word = || words.next().unwrap_or_default();
        Some(Self {
            operation: word().into(),
            curve: word().into(),
            backend: word().into(),
            depth: word().parse().ok()?,
            secret_bytes: word().parse().ok()?,
            deepest: word().parse().ok()?,
            freed_bytes: word().parse().ok()?,
        })
    }
}

impl fmt::Display for Remains {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.operation, self.curve, self.backend)?;
        write!(f, " {} {} {}", self.depth, self.secret_bytes, self.deepest)?;
        write!(f, " {}", self.freed_bytes)
    }
}

/// Prints the [`Remains`] of each named operation, for each curve and back end.
pub fn run(operations: &[String]) {
    if Tier::HIGHEST == Tier::Ifma {
        println!("{LANES_ALLOWED}");
    }
    for_each_curve(&mut Reader { operations });
}

struct Reader<'a> {
    operations: &'a [String],
}

impl CurveVisitor for Reader<'_> {
    fn visit<C: Audited>(&mut self) {
        let inputs = [[0x5a, 0xc3], [0x17, 0xe9]].map(|seeds| Inputs::<C>::seeded(seeds));
        for backend in C::BACKENDS
            .iter()
            .filter(|b| b.is_examined_by(Method::Stack))
        {
            let Some(name) = backend.activate() else {
                continue;
            };
            if Tier::HIGHEST == Tier::Mulx && !Backend::is_portable(*backend) {
                Tier::Mulx.activate();
            }
            let is_wanted =
                |o: &&Operation<C>| self.operations.iter().any(|n| n == o.description.name);
            for operation in C::operations().iter().filter(is_wanted) {
                println!("{}", remains(operation, &inputs, name));
            }
        }
    }
}

fn remains<C: Audited>(
    operation: &Operation<C>,
    inputs: &[Inputs<C>; 2],
    backend: &str,
) -> Remains {
    let (first, second) = dead_stacks(operation, inputs);
    let results = inputs.each_ref().map(|inputs| {
        let mut bytes = Vec::new();
        (operation.run)(inputs, &mut |value| {
            bytes = memory(address(value), size_of_val(value))
        });
        bytes
    });
    let depth = AREA - first.iter().take_while(|&&byte| byte == PAINT).count();
    let secret = match operation.description.wipes {
        true => secret_depths([&first[AREA - depth..], &second[AREA - depth..]], &results),
        false => Vec::new(),
    };
    Remains {
        operation: operation.description.name.into(),
        curve: C::NAME.into(),
        backend: backend.into(),
        depth,
        secret_bytes: secret.len(),
        deepest: secret.last().copied().unwrap_or(0),
        freed_bytes: freed_secrets(operation, inputs),
    }
}

/// The depths at which the dead stacks of two runs differ, other than by holding their `results`.
pub fn secret_depths([first, second]: [&[u8]; 2], results: &[Vec<u8>; 2]) -> Vec<usize> {
    let is_result = |pair| {
        results[0]
            .iter()
            .zip(&results[1])
            .any(|bytes| bytes == pair)
    };
    let pairs = (1..).zip(first.iter().rev().zip(second.iter().rev()));
    let secret = pairs.filter(|&(_, pair)| pair.0 != pair.1 && !is_result(pair));
    secret.map(|(depth, _)| depth).collect()
}

fn freed_secrets<C: Audited>(operation: &Operation<C>, inputs: &[Inputs<C>; 2]) -> usize {
    if !operation.description.allocates {
        return 0;
    }
    let [first, second] = inputs.each_ref().map(|inputs| {
        let blocks = heap::freed_by(|| (operation.run)(inputs, &mut |_| {}));
        assert!(
            !blocks.is_empty(),
            "nothing was freed, so nothing is tested"
        );
        Vec::from_iter(
            blocks
                .iter()
                .flat_map(|block| memory(block.start, block.len())),
        )
    });
    first.iter().zip(&second).filter(|(a, b)| a != b).count()
}

/// The painted area after each run. One thread runs and then waits without a call, so that it
/// overwrites nothing, while this one reads.
fn dead_stacks<C: Audited>(
    operation: &Operation<C>,
    inputs: &[Inputs<C>; 2],
) -> (Vec<u8>, Vec<u8>) {
    // The running thread keeps no count, which a callee would push as if it were a secret.
    let (slot, area) = (Mutex::new(Some(inputs[1].clone())), AtomicUsize::new(0));
    let run = || {
        loop {
            let start = paint();
            match &*slot.lock().expect("no panic") {
                Some(inputs) => below_padding(operation, inputs),
                None => break,
            }
            area.store(start, SeqCst);
            while area.load(SeqCst) != 0 {
                spin_loop();
            }
        }
    };
    let read_and_then = |next: Option<&Inputs<C>>| {
        while area.load(SeqCst) == 0 {
            std::thread::yield_now();
        }
        let bytes = memory(area.load(SeqCst), AREA);
        match (&mut *slot.lock().expect("no panic"), next) {
            (Some(inputs), Some(next)) => inputs.overwrite(next),
            (slot, _) => *slot = None,
        }
        area.store(0, SeqCst);
        bytes
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(4 * AREA);
        thread.spawn_scoped(scope, run).expect("a thread");
        // The first run detects the CPU's features.
        read_and_then(Some(&inputs[0]));
        (read_and_then(Some(&inputs[1])), read_and_then(None))
    })
}

/// Unoptimised, even waiting makes calls. They stay within this much of the stack.
const PADDING: usize = 1 << 10;

#[inline(never)]
fn paint() -> usize {
    let area = [PAINT; AREA + PADDING];
    address(black_box(&area))
}

#[inline(never)]
fn below_padding<C: Audited>(operation: &Operation<C>, inputs: &Inputs<C>) {
    let padding = [PAINT; PADDING];
    black_box(&padding);
    (operation.run)(inputs, &mut |result| _ = black_box(result));
    black_box(&padding);
}

fn address<T: ?Sized>(value: &T) -> usize {
    std::ptr::from_ref(value).cast::<u8>().expose_provenance()
}

/// Through the kernel, since no Rust code may read dead stack.
fn memory(address: usize, length: usize) -> Vec<u8> {
    let mut bytes = vec![0; length];
    let read =
        File::open("/proc/self/mem").and_then(|f| f.read_exact_at(&mut bytes, address as u64));
    read.map(|()| bytes).expect("this process's own memory")
}
