//! Other people's protocols, running on `bk127`.
#![cfg(test)]

mod frost;
mod secret_sharing;
mod zero_knowledge;
