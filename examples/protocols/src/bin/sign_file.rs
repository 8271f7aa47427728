//! Signs a file of any size with a key from disk, and verifies it.

use std::fs::{self, File};
use std::io::{self, Write};
use std::process::ExitCode;

use genus2::bk127::{Signature, SigningKey, VerifyingKey};
use genus2::zeroize::Zeroizing;
use sha2::{Digest, Sha512};

const USAGE: &str = "\
usage: sign_file new KEY                       write a new secret key, and print its public key
       sign_file sign KEY FILE                 print a signature
       sign_file verify PUBLIC SIGNATURE FILE  check one, from files that hold what was printed";

const CONTEXT: &[u8] = b"genus2 example: sign_file";

/// Names the file in the error of `work`.
fn on_file<T>(
    path: &str,
    work: impl FnOnce() -> Result<T, Box<dyn std::error::Error>>,
) -> Result<T, String> {
    work().map_err(|error| format!("{path}: {error}"))
}

fn load<T>(path: &str, parse: fn(&[u8]) -> Result<T, genus2::Error>) -> Result<T, String> {
    on_file(path, || Ok(parse(&Zeroizing::new(fs::read(path)?))?))
}

fn digest(path: &str) -> Result<[u8; 64], String> {
    on_file(path, || {
        let mut hasher = Sha512::new();
        io::copy(&mut File::open(path)?, &mut hasher)?;
        Ok(hasher.finalize().into())
    })
}

fn new_key(path: &str) -> Result<VerifyingKey, String> {
    on_file(path, || {
        let (key, mut options) = (SigningKey::generate()?, File::options());
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        // An old key is never overwritten.
        let mut file = options.write(true).create_new(true).open(path)?;
        writeln!(file, "{}", key.to_text())?;
        file.sync_all()?;
        Ok(key.verifying_key())
    })
}

fn run(arguments: &[&str]) -> Result<String, String> {
    Ok(match *arguments {
        ["new", key] => new_key(key)?.to_text().to_string(),
        ["sign", key, file] => {
            let key = load(key, SigningKey::from_text)?;
            key.sign_prehashed(CONTEXT, &digest(file)?)
                .to_text()
                .to_string()
        }
        ["verify", key, signature, file] => {
            let key = load(key, VerifyingKey::from_text)?;
            let (signature, digest) = (load(signature, Signature::from_text)?, digest(file)?);
            on_file(file, || {
                Ok(key.verify_prehashed_vartime(CONTEXT, &digest, &signature)?)
            })?;
            "The signature is good.".into()
        }
        _ => return Err(USAGE.into()),
    })
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()) {
        Ok(output) => println!("{output}"),
        Err(message) => {
            eprintln!("{message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
