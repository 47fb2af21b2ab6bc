//! What goes into a model, in either language.

use pegsat_game::{JumpId, Pagoda, Sequences, Task};

use super::stamp::Claims;

/// What a model says of the number of moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moves {
    /// Nothing.
    Uncounted,
    /// The new moves are at most so many.
    AtMost(usize),
    /// The prefix alone has too many, so not even the empty plan fits.
    Impossible,
    /// They are minimised.
    Fewest,
}

/// What goes into a model.
#[derive(Clone, Debug)]
pub struct Model {
    /// The problem, and what an answer proves of it.
    pub claims: Claims,
    /// What is left of it after the prefix.
    pub task: Task,
    /// The number of steps, of one jump each.
    pub steps: usize,
    /// What is said of the moves.
    pub moves: Moves,
    /// The jumps that a plan can use.
    pub jumps: Vec<JumpId>,
    /// Pagodas for every state.
    pub pagodas: Vec<Pagoda>,
    /// Whether independent jumps are ordered.
    pub independent: bool,
    /// Whether the board's symmetries are broken.
    pub board: bool,
    /// The sequences that a plan may begin with, to some depth.
    pub sequences: Sequences,
}

impl Model {
    /// The number of steps that must have a jump.
    pub(super) fn busy_steps(&self) -> usize {
        self.task.jump_range().map_or(0, |range| *range.start()).min(self.steps)
    }
}
