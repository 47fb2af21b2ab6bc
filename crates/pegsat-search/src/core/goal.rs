//! A task's goal, as a test on bitboards.

use std::ops::RangeInclusive;
use std::sync::Arc;

use pegsat_game::{Board, Goal, Jump, Position, Task};

use super::bitboard::Bitboard;

pub(crate) struct CompiledGoal<const W: usize> {
    /// The holes that must hold pegs.
    pub(crate) full: Bitboard<W>,
    /// The holes that must be empty.
    pub(crate) empty: Bitboard<W>,
    /// The numbers of pegs that the last position can have.
    pub(crate) pegs: RangeInclusive<usize>,
    /// Whether no jump may be left.
    pub(crate) stuck: bool,
    board: Arc<Board>,
}

impl<const W: usize> CompiledGoal<W> {
    pub(crate) fn new(task: &Task) -> Self {
        Self {
            full: Bitboard::of(task.goal.full.pegs()),
            empty: Bitboard::of(task.goal.empty.pegs()),
            pegs: task.goal.peg_range(),
            stuck: task.goal.stuck,
            board: Arc::clone(&task.board),
        }
    }

    /// Whether a plan may end in this position.
    #[inline(always)]
    pub(crate) fn accepts(&self, position: &Bitboard<W>) -> bool {
        self.has_right_holes(position) && self.accepts_rest(position, position.count())
    }

    /// The same, for a caller that knows the position's number of pegs.
    #[inline(always)]
    pub(crate) fn accepts_counted(&self, position: &Bitboard<W>, pegs: usize) -> bool {
        self.has_right_holes(position) && self.accepts_rest(position, pegs)
    }

    #[inline(always)]
    fn has_right_holes(&self, position: &Bitboard<W>) -> bool {
        position.covers(self.full) && !position.intersects(self.empty)
    }

    /// Whether the position has the right number of pegs, and is stuck if it must be.
    #[inline(always)]
    fn accepts_rest(&self, position: &Bitboard<W>, pegs: usize) -> bool {
        self.pegs.contains(&pegs) && !(self.stuck && self.has_a_jump(position))
    }

    /// Whether any jump of the board is legal. A search's own table cannot tell, as it lacks the jumps that no plan
    /// uses.
    fn has_a_jump(&self, position: &Bitboard<W>) -> bool {
        self.board.jumps().iter().any(|&Jump { from, over, to }| {
            position.has(from.index()) && position.has(over.index()) && !position.has(to.index())
        })
    }
}

/// The holes where the last pegs are to stand: those that the goal wants full, or else all that it lets hold a peg.
pub(crate) fn finishing_holes(goal: &Goal) -> Position {
    if goal.full.count() > 0 { goal.full.clone() } else { goal.empty.complement() }
}
