//! Rewriting the results in `docs/constant-time.md`.

use std::fs;
use std::path::Path;

use ct_probe::Method;

use super::{Report, plot};
use crate::Result;
use crate::check::{self, Evidence, METHODS};
use crate::subject::{Subject, operation_names};
use crate::timing::{Distribution, Effort};

/// Everything in the page after this line is generated.
const MARKER: &str = "<!-- ct-audit --update-docs writes the rest of this page. -->\n";

impl Report {
    pub fn update_docs(&self, distributions: &[Distribution; 2]) -> Result<()> {
        let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
        let page = docs.join("constant-time.md");
        let text = fs::read_to_string(&page)?;
        let (manual, _) = text
            .split_once(MARKER)
            .ok_or("the page has lost its marker")?;
        fs::write(
            &page,
            format!(
                "{manual}{MARKER}\n{}\n\n{}\n",
                self.summary(),
                self.markdown()
            ),
        )?;
        fs::write(docs.join("constant-time.svg"), plot::svg(distributions))?;
        Ok(())
    }

    fn summary(&self) -> String {
        let flag = if self.effort == Effort::EveryClass {
            " -- --every-class"
        } else {
            ""
        };
        let durations = self
            .durations
            .iter()
            .map(|(method, duration)| format!("{} {} s", check::name(*method), duration.as_secs()));
        let timing = self.cell(Method::Timing, |subject| !subject.operation.is_planted());
        let repeated = timing
            .0
            .iter()
            .filter(|check| matches!(check.evidence, Evidence::Timing { first: Some(_), .. }));
        [
            format!("- Command: `cargo run --release -p ct-audit{flag}`"),
            format!("- Compiler: {}", self.compiler),
            format!("- CPU: {}", self.cpu),
            format!(
                "- Time once built: {}",
                durations.collect::<Vec<_>>().join(", ")
            ),
            format!(
                "- Timing experiments on real code: {}, of which {} needed a second run",
                timing.0.len(),
                repeated.count()
            ),
        ]
        .join("\n")
    }

    /// A row for each topic, with the worst of its operations, curves and back ends.
    fn markdown(&self) -> String {
        let mut lines = vec![
            r"| Family | Operations | Timing | Largest \|t\| | Fewest samples | Taint | Trace | Scan | Stack |".into(),
            "| --- | ---: | --- | ---: | ---: | --- | --- | --- | --- |".to_string(),
        ];
        let mut topics = Vec::new();
        for subject in &self.subjects {
            if !topics.contains(&subject.operation.topic) {
                topics.push(subject.operation.topic);
            }
        }
        for topic in topics {
            let is_in = |subject: &Subject| subject.operation.topic == topic;
            let subjects: Vec<_> = self.subjects.iter().copied().filter(is_in).collect();
            let [timing, taint, trace, scan, stack] =
                METHODS.map(|method| self.cell(method, is_in));
            let figures = timing
                .statistic()
                .map(|s| format!("{:.1} | {}", s.t, s.samples));
            lines.push(format!(
                "| {topic} | {} | {} | {} | {} | {} | {} | {} |",
                operation_names(&subjects).len(),
                timing.word(),
                figures.as_deref().unwrap_or("- | -"),
                taint.word(),
                trace.trace_summary(),
                scan.word(),
                stack.stack_summary()
            ));
        }
        lines.join("\n")
    }
}
