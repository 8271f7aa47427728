//! The program that `ct-audit` builds in each profile, to run and to disassemble.
#![cfg_attr(target_os = "none", no_std, no_main)]

// It has the entry point.
#[cfg(target_os = "none")]
use ct_probe as _;

#[cfg(target_family = "wasm")]
fn main() {
    ct_probe::guest::clock::serve();
}

#[cfg(unix)]
fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.split_first() {
        Some((flag, operations)) if flag == "--stack-worker" => ct_probe::stack::run(operations),
        _ => ct_probe::taint::run(&arguments),
    }
}
