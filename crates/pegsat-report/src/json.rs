//! The JSON object. Its keys are a contract, which `docs/commands.md` sets out.

use pegsat_game::{Pagoda, Plan, PlanError, Problem, Variant};
use pegsat_planner::{BoundSource, CaseProof, Outcome, PlanSource, Reason, Verdict};
use serde_json::{Map, Value, json};

use crate::{Body, Report, seconds};

impl Report {
    /// The report as one JSON object, on one line.
    pub fn json(&self) -> String {
        let (board, plan) = (&self.problem.board, self.plan());
        let stats = self.outcome().and_then(|outcome| outcome.stats.as_ref());
        let mut object = json!({
            "status": self.status().0,
            "start": board.names(self.start()),
            "finish": plan.map(|plan| board.names(plan.finish())),
            "jumps": [],
            "moves": plan.map(|plan| plan.moves().count()),
            "optimal": self.optimal(),
            "lower_bound": self.lower_bound(),
            "reason": self.reason().map(|(kind, message)| self.with_evidence(json!({"kind": kind, "message": message}))),
            "assumed": self.assumed,
            "stats": {
                "encoding": stats.map(|stats| &stats.encoding),
                "solver": stats.and_then(|stats| stats.solver.as_ref()),
                "variables": stats.map_or(0, |stats| stats.variables),
                "clauses": stats.map_or(0, |stats| stats.clauses),
                "plan_source": self.plan_source().map(PlanSource::name),
                "bound_source": self.bound_source().map(BoundSource::name),
                "seconds": self.seconds(),
            },
        });
        let effort = self.outcome().map(|outcome| outcome.effort).unwrap_or_default();
        for (name, count) in effort.counts.named() {
            object["stats"][name] = json!(count);
        }
        object["stats"]["sat_calls"] = json!(effort.calls);
        object["stats"]["encode_seconds"] = json!(seconds(effort.encoding));
        object["stats"]["solve_seconds"] = json!(seconds(effort.solving));
        object["stats"]["workers"] = crate::workers(self.outcome().map_or(&[], |outcome| &outcome.workers));
        self.add_jumps(&mut object);
        if let Some(checked) = self.checked() {
            object["checked"] = json!(checked);
        }
        if !self.missing.is_empty() {
            object["reason"]["parts"] = json!(self.missing);
        }
        if let Some(nodes) = self.nodes {
            object["stats"]["nodes"] = json!(nodes);
        }
        format!("{object}\n")
    }

    /// Adds the plan or the reason, without evidence, to the object for one of many results.
    pub(crate) fn in_brief(&self, mut object: Value) -> Value {
        object["moves"] = json!(self.plan().map(|plan| plan.moves().count()));
        object["reason"] =
            json!(self.reason().map(|(kind, message)| json!({"kind": kind, "message": message})));
        if !self.problem.choice.is_empty() {
            object["start"] = json!(self.plan().map(|plan| self.problem.board.names(plan.start())));
        }
        object["plan_source"] = json!(self.plan_source().map(PlanSource::name));
        object["bound_source"] = json!(self.bound_source().map(BoundSource::name));
        self.add_jumps(&mut object);
        object
    }

    fn add_jumps(&self, object: &mut Value) {
        let (board, jumps) = (&self.problem.board, self.plan().map_or(&[][..], Plan::jumps));
        object["jumps"] =
            jumps.iter().map(|jump| json!([board.name(jump.from), board.name(jump.to)])).collect();
        let is_longest = self.problem.variant == Variant::LongestLastMove;
        if is_longest || self.problem.conditions.concern_moves() {
            object["last_move"] = json!(self.plan().map(Plan::last_move));
        }
        if is_longest {
            object["upper_bound"] = json!(self.upper_bound());
        }
        if board.shares_ends() {
            object["overs"] = jumps.iter().map(|jump| board.name(jump.over)).collect();
        }
    }

    fn with_evidence(&self, mut object: Value) -> Value {
        match &self.body {
            Body::Verified(Err(PlanError::Illegal { jump, of_move, from, to, .. })) => {
                (object["jump"], object["move"]) = (json!(jump), json!(of_move));
                (object["from"], object["to"]) = (json!(from), json!(to));
                object
            }
            Body::Verified(Err(PlanError::Condition { condition, jump, of_move, .. })) => {
                (object["condition"], object["jump"], object["move"]) =
                    (json!(condition), json!(jump), json!(of_move));
                object
            }
            Body::Verified(Err(PlanError::Action { line, .. })) => {
                object["line"] = json!(line);
                object
            }
            Body::Outcome(Outcome { verdict: Verdict::Unsolvable(reason), within, .. }) => {
                if let Some(Problem { board, .. }) = within.as_deref() {
                    object["within"] = board.holes().map(|hole| board.name(hole)).collect();
                }
                refutation(self.refuted(), reason, object)
            }
            _ => object,
        }
    }
}

fn refutation(problem: &Problem, reason: &Reason, mut object: Value) -> Value {
    let (board, task) = (&problem.board, problem.task());
    match reason {
        Reason::Count => {
            object["pegs"] = json!(task.peg_range().end());
            object["goal_pegs"] = json!(task.goal.peg_range().start());
        }
        Reason::Conflict(_) => {}
        Reason::Class(colourings) => {
            object["colourings"] =
                json!(colourings.iter().map(|holes| board.names(holes)).collect::<Vec<_>>());
            let finishes = task.choice.is_empty().then(|| board.classes().finishes(&task.start));
            object["finishes"] = json!(finishes.as_ref().map(|holes| board.names(holes)));
        }
        Reason::Exhausted | Reason::Searched => object["cases"] = json!([]),
        Reason::Cases(cases) => object["cases"] = cases.iter().map(case).collect(),
    }
    object
}

fn case(case: &CaseProof) -> Value {
    let (board, goal) = (&case.task.board, &case.task.goal);
    let pagoda = |pagoda: &Pagoda| {
        let weights: Map<String, Value> = board
            .holes()
            .map(|hole| (board.name(hole).to_owned(), json!(pagoda.weights()[hole.index()])))
            .collect();
        json!({"weights": weights, "start": pagoda.start_value(&case.task), "goal": pagoda.goal_value(goal)})
    };
    let finish = goal.is_exact().then(|| board.names(&goal.full));
    match case.formula {
        Some(_) => json!({"kind": "unsat", "finish": finish}),
        None if !case.branches.is_empty() => {
            json!({"kind": "branches", "finish": finish, "leaves": case.branches.len().div_ceil(2)})
        }
        None => {
            json!({"kind": "pagoda", "finish": finish, "pagodas": case.pruning.chain().iter().map(pagoda).collect::<Vec<_>>()})
        }
    }
}
