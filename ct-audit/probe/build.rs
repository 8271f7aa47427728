//! Notes how the probe is being compiled, and whether on a user's curve.

use std::env::var;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-env-changed=CT_AUDIT_CURVE");
    println!("cargo::rustc-check-cfg=cfg(declared)");
    if var("CT_AUDIT_CURVE").is_ok() {
        println!("cargo::rustc-cfg=declared");
    }

    let from_cargo = |name| var(name).expect("Cargo sets it");
    let version = Command::new(from_cargo("RUSTC")).arg("--version").output();
    let version = version.expect("the compiler runs").stdout;
    let flags = from_cargo("CARGO_ENCODED_RUSTFLAGS").replace('\x1f', " ");
    let version = String::from_utf8_lossy(&version);
    println!("cargo::rustc-env=PROBE_COMPILER={}", version.trim());
    println!("cargo::rustc-env=PROBE_RUSTFLAGS={flags}");
    println!("cargo::rustc-env=PROBE_TARGET={}", from_cargo("TARGET"));
}
