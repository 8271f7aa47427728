//! What a key file says that it holds.

use core::fmt;

/// The label of a key or a signature in text, such as `genus2:bk127:dh-public-key`.
///
/// It is made of known names only, so that an error never repeats what a damaged file holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TextLabel {
    pub(crate) curve: Option<CurveName>,
    pub(crate) role: Option<Role>,
}

/// How a label names a curve.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CurveName {
    /// `bk127`.
    Bk127,
    /// `generic127`.
    Generic127,
    /// A declared curve, by a hash of its numbers.
    Declared([u8; 8]),
}

impl CurveName {
    /// The whole name, or what comes before the hash.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Bk127 => "bk127",
            Self::Generic127 => "generic127",
            Self::Declared(_) => "curve-",
        }
    }
}

macro_rules! roles {
    ($($role:ident: $name:literal,)*) => {
        /// What a value is for.
        #[derive(Clone, Copy, PartialEq, Eq)]
        #[allow(dead_code, reason = "each needs a feature")]
        pub enum Role {
            $($role,)*
        }

        #[allow(dead_code, reason = "key files need a feature")]
        impl Role {
            pub const ALL: &[Self] = &[$(Self::$role),*];

            pub const fn as_str(self) -> &'static str {
                match self {
                    $(Self::$role => $name,)*
                }
            }
        }
    };
}
roles! {
    SigningKey: "schnorr-secret-key",
    VerifyingKey: "schnorr-public-key",
    Signature: "schnorr-signature",
    ShortSignature: "schnorr-short-signature",
    StaticSecret: "dh-secret-key",
    PublicKey: "dh-public-key",
    DecapsulationKey: "kem-secret-key",
    EncapsulationKey: "kem-public-key",
}

impl fmt::Display for TextLabel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let curve = self.curve.map_or("(an unknown curve)", CurveName::as_str);
        write!(f, "genus2:{curve}")?;
        if let Some(CurveName::Declared(hash)) = self.curve {
            write!(f, "{:016x}", u64::from_be_bytes(hash))?;
        }
        write!(
            f,
            ":{}",
            self.role.map_or("(an unknown role)", Role::as_str)
        )
    }
}

impl fmt::Debug for TextLabel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "TextLabel({self})")
    }
}
