//! The peers, built in each way that this CPU can run. Flags apply to a whole program, so each
//! build is a process of its own, and ours keeps the flags that it was given.

use std::io::{BufRead, BufReader, Lines, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};

use genus2::internals::Tier;

use crate::{Result, root};

/// A way to build the peers.
#[derive(Clone, Copy)]
struct Recipe {
    name: &'static str,
    flags: &'static str,
    /// For aws-lc and libsecp256k1.
    c_flags: &'static str,
}

const DEFAULT: Recipe = Recipe {
    name: "default",
    flags: "",
    c_flags: "",
};
const NATIVE: Recipe = Recipe {
    name: "native",
    flags: "-C target-cpu=native",
    c_flags: "-march=native",
};
/// dalek's IFMA back end, and nothing else changed.
const IFMA: Recipe = Recipe {
    name: "IFMA",
    flags: r#"--cfg curve25519_dalek_backend="avx512""#,
    c_flags: "",
};
const NATIVE_WITHOUT_IFMA: Recipe = Recipe {
    name: "native-AVX2",
    flags: "-C target-cpu=native -C target-feature=-avx512f",
    c_flags: "-march=native -mno-avx512f",
};

impl Recipe {
    fn compile(self) -> Result<PathBuf> {
        eprintln!("Building the peers: {}", self.name);
        let folder = root().join("target/peers").join(self.name);
        let status = Command::new(env!("CARGO"))
            .args(["build", "--quiet", "--release", "--locked"])
            .env("CARGO_TARGET_DIR", &folder)
            .env("RUSTFLAGS", self.flags)
            .env("CFLAGS", self.c_flags)
            .env_remove("CARGO_ENCODED_RUSTFLAGS")
            .current_dir(root().join("benches/compare/peers"))
            .status()?;
        match status.success() {
            true => Ok(folder.join("release/peers")),
            false => Err(format!("the {} build of the peers failed", self.name).into()),
        }
    }
}

/// The running program of one recipe.
pub struct Build {
    pub name: &'static str,
    process: Child,
    answers: Lines<BufReader<ChildStdout>>,
}

impl Build {
    /// Every build for a CPU of this `tier`. From here on, they and this thread share one core.
    pub fn start_all(tier: Tier) -> Result<Vec<Self>> {
        let recipes = match (tier, Tier::Ifma.is_available()) {
            (Tier::Ifma, _) => &[DEFAULT, IFMA, NATIVE][..],
            (_, true) => &[DEFAULT, NATIVE_WITHOUT_IFMA],
            (_, false) => &[DEFAULT, NATIVE],
        };
        let programs = recipes.iter().map(|recipe| recipe.compile());
        let programs = programs.collect::<Result<Vec<_>>>()?;
        if let Some(core) = core_affinity::get_core_ids().and_then(|mut cores| cores.pop()) {
            core_affinity::set_for_current(core);
        }
        recipes.iter().zip(programs).map(Self::start).collect()
    }

    fn start((recipe, program): (&Recipe, PathBuf)) -> Result<Self> {
        let mut command = Command::new(program);
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = command.spawn()?;
        Ok(Self {
            name: recipe.name,
            answers: BufReader::new(process.stdout.take().ok_or("no pipe")?).lines(),
            process,
        })
    }

    pub fn seconds_per_item(&mut self, peer: &str, operation: &str) -> Result<f64> {
        let requests = self.process.stdin.as_mut().ok_or("no pipe")?;
        requests.write_all(format!("{peer}/{operation}\n").as_bytes())?;
        let answer = self.answers.next().ok_or("a peer ended early")?;
        Ok(answer?.parse()?)
    }
}

impl Drop for Build {
    fn drop(&mut self) {
        // Waiting closes its input, at which it ends.
        let _ = self.process.wait();
    }
}
