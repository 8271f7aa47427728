//! Which inputs belong to which secret.

use crate::memcheck::mark_secret;
use crate::{Audited, Inputs};

/// Which inputs are tainted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Secrets {
    Scalars,
    Elements,
    Selector,
    All,
}

/// Sorts the inputs by the secrets that they belong to.
macro_rules! groups {
    ($($group:ident: $($input:ident $(.$contents:ident())?),*;)*) => {
        impl Secrets {
            pub(crate) fn include(self, input: &str) -> bool {
                match self {
                    $(Self::$group => [$(stringify!($input)),*].contains(&input),)*
                    Self::All => true,
                }
            }
        }

        impl<C: Audited> Inputs<C> {
            pub(crate) fn taint(&mut self, secrets: Secrets) {
                // With no `..`, a new input does not compile until it is in a group.
                let Self { $($($input,)*)* } = self;
                $($(if secrets.include(stringify!($input)) {
                    mark_secret($input $(.$contents())?);
                })*)*
            }
        }
    };
}

groups! {
    Scalars: k, l, k_bytes, k_hex.as_mut_str(), integer.as_mut_slice(), wide;
    Elements: a, b, b_affine, b_bytes, b_hex.as_mut_str(), b_mumford, x, y;
    Selector: selector;
}
