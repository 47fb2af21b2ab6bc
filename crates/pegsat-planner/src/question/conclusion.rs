//! What a worker may report.

use pegsat_game::JumpId;

use crate::engine::Slice;
use crate::{Bound, Evidence, Finding, FormulaStats, PlanSource, Reason, UnknownReason};

/// Jumps from the end of the prefix to the goal, which have not been replayed yet. This is all that a worker can report
/// unless it leaves no plan out.
pub(crate) struct Proposal {
    pub(crate) jumps: Vec<JumpId>,
    pub(crate) source: PlanSource,
    /// The formula that gave it, if one did.
    pub(crate) stats: Option<FormulaStats>,
}

/// What a worker that leaves no plan out can report, with the formula that it rests on.
#[allow(clippy::large_enum_variant)]
pub(crate) enum Conclusion {
    Plan(Proposal),
    /// The problem has no plan.
    Unsolvable(Reason, Option<FormulaStats>),
    Bound(Bound, Option<FormulaStats>),
    /// The question will stay open.
    Undecided(UnknownReason, Option<FormulaStats>),
}

/// What a task stands for, and so what its refutation rules out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Target {
    /// Every plan of the problem.
    Problem,
    /// The plans with this cost.
    Cost(usize),
}

/// A gain, as the user is told of it.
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

impl Target {
    /// What follows from the task's refutation.
    pub(crate) fn refuted(self, reason: Reason, stats: Option<FormulaStats>) -> Conclusion {
        match self {
            Self::Problem => Conclusion::Unsolvable(reason, stats),
            Self::Cost(cost) => Conclusion::Bound(Bound::at(cost, Evidence::Refuted(reason)), stats),
        }
    }
}

impl Conclusion {
    /// A finding about the whole problem.
    pub(crate) fn of(finding: Finding, source: PlanSource, stats: Option<FormulaStats>) -> Self {
        match finding {
            Finding::Found(jumps) => Self::Plan(Proposal { jumps, source, stats }),
            Finding::Refuted(reason) => Self::Unsolvable(reason, stats),
            Finding::Open(why) => Self::Undecided(why, stats),
        }
    }

    /// That a search has ruled out this cost and all below it.
    pub(crate) fn searched_up_to(cost: usize) -> Self {
        Self::Bound(Bound::up_to(cost, Evidence::Refuted(Reason::Searched)), None)
    }
}

impl From<Proposal> for Conclusion {
    fn from(proposal: Proposal) -> Self {
        Self::Plan(proposal)
    }
}

impl<R: From<Proposal>> Slice<R> {
    /// Reports a plan that no formula gave.
    pub(crate) fn report_plan(&mut self, jumps: Vec<JumpId>, source: PlanSource) {
        self.reports.push(Proposal { jumps, source, stats: None }.into());
    }

    /// Reports the plan of a formula's model.
    pub(crate) fn report_model(&mut self, jumps: Vec<JumpId>, stats: FormulaStats) {
        self.reports.push(Proposal { jumps, source: PlanSource::Sat, stats: Some(stats) }.into());
    }
}
