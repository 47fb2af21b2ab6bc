//! Replaying a move list, to see how far one reading of it gets.

use pegsat_game::{Board, Choice, Ends, Goal, PlanError, Position, Problem, replay};

/// Where a move list is played from, and what it should reach.
#[derive(Clone, Copy)]
pub(crate) struct PlayContext<'a> {
    /// The pegs that the start has for certain.
    pub(crate) start: &'a Position,
    /// The holes that may start either way.
    pub(crate) choice: &'a Choice,
    /// A prefix has none.
    pub(crate) goal: Option<&'a Goal>,
}

/// How far a reading gets. The further is the greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Progress {
    /// So many jumps are legal, and then there is a fault.
    Until(usize),
    /// All the jumps are legal, but they miss the goal.
    Legal,
    /// All the jumps are legal, and they reach any goal that there is.
    Done,
}

impl<'a> PlayContext<'a> {
    pub(crate) fn of(problem: &'a Problem) -> Self {
        Self { start: &problem.start, choice: &problem.choice, goal: Some(&problem.goal) }
    }

    /// Whether there is no goal, or the start meets it already.
    pub(super) fn needs_no_move(self, board: &Board) -> bool {
        self.goal.is_none_or(|goal| goal.accepts(board, &self.start_for(board, &[])))
    }

    /// How far some jumps get. They are not `is_whole` if a fault has cut their list short.
    pub(super) fn progress(self, board: &Board, jumps: &[Ends], is_whole: bool) -> Progress {
        match replay(board, &self.start_for(board, jumps), &[], jumps) {
            Err(PlanError::Illegal { jump, .. }) => Progress::Until(jump - 1),
            Ok((_, end)) if is_whole && !jumps.is_empty() => {
                if self.goal.is_none_or(|goal| goal.accepts(board, &end)) {
                    Progress::Done
                } else {
                    Progress::Legal
                }
            }
            Ok(_) | Err(_) => Progress::Until(jumps.len()),
        }
    }

    /// The start, with its open holes decided to suit these jumps.
    fn start_for(self, board: &Board, jumps: &[Ends]) -> Position {
        self.choice.start_for(board, self.start, self.goal, jumps)
    }
}
