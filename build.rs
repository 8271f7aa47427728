//! Tells the crate how it is being compiled, where no built-in `cfg` does.

use std::env::var;

/// The targets whose every CPU has `umaal` and `movw`. The features of Arm are not yet stable in `cfg`.
const WITH_UMAAL: [&str; 6] = [
    "armv7",
    "armv8r",
    "thumbv7a",
    "thumbv7em",
    "thumbv7neon",
    "thumbv8r",
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let (level, target) = (opt_level(), var("TARGET").unwrap_or_default());
    set("optimized", level != "0");
    set("optimized_for_size", level == "s" || level == "z");
    set(
        "umaal",
        WITH_UMAAL.iter().any(|name| target.starts_with(name)),
    );
}

fn set(cfg: &str, holds: bool) {
    println!("cargo::rustc-check-cfg=cfg({cfg})");
    if holds {
        println!("cargo::rustc-cfg={cfg}");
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
