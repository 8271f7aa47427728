//! Timing statistics: Welch's t-test between special and ordinary inputs, by dudect-bencher.

mod plan;
pub mod worker;

use std::process::Command;

use ct_probe::Method;

use crate::Result;
use crate::builds::output_path;
use crate::check::{Check, Evidence, Verdict};
use crate::dialogue::Dialogue;
use crate::statistic::Statistic;
use crate::subject::Subject;
pub use plan::{Effort, Experiment};
use worker::Request;

pub fn examine(subjects: &[Subject], effort: Effort) -> Result<Vec<Check>> {
    let mut worker = Worker::start()?;
    conduct(subjects, effort, |experiment| worker.run(experiment, None))
}

/// Has `run` make each experiment, and judges it.
pub fn conduct(
    subjects: &[Subject],
    effort: Effort,
    mut run: impl FnMut(&Experiment) -> Result<Statistic>,
) -> Result<Vec<Check>> {
    let experiments = Experiment::all(subjects, effort);
    let mut checks = Vec::<Check>::new();
    for (done, experiment) in experiments.iter().enumerate() {
        let subject = experiment.subject;
        if checks.last().is_none_or(|last| last.subject != subject) {
            eprintln!("timing: {}/{} {subject}", done + 1, experiments.len());
        }
        let (verdict, evidence) = decide(experiment, &mut run)?;
        checks.push(Check {
            subject,
            method: Method::Timing,
            variant: experiment.label(),
            verdict,
            evidence,
        });
    }
    Ok(checks)
}

/// A high t is a leak only if a second run, on fresh inputs, has one too.
fn decide(
    experiment: &Experiment,
    mut run: impl FnMut(&Experiment) -> Result<Statistic>,
) -> Result<(Verdict, Evidence)> {
    let first = run(experiment)?;
    if first.is_low() {
        return Ok((
            Verdict::Clean,
            Evidence::Timing {
                last: first,
                first: None,
            },
        ));
    }
    let last = run(&experiment.confirmation())?;
    let verdict = match last.t {
        _ if last.is_low() => Verdict::Clean,
        t if t.is_nan() => Verdict::Void("t is not a number".into()),
        t => Verdict::Leak(format!("t = {:.1}, and then {t:.1}", first.t)),
    };
    Ok((
        verdict,
        Evidence::Timing {
            last,
            first: Some(first),
        },
    ))
}

/// The raw samples of one experiment, in nanoseconds.
pub struct Distribution {
    pub subject: Subject,
    pub statistic: Statistic,
    pub special: Vec<u32>,
    pub ordinary: Vec<u32>,
}

/// D + D against D + E, with the planted branch and with the real addition.
pub fn distributions(subjects: &[Subject]) -> Result<[Distribution; 2]> {
    let (mut worker, csv) = (Worker::start()?, output_path("samples.csv")?);
    let experiments = Experiment::all(subjects, Effort::Full);
    let mut sample = |name: &str| -> Result<Distribution> {
        let found = experiments
            .iter()
            .find(|e| e.subject.operation.name == name);
        let mut experiment = found
            .ok_or("the plot's operations were not audited")?
            .clone();
        experiment.class = Some("D + D".into());
        experiment.budget.least_samples = 1_000_000;
        let statistic = worker.run(&experiment, csv.to_str())?;

        // The file labels both sides 0, but its rows alternate between them.
        let text = std::fs::read_to_string(&csv)?;
        let side = |first_row| {
            let rows = text.lines().skip(first_row).step_by(2);
            rows.filter_map(|row| row.rsplit(',').next()?.parse().ok())
                .collect()
        };
        Ok(Distribution {
            subject: experiment.subject,
            statistic,
            special: side(1),
            ordinary: side(2),
        })
    };
    Ok([sample("planted_branch")?, sample("add")?])
}

struct Worker(Dialogue);

impl Worker {
    fn start() -> Result<Self> {
        let flag = format!("--{}", worker::FLAG);
        Dialogue::start(Command::new(std::env::current_exe()?).arg(flag)).map(Self)
    }

    fn run(&mut self, experiment: &Experiment, csv: Option<&str>) -> Result<Statistic> {
        self.0.tell(&Request::line(experiment, csv))?;
        let samples = self.read_after("samples ")?.parse()?;
        let t = self.read_after("max t = ")?.parse()?;
        Ok(Statistic { t, samples })
    }

    /// What follows the next `label` in the output, up to a comma.
    fn read_after(&mut self, label: &str) -> Result<String> {
        loop {
            if let Some((_, rest)) = self.0.hear()?.split_once(label) {
                return Ok(rest.split(',').next().unwrap_or(rest).into());
            }
        }
    }
}

#[test]
fn a_high_t_fails_only_when_it_repeats() {
    let subjects = Subject::matching(&["double".into()]).unwrap();
    let experiment = &Experiment::all(&subjects, Effort::Quick)[0];
    let verdict = |runs: &[f64]| {
        let mut runs = runs.iter().map(|&t| Statistic { t, samples: 1 });
        decide(experiment, |_| Ok(runs.next().unwrap())).unwrap().0
    };
    assert_eq!(verdict(&[-4.9]), Verdict::Clean);
    assert_eq!(verdict(&[30.0, 1.0]), Verdict::Clean);
    assert!(matches!(verdict(&[-6.0, -9.0]), Verdict::Leak(_)));
    assert!(matches!(verdict(&[f64::NAN; 2]), Verdict::Void(_)));
}
