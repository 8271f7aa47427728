//! Signs a message, sends key and signature as text, and verifies them.

use genus2::bk127::Bk127;
use genus2::schnorr::{Signature, SigningKey, VerifyingKey};
use genus2::signature::{Signer, Verifier};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let message = b"a complete law has no exceptions";
    let signer = SigningKey::<Bk127>::random(&mut getrandom::SysRng)?;
    let (key, signature) = (
        signer.verifying_key().to_text().to_string(),
        signer.sign(message).to_text().to_string(),
    );
    println!("Key       {key}\nSignature {signature}");

    let key = VerifyingKey::<Bk127>::from_text(key.as_bytes())?;
    let signature = Signature::from_text(signature.as_bytes())?;
    key.verify(message, &signature)?;
    println!("The message verifies.");

    if let Err(error) = key.verify_vartime(b"another message", &signature) {
        println!("Another does not: {error}.");
    }

    let short = signer.sign_short(b"an example", message);
    key.verify_short_vartime(b"an example", message, &short)?;
    println!("So does the short signature {short}");
    Ok(())
}
