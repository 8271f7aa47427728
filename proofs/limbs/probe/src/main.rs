//! Shows the field's real code to the prover.
//!
//! | Arguments | Output |
//! | --- | --- |
//! | `scalar SYMBOL` | What that function returns for each line of words on standard input |
//! | `avx2 run NAME K` | The same for a function of `limbs`, on the real vector or else its twin |
//! | `avx2 native` | Whether this CPU can run the real vector |
//! | `avx2 trace NAME K` | The vector operations of that function |
//! | `avx2 audit all` | Every call that any formula can make to `limbs` |
//! | `avx2 audit quick` | The same, but in a·b + c·d, c and d subtract at most one term each |
//!
//! `ifma` answers as `avx2` does.

mod audit;
mod field;
mod ledger;
mod show;
mod word;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match arguments[..] {
        ["scalar", symbol] => field::scalars::run(symbol),
        ["avx2", "audit", extent] => field::avx2_audited::audit(extent == "quick"),
        ["ifma", "audit", extent] => field::ifma_audited::audit(extent == "quick"),
        ["avx2", "native"] => println!("{}", field::avx2::calls::is_native()),
        ["ifma", "native"] => println!("{}", field::ifma::calls::is_native()),
        [lanes, action, name, k] => {
            let call = show::Call {
                name,
                k: k.parse().expect("K is a number"),
            };
            match (lanes, action) {
                ("avx2", "run") => field::avx2::calls::run(call),
                ("ifma", "run") => field::ifma::calls::run(call),
                ("avx2", "trace") => field::avx2::calls::trace(call),
                ("ifma", "trace") => field::ifma::calls::trace(call),
                _ => panic!("unknown request {arguments:?}"),
            }
        }
        _ => panic!("unknown request {arguments:?}"),
    }
}
