//! How a solver is asked: the options of a run, and the interface of an incremental solver.

use std::path::Path;
use std::time::Duration;

use super::error::SolverError;
use pegsat_cnf::{Answer, Cnf, Lit, Monitor};

/// A back end that cannot count conflicts gets this time to start, when the run has a limit on conflicts.
const START_MILLISECONDS: u64 = 500;
/// It then gets a millisecond for every so many conflicts of the limit.
const CONFLICTS_PER_MILLISECOND: u64 = 10;

/// The options of one run of a solver.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    /// Varies the search. A back end that takes no seed gets the clauses in another order, unless this is 0.
    pub seed: u64,
    /// The run gives up after about so many conflicts. A back end that cannot count them gets a time instead.
    pub conflicts: Option<u64>,
    /// It is asked from time to time whether to go on.
    pub monitor: &'a dyn Monitor,
    /// Where the proof of an UNSAT goes, as binary DRAT. An incremental solver writes none.
    pub proof: Option<&'a Path>,
}

impl<'a> Run<'a> {
    /// A run to the end, or until the monitor stops it.
    pub fn unlimited(seed: u64, monitor: &'a dyn Monitor) -> Self {
        Self { seed, conflicts: None, monitor, proof: None }
    }

    /// A run that gives up after so many conflicts, if there is a limit.
    pub fn limited(seed: u64, conflicts: Option<u64>, monitor: &'a dyn Monitor) -> Self {
        Self { conflicts, ..Self::unlimited(seed, monitor) }
    }

    /// The time that stands in for the limit on conflicts.
    pub(super) fn time_limit(&self) -> Option<Duration> {
        let conflicts = self.conflicts?;
        Some(Duration::from_millis(START_MILLISECONDS + conflicts / CONFLICTS_PER_MILLISECOND))
    }
}

/// A solver that keeps what it has learnt while its formula grows.
pub trait Incremental {
    /// Loads the clauses that `cnf` has gained since the last call, and solves under assumptions.
    fn solve(&mut self, cnf: &Cnf, assumptions: &[Lit]) -> Result<Answer, SolverError>;
}
