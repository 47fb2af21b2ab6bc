//! The JSON object. Its keys are a contract, which `docs/commands.md` sets out.

use std::time::Duration;

use pegsat_game::{Pagoda, Plan, PlanError, Problem, Task, Variant};
use pegsat_planner::{BoundSource, CaseProof, HorizonStats, PlanSource, Reason, Verdict, WorkerStats};
use serde_json::{Map, Value, json};

use crate::explanation::leaf_count;
use crate::report::{Body, Report};

const MICROSECONDS_IN_A_SECOND: f64 = 1e6;

impl Report {
    /// The report as one JSON object, on one line.
    pub fn json(&self) -> String {
        let board = &self.problem.board;
        let mut object = json!({
            "status": self.status().name(),
            "start": board.names(self.start()),
            "finish": self.plan().map(|plan| board.names(plan.finish())),
            // This only keeps the key's place in the order. `add_jumps` fills it.
            "jumps": [],
            "moves": self.move_count(),
            "optimal": self.optimal(),
            "lower_bound": self.lower_bound(),
            "reason": self.reason_with_evidence(),
            "assumed": self.assumed,
            "stats": self.stats(),
        });
        self.add_jumps(&mut object);
        if let Some(checked) = self.checked() {
            object["checked"] = json!(checked);
        }
        if !self.missing.is_empty() {
            object["reason"]["parts"] = json!(self.missing);
        }
        format!("{object}\n")
    }

    /// The JSON's `stats`.
    fn stats(&self) -> Value {
        let formula = self.outcome().and_then(|outcome| outcome.stats.as_ref());
        let mut stats = json!({
            "encoding": formula.map(|formula| &formula.encoding),
            "solver": formula.and_then(|formula| formula.solver.as_ref()),
            "variables": formula.map_or(0, |formula| formula.variables),
            "clauses": formula.map_or(0, |formula| formula.clauses),
            "plan_source": self.plan_source().map(PlanSource::name),
            "bound_source": self.bound_source().map(BoundSource::name),
            "seconds": seconds(self.elapsed),
        });
        let effort = self.outcome().map(|outcome| outcome.effort).unwrap_or_default();
        for (name, count) in effort.counts.named() {
            stats[name] = json!(count);
        }
        stats["sat_calls"] = json!(effort.calls);
        stats["encode_seconds"] = json!(seconds(effort.encoding));
        stats["solve_seconds"] = json!(seconds(effort.solving));
        stats["workers"] = worker_list(self.workers());
        let horizons = self.outcome().map_or(&[][..], |outcome| &outcome.horizons);
        stats["horizons"] = horizons.iter().map(horizon_object).collect();
        if let Some(nodes) = self.nodes {
            stats["nodes"] = json!(nodes);
        }
        stats
    }

    /// Adds the plan, or the reason without its evidence, to an object. Surveys and hints give each result in this form.
    pub(crate) fn add_brief_result(&self, object: &mut Value) {
        object["moves"] = json!(self.move_count());
        object["reason"] = json!(self.brief_reason());
        if !self.problem.choice.is_empty() {
            object["start"] = json!(self.plan().map(|plan| self.problem.board.names(plan.start())));
        }
        object["plan_source"] = json!(self.plan_source().map(PlanSource::name));
        object["bound_source"] = json!(self.bound_source().map(BoundSource::name));
        self.add_jumps(object);
    }

    /// Adds `jumps`, and the keys about them that only some problems have.
    fn add_jumps(&self, object: &mut Value) {
        let board = &self.problem.board;
        let jumps = self.plan().map(Plan::jumps).unwrap_or_default();
        object["jumps"] =
            jumps.iter().map(|jump| json!([board.name(jump.from), board.name(jump.to)])).collect();
        let seeks_longest_last_move = self.problem.variant == Variant::LongestLastMove;
        if seeks_longest_last_move || self.problem.conditions.concern_moves() {
            object["last_move"] = json!(self.plan().map(Plan::last_move));
        }
        if seeks_longest_last_move {
            object["upper_bound"] = json!(self.upper_bound());
        }
        if board.shares_ends() {
            object["overs"] = jumps.iter().map(|jump| board.name(jump.over)).collect();
        }
    }

    /// The reason's kind and message. `None` if there is a valid plan.
    fn brief_reason(&self) -> Option<Value> {
        let reason = self.reason()?;
        Some(json!({"kind": reason.kind, "message": reason.message}))
    }

    /// The JSON's `reason`: the brief one, with the place of a fault or the evidence of a refutation.
    fn reason_with_evidence(&self) -> Option<Value> {
        let mut object = self.brief_reason()?;
        match &self.body {
            Body::Verified(Ok(_)) => {}
            Body::Verified(Err(error)) => add_place_of_fault(&mut object, error),
            Body::Outcome(outcome) => {
                if let Verdict::Unsolvable(reason) = &outcome.verdict {
                    if let Some(Problem { board, .. }) = outcome.within.as_deref() {
                        object["within"] = board.holes().map(|hole| board.name(hole)).collect();
                    }
                    add_refutation(&mut object, self.shown_problem(), reason);
                }
            }
        }
        Some(object)
    }
}

/// A time as the JSON gives it: in seconds, to the microsecond.
pub(crate) fn seconds(time: Duration) -> f64 {
    time.as_micros() as f64 / MICROSECONDS_IN_A_SECOND
}

/// The JSON's `stats.workers`.
pub(crate) fn worker_list(workers: &[WorkerStats]) -> Value {
    workers
        .iter()
        .map(|worker| json!({"name": worker.name, "seconds": seconds(worker.time), "gains": worker.gains}))
        .collect()
}

/// An entry of the JSON's `stats.horizons`.
fn horizon_object(stats: &HorizonStats) -> Value {
    json!({
        "horizon": stats.horizon,
        "verdict": stats.verdict.name(),
        "conflicts": stats.effort.counts.conflicts,
        "seconds": seconds(stats.effort.encoding + stats.effort.solving),
    })
}

/// Adds the keys that say where the user's plan goes wrong.
fn add_place_of_fault(object: &mut Value, error: &PlanError) {
    match error {
        PlanError::Illegal { jump, of_move, from, to, .. } => {
            object["jump"] = json!(jump);
            object["move"] = json!(of_move);
            object["from"] = json!(from);
            object["to"] = json!(to);
        }
        PlanError::Condition { condition, jump, of_move, .. } => {
            object["condition"] = json!(condition);
            object["jump"] = json!(jump);
            object["move"] = json!(of_move);
        }
        PlanError::Action { line, .. } => object["line"] = json!(line),
        PlanError::ShortOfPrefix | PlanError::GoalMissed(_) => {}
    }
}

/// Adds the evidence that a problem has no plan.
fn add_refutation(object: &mut Value, problem: &Problem, reason: &Reason) {
    let board = &problem.board;
    let task = problem.task();
    match reason {
        Reason::Count => {
            object["pegs"] = json!(task.peg_range().end());
            object["goal_pegs"] = json!(task.goal.peg_range().start());
        }
        Reason::Conflict(_) => {}
        Reason::Class(colourings) => {
            object["colourings"] = colourings.iter().map(|holes| board.names(holes)).collect();
            // An open start has no single class, and so no list of finishes.
            object["finishes"] = if task.choice.is_empty() {
                json!(board.names(&board.classes().finishes(&task.start)))
            } else {
                Value::Null
            };
        }
        Reason::Exhausted | Reason::Searched => object["cases"] = json!([]),
        Reason::Cases(cases) => object["cases"] = cases.iter().map(case_object).collect(),
    }
}

fn case_object(case: &CaseProof) -> Value {
    let task = &case.task;
    let finish = task.goal.is_exact().then(|| task.board.names(&task.goal.full));
    if case.formula.is_some() {
        json!({"kind": "unsat", "finish": finish})
    } else if !case.branches.is_empty() {
        json!({"kind": "branches", "finish": finish, "leaves": leaf_count(case)})
    } else {
        let pagodas: Value = case.pruning.chain().iter().map(|pagoda| pagoda_object(pagoda, task)).collect();
        json!({"kind": "pagoda", "finish": finish, "pagodas": pagodas})
    }
}

fn pagoda_object(pagoda: &Pagoda, task: &Task) -> Value {
    let mut weights = Map::new();
    for hole in task.board.holes() {
        weights.insert(task.board.name(hole).to_owned(), json!(pagoda.weights()[hole.index()]));
    }
    json!({"weights": weights, "start": pagoda.start_value(task), "goal": pagoda.goal_value(&task.goal)})
}
