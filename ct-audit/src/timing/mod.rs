//! Timing statistics: Welch's t-test between special and ordinary inputs, by dudect-bencher.

mod plan;
pub mod worker;

use std::process::Command;

use ct_probe::Method;

use crate::check::{Check, Evidence, Verdict};
use crate::dialogue::Dialogue;
use crate::setting::output_path;
use crate::statistic::Statistic;
use crate::subject::Subject;
use crate::{Result, progress};
pub use plan::{Design, Effort, Experiment};
use worker::Request;

pub fn examine(subjects: &[Subject], design: &Design) -> Result<Vec<Check>> {
    let mut worker = Worker::start()?;
    conduct(subjects, design, |experiment| worker.run(experiment, None))
}

/// Has `run` make each experiment, and judges it.
pub fn conduct(
    subjects: &[Subject],
    design: &Design,
    mut run: impl FnMut(&Experiment) -> Result<Statistic>,
) -> Result<Vec<Check>> {
    let experiments = Experiment::all(subjects, design);
    if let Some(class) = &design.class
        && experiments.iter().all(|e| e.class.is_none())
    {
        return Err(format!("none of these operations has a class `{class}`").into());
    }
    progress::expect(experiments.len());
    let mut checks = Vec::new();
    for experiment in &experiments {
        progress::advance(experiment.subject);
        let check = decide(experiment, &mut run)?;
        let was_high = matches!(check.evidence, Evidence::Timing { first: Some(_), .. });
        checks.push(check);
        // Whoever reads of a high t wants to know what the tool alone makes of that class.
        if was_high && !experiment.is_null && !experiment.subject.operation.is_planted() {
            checks.push(decide(&experiment.null(), &mut run)?);
        }
    }
    Ok(checks)
}

/// A high t counts only if a second run, on fresh inputs, has one too.
fn decide(
    experiment: &Experiment,
    mut run: impl FnMut(&Experiment) -> Result<Statistic>,
) -> Result<Check> {
    let (mut first, mut last) = (None, run(experiment)?);
    if !last.is_low() {
        (first, last) = (Some(last), run(&experiment.confirmation())?);
    }
    let finding = if experiment.is_null {
        Verdict::Noisy
    } else {
        Verdict::Leak
    };
    let verdict = match first {
        Some(_) if last.t.is_nan() => Verdict::Void("t is not a number".into()),
        Some(first) if !last.is_low() => {
            finding(format!("t = {:.1}, and then {:.1}", first.t, last.t))
        }
        _ => Verdict::Clean,
    };
    Ok(Check {
        subject: experiment.subject,
        method: Method::Timing,
        variant: experiment.label(),
        verdict,
        evidence: Evidence::Timing {
            last,
            first,
            class: experiment.class.clone(),
            is_null: experiment.is_null,
        },
    })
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
    let experiments = Experiment::all(subjects, &Design::default());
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

#[cfg(test)]
mod tests {
    use super::*;

    /// The words of the checks of one class, when its runs and then its null's give these t.
    fn words(runs: &[f64]) -> Vec<&'static str> {
        let subjects = Subject::all();
        let double = subjects.iter().find(|s| s.operation.name == "double");
        let design = Design {
            class: Some("D + D".into()),
            ..Design::default()
        };
        let mut runs = runs.iter().map(|&t| Statistic { t, samples: 1 });
        let checks = conduct(&[*double.unwrap()], &design, |_| Ok(runs.next().unwrap()));
        assert!(runs.next().is_none());
        checks.unwrap().iter().map(Check::word).collect()
    }

    #[test]
    fn a_high_t_fails_only_when_it_repeats_and_brings_a_null_experiment() {
        assert_eq!(words(&[-4.9, 0.0]), ["ok"; 2]);
        assert_eq!(words(&[30.0, 1.0, 0.0, 0.0]), ["ok"; 3]);
        assert_eq!(words(&[-6.0, -9.0, 0.0, 0.0]), ["LEAK", "ok", "ok"]);
        assert_eq!(words(&[f64::NAN, f64::NAN, 0.0, 0.0])[0], "VOID");
    }

    #[test]
    fn a_null_experiment_must_pass() {
        assert_eq!(words(&[0.0, 6.0, 7.0]), ["ok", "NOISY"]);
    }
}
