//! The result for one problem, and the facts that every format shows of it.

use std::time::Duration;

use pegsat_game::{Plan, PlanError, Position, Problem, Variant, cost};
use pegsat_io::Stopwatch;
use pegsat_planner::{BoundSource, Outcome, PlanSource, Verdict, WorkerStats};

use crate::reason::StatedReason;
use crate::status::Status;

/// What a command has to say of a problem.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant)]
pub enum Body {
    /// The outcome of solving, decoding or searching.
    Outcome(Outcome),
    /// The result of replaying the user's own moves.
    Verified(Result<Plan, PlanError>),
}

/// A result, ready to be shown.
#[derive(Clone, Debug)]
pub struct Report {
    /// The problem, as it was understood.
    pub problem: Problem,
    /// The result.
    pub body: Body,
    /// How long it took.
    pub elapsed: Duration,
    /// The number of positions that a search visited.
    pub nodes: Option<u64>,
    /// The parts of a divided formula that have no answer yet.
    pub missing: Vec<String>,
    /// What pegsat guessed when it read the problem and the user's plan.
    pub assumed: Vec<String>,
}

impl Report {
    /// The report on work that began at `started`, and has just ended.
    pub fn new(problem: Problem, body: Body, started: Stopwatch) -> Self {
        Self::with_elapsed(problem, body, started.elapsed())
    }

    pub(crate) fn with_elapsed(problem: Problem, body: Body, elapsed: Duration) -> Self {
        Self { problem, body, elapsed, nodes: None, missing: Vec::new(), assumed: Vec::new() }
    }

    /// The problem to draw and to explain. If a refutation covers only the part of the board that the pegs can reach,
    /// this is the problem on that part.
    pub(crate) fn shown_problem(&self) -> &Problem {
        let smaller = self.outcome().and_then(|outcome| outcome.within.as_deref());
        smaller.unwrap_or(&self.problem)
    }

    /// The plan, if there is one.
    pub fn plan(&self) -> Option<&Plan> {
        match &self.body {
            Body::Outcome(outcome) => match &outcome.verdict {
                Verdict::Solved(plan) => Some(plan),
                Verdict::Unsolvable(_) | Verdict::Unknown(_) => None,
            },
            Body::Verified(replayed) => replayed.as_ref().ok(),
        }
    }

    /// The outcome, unless this is a verification.
    pub fn outcome(&self) -> Option<&Outcome> {
        match &self.body {
            Body::Outcome(outcome) => Some(outcome),
            Body::Verified(_) => None,
        }
    }

    /// The time and the gains of each worker. A verification has no workers.
    pub(crate) fn workers(&self) -> &[WorkerStats] {
        self.outcome().map_or(&[], |outcome| &outcome.workers)
    }

    /// What found the plan, if `solve` found it.
    pub fn plan_source(&self) -> Option<PlanSource> {
        self.outcome()?.plan_source
    }

    /// What proved the refutation or the bound.
    pub fn bound_source(&self) -> Option<BoundSource> {
        self.outcome()?.bound_source(&self.problem)
    }

    /// Whether pegsat has verified a refutation or a bound that came from another program. `None` if none came from one.
    pub fn checked(&self) -> Option<bool> {
        self.outcome()?.checked
    }

    /// In a variant that minimises, a cost that no plan is below.
    pub fn lower_bound(&self) -> Option<usize> {
        if self.problem.variant == Variant::LongestLastMove {
            return None;
        }
        self.outcome()?.lower_bound
    }

    /// For the longest last move, a number of jumps that no last move has more than.
    pub fn upper_bound(&self) -> Option<usize> {
        if self.problem.variant != Variant::LongestLastMove {
            return None;
        }
        // The planner always minimises, so its lower bound on the cost is an upper bound on the jumps.
        let least_cost = self.outcome()?.lower_bound?;
        Some(cost::figure(&self.problem, least_cost))
    }

    /// The plan's cost in the units that users see, which for the longest last move is that move's jumps.
    pub(crate) fn shown_cost(&self) -> Option<usize> {
        let plan_cost = self.plan()?.cost(self.problem.variant);
        Some(cost::figure(&self.problem, plan_cost))
    }

    /// The plan's number of moves.
    pub(crate) fn move_count(&self) -> Option<usize> {
        Some(self.plan()?.moves().count())
    }

    /// The plan's start, or else the pegs that every start has.
    pub fn start(&self) -> &Position {
        self.plan().map_or(&self.problem.start, Plan::start)
    }

    /// In a variant that minimises, whether there is a plan that is proved to be the cheapest.
    pub fn optimal(&self) -> Option<bool> {
        let bound = self.outcome()?.lower_bound?;
        Some(self.plan().is_some_and(|plan| plan.cost(self.problem.variant) == bound))
    }

    /// Why there is no valid plan. `None` if there is one.
    pub fn reason(&self) -> Option<StatedReason> {
        match &self.body {
            Body::Verified(Ok(_)) => None,
            Body::Verified(Err(error)) => Some(StatedReason::invalid(error)),
            Body::Outcome(outcome) => match &outcome.verdict {
                Verdict::Solved(_) => None,
                Verdict::Unsolvable(reason) => Some(StatedReason::unsolvable(&self.problem, reason)),
                Verdict::Unknown(why) => Some(StatedReason::unknown(&self.problem, *why)),
            },
        }
    }

    /// The verdict, without the plan or the reason.
    pub fn status(&self) -> Status {
        match &self.body {
            Body::Outcome(outcome) => Status::of(&outcome.verdict),
            Body::Verified(Ok(_)) => Status::Solved,
            Body::Verified(Err(_)) => Status::Invalid,
        }
    }
}
