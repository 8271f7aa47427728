//! Tells the crate how it is being compiled, which `cfg!(debug_assertions)` does not.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimized)");
    if opt_level() != "0" {
        println!("cargo::rustc-cfg=optimized");
    }
}

/// The profile's level, unless `RUSTFLAGS` overrides it.
fn opt_level() -> String {
    let flags = var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let overridden = flags.rsplit('\x1f').find_map(|flag| match flag {
        "-O" => Some("3".into()),
        _ => Some(flag.replace('_', "-").split_once("opt-level=")?.1.into()),
    });
    overridden.or(var("OPT_LEVEL").ok()).unwrap_or("0".into())
}
