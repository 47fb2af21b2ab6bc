//! The first and the last line of a grid, which may be no rows: a ruled line, a short title, or a mark for the end.

use std::collections::BTreeSet;

use super::kinds::Row;
use super::prose::is_hole_like;

/// The lines with which a contest's input ends.
const END_MARKERS: [&str; 4] = ["0 0", "0", "-1", "-1 -1"];

/// A grid without some of the lines at its edges.
pub(super) struct Trimmed<'a> {
    pub(super) rows: &'a [Row],
    pub(super) left_out: Vec<&'a Row>,
}

/// Leaves out the first line and the last, if they pass a test. The test gets the line, its neighbour and the lines
/// without it. At least two rows stay.
pub(super) fn trimmed(rows: &[Row], is_no_row: impl Fn(&Row, &Row, &[Row]) -> bool) -> Option<Trimmed<'_>> {
    let mut trimmed = Trimmed { rows, left_out: Vec::new() };
    if let [first, rest @ ..] = trimmed.rows
        && let [next, _, ..] = rest
        && is_no_row(first, next, rest)
    {
        trimmed.rows = rest;
        trimmed.left_out.push(first);
    }
    if let [rest @ .., last] = trimmed.rows
        && let [.., _, next] = rest
        && is_no_row(last, next, rest)
    {
        trimmed.rows = rest;
        trimmed.left_out.push(last);
    }
    (!trimmed.left_out.is_empty()).then_some(trimmed)
}

pub(super) fn width(row: &Row) -> usize {
    row.text.trim().chars().count()
}

/// Whether a row repeats one symbol that rules are made of, and is not as wide as its neighbour.
pub(super) fn may_be_rule(row: &Row, neighbour: &Row) -> bool {
    let is_ruled = "-*_~+".chars().any(|rule| row.text.trim().chars().all(|c| c == rule));
    is_ruled && width(row) > 2 && width(row) != width(neighbour)
}

pub(super) fn is_end_marker(row: &Row) -> bool {
    END_MARKERS.contains(&row.text.trim())
}

/// Whether a line marks the end below a rectangle, whose rows are all longer.
pub(super) fn ends_rectangle(row: &Row, others: &[Row]) -> bool {
    let length = others[0].symbol_count();
    let is_rectangle = others.iter().all(|other| other.symbol_count() == length);
    is_end_marker(row) && row.line > others[0].line && is_rectangle && length > row.symbol_count() + 1
}

/// Whether a line is a word, most of whose letters the other rows lack. One odd letter may be a slip in a row.
pub(super) fn is_foreign_word(row: &Row, others: &[Row]) -> bool {
    let drawn: BTreeSet<char> = others.iter().flat_map(Row::symbols).collect();
    let foreign: BTreeSet<char> = row.symbols().filter(|symbol| !drawn.contains(symbol)).collect();
    let foreign_count = row.symbols().filter(|symbol| foreign.contains(symbol)).count();
    let word = row.text.trim();
    word.starts_with(char::is_alphabetic)
        && !is_hole_like(word)
        && foreign.len() > 1
        && 2 * foreign_count > row.symbol_count()
}
