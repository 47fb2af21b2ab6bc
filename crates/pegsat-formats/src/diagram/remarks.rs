//! The lines around a diagram that are no part of it.

use std::collections::BTreeSet;

use super::edge_lines::is_end_marker;
use super::kinds::{BlockKind, MOST_DIGITS_IN_A_SIZE, Row};
use super::problem_text::{ProblemText, Remark};
use super::prose::{self, ProseLine};
use super::words;
use crate::change::Change;
use crate::conventions::Conventions;
use crate::error::{ReadError, quoted};
use crate::guess::{Guess, Guessed, Guesses};
use crate::puzzle::Puzzle;

/// A line that begins with so many of the diagram's symbols may be a row.
const SYMBOLS_THAT_BEGIN_A_ROW: usize = 3;

/// Hands the prose to its reader. A comment that is not pegsat's own is left out as a guess.
pub(super) fn apply(
    problem: &ProblemText,
    puzzle: Puzzle,
    conventions: &Conventions,
) -> Result<Guessed<Puzzle>, ReadError> {
    let mut guesses = Guesses::default();
    for row in &problem.preface {
        guesses.push(Guess::left_out(row.line, &row.text));
    }
    let mut prose_lines = Vec::new();
    for remark in &problem.remarks {
        let Remark { kind, is_legend, row } = remark;
        if *kind == BlockKind::Prose {
            prose_lines.push(ProseLine { number: row.line, text: &row.text, is_legend: *is_legend });
        } else if *kind == BlockKind::Comment && !is_legend && !is_surely_a_comment(&row.text)
            || ends_the_input(remark, problem)
        {
            guesses.push(Guess::left_out(row.line, &row.text));
        }
    }
    let symbols = problem.start.iter().flat_map(Row::symbols).collect();
    let puzzle = guesses.accept(prose::apply(&prose_lines, &symbols, puzzle, conventions)?);
    Ok(guesses.attach_to(puzzle))
}

/// Whether a remark is a line such as `0 0` below the diagrams.
fn ends_the_input(Remark { kind, row, .. }: &Remark, problem: &ProblemText) -> bool {
    let is_below = problem.start.iter().chain(&problem.goal).all(|drawn| drawn.line < row.line);
    *kind == BlockKind::Numbers && is_end_marker(row) && is_below
}

/// Whether a comment is blank, is pegsat's own kind, or is a mark of Markdown or of a spreadsheet.
fn is_surely_a_comment(text: &str) -> bool {
    text.trim().is_empty() || ["#", "```", "sep="].iter().any(|mark| text.trim_start().starts_with(mark))
}

/// Refuses a remark that would take a row or a number away with it.
pub(super) fn check(problem: &ProblemText) -> Result<(), ReadError> {
    let rows = || problem.start.iter().chain(&problem.goal);
    let symbols: BTreeSet<char> =
        rows().flat_map(|row| row.text.chars()).filter(|c| !c.is_whitespace()).collect();
    let row_lines: BTreeSet<usize> = rows().map(|row| row.line).collect();
    for remark in &problem.remarks {
        let Row { line, text } = &remark.row;
        if remark.kind == BlockKind::Numbers && !ends_the_input(remark, problem) {
            let cause = format!("{} is not the size of a board below it", quoted(text));
            return Err(ReadError::at(*line, cause).with_candidate(Change::Comment(*line)));
        }
        let touches_a_row = row_lines.contains(&(line - 1)) || row_lines.contains(&(line + 1));
        if remark.kind != BlockKind::Numbers && may_hold_a_row(remark, touches_a_row, &symbols) {
            let cause = format!("{} has both holes and words, which need lines of their own", quoted(text));
            return Err(ReadError::at(*line, cause));
        }
    }
    Ok(())
}

fn may_hold_a_row(remark: &Remark, touches_a_row: bool, symbols: &BTreeSet<char>) -> bool {
    let text = &remark.row.text;
    if remark.kind == BlockKind::Comment {
        // A spreadsheet's `#REF!` must not pass for a comment.
        touches_a_row
            && !remark.is_legend
            && text.contains([';', ',', '\t'])
            && is_mostly_holes(text, symbols)
    } else if remark.is_legend {
        touches_a_row && begins_like_a_row(text, symbols)
    } else {
        words::split(text).any(|word| is_run_of_symbols(word, symbols))
            || touches_a_row && (begins_like_a_row(text, symbols) || is_mostly_holes(text, symbols))
    }
}

/// Whether a word is several of the diagram's symbols, and no short number.
fn is_run_of_symbols(word: &str, symbols: &BTreeSet<char>) -> bool {
    // A symbol and a dot may end a sentence.
    let word = match word.strip_suffix('.') {
        Some(rest) if rest.len() < 2 && rest != "." => rest,
        _ => word,
    };
    // Labels bring the letters of words such as `bad` among the symbols, so only the usual letters count.
    let is_symbol =
        |c: char| c == '.' || symbols.contains(&c) && !(c.is_alphabetic() && words::is_unusual(c));
    let is_short_number =
        word.len() <= MOST_DIGITS_IN_A_SIZE && word.starts_with(|c: char| c.is_ascii_digit());
    let letters: BTreeSet<char> = word.chars().filter(|c| c.is_alphabetic()).collect();
    words::has_several_characters(word)
        && word.chars().all(is_symbol)
        && !is_short_number
        && letters.len() <= 2
}

/// Whether a text begins with the diagram's symbols, and not with a number.
fn begins_like_a_row(text: &str, symbols: &BTreeSet<char>) -> bool {
    let start = || text.chars().filter(|c| !c.is_whitespace()).take(SYMBOLS_THAT_BEGIN_A_ROW);
    start().all(|c| symbols.contains(&c)) && !start().all(|c| c.is_ascii_digit() || c == '.')
}

/// Whether several of a text's words, and at least half of them, are single symbols.
fn is_mostly_holes(text: &str, symbols: &BTreeSet<char>) -> bool {
    let is_matrix = symbols.iter().any(char::is_ascii_digit);
    let is_hole = |c: char| symbols.contains(&c) || (is_matrix && "012".contains(c));
    let holes = words::split(text).filter(|word| word.parse().is_ok_and(is_hole)).count();
    holes >= 2 && 2 * holes >= words::split(text).count()
}
