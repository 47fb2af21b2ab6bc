//! The tests of the readers and the writers, in one binary.

mod diagrams;
mod guesses;
mod moves;
mod names;
mod pasted;
mod pddl;
mod plans;
mod random;
mod readings;
mod several;

use pegsat_formats::diagram::draw_problem;
use pegsat_formats::{NamedText, Posed, Spec};
use pegsat_game::{Board, Cell, Position};

/// A file called `p` with this text, and no flags.
fn spec(text: &str) -> Spec {
    Spec { file: Some(NamedText { name: "p".to_owned(), text: text.into() }), ..Spec::default() }
}

/// A spec's problem as pegsat draws it, or the message of its refusal.
fn drawn(spec: &Spec) -> Result<String, String> {
    spec.pose().map(|posed| draw_problem(&posed.problem)).map_err(|error| error.to_string())
}

/// Whether a move list is a plan for a problem. The list must be readable.
#[track_caller]
fn is_plan(posed: &Posed, list: &str) -> bool {
    let verdict = posed.verify(list).unwrap_or_else(|error| panic!("{list}\n{error}")).verdict;
    verdict.is_ok()
}

/// The symbols that a diagram is drawn with.
#[derive(Clone, Copy)]
struct Alphabet {
    peg: &'static str,
    empty: &'static str,
    off: &'static str,
}

impl Alphabet {
    const fn new(peg: &'static str, empty: &'static str, off: &'static str) -> Self {
        Self { peg, empty, off }
    }

    /// The rows of a position, with a separator between their cells, and a frame of so many cells with no hole.
    fn framed_rows(self, board: &Board, pegs: &Position, separator: &str, frame: i32) -> Vec<String> {
        let symbol = |cell: Cell| match board.hole_at(cell) {
            Some(hole) if pegs.has(hole) => self.peg,
            Some(_) => self.empty,
            None => self.off,
        };
        let mut rows = Vec::new();
        for row in -frame..height(board) + frame {
            let symbols: Vec<&str> =
                (-frame..width(board) + frame).map(|column| symbol(Cell::new(column, row))).collect();
            rows.push(symbols.join(separator));
        }
        rows
    }

    fn rows(self, board: &Board, pegs: &Position, separator: &str) -> Vec<String> {
        self.framed_rows(board, pegs, separator, 0)
    }
}

fn width(board: &Board) -> i32 {
    board.cells().unwrap().iter().map(|cell| cell.column).max().unwrap() + 1
}

fn height(board: &Board) -> i32 {
    board.cells().unwrap().last().unwrap().row + 1
}
