//! Why there is no valid plan, in one word and in one clause. `explanation.rs` gives the reason at length.

use pegsat_game::{PlanError, Problem, Variant, counted};
use pegsat_planner::{BoundSource, Reason, UnknownReason};

/// Why a report has no valid plan.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StatedReason {
    /// The JSON's `reason.kind`.
    pub kind: &'static str,
    /// The reason in a clause, with no capital and no full stop.
    pub message: String,
}

impl StatedReason {
    fn new(kind: &'static str, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    /// Why the user's moves are not a plan.
    pub(crate) fn invalid(error: &PlanError) -> Self {
        let kind = match error {
            PlanError::Illegal { .. } => "illegal",
            PlanError::Action { .. } => "action",
            PlanError::Condition { .. } => "condition",
            PlanError::ShortOfPrefix | PlanError::GoalMissed(_) => "unfinished",
        };
        Self::new(kind, error.to_string())
    }

    /// Why a problem has no plan.
    pub(crate) fn unsolvable(problem: &Problem, reason: &Reason) -> Self {
        Self::new(reason.kind(), summary(problem, reason))
    }

    /// Why a problem is still open.
    pub(crate) fn unknown(problem: &Problem, why: UnknownReason) -> Self {
        match why {
            UnknownReason::Timeout => Self::new("timeout", "the time ran out"),
            UnknownReason::Interrupted => Self::new("interrupted", "the search was interrupted"),
            UnknownReason::Memory(limit) => Self::new("memory", format!("the work needs more than {limit}")),
            UnknownReason::GaveUp => Self::new("solver", "the solver stopped without an answer"),
            UnknownReason::Ambiguous => Self::new(
                "solver",
                "CBC says \"Integer infeasible\" at its time limit too: decode its log together with its solution",
            ),
            UnknownReason::Incomplete(horizon) => {
                Self::new("incomplete", refuted_horizon(problem.variant, horizon))
            }
            UnknownReason::CostsAbove(cost) => {
                let cost = counted(cost, problem.variant.unit());
                Self::new(
                    "incomplete",
                    format!("no plan has {cost} or fewer, but whether one has more is open"),
                )
            }
            UnknownReason::Unordered => Self::new(
                "unordered",
                "no order was found in which the model's jumps can be played, but another model's might have one",
            ),
            UnknownReason::Missing(parts) => {
                Self::new("missing", format!("there is no answer yet for {}", counted(parts, "part")))
            }
            UnknownReason::OnePart => {
                Self::new("incomplete", "this part holds no plan, but another might: decode their folder")
            }
            UnknownReason::Edited => Self::new(
                "edited",
                "the formula is unsatisfiable, but its file was changed after it was written",
            ),
        }
    }
}

/// What it shows, and what it leaves open, that the formula for one horizon has no model.
fn refuted_horizon(variant: Variant, horizon: usize) -> String {
    let moves = counted(horizon, "move");
    let jumps = counted(horizon, "jump");
    let pegs = counted(horizon, "peg");
    match variant {
        Variant::Standard => "no plan fits this formula's horizon, but a longer one might".to_owned(),
        Variant::LongHop => format!("no plan has {moves} or fewer, but whether one has more is open"),
        Variant::Fools => format!("no dead end comes after exactly {jumps}, but the other numbers are open"),
        Variant::SmallestArmy => {
            format!("no plan starts with {pegs} or fewer, but whether one has more is open")
        }
        Variant::LongestLastMove => {
            format!("no last move has {jumps} or more, but whether one has fewer is open")
        }
        Variant::FewestPegs | Variant::FewestJumps => {
            format!("no plan has exactly {jumps}, but the other numbers are open")
        }
    }
}

/// Why a problem has no plan, in a clause.
pub fn summary(problem: &Problem, reason: &Reason) -> String {
    let cause: &str = match reason {
        Reason::Conflict(conflict) => conflict,
        Reason::Count => "no number of jumps leaves as many pegs as the goal needs",
        Reason::Class(_) => "the start and the goal are in different position classes",
        Reason::Cases(_) if reason.source() == BoundSource::Arithmetic => {
            "a pagoda function rules the goal out"
        }
        Reason::Cases(_) => "a formula that holds every possible plan is unsatisfiable",
        Reason::Exhausted => "a solver has refuted a model that holds every possible plan",
        Reason::Searched => "a search has tried every possibility",
    };
    if problem.prefix.is_empty() { cause.to_owned() } else { format!("after the prefix, {cause}") }
}
