//! Runs the crate's own loops on symbols, on labels, or on every input of one step. A claim that fails
//! panics. With an argument, only the claim of that name is checked.

extern crate alloc;

#[allow(unused_macros, reason = "a CPU with IFMA needs no model")]
mod avx512;
mod chains;
mod formal;
mod moves;
mod recodings;
mod sums;

// The crate's.
mod curves;
mod definition;
mod encoding;
mod error;
mod field;
mod law;
mod mul;
mod strategy;

const CLAIMS: [(&str, &str, fn()); 7] = [
    ("chains", "proved", chains::prove),
    ("lanes", "proved", moves::prove_lanes),
    ("scans", "proved", moves::prove_scans),
    ("recodings", "proved", recodings::prove),
    ("normalising", "proved", sums::prove_normalising),
    ("sums", "proved", sums::prove),
    ("public-sums", "tested", sums::test_public),
];

fn main() {
    let wanted = std::env::args().nth(1);
    for (name, verb, check) in CLAIMS {
        if wanted.as_ref().is_none_or(|wanted| wanted == name) {
            check();
            println!("{verb}: {name}");
        }
    }
}
