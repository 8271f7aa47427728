//! Runs the vectors where the test harness cannot. `.ci/targets` has the commands.
#![cfg_attr(target_os = "none", no_std)]
#![no_main]

mod vectors;

#[cfg(target_os = "none")]
use {cortex_m as _, panic_semihosting as _};

#[cfg(target_os = "none")]
#[cortex_m_rt::entry]
fn main() -> ! {
    use cortex_m_semihosting::{debug, hprintln};

    hprintln!("{} vectors pass", vectors::check_all());
    debug::exit(debug::EXIT_SUCCESS);
    panic!("the debugger should have ended the program")
}

/// For `index.html`.
#[cfg(target_family = "wasm")]
#[unsafe(no_mangle)]
extern "C" fn check_all() -> usize {
    vectors::check_all()
}
