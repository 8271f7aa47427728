//! The ways in which the catalogue is compiled.

use std::fmt;
use std::str::FromStr;

/// A profile of the workspace's `Cargo.toml`, or a mix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// opt-level 3.
    Release,
    /// opt-level 3, with LTO.
    Lto,
    /// opt-level "s".
    Size,
    /// `genus2` and its caller, each with settings of its own, and every other crate unoptimised.
    /// It need not be constant time, so only its stack is examined.
    Mix { library: Codegen, caller: Codegen },
}

/// How one crate is compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Codegen {
    opt_level: char,
    /// With overflow checks.
    debug_assertions: bool,
}

const OPT_LEVELS: &str = "0123sz";

impl Profile {
    pub const OPTIMISED: [Self; 3] = [Self::Release, Self::Lto, Self::Size];

    /// Cargo's `dev`, and the two mixes in which debug assertions say least about the frames.
    pub const USUAL_MIXES: [&str; 3] = ["0a/0a", "3/0a", "0/0"];

    /// With those, every opt-level is on both sides, and each way round.
    pub const MORE_MIXES: [&str; 7] = ["3a/0a", "0a/3", "1a/1a", "2/za", "sa/2a", "z/s", "3/3"];

    pub fn name(self) -> String {
        match self {
            Self::Mix { library, caller } => format!("{library}/{caller}"),
            _ => self.cargo_profile().into(),
        }
    }

    fn cargo_profile(self) -> &'static str {
        match self {
            Self::Release => "release",
            Self::Lto => "audit-lto",
            Self::Size => "audit-size",
            Self::Mix { .. } => "dev",
        }
    }

    pub fn is_mix(self) -> bool {
        matches!(self, Self::Mix { .. })
    }

    pub fn optimises_the_library(self) -> bool {
        !matches!(self, Self::Mix { library, .. } if library.opt_level == '0')
    }

    /// What selects it on Cargo's command line.
    pub fn arguments(self) -> Vec<String> {
        let mut arguments = vec![format!("--profile={}", self.cargo_profile())];
        if let Self::Mix { library, caller } = self {
            arguments.extend(library.settings_of("genus2"));
            arguments.extend(caller.settings_of("ct-probe"));
        }
        arguments
    }
}

impl Codegen {
    fn settings_of(self, package: &str) -> impl Iterator<Item = String> {
        let settings = [
            match self.opt_level {
                level @ ('s' | 'z') => format!("opt-level='{level}'"),
                level => format!("opt-level={level}"),
            },
            format!("debug-assertions={}", self.debug_assertions),
            format!("overflow-checks={}", self.debug_assertions),
            // Debug information enlarges unoptimised frames, and elsewhere only takes time.
            format!("debug={}", self.opt_level == '0'),
            "incremental=false".into(),
        ];
        let argument = move |setting| format!("--config=profile.dev.package.{package}.{setting}");
        settings.into_iter().map(argument)
    }

    fn parse(text: &str) -> Option<Self> {
        let level = text.strip_suffix('a').unwrap_or(text);
        Some(Self {
            opt_level: level.parse().ok().filter(|&c| OPT_LEVELS.contains(c))?,
            debug_assertions: level != text,
        })
    }
}

impl fmt::Display for Codegen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let suffix = if self.debug_assertions { "a" } else { "" };
        write!(f, "{}{suffix}", self.opt_level)
    }
}

impl FromStr for Profile {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let mix = || {
            let (library, caller) = if name == "dev" { "0a/0a" } else { name }.split_once('/')?;
            let (library, caller) = (Codegen::parse(library)?, Codegen::parse(caller)?);
            Some(Self::Mix { library, caller })
        };
        let named = Self::OPTIMISED.into_iter().find(|p| p.name() == name);
        named.or_else(mix).ok_or_else(|| {
            format!(
                "`{name}` is none of release, audit-lto, audit-size, dev and a mix such as 3/0a"
            )
        })
    }
}

#[test]
fn the_mixes_put_every_level_on_both_sides() {
    let names = [&Profile::USUAL_MIXES[..], &Profile::MORE_MIXES].concat();
    for name in &names {
        assert_eq!(&name.parse::<Profile>().unwrap().name(), name);
    }
    for level in OPT_LEVELS.chars() {
        assert!(names.iter().any(|name| name.starts_with(level)));
        assert!(names.iter().any(|name| name.contains(&format!("/{level}"))));
    }
}
