//! A plan that is given as the board after each of its moves.

use pegsat_game::{Board, Ends, Hole, JumpId, Position, Problem};

use crate::conventions::Expected;
use crate::error::ReadError;
use crate::guess::{Guess, Guessed, Guesses};
use crate::other_board;
use crate::source::Source;
use crate::spec::Spec;

/// The most jumps that are tried in looking for the move between two boards.
const MOST_TRIES: usize = 100_000;

/// A board of the list.
struct Drawn {
    line: usize,
    pegs: Position,
}

/// The jumps that lead from each of a text's boards to the next. It is `None` if the text is no list of boards.
pub(crate) fn jumps(text: &str, problem: &Problem) -> Option<Result<Guessed<Vec<Ends>>, ReadError>> {
    let board = &*problem.board;
    let mut guesses = Guesses::default();
    let boards = guesses.accept(boards(text, board)?);
    // The list may begin with the start, or with the board after the first move.
    let mut position = if problem.choice.is_empty() { &problem.start } else { &boards[0].pegs };
    let mut jumps = Vec::new();
    for Drawn { line, pegs } in &boards {
        let Some(moved) = move_between(board, position, pegs) else {
            return Some(Err(ReadError::at(
                *line,
                "no one move leads to this board from the position before it",
            )));
        };
        jumps.extend(moved.into_iter().map(|id| Ends::from(board[id])));
        position = pegs;
    }
    guesses.push(Guess::new("the moves are read from the differences of the boards"));
    Some(Ok(guesses.attach_to(jumps)))
}

/// The positions that a text draws, if it has several and all can be put on this board.
fn boards(text: &str, board: &Board) -> Option<Guessed<Vec<Drawn>>> {
    let conventions = Spec::default().conventions(Expected::SeveralProblems).ok()?;
    let mut sources = Source::all(text, &conventions).ok()?;
    if let [only] = &sources[..]
        && other_board::is_one_row(board)
    {
        sources = only.each_row();
    }
    let mut guesses = Guesses::default();
    let mut boards = Vec::new();
    for source in &sources {
        let puzzle = guesses.accept(source.read(&conventions).ok()?);
        let fitted = other_board::fit(puzzle, board.clone()).ok()?;
        boards.push(Drawn { line: source.line(), pegs: fitted.puzzle.start });
    }
    (boards.len() > 1).then(|| guesses.attach_to(boards))
}

/// The jumps of one peg that turn a position into another. There are none if the two are the same.
fn move_between(board: &Board, before: &Position, after: &Position) -> Option<Vec<JumpId>> {
    if before == after {
        return Some(Vec::new());
    }
    let mut search = MoveSearch { board, after, position: before.clone(), jumps: Vec::new(), tries: 0 };
    // A peg that ends where it began leaves no trace, so any peg may be the one.
    before.pegs().any(|peg| search.goes_on_from(peg)).then_some(search.jumps)
}

/// A depth-first search for a move that takes only pegs which are gone afterwards.
struct MoveSearch<'a> {
    board: &'a Board,
    after: &'a Position,
    position: Position,
    jumps: Vec<JumpId>,
    tries: usize,
}

impl MoveSearch<'_> {
    /// Whether the peg on a hole can go on to the position that is wanted. If not, all is left as it was.
    fn goes_on_from(&mut self, hole: Hole) -> bool {
        let board = self.board;
        for id in board.leaving(hole) {
            let jump = board[id];
            if !self.position.allows(jump) || self.after.has(jump.over) || self.tries == MOST_TRIES {
                continue;
            }
            self.tries += 1;
            self.position.flip(jump);
            self.jumps.push(id);
            if self.position == *self.after || self.goes_on_from(jump.to) {
                return true;
            }
            self.jumps.pop();
            self.position.flip(jump);
        }
        false
    }
}
