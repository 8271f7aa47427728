//! Running other programs.

use std::process::{Command, Stdio};

use serde_json::Value;

use crate::Result;

/// A program that a method needs.
pub struct Tool {
    pub program: &'static str,
    /// The Debian package that has it.
    pub package: &'static str,
}

impl Tool {
    pub fn command(&self) -> Command {
        Command::new(self.program)
    }

    /// What to install, if it does not run.
    pub fn obstacle(&self) -> Option<String> {
        let Self { program, package } = self;
        let missing = output_of(self.command().arg("--version")).is_err();
        missing.then(|| format!("`{program}` does not run; install it: apt-get install {package}"))
    }
}

/// What `command` prints, if it succeeds. Its errors go to ours.
pub fn output_of(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.map_err(|error| format!("cannot run {program}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{program} failed ({})", output.status).into());
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// The Cargo that ran the audit, if one did.
pub fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

/// Runs a build, and returns what Cargo says of each thing that it built.
pub fn artifacts(build: &mut Command) -> Result<Vec<Value>> {
    let messages = output_of(build.args(["--quiet", "--message-format=json-render-diagnostics"]))?;
    let messages = messages
        .lines()
        .filter_map(|line| serde_json::from_str::<Value>(line).ok());
    Ok(messages
        .filter(|message| message["reason"] == "compiler-artifact")
        .collect())
}
