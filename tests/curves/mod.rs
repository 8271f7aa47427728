//! The declared curves that several tests share. The audit, the fuzzers and the benchmarks include
//! the same files.
#![allow(dead_code, reason = "each test binary uses a part")]

include!("bk128.rs");
include!("declared_bk127.rs");
include!("curve191.rs");
include!("toy.rs");

// Too large to be counted. These orders are norms of 1 − π in Z[ζ₅], checked in `protocols.py`'s Cantor.
genus2::curve! {
    pub struct Over151 { p: 151, f: [7, 0, 0, 0], generator: { u: [150, 1], v: [59] }, prime_order: 17291, primitive_root: 2 }
}

genus2::curve! {
    pub struct Over64Bits {
        p: 12757044357604006541,
        f: [18, 0, 0, 0],
        generator: { u: [12757044357604006537, 1], v: [122908501616048430] },
        prime_order: "162742180896558301361451176908727149691",
        primitive_root: 2,
    }
}
