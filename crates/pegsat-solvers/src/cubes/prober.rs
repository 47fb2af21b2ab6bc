//! Short runs of a solver, which tell how hard a formula is under some assumptions, and leave learnt clauses
//! behind.

use std::cell::{Cell, RefCell};

use crate::{Incremental, SolverError};
use pegsat_cnf::{Answer, Cnf, Lit, Monitor};

/// A probe is cut off after so many conflicts.
const PROBE_CONFLICTS: u64 = 40;
/// The conflicts of a probe that is cut off count so many times.
const CUT_OFF_FACTOR: f64 = 2.0;

/// The monitor of a solver that makes short runs. It stops each run at a limit, and keeps the learnt clauses.
pub(super) struct Prober<'a> {
    /// The conflicts of the current run.
    conflicts: Cell<u64>,
    /// The limit on them.
    limit: Cell<u64>,
    learnt: RefCell<Vec<Vec<Lit>>>,
    stop: &'a dyn Fn() -> bool,
}

impl Monitor for Prober<'_> {
    fn proceed(&self, conflicts: u64) -> bool {
        self.conflicts.set(self.conflicts.get() + conflicts);
        self.conflicts.get() < self.limit.get() && !(self.stop)()
    }

    fn learnt(&self, clause: &mut dyn ExactSizeIterator<Item = Lit>) {
        self.learnt.borrow_mut().push(clause.collect());
    }
}

impl<'a> Prober<'a> {
    pub(super) fn new(stop: &'a dyn Fn() -> bool) -> Self {
        Self { conflicts: Cell::new(0), limit: Cell::new(0), learnt: RefCell::default(), stop }
    }

    /// Runs the solver on the whole formula for so many conflicts, and returns the clauses that it has
    /// learnt.
    pub(super) fn warm_up(
        &self,
        solver: &mut dyn Incremental,
        cnf: &Cnf,
        conflicts: u64,
    ) -> Result<Vec<Vec<Lit>>, SolverError> {
        self.begin_run(conflicts);
        solver.solve(cnf, &[])?;
        Ok(self.learnt.take())
    }

    /// The cost of deciding the formula under some assumptions: one, plus the conflicts that it takes.
    pub(super) fn probe(
        &self,
        solver: &mut dyn Incremental,
        cnf: &Cnf,
        assumptions: &[Lit],
    ) -> Result<f64, SolverError> {
        self.begin_run(PROBE_CONFLICTS);
        let is_cut_off = solver.solve(cnf, assumptions)? == Answer::Unknown;
        let factor = if is_cut_off { CUT_OFF_FACTOR } else { 1.0 };
        Ok(1.0 + factor * self.conflicts.get() as f64)
    }

    fn begin_run(&self, limit: u64) {
        self.conflicts.set(0);
        self.limit.set(limit);
    }
}
