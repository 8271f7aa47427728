//! The report as JSON, with an entry for every check.

use ct_probe::taint::Observation;
use serde_json::{Map, Value, json};

use super::Report;
use crate::check::{self, Check, Evidence, Status};
use crate::statistic::{Statistic, THRESHOLD};

impl Report<'_> {
    pub fn json(&self) -> Value {
        let seconds = self
            .durations
            .iter()
            .map(|(method, duration)| (check::name(*method).into(), duration.as_secs_f64().into()));
        json!({
            "compiler": ct_probe::COMPILER,
            "rustflags": ct_probe::RUSTFLAGS,
            "notes": self.notes,
            "builds": Vec::from_iter(self.options.profiles.iter().map(|profile| profile.name())),
            "cpu": self.cpu,
            "effort": format!("{:?}", self.options.design.effort),
            "target": self.options.target.name(),
            "t_threshold": THRESHOLD,
            "seconds": Map::from_iter(seconds),
            "passed": self.count(Status::Passed),
            "failed": self.count(Status::Failed),
            "skipped": self.count(Status::Skipped),
            "repeat_failures": Vec::from_iter(self.failures().into_iter().map(|f| f.command)),
            "checks": self.checks.iter().map(entry).collect::<Value>(),
        })
    }
}

fn entry(check: &Check) -> Value {
    let run = |Statistic { t, samples }| json!({ "t": t, "samples": samples });
    let evidence = match check.evidence {
        Evidence::None => Value::Null,
        Evidence::Timing {
            last,
            first,
            is_null,
            ..
        } => {
            json!({ "runs": first.into_iter().chain([last]).map(run).collect::<Value>(), "null": is_null })
        }
        Evidence::Taint { errors, revealed } => {
            let runs = Observation::RUNS.iter().zip(errors);
            let errors = runs.map(|(secrets, count)| (format!("{secrets:?}"), count.into()));
            json!({ "errors": Map::from_iter(errors), "declassified": revealed })
        }
        Evidence::Trace {
            classes,
            steps,
            whole,
        } => json!({ "classes": classes, "steps": steps, "whole": whole }),
        Evidence::Stack { depth } => json!({ "bytes": depth }),
        Evidence::Scan {
            shape,
            functions,
            instructions,
        } => json!({
            "shape": format!("{shape:?}"),
            "functions": functions,
            "instructions": instructions,
        }),
    };
    json!({
        "operation": check.subject.operation.name,
        "curve": check.subject.curve,
        "backend": check.subject.backend_name,
        "method": check::name(check.method),
        "variant": check.variant,
        "result": check.word().to_lowercase(),
        "explanation": check.explanation(),
        "evidence": evidence,
    })
}
