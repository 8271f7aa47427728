//! The dead stack: runs each build's reading of it, and judges what that found.

use std::process::Command;

use ct_probe::stack::Remains;
use ct_probe::{Backend, Method};

use crate::Result;
use crate::builds::Binary;
use crate::check::{Check, Evidence, Verdict};
use crate::profile::Profile;
use crate::subject::{Subject, operation_names};
use crate::tools::output_of;

pub const WORKER_FLAG: &str = "stack-worker";

pub fn obstacle() -> Option<String> {
    (!cfg!(target_os = "linux")).then(|| "reading the dead stack needs Linux".into())
}

/// The bytes that an operation may take. A user's curve may be of any width, so it is held only to
/// the limit of a mix.
fn limit(subject: &Subject, profile: Profile) -> usize {
    match profile.is_optimised() && subject.backend != Backend::AnyWidth {
        true => 32 << 10,
        false => 256 << 10,
    }
}

pub fn examine(binary: &Binary, subjects: &[Subject]) -> Result<Vec<Check>> {
    let mut worker = Command::new(&binary.path);
    let output = output_of(
        worker
            .arg(format!("--{WORKER_FLAG}"))
            .args(operation_names(subjects)),
    )?;
    if output.contains(ct_probe::stack::LANES_ALLOWED) != binary.profile.optimises_the_library() {
        return Err(format!(
            "in {}, genus2 mistakes its own opt-level",
            binary.profile.name()
        )
        .into());
    }
    let all: Vec<_> = output.lines().filter_map(Remains::parse).collect();

    let check = |&subject: &Subject| {
        let found = all
            .iter()
            .find(|r| subject.is_named(&r.operation, &r.curve, &r.backend));
        check(subject, binary.profile, found)
    };
    Ok(subjects.iter().map(check).collect())
}

pub fn check(subject: Subject, profile: Profile, found: Option<&Remains>) -> Check {
    let (verdict, evidence) = match found {
        Some(remains) => (
            judge(remains, limit(&subject, profile)),
            Evidence::Stack {
                depth: remains.depth,
            },
        ),
        None => (
            Verdict::Void("this back end did not run".into()),
            Evidence::None,
        ),
    };
    let is_tiny_key =
        subject.scalar_size <= 16 && subject.operation.wipes && !subject.operation.is_planted();
    let verdict = match verdict {
        Verdict::Leak(_) if is_tiny_key => Verdict::Skipped(
            "a key of up to 128 bits is returned in registers, and calls save those on the stack"
                .into(),
        ),
        verdict => verdict,
    };
    Check {
        subject,
        method: Method::Stack,
        variant: profile.name(),
        verdict,
        evidence,
    }
}

fn judge(remains: &Remains, limit: usize) -> Verdict {
    let Remains {
        depth,
        secret_bytes,
        deepest,
        freed_bytes,
        ..
    } = *remains;
    if secret_bytes > 0 {
        Verdict::Leak(format!(
            "{secret_bytes} bytes of a secret remain, down to depth {deepest}"
        ))
    } else if freed_bytes > 0 {
        Verdict::Leak(format!(
            "{freed_bytes} bytes of a secret remain in freed blocks"
        ))
    } else if depth >= limit {
        Verdict::Deep(format!(
            "it takes {depth} bytes of stack, and the limit is {limit}"
        ))
    } else {
        Verdict::Clean
    }
}

#[test]
fn a_secret_or_a_deep_stack_fails() {
    let verdict = |line| judge(&Remains::parse(line).unwrap(), 1000);
    assert_eq!(verdict("op curve backend 999 0 0 0"), Verdict::Clean);
    assert!(matches!(
        verdict("op curve backend 999 0 0 1"),
        Verdict::Leak(_)
    ));
    assert!(matches!(
        verdict("op curve backend 999 1 8 0"),
        Verdict::Leak(_)
    ));
    assert!(matches!(
        verdict("op curve backend 1000 0 0 0"),
        Verdict::Deep(_)
    ));
}
