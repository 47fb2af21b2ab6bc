//! Move lists, as people and programs write them.
//!
//! A list that a person wrote goes through `table` (columns in any order), `lexer` (the pieces of each line), `list`
//! (which lines hold moves) and `chains` (the jumps of a line). `best_reading` does that in each style, with each way
//! of numbering the holes and in each `order`, and keeps what gets furthest. `json` turns JSON into such lines.

mod best_reading;
mod chains;
mod context;
mod json;
mod lexer;
mod list;
mod numbers;
mod order;
mod table;
mod write;

use pegsat_game::{Choice, Ends, Goal, Position, Problem};

pub(crate) use self::context::PlayContext;
pub use self::write::{write, write_line};
use crate::error::ReadError;
use crate::guess::{Guessed, Guesses};
use crate::holes::Names;
use crate::pddl::ActionList;
use crate::text::{self, Line, is_number, is_verdict, numbered_lines};

/// The jumps of a move list, which need not be legal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MoveList {
    /// The jumps.
    pub jumps: Vec<Ends>,
    /// A sentence for each guess that the reader made.
    pub assumed: Vec<String>,
}

impl MoveList {
    fn of(jumps: Guessed<Vec<Ends>>) -> Self {
        let mut guesses = Guesses::default();
        let jumps = guesses.accept(jumps);
        Self { jumps, assumed: guesses.descriptions() }
    }
}

/// Reads a move list of any kind. Numbers are read in the way that gets furthest from the start, and to the goal.
pub fn read(
    text: &str,
    names: &Names<'_>,
    start: &Position,
    goal: Option<&Goal>,
) -> Result<MoveList, ReadError> {
    read_jumps(text, names, PlayContext { start, choice: &Choice::default(), goal }).map(MoveList::of)
}

/// Reads a whole plan of a problem, by its board's own names.
pub fn read_plan(text: &str, problem: &Problem) -> Result<MoveList, ReadError> {
    read_jumps(text, &Names::new(&problem.board, &[]), PlayContext::of(problem)).map(MoveList::of)
}

/// Reads a move list of any kind, and gives its guesses as values.
///
/// A list may be without a move only if none is needed, and if it has no words that might have been meant as moves.
pub(crate) fn read_jumps(
    text: &str,
    names: &Names<'_>,
    context: PlayContext<'_>,
) -> Result<Guessed<Vec<Ends>>, ReadError> {
    let text = text::tidy(text);
    let lines: Vec<Line<'_>> = numbered_lines(&text).collect();
    let first_with_words = lines.iter().find(|line| !is_blank_or_comment(line.text));
    let mut may_be_empty = true;
    let jumps = if let Some(json) = json::parse(&text)? {
        json::jumps(&json, names, context)?
    } else if let Some(actions) = ActionList::read(&text, names)? {
        Guessed::sure(actions.jumps())
    } else if let Some(moves) = moves_of_report(&lines)? {
        best_reading::of(&moves, names, context).jumps?
    } else {
        may_be_empty = first_with_words.is_none();
        best_reading::of(&lines, names, context).jumps?
    };
    if jumps.satisfies(Vec::is_empty) && !(may_be_empty && context.needs_no_move(names.board)) {
        let line = first_with_words.map_or(1, |line| line.number);
        return Err(ReadError::at(line, "there is no move in it that pegsat can read, such as d2-d4"));
    }
    Ok(jumps)
}

fn is_blank_or_comment(line: &str) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with(['#', ';', '%'])
}

/// The lines with moves, if the text is pegsat's own report. There they are numbered, and stand among the boards.
fn moves_of_report<'a>(lines: &[Line<'a>]) -> Result<Option<Vec<Line<'a>>>, ReadError> {
    let Some(index) = lines.iter().position(|line| is_verdict(line.text)) else {
        return Ok(None);
    };
    let verdict = lines[index];
    if !verdict.text.starts_with("Solved") && !verdict.text.starts_with("Valid") {
        return Err(ReadError::at(verdict.number, "this report has no plan"));
    }
    let is_move = |line: &Line<'_>| {
        line.text.trim_start().split_once(". ").is_some_and(|(number, _)| is_number(number))
    };
    Ok(Some(lines[index + 1..].iter().copied().filter(is_move).collect()))
}
