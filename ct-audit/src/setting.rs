//! Where the audit runs: in this repository's workspace, or rebuilt for a user's curve or project.

use std::env::{current_exe, var};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

use crate::Result;

const VARIABLE: &str = "CT_AUDIT_SETTING";

/// What the audit tells the copy of itself that it has built.
pub struct Setting {
    /// For reports and logs.
    pub folder: PathBuf,
    /// Those of the probe.
    pub features: Vec<String>,
    /// With a user's project, how that compiles `genus2` and its caller, as the name of a mix.
    pub levels: Option<String>,
    /// What the report says was audited.
    pub notes: Vec<String>,
}

impl Setting {
    pub fn pass_to(&self, copy: &mut Command) {
        let fields = json!([self.folder, self.features, self.levels, self.notes]);
        copy.env(VARIABLE, fields.to_string());
    }

    /// There is none but in such a copy.
    pub fn current() -> Option<Self> {
        let fields: Value = var(VARIABLE).ok()?.parse().ok()?;
        let (folder, features, levels, notes) = serde_json::from_value(fields).ok()?;
        Some(Self {
            folder,
            features,
            levels,
            notes,
        })
    }
}

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("the audit is a folder of it")
}

/// A place for a report or a log, in Cargo's target folder.
pub fn output_path(file: &str) -> Result<PathBuf> {
    let folder = match Setting::current() {
        Some(setting) => setting.folder,
        None => current_exe()?
            .ancestors()
            .nth(2)
            .ok_or("not in a target folder")?
            .join("ct-audit"),
    };
    std::fs::create_dir_all(&folder)?;
    Ok(folder.join(file))
}
