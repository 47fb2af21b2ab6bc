//! The words around a diagram. They are left out, so none of them may say what the puzzle is.

use std::collections::BTreeSet;

use super::lines::{heading_of, is_hole_like};
use super::marks::spelling;
use super::sections::Row;
use super::symbols::{HELP, Role, Symbols};
use crate::ReadError;
use crate::error::quoted;

/// A line of prose, or a comment.
pub(super) struct Remark {
    pub(super) row: Row,
    /// Whether it is marked as a comment.
    pub(super) comment: bool,
}

/// Refuses a remark that would take a row, a goal or a second board away with it.
pub(super) fn check(remarks: &[Remark], rows: &[&Row]) -> Result<(), ReadError> {
    let symbols: BTreeSet<char> =
        rows.iter().flat_map(|row| row.text.chars()).filter(|c| !c.is_whitespace()).collect();
    let is_row = |line: usize| rows.binary_search_by_key(&line, |row| row.line).is_ok();
    for Remark { row: Row { line, text }, comment } in remarks {
        let beside = is_row(line - 1) || is_row(line + 1);
        let after = rows.first().is_some_and(|first| first.line < *line);
        let cause = if *comment {
            // A spreadsheet's `#REF!` must not pass for a comment.
            (beside && text.contains([';', ',', '\t']) && mostly_holes(text, &symbols)).then_some(MIXED)
        } else if has_run(text, &symbols)
            || beside && (begins_like_a_row(text, &symbols) || mostly_holes(text, &symbols))
        {
            Some(MIXED)
        } else if words(text).map(heading_of).eq([Some("start"), Some("goal")]) {
            Some("heads two boards side by side: put the goal's below the start's")
        } else {
            is_command(text, after)
                .then_some("names holes, but is no line that pegsat knows, such as `goal HOLES`")
        };
        if let Some(cause) = cause {
            return Err(ReadError::at(*line, format!("{} {cause}", quoted(text))));
        }
    }
    Ok(())
}

const MIXED: &str = "has both holes and words: put a `#` before the words";

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || ",;:=[]{}()'\"`".contains(c)).filter(|word| !word.is_empty())
}

/// Whether a word is several of the diagram's symbols, and no short number.
fn has_run(text: &str, symbols: &BTreeSet<char>) -> bool {
    let is_number = |word: &str| word.len() < 5 && word.starts_with(|c: char| c.is_ascii_digit());
    // Labels bring the letters of words such as `bad` among the symbols.
    let is_symbol =
        |c: char| c == '.' || symbols.contains(&c) && (!c.is_alphabetic() || "xophXOPH".contains(c));
    let is_word = |word: &str| word.chars().filter(|c| c.is_alphabetic()).collect::<BTreeSet<_>>().len() > 2;
    // A symbol and a dot may end a sentence.
    words(text).any(|word| {
        let word =
            word.strip_suffix('.').filter(|rest| !rest.contains('.') && rest.len() < 2).unwrap_or(word);
        word.chars().nth(1).is_some() && word.chars().all(is_symbol) && !is_number(word) && !is_word(word)
    })
}

fn begins_like_a_row(text: &str, symbols: &BTreeSet<char>) -> bool {
    let start = || text.chars().filter(|c| !c.is_whitespace()).take(3);
    start().all(|c| symbols.contains(&c)) && !start().all(|c| c.is_ascii_digit() || c == '.')
}

fn mostly_holes(text: &str, symbols: &BTreeSet<char>) -> bool {
    let matrix = symbols.iter().any(char::is_ascii_digit);
    let is_hole = |c: char| symbols.contains(&c) || (matrix && "012".contains(c));
    let holes = words(text).filter(|word| word.parse().is_ok_and(is_hole)).count();
    holes >= 2 && 2 * holes >= words(text).count()
}

/// Whether a line is one word and then holes, as `empty c1` is. Above the diagram a capital makes it a title.
fn is_command(text: &str, after: bool) -> bool {
    (after || text.trim_start().starts_with(char::is_lowercase))
        && words(text).nth(1).is_some()
        && words(text).skip(1).all(is_hole_like)
}

/// Refuses a reading that a legend such as `o = peg` contradicts.
pub(super) fn check_legend(remarks: &[Remark], symbols: &Symbols) -> Result<(), ReadError> {
    for Remark { row, .. } in remarks {
        let clauses = row.text.trim_start_matches(['#', '/']).split([',', ';']);
        for clause in clauses.filter(|clause| clause.contains(['=', ':']) || clause.contains(" is ")) {
            let names_peg =
                words(clause).any(|word| ["peg", "marble"].contains(&word.to_lowercase().as_str()));
            let roles: Vec<(char, Role)> = words(clause)
                .filter_map(|word| word.parse().ok())
                .filter_map(|c| Some((c, symbols.role(c)?)))
                .collect();
            if let [(symbol, role)] = roles[..]
                && names_peg
                && role != Role::Peg
                && !words(clause).any(|word| word.eq_ignore_ascii_case("no"))
            {
                let cause = format!("this calls {} the peg, against custom: {HELP}", spelling(symbol));
                return Err(ReadError::at(row.line, cause));
            }
        }
    }
    Ok(())
}

/// Says which prose was left out. A title on the first line goes without saying.
pub(super) fn note(remarks: &[Remark]) -> Option<String> {
    let is_title = |row: &Row| row.line == 1 && !row.text.starts_with(char::is_lowercase);
    let mut prose = remarks.iter().filter(|remark| !remark.comment && !is_title(&remark.row));
    let Row { line, text } = &prose.next()?.row;
    let more = match prose.count() {
        0 => String::new(),
        more => format!(", with {more} more"),
    };
    Some(format!("line {line} is left out as a remark{more}: {}", quoted(text)))
}
