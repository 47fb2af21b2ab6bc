//! Watching and stopping the work on a formula.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use pegsat_io::Clock;

use crate::{Call, Lit, Tally};

/// While a solver takes in a formula, its monitor is asked after every so many clauses.
const CLAUSES_A_POLL: usize = 4096;

/// Watches a running solver.
pub trait Monitor {
    /// Reports so many more conflicts, and asks whether to go on.
    fn proceed(&self, conflicts: u64) -> bool;

    /// Whether to go on taking in a formula, after so many of its clauses.
    fn loads(&self, clauses: usize) -> bool {
        !clauses.is_multiple_of(CLAUSES_A_POLL) || self.proceed(0)
    }

    /// Shows a clause that follows from the formula. Only batsat does.
    fn learnt(&self, _clause: &mut dyn ExactSizeIterator<Item = Lit>) {}

    /// Reports what a call has taken.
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
}

impl Monitor for Supervisor {
    fn proceed(&self, _conflicts: u64) -> bool {
        !self.stop.load(Ordering::Relaxed) && self.clock.halt().is_none()
    }

    fn spent(&self, call: Call<'_>) {
        self.tally.add(call);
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
