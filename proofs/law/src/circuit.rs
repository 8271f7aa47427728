//! The record of what the law computes. Equal expressions are one gate.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt;

/// A field element, or a mask as one or zero.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Gate(usize);

/// One run of code that branches.
#[derive(Default)]
struct Run {
    /// The way to go at each branch. Beyond these, the condition holds.
    script: Vec<bool>,
    conditions: Vec<Gate>,
    inverts_zero: Gate,
}

thread_local! {
    static GATES: RefCell<HashMap<String, Gate>> =
        RefCell::new([("zero".into(), Gate::ZERO), ("one".into(), Gate::ONE)].into());
    static RUN: RefCell<Run> = RefCell::default();
}

impl Gate {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);

    fn new(text: String) -> Self {
        GATES.with_borrow_mut(|gates| {
            let next = Self(gates.len());
            *gates.entry(text).or_insert(next)
        })
    }

    pub fn input(name: &str) -> Self {
        Self::new(format!("input {name}"))
    }

    /// These three drop a zero operand, which makes the two shapes of curve comparable.
    pub fn add(self, other: Self) -> Self {
        match other {
            Self::ZERO => self,
            _ => Self::new(format!("add {self} {other}")),
        }
    }

    pub fn sub(self, other: Self) -> Self {
        match other {
            Self::ZERO => self,
            _ => Self::new(format!("sub {self} {other}")),
        }
    }

    pub fn mul(self, other: Self) -> Self {
        match self {
            Self::ZERO => self,
            _ => Self::new(format!("mul {self} {other}")),
        }
    }

    pub fn number(self) -> u32 {
        self.0 as u32
    }

    pub fn numbered(number: u32) -> Self {
        Self(number as usize)
    }

    pub fn apply(self, operation: &str) -> Self {
        Self::new(format!("{operation} {self}"))
    }

    pub fn is_zero(self) -> Self {
        self.apply("is_zero")
    }

    pub fn select(self, yes: Self, no: Self) -> Self {
        match self {
            Self::ZERO => no,
            _ if self == Self::ONE || yes == no => yes,
            _ => Self::new(format!("select {self} {yes} {no}")),
        }
    }

    pub fn invert(self) -> Self {
        RUN.with_borrow_mut(|run| {
            run.inverts_zero = run.inverts_zero.select(Self::ONE, self.is_zero());
        });
        self.apply("invert")
    }

    /// Whether a run has inverted zero so far.
    pub fn inverts_zero() -> Self {
        RUN.with_borrow(|run| run.inverts_zero)
    }

    /// A condition that may go either way, whatever the divisors are: one for each branch.
    pub fn unknown() -> Self {
        Self::input(&format!("o{}", RUN.with_borrow(|run| run.conditions.len()))).is_zero()
    }

    /// Reveals a mask to code that [`explore`] runs.
    pub fn branch(self) -> bool {
        RUN.with_borrow_mut(|run| {
            if !run.conditions.contains(&self) {
                run.conditions.push(self);
            }
            let place = run
                .conditions
                .iter()
                .position(|&condition| condition == self);
            *place
                .and_then(|place| run.script.get(place))
                .unwrap_or(&true)
        })
    }
}

impl fmt::Display for Gate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Runs `code` down both sides of every branch after those of `script`, and selects the results.
pub fn explore<const N: usize>(code: &dyn Fn() -> [Gate; N], script: &[bool]) -> [Gate; N] {
    RUN.set(Run {
        script: script.to_vec(),
        ..Run::default()
    });
    let outputs = code();
    let Some(&condition) = RUN.take().conditions.get(script.len()) else {
        return outputs;
    };
    let [yes, no] = [true, false].map(|way| explore(code, &[script, &[way]].concat()));
    std::array::from_fn(|i| condition.select(yes[i], no[i]))
}

/// Prints every gate.
pub fn print() {
    let mut gates = Vec::from_iter(GATES.take());
    gates.sort_by_key(|(_, gate)| gate.0);
    for (text, gate) in gates {
        println!("{gate} {text}");
    }
}
