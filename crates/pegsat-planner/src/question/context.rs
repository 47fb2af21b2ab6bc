//! What a worker may see of its question, and what it may report.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use pegsat_cnf::{Monitor, Supervisor};
use pegsat_encode::{EncodingConfig, Formula};
use pegsat_game::{JumpId, Problem, Task, Variant};
use pegsat_io::Stopwatch;
use pegsat_search::core::Room;

use super::Question;
use crate::engine::{Crash, Shared, Slice, lock};
use crate::{
    Bound, Evidence, Finding, FormulaStats, PlanSource, Reason, Settings, SolveError, UnknownReason,
};

/// All that a worker can find unless it is complete: jumps from the end of the prefix to the goal. They have not been
/// replayed yet.
pub(crate) struct Proposal {
    pub(crate) jumps: Vec<JumpId>,
    pub(crate) source: PlanSource,
    pub(crate) stats: Option<FormulaStats>,
}

/// What a complete worker can find.
#[allow(clippy::large_enum_variant)]
pub(crate) enum Proof {
    Proposal(Proposal),
    /// The problem has no plan.
    Unsolvable(Reason, Option<FormulaStats>),
    Bound(Bound, Option<FormulaStats>),
    /// The question that it was set will stay open.
    Undecided(UnknownReason, Option<FormulaStats>),
}

impl Proof {
    /// The refutation of the task of a plan with this cost, or else of the whole problem.
    pub(crate) fn refuting(cost: Option<usize>, reason: Reason, stats: Option<FormulaStats>) -> Self {
        match cost {
            Some(cost) => Self::Bound(Bound::at(cost, Evidence::Refuted(reason)), stats),
            None => Self::Unsolvable(reason, stats),
        }
    }

    pub(crate) fn of(finding: Finding, source: PlanSource, stats: Option<FormulaStats>) -> Self {
        match finding {
            Finding::Found(jumps) => Proposal { jumps, source, stats }.into(),
            Finding::Refuted(reason) => Self::Unsolvable(reason, stats),
            Finding::Open(why) => Self::Undecided(why, stats),
        }
    }
}

impl From<Proposal> for Proof {
    fn from(proposal: Proposal) -> Self {
        Self::Proposal(proposal)
    }
}

impl<R: From<Proposal>> Slice<R> {
    pub(crate) fn report_plan(
        &mut self,
        jumps: Vec<JumpId>,
        source: PlanSource,
        stats: Option<FormulaStats>,
    ) {
        self.reports.push(Proposal { jumps, source, stats }.into());
    }

    /// Reports the plan of a formula's model.
    pub(crate) fn report_model(&mut self, jumps: Vec<JumpId>, stats: FormulaStats) {
        self.report_plan(jumps, PlanSource::Sat, Some(stats));
    }
}

/// Something that has happened.
#[derive(Clone, Debug)]
pub enum News {
    /// A solver begins on this formula.
    Formula(FormulaStats),
    /// There is a plan of this cost, [as users know it](pegsat_game::cost::figure).
    Plan(usize),
    /// No plan is better than this.
    Bound(usize),
    /// There is no plan, for a reason of this kind.
    Refuted(&'static str),
}

/// The same, with its time, its question's number and who has brought it about.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Event {
    pub at: Duration,
    pub question: usize,
    pub by: String,
    pub variant: Variant,
    pub news: News,
}

/// What every worker may read.
pub(crate) struct Context {
    pub(crate) problem: Arc<Problem>,
    pub(crate) settings: Settings,
    /// Stops the solvers once no more work is wanted, and adds up their effort.
    pub(crate) supervisor: Supervisor,
    /// The memory for positions, which all the questions share.
    pub(crate) room: Room,
    pub(super) number: usize,
    pub(super) question: Arc<Mutex<Question>>,
    pub(super) events: Arc<Mutex<Vec<Event>>>,
}

impl Shared for Context {
    type Report = Proof;
    type Error = SolveError;
}

impl From<Crash> for SolveError {
    fn from(crash: Crash) -> Self {
        Self::Worker(crash.0)
    }
}

impl Context {
    pub(crate) fn is_stopped(&self) -> bool {
        !self.supervisor.proceed(0)
    }

    /// Counts the time for making a formula.
    pub(crate) fn encoding<T>(&self, make: impl FnOnce() -> T) -> T {
        let (started, formula) = (Stopwatch::start(), make());
        self.supervisor.tally.add_encoding(started.elapsed());
        formula
    }

    /// Builds a formula, unless the work is stopped first.
    pub(crate) fn build(&self, config: &EncodingConfig, task: &Task) -> Result<Formula, SolveError> {
        Ok(self.encoding(|| config.build_under(task, Some(&self.supervisor)))?)
    }

    /// Says that a solver begins on a formula, which is the one to report if nothing comes of the run.
    pub(crate) fn solving(&self, stats: FormulaStats) -> FormulaStats {
        let (at, by) = (self.supervisor.clock.elapsed(), stats.solver.clone().unwrap_or_default());
        let (variant, news) = (self.problem.variant, News::Formula(stats.clone()));
        lock(&self.events).push(Event { at, question: self.number, by, variant, news });
        lock(&self.question).latest = Some(stats.clone());
        stats
    }

    /// A cost that no plan is below.
    pub(crate) fn lower_bound(&self) -> usize {
        lock(&self.question).lower_bound
    }

    /// The cost to beat. Without a plan, it is above that of any.
    pub(crate) fn best_cost(&self) -> usize {
        lock(&self.question).best_cost()
    }

    /// By how much a plan may yet be cheaper than the best.
    pub(crate) fn gap(&self) -> f64 {
        self.best_cost().saturating_sub(self.lower_bound()) as f64
    }

    /// The best plan so far.
    pub(crate) fn best(&self) -> Option<Arc<Proposal>> {
        lock(&self.question).best.as_ref().map(|(_, proposal)| Arc::clone(proposal))
    }
}
