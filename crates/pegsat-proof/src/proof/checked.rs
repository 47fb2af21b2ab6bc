//! What a check has found, as a sentence and as JSON.

use pegsat_checker::{Claim, Flaw, Proved};
use pegsat_game::cost::figure;
use pegsat_game::{Problem, Variant};
use serde::Serialize;
use serde_json::{Value, json};

/// The kind of a [`Claim`], without its evidence.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum ClaimKind {
    Unsolvable,
    Solved,
    AtLeast,
}

impl ClaimKind {
    pub(super) fn of(claim: &Claim) -> Self {
        match claim {
            Claim::Unsolvable(_) => Self::Unsolvable,
            Claim::Solved => Self::Solved,
            Claim::AtLeast { .. } => Self::AtLeast,
        }
    }
}

/// What a check has found.
#[derive(Debug)]
pub struct Checked {
    /// The problem that the folder is about.
    pub problem: Problem,
    pub(super) kind: ClaimKind,
    /// What a valid proof has shown, or else the first flaw.
    pub verdict: Result<Shown, Flaw>,
}

/// What a valid proof has shown.
#[derive(Clone, Copy, Debug)]
pub struct Shown {
    /// Its lower bound, if it has one.
    pub bound: Option<usize>,
    /// The cost of its plan, and the number of its refutations.
    pub proved: Proved,
}

impl Checked {
    /// The verdict, in a sentence.
    pub fn headline(&self) -> String {
        let Shown { bound, proved } = match &self.verdict {
            Ok(shown) => *shown,
            Err(flaw) => return format!("Invalid: {flaw}."),
        };
        let claim = match bound {
            Some(bound) if self.is_longest_last_move() => self.describe_upper_bound(bound, proved.cost),
            Some(bound) => self.describe_lower_bound(bound, proved.cost),
            None if proved.cost.is_some() => "the plan solves the problem".to_owned(),
            None => "the problem is unsolvable".to_owned(),
        };
        format!("Valid: {claim} (DRAT proofs checked: {}).", proved.refutations)
    }

    /// The longest last move is the one variant that maximises. A lower bound on its cost is an upper bound on the
    /// jumps of the last move, and users see only those.
    fn is_longest_last_move(&self) -> bool {
        self.problem.variant == Variant::LongestLastMove
    }

    fn describe_lower_bound(&self, bound: usize, plan_cost: Option<usize>) -> String {
        let least = format!("the least number of {}s is", self.problem.variant.unit());
        match plan_cost {
            None => format!("{least} {bound} or more, if there is a plan"),
            Some(cost) if cost == bound => format!("the plan is optimal: {least} {bound}"),
            Some(cost) => format!("{least} from {bound} to {cost}"),
        }
    }

    /// Describes a lower bound on the cost as an upper bound on the jumps of the last move.
    fn describe_upper_bound(&self, bound: usize, plan_cost: Option<usize>) -> String {
        let most = "the most jumps in a last move are";
        let most_jumps = figure(&self.problem, bound);
        match plan_cost.map(|cost| figure(&self.problem, cost)) {
            None => format!("{most} {most_jumps} or fewer, if there is a plan"),
            Some(jumps) if jumps == most_jumps => format!("the plan is optimal: {most} {most_jumps}"),
            Some(jumps) => format!("{most} from {jumps} to {most_jumps}"),
        }
    }

    /// The verdict as one JSON object, on one line. Its keys are a contract, which `docs/proofs.md` sets out.
    pub fn json(&self) -> String {
        let shown = self.verdict.as_ref().ok();
        let bound = shown.and_then(|shown| shown.bound);
        let cost = shown.and_then(|shown| shown.proved.cost);
        let mut object = json!({
            "status": if self.verdict.is_ok() { "valid" } else { "invalid" },
            "claim": self.kind,
            "lower_bound": bound,
            "cost": cost,
            "optimal": bound.map(|bound| cost == Some(bound)),
            "reason": self.verdict.as_ref().err().map(|flaw| json!({"kind": "flaw", "message": flaw})),
            "refutations": shown.map(|shown| shown.proved.refutations),
        });
        if self.is_longest_last_move() {
            let as_jumps = |cost: usize| figure(&self.problem, cost);
            object["lower_bound"] = Value::Null;
            object["upper_bound"] = json!(bound.map(as_jumps));
            object["cost"] = json!(cost.map(as_jumps));
            object["last_move"] = json!(cost.map(as_jumps));
        }
        format!("{object}\n")
    }
}
