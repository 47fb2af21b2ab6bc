//! A line on the terminal that shows how long work has gone on, and how the bounds close.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use pegsat::{Planner, Progress};

use crate::failure::Failure;
use crate::terminal;

/// Work that is done sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);

/// Shows a planner's progress, and stops it at Ctrl-C.
pub struct Meter {
    interrupted: Arc<AtomicBool>,
    verbose: bool,
}

impl Meter {
    /// If it is `verbose`, it also prints a line for each formula, plan and bound.
    pub fn start(verbose: bool) -> Result<Self, Failure> {
        Ok(Self { interrupted: pegsat::catch_interrupts()?, verbose })
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }

    /// Does some work with a planner, and clears the line after it.
    pub fn during<T>(&self, planner: &Planner, work: impl FnOnce(&Planner) -> T) -> T {
        let (verbose, on_terminal) = (self.verbose, io::stderr().is_terminal() && terminal::is_capable());
        #[allow(clippy::disallowed_methods)]
        let (started, mut line) = (Instant::now(), Line(String::new()));
        let (mut count, mut state) = (String::new(), "working".to_owned());
        let observer = move |progress: Progress<'_>| match progress {
            Progress::Line(text) if verbose => {
                line.show(String::new());
                terminal::say(text);
            }
            _ if !on_terminal => {}
            Progress::Decided { done, all, .. } => {
                (count, state) = (format!("{done} of {all} done, "), "working".to_owned());
            }
            Progress::Bounds { cost, lower_bound, unit, .. } => {
                state = format!("best plan {cost} {unit}s, proved at least {lower_bound}");
            }
            Progress::LastMove { jumps, upper_bound, .. } => {
                state = format!("best last move {jumps} jumps, proved at most {upper_bound}");
            }
            _ if started.elapsed() > PATIENCE => {
                line.show(format!("{} s: {count}{state} (Ctrl-C stops)", started.elapsed().as_secs()));
            }
            _ => {}
        };
        work(&planner.clone().stop_flag(Arc::clone(&self.interrupted)).watch(observer))
    }
}

/// What is shown. Dropping it clears that.
struct Line(String);

impl Line {
    fn show(&mut self, line: String) {
        if line != self.0 {
            // A terminal that has gone away needs no progress.
            let _ = write!(io::stderr(), "\r{line}\u{1b}[K");
            self.0 = line;
        }
    }
}

impl Drop for Line {
    fn drop(&mut self) {
        self.show(String::new());
    }
}
