//! The installed compilers, beside the one that built the audit.

use std::env::{join_paths, split_paths, var_os};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use crate::Result;
use crate::setting::repository;

#[derive(Debug, PartialEq, Eq)]
pub struct Toolchain {
    /// Such as `rust-1.89.0`.
    pub name: String,
    /// The folder of its programs.
    bin: PathBuf,
}

/// Those of rustup, and those that `.ci/minimum-rust` has put in `target/toolchains`, if they can build
/// the crate.
pub static OTHERS: LazyLock<Vec<Toolchain>> = LazyLock::new(|| {
    let listed = printed(Command::new("rustup").args(["toolchain", "list", "--verbose"]));
    let of_rustup = listed
        .lines()
        .filter_map(|line| Some(line[line.find(" /")? + 1..].into()));
    let fetched = repository().join("target/toolchains").read_dir();
    let fetched = fetched
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path());

    let manifest = include_str!("../../Cargo.toml")
        .parse::<toml::Table>()
        .expect("a manifest");
    let least = manifest["package"]["rust-version"].as_str().map(minor);
    let mut toolchains = Vec::from_iter(of_rustup.chain(fetched).filter_map(|folder: PathBuf| {
        let bin = folder.join("bin");
        let name = name(&printed(Command::new(bin.join("rustc")).arg("--version")))?;
        (Some(minor(&name)) >= least).then_some(Toolchain { name, bin })
    }));
    toolchains.retain(|toolchain| Some(&toolchain.name) != name(ct_probe::COMPILER).as_ref());
    toolchains.sort_by_key(|toolchain| (minor(&toolchain.name), toolchain.name.clone()));
    toolchains.dedup_by(|a, b| a.name == b.name);
    toolchains
});

/// Nothing, if it does not run.
fn printed(command: &mut Command) -> String {
    let output = command.stderr(Stdio::null()).output();
    output.map_or(String::new(), |output| {
        String::from_utf8_lossy(&output.stdout).into()
    })
}

fn name(version_line: &str) -> Option<String> {
    Some(format!("rust-{}", version_line.split(' ').nth(1)?))
}

fn minor(version: &str) -> Option<u32> {
    version.split('.').nth(1)?.parse().ok()
}

impl Toolchain {
    pub fn cargo(&self) -> Result<Command> {
        let mut cargo = Command::new(self.bin.join("cargo"));
        // A toolchain from conda-forge brings its own linker.
        let path = var_os("PATH").unwrap_or_default();
        cargo.env(
            "PATH",
            join_paths([self.bin.clone()].into_iter().chain(split_paths(&path)))?,
        );
        cargo.env("RUSTC", self.bin.join("rustc"));
        cargo.env_remove("LD_LIBRARY_PATH");
        Ok(cargo)
    }
}
