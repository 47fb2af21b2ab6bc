//! Ctrl-C, and the other requests to end.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use signal_hook::consts::TERM_SIGNALS;

use crate::Error;

/// Gives a flag for [`Planner::stop_flag`](crate::Planner::stop_flag). From now on Ctrl-C, or any other request to
/// end, sets that flag and does not end the process. This needs the feature `cli`.
pub fn catch_interrupts() -> Result<Arc<AtomicBool>, Error> {
    let flag = Arc::new(AtomicBool::new(false));
    for &signal in TERM_SIGNALS {
        signal_hook::flag::register(signal, Arc::clone(&flag))?;
    }
    // A job's soft limit on processor time is its last warning.
    #[cfg(unix)]
    signal_hook::flag::register(signal_hook::consts::SIGXCPU, Arc::clone(&flag))?;
    #[cfg(unix)]
    if !pegsat_io::ignores_hangup() {
        signal_hook::flag::register(signal_hook::consts::SIGHUP, Arc::clone(&flag))?;
    }
    Ok(flag)
}
