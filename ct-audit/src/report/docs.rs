//! Rewriting the results in `docs/constant-time.md`.

use std::fs;

use ct_probe::{COMPILER, Method};

use super::table::Table;
use super::{Report, plot};
use crate::Result;
use crate::check::Evidence;
use crate::setting::repository;
use crate::timing::{Distribution, Effort};

impl Report<'_> {
    pub fn update_results(&self, distributions: &[Distribution; 2]) -> Result<()> {
        let timing = self.cell(Method::Timing, |check| {
            !check.subject.operation.is_planted()
        });
        let tally = |of_nulls| {
            let runs = Vec::from_iter(timing.0.iter().filter_map(|check| match check.evidence {
                Evidence::Timing { first, is_null, .. } if is_null == of_nulls => Some(first),
                _ => None,
            }));
            format!(
                "{}, of which {} needed a second run",
                runs.len(),
                runs.iter().flatten().count()
            )
        };
        let flag = match self.options.design.effort {
            Effort::EveryClass => " -- --every-class",
            _ => "",
        };
        let text = format!(
            "{}\n- Timing experiments on real code: {}\n- Null experiments: {}\n\n{}",
            self.method(flag),
            tally(false),
            tally(true),
            markdown(&self.by_family())
        );
        rewrite("--update-docs", &text)?;
        Ok(fs::write(
            repository().join("docs/constant-time.svg"),
            plot::svg(distributions),
        )?)
    }

    pub fn update_matrix(&self) -> Result<()> {
        let text = format!(
            "{}\n\n{}",
            self.method(" -- --matrix"),
            markdown(&self.by_build())
        );
        rewrite("--matrix --update-docs", &text)
    }

    fn method(&self, flags: &str) -> String {
        let command = format!("`cargo run --release -p ct-audit{flags}`");
        let (cpu, times) = (&self.cpu, self.times());
        format!(
            "- Command: {command}\n- Compiler: {COMPILER}\n- CPU: {cpu}\n- Time once built: {times}"
        )
    }
}

fn markdown(table: &Table) -> String {
    let line = |row: &Vec<String>| {
        format!(
            "| {} |",
            Vec::from_iter(row.iter().map(|cell| cell.replace('|', r"\|"))).join(" | ")
        )
    };
    let mut lines = Vec::from_iter(table.iter().map(line));
    lines.insert(1, line(&vec!["---".into(); table[0].len()]));
    lines.join("\n")
}

/// Puts `text` between the two comments of the page that name `flags`.
fn rewrite(flags: &str, text: &str) -> Result<()> {
    let path = repository().join("docs/constant-time.md");
    let page = fs::read_to_string(&path)?;
    let (start, end) = (
        format!("<!-- ct-audit {flags} writes from here -->"),
        "<!-- to here -->",
    );
    let lost = "the page has lost its markers";
    let (before, rest) = page.split_once(&start).ok_or(lost)?;
    let (_, after) = rest.split_once(end).ok_or(lost)?;
    Ok(fs::write(
        path,
        format!("{before}{start}\n\n{text}\n\n{end}{after}"),
    )?)
}
