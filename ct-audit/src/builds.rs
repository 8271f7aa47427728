//! The builds that taint tracking, the scan and the reading of the stack examine.

use std::env::current_exe;
use std::path::PathBuf;

use serde_json::Value;

use crate::Result;
use crate::profile::Profile;
use crate::target::Target;
use crate::tools::{output_of, toolchain};

/// An executable that holds the catalogue.
pub struct Binary {
    pub profile: Profile,
    pub target: &'static Target,
    pub path: PathBuf,
    /// Whether it is this program, and not `ct-probe`.
    pub is_self: bool,
}

impl Binary {
    pub fn build(profile: Profile, target: &'static Target) -> Result<Self> {
        let own_path = current_exe()?;
        let built_as = own_path.parent().and_then(|folder| folder.file_name());
        let is_self = target.is_host() && built_as.is_some_and(|name| *name == *profile.name());
        Ok(Self {
            profile,
            target,
            path: if is_self {
                own_path
            } else {
                build_probe(profile, target)?
            },
            is_self,
        })
    }
}

fn build_probe(profile: Profile, target: &Target) -> Result<PathBuf> {
    let mut cargo = toolchain("cargo");
    cargo.current_dir(env!("CARGO_MANIFEST_DIR"));
    cargo
        .args(["build", "--package", "ct-probe"])
        .args(profile.arguments());
    if let Some(triple) = target.triple {
        cargo.args(["--config", "../tests/cross/config.toml", "--target", triple]);
    }
    let messages = output_of(cargo.arg("--message-format=json-render-diagnostics"))?;
    let executable = messages.lines().find_map(|line| {
        let message: Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    });
    // Cargo gives every mix the same path.
    let executable = executable.ok_or("cargo built no executable")?;
    let name = format!(
        "probe-{}-{}",
        target.name(),
        profile.name().replace('/', "-")
    );
    let copy = output_path(&name)?;
    std::fs::copy(executable, &copy)?;
    Ok(copy)
}

/// A place for a report or a log, in Cargo's target folder.
pub fn output_path(file: &str) -> Result<PathBuf> {
    let own_path = current_exe()?;
    let target = own_path
        .ancestors()
        .nth(2)
        .ok_or("not in a target folder")?;
    let folder = target.join("ct-audit");
    std::fs::create_dir_all(&folder)?;
    Ok(folder.join(file))
}
