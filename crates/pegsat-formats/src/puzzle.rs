//! What a file says, before the flags have their turn.

use pegsat_game::{Board, Goal, Position, Variant, catalog};

use crate::error::ReadError;
use crate::keyword::Keyword;
use crate::pddl::Vocabulary;

/// A line of a file that begins with one of pegsat's keywords.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub(crate) keyword: Keyword,
    pub(crate) line: usize,
    /// What follows the keyword.
    pub(crate) text: String,
}

/// A puzzle as a file gives it.
#[derive(Clone, Debug)]
pub(crate) struct Puzzle {
    pub(crate) board: Board,
    pub(crate) start: Position,
    pub(crate) goal: Option<Goal>,
    /// Whether the goal is conditions on the finish, such as `reach` and `vacate`. Those hold in every variant.
    pub(crate) goal_is_conditions: bool,
    pub(crate) variant: Option<Variant>,
    /// The moves that the plan must begin with.
    pub(crate) prefix: Option<Statement>,
    /// The holes that start either way.
    pub(crate) maybe: Position,
    /// The lines whose keywords are among [`Keyword::SETTINGS`].
    pub(crate) settings: Vec<Statement>,
    /// The line of a start that is one list of values. That may be a row, or the holes of any board of its length.
    pub(crate) flat_list_line: Option<usize>,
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
            goal_is_conditions: false,
            variant: None,
            prefix: None,
            flat_list_line: None,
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
