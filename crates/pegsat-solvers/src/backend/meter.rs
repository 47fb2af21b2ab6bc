//! Counting a run's conflicts against its limit.

use std::cell::Cell;

use super::run::Run;
use pegsat_cnf::Monitor;

/// A monitor that passes conflicts on to a run's own monitor, and also enforces the run's limit on them.
/// Once it has said stop, it always does.
pub(super) struct Meter<'a> {
    run: Run<'a>,
    conflicts: Cell<u64>,
    stopped: Cell<bool>,
}

impl<'a> Meter<'a> {
    pub(super) fn new(run: Run<'a>) -> Self {
        Self { run, conflicts: Cell::new(0), stopped: Cell::new(false) }
    }

    pub(super) fn stop(&self) {
        self.stopped.set(true);
    }

    pub(super) fn is_stopped(&self) -> bool {
        self.stopped.get()
    }
}

impl Monitor for Meter<'_> {
    fn proceed(&self, conflicts: u64) -> bool {
        self.conflicts.set(self.conflicts.get() + conflicts);
        let is_wanted = self.run.monitor.proceed(conflicts);
        let is_at_limit = self.run.conflicts.is_some_and(|most| self.conflicts.get() >= most);
        if !is_wanted || is_at_limit {
            self.stop();
        }
        !self.is_stopped()
    }
}
