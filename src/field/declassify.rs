//! The one way in which a secret condition becomes public.
//!
//! A function that returns a `Result` reveals whether its input was valid. It says so by calling
//! [`declassify`], and the audit reports every other branch on a secret.

use subtle::{ConditionallySelectable, CtOption};

use super::Mask;

/// Reveals `condition`, on purpose.
#[inline]
pub fn declassify(condition: impl Into<Mask>) -> bool {
    let holds = condition.into().holds_vartime();
    #[cfg(all(feature = "unstable-internals", not(target_os = "none")))]
    let holds = hook::show(holds);
    holds
}

/// Reveals whether there is a value, which itself stays secret.
#[inline]
pub fn declassify_option<T: ConditionallySelectable + Default>(option: CtOption<T>) -> Option<T> {
    declassify(option.is_some()).then(|| option.unwrap_or(T::default()))
}

#[cfg(all(feature = "unstable-internals", not(target_os = "none")))]
pub mod hook {
    extern crate std;

    static HOOK: std::sync::OnceLock<fn(&mut bool)> = std::sync::OnceLock::new();

    /// Shows `hook` each condition before the crate branches on it. The first hook set stays.
    pub fn on_declassify(hook: fn(&mut bool)) {
        HOOK.get_or_init(|| hook);
    }

    pub(super) fn show(mut condition: bool) -> bool {
        if let Some(hook) = HOOK.get() {
            hook(&mut condition);
        }
        condition
    }
}
