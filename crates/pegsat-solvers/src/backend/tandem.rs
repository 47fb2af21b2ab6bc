//! The `tandem` back end.

use pegsat_cnf::{Answer, Call, Monitor};
use pegsat_io::Stopwatch;

use super::error::SolverError;
use super::meter::Meter;
use super::query::Query;
use super::run::Run;
use crate::statistics::Statistics;
use crate::tandem::{RunLength, Solver};

pub(super) const NAME: &str = "tandem";
pub(super) const SUMMARY: &str = "its threads share what they learn; the quickest on pegsat's formulas";

/// Joins the work on a query, on this thread. The first run to find the answer returns it.
/// The others return `Unknown`.
pub(super) fn solve(query: &Query, run: Run<'_>) -> Result<Answer, SolverError> {
    let started = Stopwatch::start();
    let meter = Meter::new(run);
    let length = if run.conflicts.is_some() { RunLength::Short } else { RunLength::Long };
    let mut tandem = Tandem::new(query, run.seed, length);
    let answer = tandem.search(query, &meter);
    run.monitor.spent(Call { solver: NAME, counts: tandem.statistics().into(), time: started.elapsed() });
    query.conclude(answer)
}

/// One thread's solver.
pub(super) struct Tandem {
    solver: Solver,
    /// Whether the solver has the current query.
    is_asked: bool,
}

impl Tandem {
    /// A solver for a query and for those that follow it. It loads nothing until it searches.
    pub(super) fn new(query: &Query, seed: u64, length: RunLength) -> Self {
        Self { solver: Solver::new(&query.exchange, seed, length), is_asked: false }
    }

    /// Notes that the next search is on another query.
    pub(super) fn end_query(&mut self) {
        self.is_asked = false;
    }

    /// Works on a query until there is an answer, or the monitor says stop, or another run has the answer.
    pub(super) fn search(&mut self, query: &Query, monitor: &dyn Monitor) -> Answer {
        let monitor = UntilOver { query, monitor };
        if !self.is_asked {
            self.is_asked = self.solver.ask(&query.cnf, &query.assumptions, &monitor);
        }
        if self.is_asked { self.solver.solve(&monitor) } else { Answer::Unknown }
    }

    pub(super) fn statistics(&self) -> Statistics {
        self.solver.statistics()
    }
}

/// A monitor that also stops a run once its query is over.
struct UntilOver<'a> {
    query: &'a Query,
    monitor: &'a dyn Monitor,
}

impl Monitor for UntilOver<'_> {
    fn proceed(&self, conflicts: u64) -> bool {
        self.monitor.proceed(conflicts) && !self.query.is_over()
    }
}
