//! Client requests to valgrind's memcheck, which treats a secret as it treats uninitialised
//! memory: it follows it through arithmetic, and objects where it decides a jump or an address.
//!
//! They are written out because the crates that offer them need libclang or valgrind's headers
//! to build, and the audit must build on a machine without, to say what is missing.
#![allow(unsafe_code)]

use core::hint::black_box;

const RUNNING_ON_VALGRIND: usize = 0x1001;
const COUNT_ERRORS: usize = 0x1201;
const MAKE_MEM_UNDEFINED: usize = 0x4d43_0001;
const MAKE_MEM_DEFINED: usize = 0x4d43_0002;
const GET_VBITS: usize = 0x4d43_0008;

/// Valgrind's answer, or zero without valgrind.
fn request(code: usize, [first, second, third]: [usize; 3]) -> usize {
    let (block, answer) = ([code, first, second, third, 0, 0], &mut 0);
    /// The instructions that valgrind looks for, with the registers of the block and the answer.
    #[allow(unused_macros, reason = "valgrind does not run on every target")]
    macro_rules! signal {
        ($block:tt, $answer:tt, $($instruction:literal),*) => {
            // SAFETY: the rotations sum to whole turns and the last instruction changes nothing,
            // so a CPU changes only its flags. Valgrind reads `block` and sets the answer. Only
            // GET_VBITS writes memory, and `secret_bits` gives it a buffer of the stated length.
            unsafe {
                core::arch::asm!(
                    $($instruction,)* in($block) block.as_ptr(), inout($answer) *answer,
                    options(nostack),
                )
            }
        };
    }
    #[cfg(target_arch = "x86_64")]
    signal! { "rax", "rdx",
        "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx"
    }
    #[cfg(target_arch = "x86")]
    signal! { "eax", "edx",
        "rol edi, 3", "rol edi, 13", "rol edi, 29", "rol edi, 19", "xchg ebx, ebx"
    }
    #[cfg(target_arch = "aarch64")]
    signal! { "x4", "x3",
        "ror x12, x12, #3", "ror x12, x12, #13", "ror x12, x12, #51", "ror x12, x12, #61",
        "orr x10, x10, x10"
    }
    #[cfg(target_arch = "arm")]
    signal! { "r4", "r3",
        "ror r12, r12, #3", "ror r12, r12, #13", "ror r12, r12, #29", "ror r12, r12, #19",
        "orr r10, r10, r10"
    }
    // Elsewhere the answer is always zero, and the compiler would drop the operations.
    black_box((block, *answer)).1
}

fn address<T: ?Sized>(pointer: *const T) -> usize {
    pointer.cast::<u8>().expose_provenance()
}

pub fn is_listening() -> bool {
    request(RUNNING_ON_VALGRIND, [0; 3]) > 0
}

/// How many times memcheck has objected so far, repeats included.
pub fn error_count() -> usize {
    request(COUNT_ERRORS, [0; 3])
}

pub fn mark_secret<T: ?Sized>(value: &mut T) {
    mark(value, MAKE_MEM_UNDEFINED);
}

pub fn mark_public<T: ?Sized>(value: &mut T) {
    mark(value, MAKE_MEM_DEFINED);
}

/// The borrow is mutable so that the compiler reads `value` from memory again.
fn mark<T: ?Sized>(value: &mut T, code: usize) {
    let size = size_of_val(value);
    request(code, [address(&raw mut *value), size, 0]);
}

/// How many bits of `value` depend on a secret, or are padding.
pub fn secret_bits<T: ?Sized>(value: &T) -> u32 {
    let mut shadow = vec![0u8; size_of_val(value)];
    request(
        GET_VBITS,
        [address(value), address(shadow.as_mut_ptr()), shadow.len()],
    );
    shadow.iter().map(|byte| byte.count_ones()).sum()
}
