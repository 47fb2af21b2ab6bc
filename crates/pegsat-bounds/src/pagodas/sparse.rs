//! The search for a refuting pagoda on boards that are too large for a dense tableau.

use std::time::Duration;

use microlp::{ComparisonOp, OptimizationDirection, Problem, SolveOutcome, Variable};

use pegsat_game::{Hole, JumpId, Task};

/// The solver is paused so often, to ask whether to go on.
const POLL: Duration = Duration::from_millis(50);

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
            let slack = f64::from(task.start.has(hole) || task.choice.has(hole))
                - f64::from(task.goal.full.has(hole));
            let least = if task.goal.value(hole).is_some() && !task.choice.has(hole) { -1.0 } else { 0.0 };
            program.add_var(slack, (least, 1.0))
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

    /// Works for one turn. At its end it gives the weights, if their slack is negative.
    #[allow(clippy::option_option)]
    pub(super) fn advance(&mut self) -> Option<Option<Vec<f64>>> {
        match self.paused.take().map_or_else(|| self.problem.solve(), SolveOutcome::resume) {
            Ok(outcome) if !outcome.is_optimal() => {
                self.paused = Some(outcome);
                None
            }
            outcome => {
                let solution = outcome.ok().and_then(|outcome| outcome.into_solution().ok());
                let refuting = solution.filter(|solution| solution.objective() < -1e-7);
                Some(
                    refuting.map(|solution| {
                        self.weights.iter().map(|&weight| solution.var_value(weight)).collect()
                    }),
                )
            }
        }
    }
}
