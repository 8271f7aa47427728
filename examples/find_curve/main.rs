//! Prints the `curve!` declaration of a curve of prime order: one that it finds, or one that it is
//! given. Progress and the embedding degree go to standard error.
//!
//! ```sh
//! cargo run --release --features algebra --example find_curve -- 191
//! cargo run --release --features algebra --example find_curve -- 19 'x^5 - 2x^3 + 6x^2 + x + 8' 251
//! ```

mod declaration;
mod fault;
mod given;
mod integers;
mod notation;
mod search;
#[cfg(test)]
mod tests;
mod units;

use std::process::ExitCode;

use integers::MAX_BITS;

const MIN_BITS: u32 = 8;

fn usage() -> ExitCode {
    eprintln!(
        "\
usage: find_curve BITS
       find_curve P EQUATION ORDER [FACTOR]...

  BITS       The size of the prime p to search at, a whole number from {MIN_BITS} to {MAX_BITS}
  P          A prime, such as 19, 0x13 or '2^127 - 1'
  EQUATION   Such as 'y^2 = x^5 - 3x + 0x7f', or its right side
  ORDER      The number of elements of the Jacobian, a prime
  FACTOR     A large prime factor of ORDER - 1, if you know any"
    );
    ExitCode::from(2)
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let arguments: Option<Vec<_>> = arguments.iter().map(|text| text.to_str()).collect();
    let declaration = match arguments.as_deref() {
        Some([bits]) => match bits.parse() {
            Ok(bits @ MIN_BITS..=MAX_BITS) => search::search(bits),
            _ => return usage(),
        },
        Some([p, equation, order, factors @ ..]) => given::check(p, equation, order, factors)
            .inspect(|declaration| eprintln!("{}", declaration.embedding_degree)),
        _ => return usage(),
    };
    match declaration {
        Ok(declaration) => println!("{declaration}"),
        Err(fault) => {
            eprintln!("find_curve: {fault}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
