//! Watching and stopping the work on a formula.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use pegsat_io::Clock;

use crate::{Call, Lit, Tally};

/// While a solver loads a formula, it asks its monitor once for every so many clauses.
const CLAUSES_PER_POLL: usize = 4096;

/// Watches a running solver.
pub trait Monitor {
    /// Takes the number of conflicts since the last call, and returns whether the solver should go on.
    fn proceed(&self, conflicts: u64) -> bool;

    /// Whether a solver that has loaded so many clauses should go on loading.
    #[inline]
    fn proceed_loading(&self, clauses: usize) -> bool {
        !clauses.is_multiple_of(CLAUSES_PER_POLL) || self.proceed(0)
    }

    /// Takes a clause that the solver has learnt. Only batsat calls this.
    fn learnt(&self, _clause: &mut dyn ExactSizeIterator<Item = Lit>) {}

    /// Takes the effort of a call of a solver, once that call has ended.
    fn spent(&self, _call: Call<'_>) {}
}

/// The monitor that solvers on any thread can share: it stops them all, and adds up their effort.
#[derive(Clone, Debug, Default)]
pub struct Supervisor {
    /// Set once no more work is wanted.
    pub stop: Arc<AtomicBool>,
    /// The time limit, and the user's wish to stop.
    pub clock: Clock,
    /// The effort so far.
    pub tally: Arc<Tally>,
    /// The effort on the part of the work that this supervisor is for, if that is counted too.
    pub subtotal: Option<Arc<Tally>>,
}

impl Supervisor {
    /// Adds the time that a formula took to build.
    pub fn spent_encoding(&self, time: Duration) {
        for tally in self.tallies() {
            tally.add_encoding(time);
        }
    }

    fn tallies(&self) -> impl Iterator<Item = &Arc<Tally>> {
        [&self.tally].into_iter().chain(&self.subtotal)
    }
}

impl Monitor for Supervisor {
    #[inline]
    fn proceed(&self, _conflicts: u64) -> bool {
        !self.stop.load(Ordering::Relaxed) && self.clock.halt().is_none()
    }

    fn spent(&self, call: Call<'_>) {
        for tally in self.tallies() {
            tally.add(call);
        }
    }
}

impl<M: Monitor + ?Sized> Monitor for &M {
    fn proceed(&self, conflicts: u64) -> bool {
        M::proceed(self, conflicts)
    }

    fn learnt(&self, clause: &mut dyn ExactSizeIterator<Item = Lit>) {
        M::learnt(self, clause);
    }

    fn spent(&self, call: Call<'_>) {
        M::spent(self, call);
    }
}

/// The monitor that never stops a solver.
pub struct Unwatched;

impl Monitor for Unwatched {
    fn proceed(&self, _conflicts: u64) -> bool {
        true
    }
}
