//! The table that a run prints.

use std::collections::BTreeSet;

use ct_probe::Method;

use super::Report;
use crate::check::{self, Status};
use crate::subject::operation_names;

const HEADINGS: [&str; 10] = [
    "operation",
    "curve",
    "back end",
    "timing",
    "max |t|",
    "samples",
    "taint",
    "trace",
    "scan",
    "stack",
];

impl Report {
    pub fn table(&self) -> String {
        let profiles: Vec<_> = self.profiles.iter().map(|profile| profile.name()).collect();
        let mut lines = vec![
            format!("\n{} for {}, on {}", self.compiler, self.target, self.cpu),
            format!("The profiles are {}.\n", profiles.join(", ")),
        ];
        lines.extend(aligned(&self.rows()));
        lines.push(String::new());
        lines.extend(self.remarks());
        for (method, duration) in &self.durations {
            lines.push(format!("{} took {duration:.0?}", check::name(*method)));
        }
        let [passed, failed, skipped] =
            [Status::Passed, Status::Failed, Status::Skipped].map(|status| self.count(status));
        lines.push(format!(
            "ct-audit: {passed} passed, {failed} failed, {skipped} skipped\n"
        ));
        lines.join("\n")
    }

    fn rows(&self) -> Vec<[String; 10]> {
        let mut rows = vec![HEADINGS.map(String::from)];
        for name in operation_names(&self.subjects) {
            for subject in self.subjects.iter().filter(|s| s.operation.name == name) {
                let cell = |method| self.cell(method, |other| other == subject);
                let statistic = cell(Method::Timing).statistic();
                rows.push([
                    name.into(),
                    subject.curve.into(),
                    subject.backend_name.into(),
                    cell(Method::Timing).word().into(),
                    statistic.map(|s| format!("{:.1}", s.t)).unwrap_or_default(),
                    statistic.map(|s| s.samples.to_string()).unwrap_or_default(),
                    cell(Method::Taint).word().into(),
                    cell(Method::Trace).trace_summary(),
                    cell(Method::Scan).scan_summary(),
                    cell(Method::Stack).stack_summary(),
                ]);
            }
        }
        rows
    }

    /// Why each check failed, and each method was skipped.
    fn remarks(&self) -> BTreeSet<String> {
        let remarks = self.checks.iter().filter_map(|check| {
            let (word, method) = (check.word(), check::name(check.method));
            let why = check
                .explanation()
                .unwrap_or("the planted leak went unnoticed");
            match check.status() {
                Status::Passed => None,
                Status::Skipped => Some(format!("{method} skipped: {why}")),
                Status::Failed => Some(format!(
                    "{word}: {}, {method}, {}: {why}",
                    check.subject, check.variant
                )),
            }
        });
        remarks.collect()
    }
}

fn aligned<const N: usize>(rows: &[[String; N]]) -> impl Iterator<Item = String> {
    let widths: [usize; N] =
        std::array::from_fn(|i| rows.iter().map(|row| row[i].len()).max().unwrap_or(0));
    rows.iter().map(move |row| {
        let cells = row
            .iter()
            .zip(widths)
            .map(|(cell, width)| format!("{cell:width$}  "));
        cells.collect::<String>().trim_end().into()
    })
}
