//! Two of three parties sign with FROST, and anyone verifies the result as an ordinary signature.

use std::collections::BTreeMap;

use genus2::bk127::{Signature, VerifyingKey};
use genus2::frost::Bk127Sha512;
use genus2::frost::frost_core::keys::{IdentifierList, KeyPackage, generate_with_dealer};
use genus2::frost::frost_core::{SigningPackage, aggregate, round1, round2};
use rand_core::OsRng;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let message = b"two of us agree";

    // A dealer hands out the shares. frost-core also has a key generation that needs none.
    let (shares, group) =
        generate_with_dealer::<Bk127Sha512, _>(3, 2, IdentifierList::Default, &mut OsRng)?;
    let signers = shares.into_values().take(2).map(KeyPackage::try_from);
    let signers = signers.collect::<Result<Vec<_>, _>>()?;

    // In round one each signer keeps its nonces, and sends their commitments.
    let (mut nonces, mut commitments) = (Vec::new(), BTreeMap::new());
    for signer in &signers {
        let (secret, public) = round1::commit(signer.signing_share(), &mut OsRng);
        nonces.push(secret);
        commitments.insert(*signer.identifier(), public);
    }

    // In round two each signs what the coordinator has collected.
    let (package, mut parts) = (SigningPackage::new(commitments, message), BTreeMap::new());
    for (signer, nonces) in signers.iter().zip(nonces) {
        parts.insert(
            *signer.identifier(),
            round2::sign(&package, &nonces, signer)?,
        );
    }
    let joint = aggregate(&package, &parts, &group)?;

    let key = VerifyingKey::try_from(&group.verifying_key().serialize()?[..])?;
    let signature = Signature::try_from(&joint.serialize()?[..])?;
    key.verify_vartime(message, &signature)?;
    println!("Two of three signed under {}", key.to_text());
    Ok(())
}
