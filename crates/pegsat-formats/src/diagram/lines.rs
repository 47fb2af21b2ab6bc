//! What one line is, taken alone. A new kind of line is one more test in [`read`].

use super::keyword_lines;
use super::kinds::{BlockKind, Heading, Piece, Section};
use super::prose::{Sense, senses};
use super::rows;
use super::words::{self, ARROWS, is_prose, is_unusual, letters_in_words};
use crate::keyword::Keyword;
use crate::symbols::Symbols;
use crate::text::is_number;

/// So many letters in the order of the alphabet are the labels of columns. Fewer are left to be a row or a word.
const FEWEST_COLUMN_LETTERS: usize = 4;

/// The pieces of a line. A file that `lists_holes` has no grid and so no heading, and a hole may have any name.
pub(super) fn read(line: &str, given: &Symbols, lists_holes: bool) -> Vec<Piece> {
    // A spreadsheet pads every line with its separators, and may quote any field.
    let padding = if lists_holes && !line.starts_with('"') { ",;" } else { ",;\"" };
    let bare = line.trim_matches(|c: char| c.is_whitespace() || padding.contains(c));
    if bare.is_empty() {
        let has_empty_fields = line.contains([',', ';']) || line.contains("\t\t");
        return vec![Piece::new(if has_empty_fields { BlockKind::Rule } else { BlockKind::Blank }, "")];
    }
    let may_have_names = lists_holes && bare.contains(' ');
    if !may_have_names && let Some(headings) = headings(bare) {
        return headings;
    }
    let piece = if let Some(statement) = keyword_lines::statement(bare, given) {
        match names_after_keyword(line) {
            Some(names) if lists_holes => Piece::new(statement.kind, names),
            _ => statement,
        }
    } else if is_comment(bare, given) {
        Piece::new(BlockKind::Comment, line)
    } else if words::is_list_of_holes(bare) {
        Piece::new(BlockKind::List, bare)
    } else if is_column_letters(bare) {
        Piece::new(BlockKind::Grid, line.replace(['"', '\''], ""))
    } else {
        return rows::read(without_comment(line, given), given);
    };
    vec![piece]
}

/// The kind of a line, if it has just one piece.
pub(super) fn sole_kind(line: &str, given: &Symbols, lists_holes: bool) -> Option<BlockKind> {
    match &read(line, given, lists_holes)[..] {
        [piece] => Some(piece.kind),
        _ => None,
    }
}

/// What follows a line's keyword, with the quotes and the colons that a hole's name may end in.
fn names_after_keyword(line: &str) -> Option<&str> {
    let (first_word, rest) = line.split_once(' ')?;
    Keyword::of(first_word)?;
    Some(words::before_comment(rest).trim_start_matches([':', '=']).trim_matches([' ', '\t', ',', ';']))
}

/// Reads `goal`, `Starting position:`, `before = [`, an arrow between two boards, or `start   goal` above two.
fn headings(line: &str) -> Option<Vec<Piece>> {
    let line = words::before_comment(line);
    let senses: Vec<Sense> = senses(line).collect::<Option<_>>()?;
    let senses: Vec<Sense> = senses.into_iter().filter(|&sense| sense != Sense::Filler).collect();
    let points_to_goal = ARROWS.contains(&line) || line.trim_end_matches(':').eq_ignore_ascii_case("to");
    let sections: &[Section] = match senses[..] {
        _ if points_to_goal => &[Section::Goal],
        [Sense::Start] => &[Section::Start],
        [Sense::Goal] => &[Section::Goal],
        [Sense::Start, Sense::Goal] => &[Section::Start, Section::Goal],
        _ => return None,
    };
    // `goal: ..*.` is a row with its name.
    if line.contains(['.', '*', '?']) && line.contains([':', '=']) {
        return None;
    }
    let is_keyword =
        words::split(line).next().is_some_and(|word| Keyword::of(&word.to_lowercase()).is_some());
    Some(sections.iter().map(|&section| Piece::heading(Heading { section, is_keyword })).collect())
}

fn is_comment(line: &str, given: &Symbols) -> bool {
    if ["//", "```", "sep="].iter().any(|mark| line.starts_with(mark)) {
        return true;
    }
    // After a `#` stands a comment, or the rest of a row that begins with that symbol.
    let Some(rest) = line.strip_prefix('#') else {
        return false;
    };
    let is_spaced = rest.starts_with(' ');
    let has_long_word = rest.split_whitespace().any(words::has_several_characters);
    let has_strange_symbol = rest.contains(|c| words::is_unusual_in_a_row(c) && given.role(c).is_none());
    is_prose(rest, given)
        || is_spaced && has_long_word
        || (is_spaced || !rest.contains('#')) && has_strange_symbol
        || is_number(rest) && rest.contains('2')
}

/// Whether a line is the letters of the columns, forwards or backwards. Those would otherwise pass for prose.
fn is_column_letters(line: &str) -> bool {
    let letters: Vec<u8> =
        line.bytes().filter(u8::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect();
    let is_rising = letters.iter().zip(b'a'..=b'z').all(|(letter, wanted)| *letter == wanted);
    let is_falling = letters.iter().rev().zip(b'a'..=b'z').all(|(letter, wanted)| *letter == wanted);
    letters.len() >= FEWEST_COLUMN_LETTERS && (is_rising || is_falling)
}

/// A row without the comment at its end. A comment has a word in it, as `#` and `/` may be symbols too.
fn without_comment<'a>(line: &'a str, given: &Symbols) -> &'a str {
    for mark in [" #", "\t#", " //"] {
        if let Some(at) = line.rfind(mark) {
            let (row, comment) = line.split_at(at);
            if !row.trim().is_empty() && letters_in_words(comment, given).into_iter().any(is_unusual) {
                return row;
            }
        }
    }
    line
}
