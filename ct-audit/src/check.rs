//! One method's verdict on one subject.

use ct_probe::{Method, Shape};

use crate::statistic::Statistic;
use crate::subject::Subject;

pub const METHODS: [Method; 5] = [
    Method::Timing,
    Method::Taint,
    Method::Trace,
    Method::Scan,
    Method::Stack,
];

pub fn name(method: Method) -> &'static str {
    match method {
        Method::Timing => "timing",
        Method::Taint => "taint",
        Method::Trace => "trace",
        Method::Stack => "stack",
        Method::Scan => "scan",
    }
}

#[derive(Clone)]
pub struct Check {
    pub subject: Subject,
    pub method: Method,
    /// The class of inputs that was timed, or the profile that was examined.
    pub variant: String,
    pub verdict: Verdict,
    pub evidence: Evidence,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Clean,
    Leak(String),
    /// The method ran but tested nothing, which is no better than a leak.
    Void(String),
    /// One class differed from itself, so the machine is unfit for timing.
    Noisy(String),
    /// It takes more stack than is promised.
    Deep(String),
    Skipped(String),
}

/// What was measured.
#[derive(Clone)]
pub enum Evidence {
    None,
    /// The run that decided, and the high one before it, if there was one.
    Timing {
        last: Statistic,
        first: Option<Statistic>,
        class: Option<String>,
        is_null: bool,
    },
    Taint {
        errors: [usize; 4],
        revealed: usize,
    },
    Stack {
        depth: usize,
    },
    Trace {
        /// The special runs that were compared with an ordinary one.
        classes: usize,
        steps: usize,
        /// Whether the runs ended within the limit.
        whole: bool,
    },
    Scan {
        shape: Shape,
        functions: usize,
        instructions: usize,
    },
}

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Passed,
    Skipped,
    Failed,
}

impl Check {
    /// A planted leak passes by being caught.
    pub fn status(&self) -> Status {
        match (&self.verdict, self.subject.operation.is_planted()) {
            (Verdict::Skipped(_), _) => Status::Skipped,
            (Verdict::Clean, false) | (Verdict::Leak(_), true) => Status::Passed,
            _ => Status::Failed,
        }
    }

    pub fn word(&self) -> &'static str {
        match (&self.verdict, self.subject.operation.is_planted()) {
            (Verdict::Clean, false) => "ok",
            (Verdict::Clean, true) => "MISSED",
            (Verdict::Leak(_), false) => "LEAK",
            (Verdict::Leak(_), true) => "caught",
            (Verdict::Void(_), _) => "VOID",
            (Verdict::Noisy(_), _) => "NOISY",
            (Verdict::Deep(_), _) => "DEEP",
            (Verdict::Skipped(_), _) => "skipped",
        }
    }

    pub fn explanation(&self) -> Option<&str> {
        match &self.verdict {
            Verdict::Clean => None,
            Verdict::Leak(text)
            | Verdict::Void(text)
            | Verdict::Noisy(text)
            | Verdict::Deep(text)
            | Verdict::Skipped(text) => Some(text),
        }
    }
}

#[test]
fn only_a_clean_operation_or_a_caught_plant_passes() {
    use Status::*;
    let subjects = Subject::all();
    let statuses = |planted| {
        let subject = *subjects
            .iter()
            .find(|s| s.operation.is_planted() == planted)
            .unwrap();
        let reasons = [Verdict::Leak, Verdict::Void, Verdict::Skipped];
        let [leak, void, skipped] = reasons.map(|verdict| verdict(String::new()));
        [Verdict::Clean, leak, void, skipped].map(|verdict| {
            let (method, variant, evidence) = (Method::Scan, String::new(), Evidence::None);
            Check {
                subject,
                method,
                variant,
                verdict,
                evidence,
            }
            .status()
        })
    };
    assert_eq!(statuses(false), [Passed, Failed, Failed, Skipped]);
    assert_eq!(statuses(true), [Failed, Passed, Failed, Skipped]);
}
