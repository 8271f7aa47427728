//! Shows the crate's real code to the prover.
//!
//! | Arguments | Output |
//! | --- | --- |
//! | `function SYMBOL` | What that function returns for each line of words on standard input |
//! | `narrow run NAME K` | The same for a function of `limbs`, on the real vector, or without IFMA its twin |
//! | `narrow native` | Whether this CPU can run the real vector |
//! | `narrow trace NAME K` | The vector operations of that function |
//! | `narrow audit all` | Every call that any formula can make to `limbs` |
//! | `narrow audit quick` | The same, but in a·b + c·d, c and d subtract at most one term each |
//!
//! `ifma` answers as `narrow` does.

extern crate alloc;

mod audit;
mod curves;
mod definition;
mod encoding;
mod error;
mod field;
mod law;
mod ledger;
mod show;
mod word;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match arguments[..] {
        ["function", symbol] => show::function(symbol),
        ["narrow", "audit", extent] => field::narrow_audited::audit(extent == "quick"),
        ["ifma", "audit", extent] => field::ifma_audited::audit(extent == "quick"),
        ["narrow", "native"] => println!("{}", field::narrow::calls::is_native()),
        ["ifma", "native"] => println!("{}", field::ifma::calls::is_native()),
        [lanes, action, name, k] => {
            let call = show::Call {
                name,
                k: k.parse().expect("K is a number"),
            };
            match (lanes, action) {
                ("narrow", "run") => field::narrow::calls::run(call),
                ("ifma", "run") => field::ifma::calls::run(call),
                ("narrow", "trace") => field::narrow::calls::trace(call),
                ("ifma", "trace") => field::ifma::calls::trace(call),
                _ => panic!("unknown request {arguments:?}"),
            }
        }
        _ => panic!("unknown request {arguments:?}"),
    }
}
