//! A line on the terminal that shows how long work has gone on, and how the bounds close.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use pegsat::{Planner, Progress};

use crate::failure::Failure;
use crate::terminal;

/// Work that is done sooner shows nothing.
const QUIET_TIME: Duration = Duration::from_millis(500);
const ERASE_TO_END_OF_LINE: &str = "\u{1b}[K";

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
        let mut line = StatusLine::new(self.verbose);
        let observer = move |progress: Progress<'_>| line.observe(progress);
        let watched = planner.clone().stop_flag(Arc::clone(&self.interrupted)).watch(observer);
        work(&watched)
    }
}

/// The line of progress for one piece of work. Dropping it clears the line.
struct StatusLine {
    verbose: bool,
    on_terminal: bool,
    started: Instant,
    /// How many of several questions are decided, in words.
    decided: Option<String>,
    /// The best plan and the bound of the current question, in words.
    bounds: Option<String>,
    /// What the line shows now.
    shown: String,
}

impl StatusLine {
    // The command never runs as WebAssembly, and the library's stopwatch is not public.
    #[allow(clippy::disallowed_methods)]
    fn new(verbose: bool) -> Self {
        Self {
            verbose,
            on_terminal: io::stderr().is_terminal() && terminal::is_capable(),
            started: Instant::now(),
            decided: None,
            bounds: None,
            shown: String::new(),
        }
    }

    fn observe(&mut self, progress: Progress<'_>) {
        if self.verbose
            && let Progress::Line(text) = progress
        {
            self.clear();
            terminal::say(text);
            return;
        }
        if !self.on_terminal {
            return;
        }
        match progress {
            Progress::Decided { done, all, .. } => {
                self.decided = Some(format!("{done} of {all} done, "));
                self.bounds = None;
            }
            Progress::Bounds { cost, lower_bound, unit, .. } => {
                self.bounds = Some(format!("best plan {cost} {unit}s, proved at least {lower_bound}"));
            }
            Progress::LastMove { jumps, upper_bound, .. } => {
                self.bounds = Some(format!("best last move {jumps} jumps, proved at most {upper_bound}"));
            }
            _ => self.redraw(),
        }
    }

    fn redraw(&mut self) {
        let elapsed = self.started.elapsed();
        if elapsed > QUIET_TIME {
            let decided = self.decided.as_deref().unwrap_or_default();
            let state = self.bounds.as_deref().unwrap_or("working");
            self.show(format!("{} s: {decided}{state} (Ctrl-C stops)", elapsed.as_secs()));
        }
    }

    fn clear(&mut self) {
        self.show(String::new());
    }

    fn show(&mut self, line: String) {
        if line != self.shown {
            // A terminal that has gone away needs no progress.
            let _ = write!(io::stderr(), "\r{line}{ERASE_TO_END_OF_LINE}");
            self.shown = line;
        }
    }
}

impl Drop for StatusLine {
    fn drop(&mut self) {
        self.clear();
    }
}
