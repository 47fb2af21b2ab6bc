//! What a file says, before the flags have their turn.

use pegsat_game::{Board, Goal, Position, Variant, catalog};

use crate::ReadError;
use crate::pddl::Vocabulary;

/// A puzzle as a file gives it.
#[derive(Clone, Debug)]
pub(crate) struct Puzzle {
    pub(crate) board: Board,
    pub(crate) start: Position,
    pub(crate) goal: Option<Goal>,
    /// Whether it gives the goal by `reach` and `vacate`, which hold in every variant.
    pub(crate) has_conditions: bool,
    pub(crate) variant: Option<Variant>,
    /// The line and the text of the moves that the plan must begin with.
    pub(crate) prefix: Option<(usize, String)>,
    /// The holes that start either way.
    pub(crate) maybe: Position,
    /// The lines that are also flags: each one's keyword, its number and the rest of it.
    pub(crate) settings: Vec<(&'static str, usize, String)>,
    /// Its line, if it is one list of values, which may be a row or the holes of any board of its length.
    pub(crate) flat: Option<usize>,
    /// How it speaks of the board, if it is PDDL.
    pub(crate) vocabulary: Option<Vocabulary>,
    /// Whether its board is drawn under no heading of pegsat's, so that it may be anyone's.
    pub(crate) is_pasted: bool,
}

impl Puzzle {
    /// A start on a board, and nothing more.
    pub(crate) fn new(board: Board, start: Position) -> Self {
        Self {
            maybe: Position::empty(board.size()),
            settings: Vec::new(),
            board,
            start,
            goal: None,
            has_conditions: false,
            variant: None,
            prefix: None,
            flat: None,
            vocabulary: None,
            is_pasted: false,
        }
    }

    /// A board that is full but for its usual vacancy.
    pub(crate) fn usual(board: Board) -> Self {
        let start = Position::with_pegs(board.size(), [catalog::usual_vacancy(&board)]).complement();
        Self::new(board, start)
    }

    /// Takes the goal that a line gives, unless another has given a different one.
    pub(crate) fn set_goal(&mut self, line: usize, goal: Goal) -> Result<(), ReadError> {
        if self.goal.as_ref().is_none_or(|known| *known == goal) {
            self.goal = Some(goal);
            Ok(())
        } else {
            Err(ReadError::at(line, "the goal is given twice, and not alike"))
        }
    }
}
