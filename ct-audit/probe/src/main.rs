//! The program that `ct-audit` builds in each profile, to run and to disassemble.
#![cfg_attr(target_os = "none", no_std, no_main)]

#[cfg(not(target_os = "none"))]
fn main() {
    let operations: Vec<String> = std::env::args().skip(1).collect();
    #[cfg(unix)]
    if let Some((_, operations)) = operations
        .split_first()
        .filter(|(f, _)| *f == "--stack-worker")
    {
        return ct_probe::stack::run(operations);
    }
    ct_probe::taint::run(&operations);
}

/// An image with no entry point and no allocator, which holds every operation.
#[cfg(target_os = "none")]
mod bare_metal {
    use ct_probe::{Audited, CurveVisitor, for_each_curve};

    struct Keep;

    impl CurveVisitor for Keep {
        fn visit<C: Audited>(&mut self) {
            core::hint::black_box(C::operations());
        }
    }

    #[used]
    static ROOT: fn() = || for_each_curve(&mut Keep);

    #[panic_handler]
    fn halt(_: &core::panic::PanicInfo) -> ! {
        loop {}
    }
}
