//! Whether the process is meant to outlive its terminal.

use std::io::{self, IsTerminal};

/// The bit of SIGHUP in Linux's masks of signals.
const SIGHUP_BIT: u128 = 1;

/// Whether SIGHUP is ignored, as under `nohup`.
pub fn ignores_hangup() -> bool {
    match ignored_signals() {
        Some(mask) => mask & SIGHUP_BIT != 0,
        // This is a guess: `nohup` always redirects standard error away from a terminal.
        None => !io::stderr().is_terminal(),
    }
}

/// The mask of the signals that this process ignores, if the system tells it.
fn ignored_signals() -> Option<u128> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let digits = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(digits.trim(), 16).ok()
}
