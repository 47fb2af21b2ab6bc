//! Sharing one thread between a long run of a solver and a series of short ones.
//!
//! Time is measured as *work*, conflicts times clauses, which is the same in every run. The short runs
//! are made from inside the long one's callback, so their order never depends on the clock.

use std::cell::{Cell, RefCell};

use pegsat_sat::{Cnf, Monitor};

use crate::SolveError;

/// Building and loading a formula takes about as long as so many conflicts.
pub(crate) const LOADING: u64 = 50;

/// The work of building a formula and running it for so many conflicts.
pub(crate) fn of_run(cnf: &Cnf, conflicts: u64) -> u64 {
    (LOADING + conflicts) * (1 + cnf.clause_count() as u64)
}

/// Makes one short attempt and gives its work, or gives `None` when there is nothing left to try.
pub(crate) trait Sideline: FnMut() -> Result<Option<u64>, SolveError> {}

impl<F: FnMut() -> Result<Option<u64>, SolveError>> Sideline for F {}

/// A monitor that runs a sideline for as much work as it has been lent.
pub(crate) struct Lender<'a, S> {
    /// The sideline while it has work to do, or the error that ended it.
    sideline: RefCell<Result<Option<S>, SolveError>>,
    monitor: &'a dyn Monitor,
    credit: Cell<i128>,
    /// The work that is lent for each conflict.
    rate: Cell<u64>,
}

impl<'a, S: Sideline> Lender<'a, S> {
    pub(crate) fn new(sideline: S, monitor: &'a dyn Monitor) -> Self {
        Self { sideline: RefCell::new(Ok(Some(sideline))), monitor, credit: Cell::new(0), rate: Cell::new(0) }
    }

    pub(crate) fn set_rate(&self, rate: u64) {
        self.rate.set(rate);
    }

    /// Lends more work, and says whether the long run should go on.
    pub(crate) fn lend(&self, work: u64) -> bool {
        self.credit.set(self.credit.get() + i128::from(work));
        let mut slot = self.sideline.borrow_mut();
        while let Ok(Some(sideline)) = &mut *slot
            && self.credit.get() > 0
        {
            match sideline() {
                Ok(Some(work)) => self.credit.set(self.credit.get() - i128::from(work)),
                ended => *slot = ended.map(|_| None),
            }
        }
        slot.is_ok() && self.monitor.proceed(0)
    }

    /// Runs the sideline to its end.
    pub(crate) fn finish(self) -> Result<(), SolveError> {
        self.lend(u64::MAX);
        self.sideline.into_inner().map(drop)
    }
}

impl<S: Sideline> Monitor for Lender<'_, S> {
    fn proceed(&self, conflicts: u64) -> bool {
        self.lend(conflicts * self.rate.get())
    }
}

/// Counts the conflicts that pass through to another monitor.
pub(crate) struct Counted<'a> {
    monitor: &'a dyn Monitor,
    conflicts: Cell<u64>,
}

impl<'a> Counted<'a> {
    pub(crate) fn new(monitor: &'a dyn Monitor) -> Self {
        Self { monitor, conflicts: Cell::new(0) }
    }

    pub(crate) fn conflicts(&self) -> u64 {
        self.conflicts.get()
    }
}

impl Monitor for Counted<'_> {
    fn proceed(&self, conflicts: u64) -> bool {
        self.conflicts.set(self.conflicts.get() + conflicts);
        self.monitor.proceed(conflicts)
    }
}
