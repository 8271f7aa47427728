//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use ct_probe::Method;
use lexopt::prelude::*;

use crate::check::{self, METHODS};
use crate::profile::Profile;
use crate::target::{OTHERS, Target};
use crate::timing::Effort;
use crate::{Result, stack, taint, timing, trace};

pub const USAGE: &str = "\
Usage: cargo run --release -p ct-audit -- [OPTIONS] [FILTER]...

Audits the operations whose names contain a FILTER, or all of them.
The planted leaks always run.

  --quick               Take fewer timing samples, and trace fewer classes
  --every-class         Time and trace each class on every curve and back end
  --skip METHOD         Leave out timing, taint, trace, scan or stack
  --profile NAME        Build only release, audit-lto, audit-size, dev or a mix. The mix
                        3/0a has genus2 at opt-level 3, and its caller at 0 with assertions
  --mixes               Read the stack in ten mixes, and not three
  --target TRIPLE       Audit a build for another target, by the methods that can
  --json PATH           Where to write the report [target/ct-audit/report.json]
  --update-docs         Rewrite the results and the plot of docs/constant-time.md

Exit status: 0 if nothing failed, 1 for a leak or a missed planted leak,
2 if the audit could not run in full.
";

pub enum Task {
    Audit(Options),
    Help,
    /// The audit runs itself as a child, to read what dudect-bencher prints.
    TimingWorker,
    /// The audit runs itself under valgrind, as its own `release` build of the probe.
    TaintWorker(Vec<String>),
    /// The same, to read its stack.
    StackWorker(Vec<String>),
    /// The audit runs itself under ptrace.
    TraceWorker(Vec<String>),
}

#[derive(Default)]
pub struct Options {
    pub filters: Vec<String>,
    pub effort: Effort,
    pub skipped: Vec<Method>,
    pub profiles: Vec<Profile>,
    pub more_mixes: bool,
    pub target: &'static Target,
    pub json: Option<PathBuf>,
    pub update_docs: bool,
}

impl Task {
    pub fn from_args(args: impl IntoIterator<Item = impl Into<OsString>>) -> Result<Self> {
        let (mut parser, mut options) = (lexopt::Parser::from_args(args), Options::default());
        let mut worker: Option<fn(Vec<String>) -> Self> = None;
        while let Some(arg) = parser.next()? {
            match arg {
                Long("quick") => options.effort = Effort::Quick,
                Long("every-class") => options.effort = Effort::EveryClass,
                Long("skip") => options
                    .skipped
                    .push(one_of(&mut parser, METHODS, check::name)?),
                Long("profile") => options.profiles.push(parser.value()?.string()?.parse()?),
                Long("mixes") => options.more_mixes = true,
                Long("target") => options.target = one_of(&mut parser, OTHERS, Target::name)?,
                Long("json") => options.json = Some(parser.value()?.into()),
                Long("update-docs") => options.update_docs = true,
                Long("help") | Short('h') => return Ok(Self::Help),
                Long(timing::worker::FLAG) => return Ok(Self::TimingWorker),
                Long(taint::WORKER_FLAG) => worker = Some(Self::TaintWorker),
                Long(stack::WORKER_FLAG) => worker = Some(Self::StackWorker),
                Long(trace::WORKER_FLAG) => worker = Some(Self::TraceWorker),
                Value(filter) => options.filters.push(filter.string()?),
                _ => return Err(format!("{}; see --help", arg.unexpected()).into()),
            }
        }
        if let Some(worker) = worker {
            return Ok(worker(options.filters));
        }
        if options.update_docs && options.is_partial() {
            return Err("--update-docs needs the full audit, with nothing left out".into());
        }
        if options.profiles.is_empty() {
            options.profiles = Profile::OPTIMISED.into();
            let more = Profile::MORE_MIXES.iter().filter(|_| options.more_mixes);
            for mix in Profile::USUAL_MIXES.iter().chain(more) {
                options.profiles.push(mix.parse()?);
            }
        }
        Ok(Self::Audit(options))
    }
}

impl Options {
    fn is_partial(&self) -> bool {
        self.effort == Effort::Quick
            || !self.target.is_host()
            || self.filters.len() + self.skipped.len() + self.profiles.len() > 0
    }
}

/// Reads the name of one of `choices`.
fn one_of<T: Copy, const N: usize>(
    parser: &mut lexopt::Parser,
    choices: [T; N],
    name: fn(T) -> &'static str,
) -> Result<T> {
    let given = parser.value()?.string()?;
    let choice = choices.into_iter().find(|&choice| name(choice) == given);
    choice.ok_or_else(|| format!("`{given}` is none of {}", choices.map(name).join(", ")).into())
}

#[test]
fn refuses_what_it_does_not_understand() {
    let refused = |args: &str| Task::from_args(args.split(' ')).is_err();
    assert!(!refused("--quick --skip taint --profile audit-lto add"));
    for args in [
        "--fast",
        "--skip",
        "--skip all",
        "--profile bench",
        "--profile 4/0",
        "--target mips",
        "--update-docs add",
    ] {
        assert!(refused(args), "{args}");
    }
}
