//! The targets that the audit knows. Another one is another entry of [`OTHERS`].

use ct_probe::Method;

use crate::instructions::{self, Kind};
use crate::tools::Tool;

pub struct Target {
    /// `None` for the host.
    pub triple: Option<&'static str>,
    pub disassembler: Tool,
    /// What makes it list the code.
    pub arguments: &'static [&'static str],
    /// Sorts an instruction by its mnemonic and operands.
    pub classify: fn(&str, &str) -> Kind,
    pub memcheck: Memcheck,
    pub guest: Option<Guest>,
}

/// What runs a target's probe for the methods that would otherwise need the host.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Guest {
    /// It has no allocator.
    Emulator,
    Node,
}

/// How valgrind's memcheck runs a target's programs.
pub enum Memcheck {
    Native,
    /// The target's own build of it, under qemu.
    Emulated {
        qemu: &'static str,
        executable: &'static str,
    },
    Impossible,
}

/// x86-64 Linux.
pub const HOST: Target = Target {
    triple: None,
    disassembler: Tool {
        program: "objdump",
        package: "binutils",
    },
    arguments: &["-d", "--no-show-raw-insn"],
    classify: instructions::x86_64,
    memcheck: Memcheck::Native,
    guest: None,
};

pub const OTHERS: [&Target; 5] = [
    &Target {
        triple: Some("i686-unknown-linux-musl"),
        classify: instructions::x86,
        ..HOST
    },
    &Target {
        triple: Some("aarch64-unknown-linux-musl"),
        classify: instructions::aarch64,
        memcheck: Memcheck::Emulated {
            qemu: "qemu-aarch64",
            executable: "memcheck-arm64-linux",
        },
        ..ARM
    },
    &Target {
        triple: Some("armv7-unknown-linux-gnueabihf"),
        memcheck: Memcheck::Emulated {
            qemu: "qemu-arm",
            executable: "memcheck-arm-linux",
        },
        ..ARM
    },
    &Target {
        triple: Some("thumbv7em-none-eabi"),
        guest: Some(Guest::Emulator),
        ..ARM
    },
    &Target {
        triple: Some("wasm32-wasip1"),
        disassembler: Tool {
            program: "wasm-objdump",
            package: "wabt",
        },
        arguments: &["-d"],
        classify: instructions::wasm,
        memcheck: Memcheck::Impossible,
        guest: Some(Guest::Node),
    },
];

const ARM: Target = Target {
    disassembler: Tool {
        program: "llvm-objdump",
        package: "llvm",
    },
    classify: instructions::arm,
    memcheck: Memcheck::Impossible,
    ..HOST
};

impl Target {
    pub fn name(&self) -> &'static str {
        self.triple.unwrap_or("x86_64")
    }

    pub fn is_host(&self) -> bool {
        self.triple.is_none()
    }

    pub fn allows(&self, method: Method) -> bool {
        match method {
            Method::Timing => self.is_host() || self.guest == Some(Guest::Node),
            Method::Trace | Method::Stack => self.is_host() || self.guest == Some(Guest::Emulator),
            Method::Taint => !matches!(self.memcheck, Memcheck::Impossible),
            Method::Scan => true,
        }
    }
}

impl Default for &Target {
    fn default() -> Self {
        &HOST
    }
}
