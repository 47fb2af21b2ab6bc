//! Short runs of a solver, which tell how hard a corner of a formula is and leave learnt clauses behind.

use std::cell::{Cell, RefCell};

use crate::{Incremental, SolverError};
use pegsat_cnf::{Answer, Cnf, Lit, Monitor};

const PROBE_CONFLICTS: u64 = 40;
const LONGEST_KEPT: usize = 40;

/// Stops each run of the solver that it watches at a limit, and keeps what it learns.
pub(super) struct Prober<'a> {
    conflicts: Cell<u64>,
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
        Self { conflicts: 0.into(), limit: 0.into(), learnt: RefCell::default(), stop }
    }

    pub(super) fn warm_up(
        &self,
        solver: &mut dyn Incremental,
        cnf: &Cnf,
        conflicts: u64,
    ) -> Result<(), SolverError> {
        self.limit.set(conflicts);
        solver.solve(cnf, &[]).map(drop)
    }

    /// The conflicts that it takes to decide a corner, plus one. A run that is cut off counts double.
    pub(super) fn probe(
        &self,
        solver: &mut dyn Incremental,
        cnf: &Cnf,
        corner: &[Lit],
    ) -> Result<f64, SolverError> {
        self.conflicts.set(0);
        self.limit.set(PROBE_CONFLICTS);
        let factor = if solver.solve(cnf, corner)? == Answer::Unknown { 2.0 } else { 1.0 };
        Ok(1.0 + factor * self.conflicts.get() as f64)
    }

    /// The clauses learnt so far, and whether each is short enough to be worth keeping.
    pub(super) fn learnt(&self) -> Vec<(Vec<Lit>, bool)> {
        let marked = |clause: Vec<Lit>| {
            let kept = clause.len() <= LONGEST_KEPT;
            (clause, kept)
        };
        self.learnt.take().into_iter().map(marked).collect()
    }
}
