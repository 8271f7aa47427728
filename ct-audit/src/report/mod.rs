//! The results, and their forms: a summary, rows, JSON, and a section of the manual.

mod docs;
mod failures;
mod json;
mod plot;
mod table;

use std::time::{Duration, Instant};

use ct_probe::{Method, Shape};

use crate::check::{self, Check, Evidence, Status, Verdict};
use crate::options::Options;
use crate::setting::Setting;
use crate::statistic::Statistic;
use crate::subject::Subject;
use crate::{Result, progress};

pub struct Report<'a> {
    options: &'a Options,
    cpu: String,
    /// What was audited, beyond the compiler and the CPU.
    notes: Vec<String>,
    subjects: Vec<Subject>,
    checks: Vec<Check>,
    durations: Vec<(Method, Duration)>,
}

impl<'a> Report<'a> {
    pub fn new(options: &'a Options, subjects: &[Subject]) -> Self {
        let mut notes = Setting::current().map_or(Vec::new(), |setting| setting.notes);
        match ct_probe::RUSTFLAGS {
            "" if options.like.is_none() => {}
            "" => notes.push("RUSTFLAGS: none".into()),
            flags => notes.push(format!("RUSTFLAGS: {flags}")),
        }
        let absent = Subject::absent_backends();
        if options.target.is_host() && options.curve.is_none() && !absent.is_empty() {
            notes.push(format!("Back ends that this CPU cannot run: {absent:?}"));
        }
        Self {
            options,
            cpu: cpu_name().unwrap_or_else(|| format!("an unknown {} CPU", std::env::consts::ARCH)),
            notes,
            subjects: subjects.into(),
            checks: Vec::new(),
            durations: Vec::new(),
        }
    }

    /// Adds the checks of one method, and notes how long they took.
    pub fn measure(
        &mut self,
        method: Method,
        examine: impl FnOnce() -> Result<Vec<Check>>,
    ) -> Result<()> {
        progress::begin(check::name(method));
        let start = Instant::now();
        self.checks.extend(examine()?);
        self.durations.push((method, start.elapsed()));
        Ok(())
    }

    pub fn skip(&mut self, method: Method, subjects: &[Subject], reason: &str) {
        self.checks.extend(subjects.iter().map(|&subject| Check {
            subject,
            method,
            variant: String::new(),
            verdict: Verdict::Skipped(reason.into()),
            evidence: Evidence::None,
        }));
    }

    pub fn count(&self, status: Status) -> usize {
        self.checks
            .iter()
            .filter(|check| check.status() == status)
            .count()
    }

    fn cell(&self, method: Method, wanted: impl Fn(&Check) -> bool) -> Cell<'_> {
        let checks = self
            .checks
            .iter()
            .filter(|c| c.method == method && wanted(c));
        Cell(checks.collect())
    }
}

/// The checks that share a place in a table.
struct Cell<'a>(Vec<&'a Check>);

impl Cell<'_> {
    /// That of the worst check, or a dash where the method does not apply.
    fn word(&self) -> &'static str {
        let worst = self.0.iter().max_by_key(|check| check.status());
        let any_passed = self.0.iter().any(|check| check.status() == Status::Passed);
        match worst.map_or("-", |check| check.word()) {
            "skipped" if any_passed => "ok, in part",
            word => word,
        }
    }

    /// The largest |t| and the smallest sample count, of the null experiments or of the others.
    fn statistic(&self, of_nulls: bool) -> Option<Statistic> {
        let statistics = self.0.iter().filter_map(|check| match check.evidence {
            Evidence::Timing { last, is_null, .. } if is_null == of_nulls => Some(Statistic {
                t: last.t.abs(),
                ..last
            }),
            _ => None,
        });
        statistics.reduce(|a, b| Statistic {
            t: a.t.max(b.t),
            samples: a.samples.min(b.samples),
        })
    }

    /// The verdict of a trace, and whether it saw only the start of a run.
    fn trace_summary(&self) -> String {
        let is_cut =
            |check: &&Check| matches!(check.evidence, Evidence::Trace { whole: false, .. });
        match (self.word(), self.0.iter().any(is_cut)) {
            ("ok", true) => "ok, in part".into(),
            (word, _) => word.into(),
        }
    }

    /// The verdict on the stack, with the most that an optimised build and a mix took.
    fn stack_summary(&self) -> String {
        let most = |mixed: bool| {
            let checks = self.0.iter().filter(|c| c.variant.contains('/') == mixed);
            let depths = checks.filter_map(|check| match check.evidence {
                Evidence::Stack { depth } => Some(depth.div_ceil(1024)),
                _ => None,
            });
            depths.max().map(|kib| kib.to_string())
        };
        match self.word() {
            word @ ("ok" | "ok, in part") => {
                let depths = Vec::from_iter([false, true].into_iter().filter_map(most));
                format!("{word}, {} KiB", depths.join(" / "))
            }
            word => word.into(),
        }
    }

    /// The verdict of a scan, and the most that was demanded.
    fn scan_summary(&self) -> String {
        let straight = |check: &&Check| {
            matches!(
                check.evidence,
                Evidence::Scan {
                    shape: Shape::Straight,
                    ..
                }
            )
        };
        match (self.word(), self.0.iter().any(straight)) {
            ("ok", true) => "no jump, no division".into(),
            ("ok", _) => "no division".into(),
            (word, _) => word.into(),
        }
    }
}

fn cpu_name() -> Option<String> {
    let info = std::fs::read_to_string("/proc/cpuinfo").ok()?;
    let field = |name: &str| {
        let mut fields = info.lines().filter_map(|line| line.split_once(':'));
        fields
            .find(|(key, _)| key.trim() == name)
            .map(|(_, value)| value.trim())
    };
    let (name, family, model) = (field("model name")?, field("cpu family")?, field("model")?);
    Some(format!("{name} (family {family}, model {model})"))
}
