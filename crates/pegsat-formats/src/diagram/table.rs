//! From the rows' text to symbols and where they stand, whatever separates them.

use std::collections::BTreeSet;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::kinds::Row;
use super::words::has_several_characters;
use crate::guess::Guess;
use crate::symbols::MINUS_ONE;

const BARS: [char; 3] = ['|', '│', '┃'];
/// The columns from one tab stop to the next.
const TAB_WIDTH: usize = 8;

/// Some characters between separators.
#[derive(Clone, Debug)]
pub(super) struct Word {
    /// The column of its first character, or the number of its field.
    pub(super) x: usize,
    pub(super) text: String,
}

/// The words of a row.
#[derive(Clone, Debug)]
pub(super) struct WordRow {
    pub(super) line: usize,
    pub(super) words: Vec<Word>,
}

/// A symbol, and its column in the text or the number of its field.
#[derive(Clone, Copy)]
pub(super) struct PlacedSymbol {
    pub(super) x: usize,
    pub(super) symbol: char,
}

impl WordRow {
    pub(super) fn symbols(&self) -> Vec<PlacedSymbol> {
        let is_decimals = self.words.len() > 1 && self.words.iter().all(|word| word.text.ends_with(".0"));
        let mut symbols = Vec::new();
        for word in &self.words {
            let text = match word.text.as_str() {
                "-1" | "-1.0" => {
                    symbols.push(PlacedSymbol { x: word.x, symbol: MINUS_ONE });
                    continue;
                }
                decimal @ ("0.0" | "1.0" | "2.0") if is_decimals => decimal.trim_end_matches(".0"),
                text => text,
            };
            let mut x = word.x;
            for symbol in text.chars() {
                symbols.push(PlacedSymbol { x, symbol });
                x += symbol.width().unwrap_or(1).max(1);
            }
        }
        symbols
    }
}

/// How the rows' symbols are kept apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spacing {
    /// By separators, so that a column is a field.
    Fields,
    /// By their place in the line.
    Columns,
    /// By their place in the line, but with tabs, whose width is not known.
    Tabs,
}

/// The rows of a grid, split into words.
pub(super) struct Table {
    pub(super) rows: Vec<WordRow>,
    pub(super) spacing: Spacing,
}

impl Table {
    pub(super) fn of(rows: &[Row]) -> Self {
        let has_bars = rows.iter().any(|row| row.text.contains(BARS));
        let rows: Vec<&Row> = rows.iter().filter(|row| !(has_bars && is_border(row))).collect();
        let bars: &[char] = if has_indented_boxes(&rows) { &[] } else { &BARS };
        for &separator in [';', ',', '\t'].iter().chain(bars) {
            if let Some(rows) = split_into_fields(&rows, separator) {
                return Self { rows, spacing: Spacing::Fields };
            }
        }
        let spacing = if has_uneven_tabs(&rows) { Spacing::Tabs } else { Spacing::Columns };
        let mut rows: Vec<WordRow> = rows.into_iter().map(split_at_gaps).collect();
        if !is_matrix_with_minus_one(&rows) {
            return Self { rows, spacing };
        }
        for row in &mut rows {
            for (field, word) in row.words.iter_mut().enumerate() {
                word.x = field;
            }
        }
        Self { rows, spacing: Spacing::Fields }
    }
}

/// The guess that a comma, a semicolon or a bar is no hole, if only a few rows have it. Where all the rows have it, or
/// all but the last, it plainly parts or frames them.
pub(super) fn stray_separator(rows: &[Row]) -> Option<Guess> {
    let rows: Vec<&Row> = rows.iter().filter(|row| !is_border(row)).collect();
    let width = |row: &Row| row.text.trim_end().chars().count();
    for separator in [',', ';', '|'] {
        let (marked, unmarked): (Vec<&Row>, Vec<&Row>) =
            rows.iter().partition(|row| row.text.contains(separator));
        let Some(first) = marked.first() else { continue };
        let lacks_hole = unmarked.iter().any(|row| width(row) == width(first));
        let is_usual = marked.len() > unmarked.len()
            || unmarked.iter().map(|row| row.line).eq([rows[rows.len() - 1].line]);
        if !is_usual || lacks_hole && separator != '|' {
            let description = format!("the `{separator}` on line {} is no hole", first.line);
            return Some(Guess::at(first.line, description));
        }
    }
    None
}

/// Whether a row is a line of a box, such as `+---+---+`.
fn is_border(row: &Row) -> bool {
    let is_box_drawing = |c: char| "-+=|:_ ".contains(c) || ('─'..='╿').contains(&c);
    row.text.chars().all(is_box_drawing)
        && ["--", "-+-", "==", "─", "━", "__"].iter().any(|rule| row.text.contains(rule))
}

/// Whether the rows' boxes begin in different columns, so that their bars do not count the fields. The first row is
/// ignored, as a paste may have trimmed it.
fn has_indented_boxes(rows: &[&Row]) -> bool {
    let boxed = rows.iter().skip(1).filter(|row| row.text.trim_start().starts_with(BARS));
    let indents: BTreeSet<usize> = boxed.filter_map(|row| row.text.find(BARS)).collect();
    indents.len() > 1
}

/// Whether some row has a tab, other than those that begin all the rows.
fn has_uneven_tabs(rows: &[&Row]) -> bool {
    let leading_tabs = |row: &&Row| row.text.len() - row.text.trim_start_matches('\t').len();
    let common = rows.iter().map(leading_tabs).min().unwrap_or(0);
    rows.iter().any(|row| row.text[common..].trim_end().contains('\t'))
}

/// With `-1` among single digits the columns do not line up, but every row has all of them. Only the first may not,
/// as it may be the labels.
fn is_matrix_with_minus_one(rows: &[WordRow]) -> bool {
    let lengths_agree = rows.windows(2).skip(1).all(|pair| pair[0].words.len() == pair[1].words.len());
    lengths_agree && rows.iter().flat_map(|row| &row.words).any(|word| word.text == "-1")
}

/// The rows as a table, if this separator leaves one symbol or label in each field.
fn split_into_fields(rows: &[&Row], separator: char) -> Option<Vec<WordRow>> {
    if !rows.iter().any(|row| row.text.contains(separator)) {
        return None;
    }
    let mut table = Vec::new();
    for row in rows {
        let mut words = Vec::new();
        for (x, field) in row.text.split(separator).map(str::trim).enumerate() {
            if !is_one_value(field) {
                return None;
            }
            if !field.is_empty() {
                words.push(Word { x, text: field.to_owned() });
            }
        }
        table.push(WordRow { line: row.line, words });
    }
    Some(table)
}

/// Whether a field is at most one character, or is a short number such as `12`, `-1` or `1.0`.
fn is_one_value(field: &str) -> bool {
    let is_short = |number: f32| field.len() <= 2 || field.ends_with(".0") && number.abs() < 3.0;
    !has_several_characters(field) || field.parse().is_ok_and(is_short)
}

/// Splits a row at its spaces, tabs and bars, and gives each word the column in which a terminal would show it.
fn split_at_gaps(row: &Row) -> WordRow {
    let mut words = Vec::new();
    let mut x = 0;
    let is_gap = |c: char| c == ' ' || c == '\t' || BARS.contains(&c);
    for piece in row.text.trim_end_matches([',', ';', ' ']).split_inclusive(is_gap) {
        let text = piece.trim_end_matches(is_gap);
        if !text.is_empty() {
            words.push(Word { x, text: text.to_owned() });
        }
        x += text.width().max(text.chars().count());
        x = if piece.ends_with('\t') { (x + 1).next_multiple_of(TAB_WIDTH) } else { x + 1 };
    }
    WordRow { line: row.line, words }
}
