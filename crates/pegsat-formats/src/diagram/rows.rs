//! The rows in a line, as a drawing or a program's source has them.

use std::collections::BTreeSet;

use super::kinds::{BlockKind, Heading, Piece, Section};
use super::prose::{Sense, sense, senses};
use super::words::{has_no_number, is_high_digit, is_prose};
use crate::symbols::Symbols;

const OPENING: [char; 2] = ['[', '{'];
const CLOSING: [char; 2] = [']', '}'];
const QUOTES: [char; 2] = ['"', '\''];

/// The rows of a line, with any name before them. A line of a program may hold several matrices.
pub(super) fn read(line: &str, given: &Symbols) -> Vec<Piece> {
    let line = with_square_brackets(line, given);
    let matrices = split_after_matrices(&line);
    let is_at_most_a_pair = matrices.iter().filter(|text| text.contains(OPENING)).count() <= 2;
    let mut pieces = Vec::new();
    for (index, &text) in matrices.iter().enumerate() {
        let is_first = index == 0;
        match Matrix::of(text, given) {
            Some(matrix) if is_first || text.contains(OPENING) => {
                // Of two matrices on a line, the second is the goal unless it has a name.
                let unnamed_section = if !is_first && is_at_most_a_pair { Some(Section::Goal) } else { None };
                pieces.extend(matrix.into_pieces(unnamed_section));
            }
            _ if text.contains(char::is_alphabetic) => pieces.push(Piece::new(BlockKind::Prose, text)),
            _ if text.contains(char::is_numeric) => pieces.push(Piece::new(BlockKind::Numbers, text)),
            _ => {}
        }
    }
    pieces
}

/// Rewrites the other ways in which programs hold rows: calls, tuples, OCaml's arrays and lists of strings.
fn with_square_brackets(line: &str, given: &Symbols) -> String {
    // A program may call a function for each row, and go on in the next line.
    let arguments = line.trim_start().trim_start_matches(char::is_alphabetic);
    let is_call =
        arguments.starts_with('(') && arguments.matches(',').count() > 1 && !is_prose(arguments, given);
    let line = if is_call { arguments } else { line };
    let mut line = line.trim_end_matches('\\').replace("[|", "[").replace("|]", "]");

    let bare = line.trim().trim_end_matches([',', ';']);
    if bare.starts_with(['(', ')']) && bare.ends_with(['(', ')']) && !is_prose(&line, given) {
        line = line.replace('(', "[").replace(')', "]");
    }
    // A list of whole rows is a matrix too, so its brackets are doubled.
    let has_several_strings = ["\",\"", "\", \"", "','", "', '"].iter().any(|gap| line.contains(gap));
    if has_several_strings && strings(&line).all(may_be_whole_row) {
        line = line.replace("[\"", "[[\"").replace("['", "[['").replace("\"]", "\"]]").replace("']", "']]");
    }
    line
}

/// The texts between a line's quotes.
fn strings(line: &str) -> impl Iterator<Item = &str> {
    line.split(QUOTES).skip(1).step_by(2)
}

/// A shorter string is one symbol, such as `X` or `-1`.
fn may_be_whole_row(string: &str) -> bool {
    string.len() > 2
}

/// Cuts a line after each closing bracket that follows another, as a matrix's last one does.
fn split_after_matrices(line: &str) -> Vec<&str> {
    let mut follows_closing = false;
    let ends_matrix = |character: char| {
        if character.is_whitespace() || character == ',' {
            return false;
        }
        let is_closing = CLOSING.contains(&character);
        let is_second_closing = is_closing && follows_closing;
        follows_closing = is_closing;
        is_second_closing
    };
    line.split_inclusive(ends_matrix).collect()
}

/// As much of a matrix or a drawing as one line has.
struct Matrix<'a> {
    /// What stands before its `=` or `:`.
    name: Option<&'a str>,
    rows: Vec<String>,
    /// Its text after the name, without spaces or commas.
    packed: String,
}

impl<'a> Matrix<'a> {
    /// Gives `None` for a text that has words where its rows should be.
    fn of(text: &'a str, given: &Symbols) -> Option<Self> {
        let name = name_of_matrix(text, given);
        // Spaces take the place of the name and its sign, so that the row stays above the next one.
        let body = match name {
            Some(name) => " ".repeat(name.chars().count() + 1) + &text[name.len() + 1..],
            None => text.to_owned(),
        };
        let is_later_argument = body
            .split_once(OPENING)
            .is_some_and(|(before, _)| before.contains(',') && is_prose(before, given));
        let rows = rows_in(&body);
        let is_no_row = |row: &String| is_prose(row, given) || name.is_some() && row.contains(is_high_digit);
        if is_later_argument || rows.iter().any(is_no_row) {
            return None;
        }
        Some(Self { name, rows, packed: body.chars().filter(|c| !c.is_whitespace() && *c != ',').collect() })
    }

    /// Its heading and its rows, with a blank on each side where it begins or ends.
    fn into_pieces(self, unnamed_section: Option<Section>) -> Vec<Piece> {
        let begins = self.name.is_some() || self.packed.starts_with("[[");
        let ends = self.rows.is_empty() || self.packed.ends_with("]]") || self.packed.ends_with("}}");
        let section = match self.name {
            Some(name) => section_named(name),
            None => unnamed_section,
        };
        let mut pieces = Vec::new();
        if begins {
            pieces.push(Piece::blank());
        }
        if let Some(section) = section {
            pieces.push(Piece::heading(Heading { section, is_keyword: false }));
        }
        pieces.extend(self.rows.into_iter().map(|row| Piece::new(BlockKind::Grid, row)));
        if ends {
            pieces.push(Piece::blank());
        }
        pieces
    }
}

/// The name in `board = [` or `goal: .X..`. Before a row with no brackets, it must speak of a start or a goal.
fn name_of_matrix<'a>(text: &'a str, given: &Symbols) -> Option<&'a str> {
    let (name, rest) = text.split_once('=').or(text.split_once(':'))?;
    if !name.contains(char::is_alphabetic) {
        return None;
    }
    let is_bare_row = !is_prose(rest, given) && has_no_number(rest.trim()) && may_be_whole_row(rest.trim());
    (rest.contains(OPENING) || section_named(name).is_some() && is_bare_row).then_some(name)
}

fn section_named(name: &str) -> Option<Section> {
    senses(name).find_map(|sense| match sense {
        Some(Sense::Start) => Some(Section::Start),
        Some(Sense::Goal) => Some(Section::Goal),
        _ => None,
    })
}

/// The rows in a line of a program's source, such as `[0, 1, 1],` or `"  XXX",`, without their brackets and quotes.
fn rows_in(line: &str) -> Vec<String> {
    if brackets_each_hole(line, '[', ']') || brackets_each_hole(line, '(', ')') {
        return vec![line.replace("[ ]", " _ ").replace("( )", " _ ").replace(['[', ']', '(', ')'], " ")];
    }
    if line.contains(QUOTES) && strings(line).all(may_be_whole_row) {
        return rows_in_strings(line);
    }
    if has_matrices_side_by_side(line) {
        return vec![line.replace(['[', ']', ','], " ")];
    }
    let line = with_symbols_for_values(&line.replace(QUOTES, ""));
    if !line.contains(OPENING) && !line.contains(CLOSING) {
        return vec![line];
    }
    let innermost = line.split(CLOSING).filter_map(|piece| piece.rsplit(OPENING).next());
    let has_symbols = |row: &&str| row.contains(|c: char| !c.is_whitespace() && !",;)".contains(c));
    innermost.filter(has_symbols).map(str::to_owned).collect()
}

/// Whether a line is like `[X][ ]` or `(o)( )`.
fn brackets_each_hole(line: &str, open: char, close: char) -> bool {
    let mut cells = line.split(open).skip(1);
    line.matches(open).count() > 1
        && cells.all(|cell| cell.chars().nth(1) == Some(close))
        && !line.contains(',')
}

/// The rows in a line's strings. A line with words around its strings may be a sentence, and is left whole.
fn rows_in_strings(line: &str) -> Vec<String> {
    let mut outside = line.split(QUOTES).step_by(2);
    let has_words = outside.any(|text| text.trim().contains(' ') && text.contains(char::is_alphabetic));
    let is_assignment = line.contains("\\n") && line.contains("= \"");
    if has_words && !is_assignment {
        return vec![line.to_owned()];
    }
    strings(line).flat_map(|rows| rows.split_terminator("\\n")).map(str::to_owned).collect()
}

/// Whether an arrow, or a wide gap with no comma, stands between two rows in brackets.
fn has_matrices_side_by_side(line: &str) -> bool {
    let mut gaps = line.split(']').skip(1).filter_map(|rest| rest.split_once('[').map(|(gap, _)| gap));
    gaps.any(|gap| gap.contains("  ") && !gap.contains(',') || gap.contains('>'))
}

fn is_separator(character: char) -> bool {
    ",; \t[]{}()".contains(character)
}

/// A row with symbols for a program's values: words such as `None`, `true` and `Peg`, and numbers such as `1.0e+00`.
fn with_symbols_for_values(line: &str) -> String {
    let is_table = line.contains([',', ';', '\t']);
    let is_constants = is_row_of_constants(line);
    // Among ordinary digits, a full-width one is the same digit.
    let line = if is_table && line.contains(['0', '1']) {
        &line.replace('０', "0").replace('１', "1")
    } else {
        line
    };
    let mut row = String::new();
    for piece in line.split_inclusive(is_separator) {
        let word = piece.trim_end_matches(is_separator);
        if word.ends_with("+00")
            && let Ok(number) = word.parse::<f64>()
        {
            row += &number.to_string();
        } else if is_table && let Some(symbol) = symbol_for_literal(word) {
            row += symbol;
        } else if is_constants && let Some(symbol) = symbol_for_constant(word) {
            row += symbol;
        } else {
            row += word;
        }
        row += &piece[word.len()..];
    }
    row
}

/// Whether a line is like `Peg, Peg, Empty`. Where no name comes twice, the line only declares them.
fn is_row_of_constants(line: &str) -> bool {
    let fields: Vec<&str> = line.split(is_separator).filter(|field| !field.is_empty()).collect();
    let has_repeat = fields.iter().collect::<BTreeSet<_>>().len() < fields.len();
    fields.len() > 2 && has_repeat && fields.iter().all(|field| symbol_for_constant(field).is_some())
}

fn symbol_for_literal(word: &str) -> Option<&'static str> {
    match word.to_ascii_lowercase().as_str() {
        "none" | "null" | "nil" | "na" | "nan" => Some("-1"),
        "true" => Some("1"),
        "false" => Some("0"),
        _ => None,
    }
}

fn symbol_for_constant(word: &str) -> Option<&'static str> {
    match sense(word)? {
        Sense::Peg => Some("X"),
        Sense::Empty => Some("."),
        Sense::Hole => Some("_"),
        Sense::Off => Some("-1"),
        _ => None,
    }
}
