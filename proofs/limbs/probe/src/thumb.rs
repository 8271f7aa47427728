//! The image for a Cortex-M4. It has no entry point: the prover names each function.
#![no_std]
#![no_main]

mod field;

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
