//! Outcomes as Markdown: a page for each CPU, and the README's ranges over all of them.

use std::fs;
use std::process::Command;

use genus2::internals::Tier;

use crate::timing::Outcome;
use crate::{Result, root};

/// The title of the section that the README sums up.
pub const HEADLINES: &str = "Against dalek";

pub struct Machine {
    /// The CPU, and whatever else sets its results apart.
    name: String,
    build: String,
}

impl Machine {
    pub fn describe(tier: Tier) -> Self {
        let cpu_info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let field = |name: &str| {
            let mut fields = cpu_info.lines().filter_map(|line| line.split_once(':'));
            let found = fields.find(|(key, _)| key.trim() == name);
            found.map(|(_, value)| value.trim())
        };
        // A virtual machine may give one name to several generations.
        let mut name = match ["model name", "cpu family", "model"].map(field) {
            [Some(name), Some(family), Some(model)] => {
                format!("{name}, family {family}, model {model}")
            }
            _ => std::env::consts::ARCH.into(),
        };
        if tier != Tier::Ifma && Tier::Ifma.is_available() {
            name += ", without IFMA";
        }
        if let Some(flags) = option_env!("RUSTFLAGS").filter(|flags| !flags.is_empty()) {
            name += &format!(", built with `{flags}`");
        }
        let rustc = Command::new("rustc").arg("--version").output();
        let rustc = rustc.map(|output| String::from_utf8_lossy(&output.stdout).trim().to_owned());
        let rustc = rustc.as_deref().unwrap_or("An unknown compiler");
        let build = format!("{rustc}, `--release`, back ends up to `{tier:?}`");
        Self { name, build }
    }

    pub fn heading(&self) -> String {
        let Self { name, build } = self;
        format!(
            "# {name}\n\n{build}. `compare` writes this page: see [the method](../performance.md).\n"
        )
    }

    fn file_stem(&self) -> String {
        let name = self.name.to_lowercase();
        let words = name.split(|c: char| !c.is_ascii_alphanumeric());
        let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        words.join("-")
    }
}

fn duration(seconds: f64) -> String {
    match seconds {
        ..1e-6 => format!("{:.0} ns", seconds * 1e9),
        ..1e-3 => format!("{:.1} µs", seconds * 1e6),
        _ => format!("{:.1} ms", seconds * 1e3),
    }
}

pub fn section(title: &str, outcomes: &[Outcome]) -> String {
    let row = |outcome: &Outcome| {
        let (Outcome { ours, theirs, .. }, [low, median, high]) = (outcome, outcome.ratio);
        format!(
            "| {} | {} | {} | {} | **{median:.2}** | {low:.2}–{high:.2} |\n",
            ours.name,
            duration(ours.seconds),
            theirs.name,
            duration(theirs.seconds),
        )
    };
    format!(
        "\n## {title}\n\n| Operation | Time | Against | Time | Ratio | Quartiles |\n\
         | --- | ---: | --- | ---: | ---: | ---: |\n{}",
        outcomes.iter().map(row).collect::<String>()
    )
}

pub fn memory(peaks: &[(usize, u64)]) -> String {
    let mebibytes = |bytes: u64| bytes as f64 / f64::from(1 << 20);
    let row = |&(terms, bytes): &_| format!("| {terms} | {:.1} MiB |\n", mebibytes(bytes));
    let rows: String = peaks.iter().map(row).collect();
    format!("\n| Terms | Peak heap, beside the inputs |\n| ---: | ---: |\n{rows}")
}

/// Writes this machine's page, and the README's ranges over all the pages.
pub fn save(machine: &Machine, page: &str, chart: &str) -> Result<()> {
    let folder = root().join("docs/results");
    fs::create_dir_all(&folder)?;
    let stem = machine.file_stem();
    let picture = format!("\n![Our time divided by each peer's]({stem}.svg)\n");
    fs::write(
        folder.join(format!("{stem}.md")),
        page.to_owned() + &picture,
    )?;
    fs::write(folder.join(format!("{stem}.svg")), chart)?;

    let mut pages = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "md") {
            pages.push(fs::read_to_string(path)?);
        }
    }
    write_into_readme(&ranges(page, &pages))
}

struct Headline<'a> {
    operation: &'a str,
    group: &'a str,
    ratio: f64,
}

fn headlines(page: &str) -> impl Iterator<Item = Headline<'_>> {
    let sections = page.split("\n## ").filter(|s| s.starts_with(HEADLINES));
    sections.flat_map(str::lines).filter_map(|row| {
        let cells: Vec<_> = row.split('|').map(str::trim).collect();
        Some(Headline {
            operation: cells.get(1)?,
            group: cells.get(3)?.split(',').next()?,
            ratio: cells.get(5)?.trim_matches('*').parse().ok()?,
        })
    })
}

/// The best and the worst ratio in `pages`, for each headline of `latest`.
fn ranges(latest: &str, pages: &[String]) -> String {
    let row = |Headline {
                   operation,
                   group,
                   ratio,
               }| {
        let all = pages.iter().flat_map(|page| headlines(page));
        let ratios = all.filter(|h| h.operation == operation).map(|h| h.ratio);
        let (best, worst) = ratios.fold((ratio, ratio), |(a, b), r| (r.min(a), r.max(b)));
        format!("| {operation} | {group} | {best:.2} | {worst:.2} |\n")
    };
    let rows: String = headlines(latest).map(row).collect();
    format!("| Operation | Against | Best | Worst |\n| --- | --- | ---: | ---: |\n{rows}")
}

fn write_into_readme(ranges: &str) -> Result<()> {
    let (path, start, end) = (root().join("README.md"), "<!-- ranges -->", "<!-- end -->");
    let old = fs::read_to_string(&path)?;
    let missing = |marker| format!("README.md has no {marker}");
    let (before, rest) = old.split_once(start).ok_or_else(|| missing(start))?;
    let (_, after) = rest.split_once(end).ok_or_else(|| missing(end))?;
    let new = format!("{before}{start}\n\n{ranges}\n{end}{after}");
    Ok(fs::write(path, new)?)
}

#[test]
fn a_range_spans_every_page_and_keeps_the_losses() {
    use crate::timing::Timing;

    let page = |title, ratio| {
        let [ours, theirs] = ["Sign", "Ed25519, native"].map(|name| Timing {
            name: name.into(),
            seconds: 1e-5,
        });
        let ratio = [0.1, ratio, 9.0];
        section(
            title,
            &[Outcome {
                ours,
                theirs,
                ratio,
            }],
        )
    };
    let pages = [
        page(HEADLINES, 0.5) + &page("Other groups", 4.0),
        page(HEADLINES, 1.25),
    ];
    assert!(ranges(&pages[0], &pages).ends_with("---: |\n| Sign | Ed25519 | 0.50 | 1.25 |\n"));
}
