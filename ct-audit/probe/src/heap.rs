//! Watches the blocks that an operation frees.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

static IS_WATCHING: AtomicBool = AtomicBool::new(false);
static FREED: Mutex<Vec<Range<usize>>> = Mutex::new(Vec::new());

/// While it watches, blocks start as zeros and are kept when freed, so that they can be read. It
/// leaves `realloc` to the default, which moves the block, as any allocator may.
struct Watcher;

#[global_allocator]
static ALLOCATOR: Watcher = Watcher;

// SAFETY: every block is `System`'s, and is returned to it or leaked.
unsafe impl GlobalAlloc for Watcher {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe {
            match IS_WATCHING.load(SeqCst) {
                true => System.alloc_zeroed(layout),
                false => System.alloc(layout),
            }
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if !IS_WATCHING.load(SeqCst) {
            // SAFETY: as above.
            return unsafe { System.dealloc(block, layout) };
        }
        let start = block.expose_provenance();
        match FREED.lock() {
            Ok(mut freed) if freed.len() < freed.capacity() => {
                freed.push(start..start + layout.size());
            }
            // An allocator can neither allocate nor unwind.
            _ => std::process::abort(),
        }
    }
}

/// The addresses of the blocks that `operation` frees. No other thread may run meanwhile.
pub fn freed_by(operation: impl FnOnce()) -> Vec<Range<usize>> {
    *FREED.lock().expect("no panic") = Vec::with_capacity(1 << 10);
    IS_WATCHING.store(true, SeqCst);
    operation();
    IS_WATCHING.store(false, SeqCst);
    std::mem::take(&mut FREED.lock().expect("no panic"))
}
