//! Move lists, as people and programs write them.

mod lexer;
mod list;
mod programs;
mod reading;
mod table;

use pegsat_game::{Board, Choice, Ends, Goal, Jump, PlanError, Position, Problem, replay};

use self::lexer::Style;
use self::list::List;
pub(crate) use self::programs::position_name;
use self::reading::Reading;
use crate::guess::{Guessed, Guesses};
use crate::holes::is_number;
use crate::pddl::ActionList;
use crate::text::is_verdict;
use crate::{Names, Notation, ReadError, text};

/// The jumps of a move list, which need not be legal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moves {
    /// The jumps.
    pub jumps: Vec<Ends>,
    /// A sentence for each guess that the reader made.
    pub assumed: Vec<String>,
}

impl Moves {
    pub(crate) fn new(jumps: Vec<Ends>, guesses: &Guesses) -> Self {
        Self { jumps, assumed: guesses.all().into_iter().map(|guess| guess.taken).collect() }
    }
}

/// Reads a move list of any kind. Numbers are read in the way that gets furthest from the start, and to the goal.
pub fn read(
    text: &str,
    names: &Names<'_>,
    start: &Position,
    goal: Option<&Goal>,
) -> Result<Moves, ReadError> {
    let mut guesses = Guesses::default();
    let jumps = guesses.accept(guess(text, names, (start, &Choice::default()), goal)?);
    Ok(Moves::new(jumps, &guesses))
}

/// The same for a whole plan of a problem, by its board's own names.
pub fn read_plan(
    text: &str,
    Problem { board, start, choice, goal, .. }: &Problem,
) -> Result<Moves, ReadError> {
    let mut guesses = Guesses::default();
    let jumps = guesses.accept(guess(text, &Names::new(board, &[]), (start, choice), Some(goal))?);
    Ok(Moves::new(jumps, &guesses))
}

/// The pegs that a start has, and the holes that it leaves open.
type Start<'a> = (&'a Position, &'a Choice);

/// The same, with its guesses as values. A list may be without a move only if it has no words either, and no move
/// is needed.
pub(crate) fn guess(
    text: &str,
    names: &Names<'_>,
    start: Start<'_>,
    goal: Option<&Goal>,
) -> Result<Guessed<Vec<Ends>>, ReadError> {
    let (text, mut guesses) = (text::tidy(text), Guesses::default());
    let lines = || (1..).zip(text.lines());
    let is_remark = |line: &str| line.trim().is_empty() || line.trim_start().starts_with(['#', ';', '%']);
    let (jumps, is_plain) = if text.trim_start().starts_with('{') {
        (programs::json(&text, names)?, true)
    } else if let Some(actions) = ActionList::read(&text, names) {
        (actions?.jumps(), true)
    } else if let Some((verdict, line)) = lines().find(|(_, line)| is_verdict(line)) {
        if !line.starts_with("Solved") && !line.starts_with("Valid") {
            return Err(ReadError::at(verdict, "this report has no plan"));
        }
        // In pegsat's own report the moves are the numbered lines, among the boards.
        let is_move =
            |line: &str| line.trim_start().split_once(". ").is_some_and(|(number, _)| is_number(number));
        let moves: Vec<(usize, &str)> = lines().skip(verdict).filter(|(_, line)| is_move(line)).collect();
        (guesses.accept(listed(&moves, names, start, goal)?), true)
    } else {
        (
            guesses.accept(listed(&lines().collect::<Vec<_>>(), names, start, goal)?),
            text.lines().all(is_remark),
        )
    };
    let is_met =
        |goal: &Goal| goal.accepts(names.board, &start.1.start_for(names.board, start.0, Some(goal), &[]));
    if jumps.is_empty() && !(is_plain && goal.is_none_or(is_met)) {
        let line = lines().find(|(_, line)| !is_remark(line)).map_or(1, |line| line.0);
        return Err(ReadError::at(line, "there is no move in it that pegsat can read, such as d2-d4"));
    }
    Ok(guesses.behind(jumps))
}

/// The jumps of some lines, in the style and the reading that get furthest.
fn listed(
    lines: &[(usize, &str)],
    names: &Names<'_>,
    (start, choice): Start<'_>,
    goal: Option<&Goal>,
) -> Result<Guessed<Vec<Ends>>, ReadError> {
    let mut of_table = Guesses::default();
    let (lines, has_axes) = of_table.accept(table::plain(lines)?);
    let (mut best, mut furthest) = (Ok(Guesses::default().behind(Vec::new())), None);
    for style in [Style::Plain, Style::Parted, Style::Numbered, Style::Wordy] {
        let mut of_list = of_table.clone();
        let list = of_list.accept(List::of(lines.iter().map(|(line, text)| (*line, &**text)), names, style));
        let readings = Reading::all().filter(|reading| !has_axes || reading.has_column_first());
        for reading in readings.take(if list.has_numbers() { usize::MAX } else { 1 }) {
            let (jumps, fault) = list.jumps(names, reading);
            let progress =
                match replay(names.board, &choice.start_for(names.board, start, goal, &jumps), &[], &jumps) {
                    Err(PlanError::Illegal { jump, .. }) => Progress::Until(jump - 1),
                    Ok(_) if fault.is_some() || jumps.is_empty() => Progress::Until(jumps.len()),
                    Ok((_, end)) if goal.is_none_or(|goal| goal.accepts(names.board, &end)) => Progress::Done,
                    Ok(_) => Progress::Legal,
                    Err(_) => Progress::Until(jumps.len()),
                };
            // Of two that get as far, the better is one in which the board at least has every jump.
            let fits = fault.is_none()
                && !jumps.is_empty()
                && jumps.iter().all(|&ends| names.board.fitting(ends).next().is_some());
            // Leaving a line out makes any list legal, so only the goal can confirm that.
            let is_unconfirmed = style == Style::Wordy && (progress != Progress::Done || goal.is_none());
            if is_unconfirmed || furthest >= Some((progress, fits)) {
                continue;
            }
            let mut guesses = of_list.clone();
            guesses.add(reading.guess(has_axes));
            (best, furthest) = (fault.map_or(Ok(guesses.behind(jumps)), Err), Some((progress, fits)));
            if progress == Progress::Done {
                return best;
            }
        }
    }
    best
}

/// How far a reading gets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Progress {
    /// So many jumps are legal, and then there is a fault.
    Until(usize),
    Legal,
    Done,
}

/// One move: the holes that its peg visits, and those that it jumps where the ends leave that open.
pub fn write(board: &Board, jumps: &[Jump], notation: Notation) -> String {
    let is_plain = board.cells().is_some() && notation != Notation::Coordinates
        || notation == Notation::Numbers && board.holes().all(|hole| !is_number(board.name(hole)));
    let name = |hole| notation.write(board, hole);
    jumps.iter().fold(jumps.first().map(|jump| name(jump.from)).unwrap_or_default(), |text, jump| {
        if board.needs_over(*jump) {
            format!("{text} over {} to {}", name(jump.over), name(jump.to))
        } else {
            format!("{text}{}{}", if is_plain { "-" } else { " -> " }, name(jump.to))
        }
    })
}

/// Moves on one line. A comma between them stands apart, as a hole's name may end in any sign.
pub fn write_line<'a>(board: &Board, moves: impl Iterator<Item = &'a [Jump]>, notation: Notation) -> String {
    let moves: Vec<String> = moves.map(|jumps| write(board, jumps, notation)).collect();
    moves.join(if moves.iter().any(|words| words.contains(' ')) { " , " } else { " " })
}

/// Checks that the hole that a list says is jumped is one between the ends.
pub(crate) fn check_over(board: &Board, ends: Ends) -> Result<(), ReadError> {
    match ends.over {
        Some(over)
            if board.fitting(ends).next().is_none()
                && board.fitting(Ends { over: None, ..ends }).next().is_some() =>
        {
            let [from, to, over] = [ends.from, ends.to, over].map(|hole| board.name(hole));
            Err(ReadError::new(format!("a jump from {from} to {to} does not go over {over}")))
        }
        _ => Ok(()),
    }
}
