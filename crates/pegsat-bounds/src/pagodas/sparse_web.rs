//! What stands in for `sparse.rs` on WebAssembly, where no board has more than the page's limit of holes.

use crate::equation::{Equation, Solution};
use pegsat_game::{JumpId, Task};

/// The pivots in a turn, and the most turns.
const PIVOTS: (usize, usize) = (50, 1000);

/// The state equation over all the jumps, the number of its holes, and the turns so far.
pub(super) struct Program(Equation, usize, usize);

impl Program {
    pub(super) fn new(task: &Task, _: &[JumpId]) -> Self {
        Self(Equation::new(task, &mut fastrand::Rng::with_seed(0)), task.board.size(), 0)
    }

    /// Works for one turn. At its end it gives the weights, if they seem to refute the task.
    #[allow(clippy::option_option)]
    pub(super) fn advance(&mut self) -> Option<Option<Vec<f64>>> {
        self.2 += 1;
        match self.0.solve(PIVOTS.0, &mut 0) {
            Solution::Unfinished if self.2 < PIVOTS.1 => None,
            Solution::Refuted(weights, toll) => {
                Some(Some(weights[..self.1].iter().map(|weight| weight + toll).collect()))
            }
            _ => Some(None),
        }
    }
}
