//! What a bundled solver's callbacks keep of a run.

use std::cell::RefCell;
use std::rc::Rc;

use super::proof::write_error;
use super::{Monitor, Run, SolverError};
use pegsat_cnf::drat::Log;
use pegsat_cnf::{Answer, Call};

/// Counts a run's conflicts against its limit, reports them to its monitor, and holds its proof.
pub(super) struct Meter<'a> {
    pub(super) run: Run<'a>,
    pub(super) log: Option<Log>,
    conflicts: u64,
    pub(super) stopped: bool,
}

pub(super) type SharedMeter<'a> = Rc<RefCell<Meter<'a>>>;

impl<'a> Meter<'a> {
    pub(super) fn shared(run: Run<'a>, log: Option<Log>) -> SharedMeter<'a> {
        Rc::new(RefCell::new(Self { run, log, conflicts: 0, stopped: false }))
    }

    /// Runs a solver, with a log if the run wants a proof. The solver must be dropped before `solve` returns.
    pub(super) fn logging(
        run: Run<'a>,
        solve: impl FnOnce(SharedMeter<'a>) -> Result<Answer, SolverError>,
    ) -> Result<Answer, SolverError> {
        let Some(path) = run.proof else {
            return solve(Self::shared(run, None));
        };
        let meter = Self::shared(run, Some(Log::create(path).map_err(|error| write_error(path, error))?));
        let answer = solve(Rc::clone(&meter))?;
        meter
            .borrow_mut()
            .log
            .take()
            .map_or(Ok(()), Log::finish)
            .map_err(|error| write_error(path, error))?;
        Ok(answer)
    }

    pub(super) fn count(&mut self, conflicts: u64) {
        self.conflicts += conflicts;
        let spent = self.run.conflicts.is_some_and(|most| self.conflicts >= most);
        self.stopped |=
            !self.run.monitor.proceed(conflicts) || spent || self.log.as_ref().is_some_and(Log::has_failed);
    }
}

/// A meter as the monitor of a solver that takes one.
pub(super) struct Metered<'a>(pub(super) SharedMeter<'a>);

impl Monitor for Metered<'_> {
    fn proceed(&self, conflicts: u64) -> bool {
        self.0.borrow_mut().count(conflicts);
        !self.0.borrow().stopped
    }

    fn spent(&self, call: Call<'_>) {
        self.0.borrow().run.monitor.spent(call);
    }
}
