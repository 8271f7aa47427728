//! Audits the optimised build of `genus2` for constant time. `docs/constant-time.md` is the manual.

mod builds;
mod check;
mod classes;
#[path = "../../emulator/src/dialogue.rs"]
mod dialogue;
mod guests;
mod instructions;
mod options;
mod profile;
mod report;
mod scan;
mod stack;
mod statistic;
mod subject;
mod taint;
mod target;
mod timing;
mod tools;
mod trace;
mod vectors;

use std::process::ExitCode;

use ct_probe::Method;

use builds::Binary;
use check::{Check, Status};
use options::{Options, Task};
use report::Report;
use subject::Subject;
use target::Guest;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// The audit could not give an answer: a bad argument, or a missing tool.
const INCOMPLETE: u8 = 2;

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(INCOMPLETE)
    })
}

fn run() -> Result<ExitCode> {
    match Task::from_args(std::env::args_os().skip(1))? {
        Task::Audit(options) => return audit(&options),
        Task::Help => print!("{}", options::USAGE),
        Task::TimingWorker => timing::worker::serve()?,
        Task::TraceWorker(words) => trace::serve(&words)?,
        Task::StackWorker(operations) => ct_probe::stack::run(&operations),
        Task::TaintWorker(operations) => ct_probe::taint::run(&operations),
    }
    Ok(ExitCode::SUCCESS)
}

fn audit(options: &Options) -> Result<ExitCode> {
    if cfg!(debug_assertions) {
        return Err("a debug build is not constant time: use `cargo run --release`".into());
    }
    let mut subjects = Subject::matching(&options.filters)?;
    subjects.retain(|subject| options.target.is_host() || subject.backend.is_portable());
    subjects.retain(|subject| {
        options.target.guest != Some(Guest::Emulator) || !subject.operation.allocates
    });
    let mut report = Report::new(options, &subjects);
    let mut incomplete = false;

    for method in [
        Method::Scan,
        Method::Stack,
        Method::Taint,
        Method::Trace,
        Method::Timing,
    ] {
        let examined = |subject: &&Subject| subject.is_examined_by(method);
        let subjects: Vec<Subject> = subjects.iter().filter(examined).copied().collect();
        if options.skipped.contains(&method) {
            report.skip(method, &subjects, "as asked");
        } else if !options.target.allows(method) {
            report.skip(method, &subjects, "it cannot run on this target");
        } else if let Some(reason) = obstacle(method, options) {
            eprintln!("{}: {reason}", check::name(method));
            report.skip(method, &subjects, &reason);
            incomplete = true;
        } else {
            apply(method, &subjects, options, &mut report)?;
        }
    }

    print!("{}", report.table());
    let json = match &options.json {
        Some(path) => path.clone(),
        None => builds::output_path("report.json")?,
    };
    std::fs::write(&json, format!("{:#}\n", report.json()))
        .map_err(|error| format!("cannot write {}: {error}", json.display()))?;
    println!("The same as JSON: {}", json.display());

    // Failures too: a manual that showed only the runs that passed would prove nothing.
    if options.update_docs && !incomplete {
        report.update_docs(&timing::distributions(&subjects)?)?;
    }
    if report.count(Status::Failed) > 0 {
        return Ok(ExitCode::FAILURE);
    }
    if incomplete {
        return Ok(ExitCode::from(INCOMPLETE));
    }
    Ok(ExitCode::SUCCESS)
}

/// Why `method` cannot run on this machine.
fn obstacle(method: Method, options: &Options) -> Option<String> {
    match method {
        Method::Timing => None,
        Method::Taint => taint::obstacle(options.target),
        Method::Trace => trace::obstacle(),
        Method::Stack => stack::obstacle(),
        Method::Scan => scan::obstacle(options.target),
    }
}

fn apply(
    method: Method,
    subjects: &[Subject],
    options: &Options,
    report: &mut Report,
) -> Result<()> {
    let Options { effort, target, .. } = *options;
    let examine: &Examine = match (method, target.is_host()) {
        (Method::Timing, true) => {
            return report.measure(method, || timing::examine(subjects, effort));
        }
        (Method::Trace, true) => {
            return report.measure(method, || trace::examine(subjects, effort));
        }
        (Method::Stack, true) => &stack::examine,
        (Method::Timing, false) => &|binary, subjects| guests::node::time(binary, subjects, effort),
        (Method::Trace, false) => {
            &|binary, subjects| guests::emulated::trace(binary, subjects, effort)
        }
        (Method::Stack, false) => &guests::emulated::stack,
        (Method::Taint, _) => &taint::examine,
        (Method::Scan, _) => &scan::examine,
    };
    let profiles = options.profiles.iter().copied();
    let profiles = profiles
        .filter(|profile| !profile.is_mix() || (method == Method::Stack && target.is_host()));
    // Builds that were timed side by side would disturb each other.
    let profiles = profiles.take(if method == Method::Timing {
        1
    } else {
        usize::MAX
    });
    // Building comes before `measure`, which reports how long the method itself took.
    let binaries = profiles.map(|profile| Binary::build(profile, target));
    let binaries = binaries.collect::<Result<Vec<_>>>()?;
    report.measure(method, || on_each(&binaries, subjects, examine))
}

type Examine<'a> = dyn Fn(&Binary, &[Subject]) -> Result<Vec<Check>> + Sync + 'a;

/// Examines the builds side by side.
fn on_each(binaries: &[Binary], subjects: &[Subject], examine: &Examine) -> Result<Vec<Check>> {
    std::thread::scope(|scope| {
        let start = |binary| scope.spawn(move || examine(binary, subjects));
        let mut checks = Vec::new();
        for thread in binaries.iter().map(start).collect::<Vec<_>>() {
            checks.extend(thread.join().or(Err("a thread panicked"))??);
        }
        Ok(checks)
    })
}
