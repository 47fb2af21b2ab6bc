//! What stands in for `sparse.rs` on WebAssembly, where no board has more than the page's limit of holes.

use pegsat_game::{JumpId, Task};

use super::Turn;
use crate::equation::{Equation, Solution};

const PIVOTS_PER_TURN: usize = 50;
const MOST_TURNS: usize = 1000;

/// The state equation over all the jumps.
pub(super) struct Program {
    equation: Equation,
    holes: usize,
    turns: usize,
}

impl Program {
    pub(super) fn new(task: &Task, _: &[JumpId]) -> Self {
        let equation = Equation::new(task, &mut fastrand::Rng::with_seed(0));
        Self { equation, holes: task.board.size(), turns: 0 }
    }

    /// Works for one turn.
    pub(super) fn advance(&mut self) -> Turn {
        self.turns += 1;
        match self.equation.solve(PIVOTS_PER_TURN, &mut 0) {
            Solution::Unfinished if self.turns < MOST_TURNS => Turn::Unfinished,
            Solution::Unfinished | Solution::Optimal => Turn::NotRefuted,
            Solution::Refuted { weights, toll } => {
                Turn::Refuted(weights[..self.holes].iter().map(|weight| weight + toll).collect())
            }
        }
    }
}
