//! The search for a refuting pagoda on boards that are too large for a dense tableau.

use std::time::Duration;

use microlp::{ComparisonOp, OptimizationDirection, Problem, SolveOutcome, Variable};

use pegsat_game::{Hole, JumpId, Task};

use super::Turn;

/// The solver is paused so often, to ask whether to go on.
const POLL: Duration = Duration::from_millis(50);
/// A slack must be this far below 0 to count.
const TOLERANCE: f64 = 1e-7;

/// The linear program for the weights from -1 to 1 with the least slack.
pub(super) struct Program {
    problem: Problem,
    weights: Vec<Variable>,
    paused: Option<SolveOutcome>,
}

impl Program {
    pub(super) fn new(task: &Task, jumps: &[JumpId]) -> Self {
        let mut program = Problem::new(OptimizationDirection::Minimize);
        let mut weight_of = |hole: Hole| {
            let may_start_full = task.start.has(hole) || task.choice.has(hole);
            let share_of_slack = f64::from(may_start_full) - f64::from(task.goal.full.has(hole));
            // A hole that may start or end either way is taken at its worst, which needs a weight from 0 up.
            let is_prescribed = task.goal.value(hole).is_some() && !task.choice.has(hole);
            let least = if is_prescribed { -1.0 } else { 0.0 };
            program.add_var(share_of_slack, (least, 1.0))
        };
        let weights: Vec<_> = task.board.holes().map(&mut weight_of).collect();
        for &id in jumps {
            let terms = task.board[id]
                .preconditions()
                .map(|(hole, taken)| (weights[hole.index()], if taken { 1.0 } else { -1.0 }));
            program.add_constraint(terms, ComparisonOp::Ge, 0.0);
        }
        program.set_time_limit(POLL);
        Self { problem: program, weights, paused: None }
    }

    /// Works for one turn.
    pub(super) fn advance(&mut self) -> Turn {
        let outcome = match self.paused.take() {
            Some(paused) => paused.resume(),
            None => self.problem.solve(),
        };
        let Ok(outcome) = outcome else { return Turn::NotRefuted };
        if !outcome.is_optimal() {
            self.paused = Some(outcome);
            return Turn::Unfinished;
        }
        match outcome.into_solution() {
            Ok(solution) if solution.objective() < -TOLERANCE => {
                Turn::Refuted(self.weights.iter().map(|&weight| solution.var_value(weight)).collect())
            }
            Ok(_) | Err(_) => Turn::NotRefuted,
        }
    }
}
