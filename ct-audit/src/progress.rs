//! One bar on a terminal, and elsewhere a line for each phase.

use std::fmt::Display;
use std::sync::LazyLock;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

static BAR: LazyLock<ProgressBar> = LazyLock::new(|| {
    let template = "{elapsed_precise} {prefix:8} [{bar:24}] {pos}/{len} {wide_msg}";
    let style = ProgressStyle::with_template(template).expect("a valid template");
    let bar = ProgressBar::new(0).with_style(style.progress_chars("=> "));
    // Seldom, so that it does not disturb the timing.
    bar.enable_steady_tick(Duration::from_secs(1));
    bar
});

/// Starts a phase with no steps yet.
pub fn begin(phase: &'static str) {
    if BAR.is_hidden() {
        eprintln!("ct-audit: {phase}");
    }
    BAR.set_prefix(phase);
    BAR.set_message("");
    BAR.set_position(0);
    BAR.set_length(0);
}

/// Adds `steps` to the phase.
pub fn expect(steps: usize) {
    BAR.inc_length(steps as u64);
}

/// Starts the next step.
pub fn advance(step: impl Display) {
    BAR.set_message(step.to_string());
    BAR.inc(1);
}

pub fn end() {
    BAR.finish_and_clear();
}
