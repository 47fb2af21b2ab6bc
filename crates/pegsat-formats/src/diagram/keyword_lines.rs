//! Whether a line that begins with a keyword is a statement. It may also be a title, a sentence, or a row with its name.

use super::kinds::{BlockKind, Piece};
use super::prose::is_hole_like;
use super::words;
use crate::keyword::Keyword;
use crate::symbols::Symbols;
use crate::text::is_number;

/// The statement that a line is, if it is one.
pub(super) fn statement(line: &str, given: &Symbols) -> Option<Piece> {
    let line = KeywordLine::of(line, given)?;
    // After `start`, a list of holes is the start's pegs.
    let keyword = if line.keyword == Keyword::Start { Keyword::Pegs } else { line.keyword };
    line.is_statement().then(|| Piece::new(BlockKind::Statement(keyword), line.rest))
}

/// A line whose first word stands for a keyword.
struct KeywordLine<'a> {
    keyword: Keyword,
    /// The first word, as it is written.
    word: &'a str,
    /// Whether only a space follows the word, and no `:` or `=`.
    is_spaced: bool,
    /// What follows the word, without its punctuation and any comment.
    rest: &'a str,
    given: &'a Symbols,
}

impl<'a> KeywordLine<'a> {
    fn of(line: &'a str, given: &'a Symbols) -> Option<Self> {
        let (word, after) = split_off_first_word(line.trim_start_matches('['));
        let lower_case = word.to_lowercase();
        let keyword = match Keyword::of(&lower_case) {
            Some(keyword) => keyword,
            // A mistyped `lattice` must not pass for a title, or the puzzle would silently be another.
            None if after.split_whitespace().count() < 2 => Keyword::of_mistyped(&lower_case)?,
            None => return None,
        };
        let is_spaced = after.starts_with(' ') && !after.trim_start().starts_with([':', '=']);
        let rest =
            words::before_comment(after).trim_matches(|c: char| c.is_whitespace() || ":=,;\"".contains(c));
        Some(Self { keyword, word, is_spaced, rest, given })
    }

    fn is_statement(&self) -> bool {
        match self.keyword {
            Keyword::Lattice
            | Keyword::Variant
            | Keyword::Prefix
            | Keyword::LastMove
            | Keyword::LongMove
            | Keyword::StartPegs => true,
            // In lower case, or before a hole, these do not begin a sentence that could be left out.
            Keyword::Carry | Keyword::Watch | Keyword::Maybe => {
                let may_name_holes = self.rest.contains(':') || self.rest.contains(char::is_numeric);
                may_name_holes || self.is_spelled_exactly() && (self.words().count() < 2 || !self.is_prose())
            }
            Keyword::Start => {
                // One hole alone may be the vacancy. In brackets, a hole is two words.
                let words_in_one_hole = if self.rest.contains(['(', '[']) { 2 } else { 1 };
                words::is_list_of_holes(self.rest) && words::split(self.rest).count() > words_in_one_hole
            }
            Keyword::Goal => self.is_goal(),
            Keyword::Empty => self.rest.eq_ignore_ascii_case("any") || self.lists_holes() && !self.is_drawn(),
            // With a capital and other words, these begin a title.
            Keyword::Holes
            | Keyword::Pegs
            | Keyword::Reach
            | Keyword::Vacate
            | Keyword::Jump
            | Keyword::Edge => {
                let is_plain_sentence = self.is_sentence() && !self.has_holes();
                !is_plain_sentence && !self.is_drawn() && (self.is_spelled_exactly() || self.lists_holes())
            }
        }
    }

    fn is_goal(&self) -> bool {
        if self.is_drawn() {
            return false;
        }
        if self.word.eq_ignore_ascii_case(Keyword::Goal.name()) {
            return true;
        }
        // `Finish at d4` is a sentence, which may be part of a longer one.
        let mixes_holes_and_words = self.words().any(is_hole_like) && !self.words().all(is_hole_like);
        if self.is_spaced && mixes_holes_and_words {
            return false;
        }
        self.has_holes() && !self.is_prose()
    }

    fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.rest.split_whitespace()
    }

    fn is_spelled_exactly(&self) -> bool {
        self.word == self.keyword.name()
    }

    fn is_prose(&self) -> bool {
        words::is_prose(self.rest, self.given)
    }

    /// Whether the rest has a hole's name, or has numbers and no word.
    fn has_holes(&self) -> bool {
        let is_word = |word: &str| word.len() > 2 && word.contains(char::is_alphabetic);
        self.words().any(is_hole_like)
            || self.rest.contains(|c: char| c.is_ascii_digit()) && !self.words().any(is_word)
    }

    /// Whether the rest is holes, and is neither prose nor one number, which may be a count.
    fn lists_holes(&self) -> bool {
        self.has_holes() && !self.is_prose() && !is_number(self.rest)
    }

    /// Whether the rest is a row or a matrix, as in `goal: .X..` or `goal = [[0, 1, 0]]`.
    fn is_drawn(&self) -> bool {
        let rest = self.rest;
        let has_only_symbols = rest.contains("([") || !rest.contains(words::is_unusual_in_a_row);
        // Two numbers in brackets are coordinates, and more are a row.
        let has_bracketed_row =
            rest.split_once([']', '}']).is_some_and(|(row, _)| words::split(row).count() > 2);
        !self.is_spaced && has_only_symbols && (words::has_no_number(rest) || has_bracketed_row)
    }

    /// Whether the line is like `Pegs are marbles`, or is long prose with a full stop.
    fn is_sentence(&self) -> bool {
        let word_count = self.words().count();
        let has_verb = word_count > 1 && self.words().take(2).any(|word| ["is", "are"].contains(&word));
        let has_full_stop = self.rest.contains(". ") || self.rest.ends_with('.');
        has_verb || word_count > 3 && has_full_stop && self.is_prose()
    }
}

/// A line's first word, and the rest. The word ends at a dash, unless it is a keyword such as `last-move`.
fn split_off_first_word(line: &str) -> (&str, &str) {
    let with_dashes = line.find(|c: char| !c.is_alphabetic() && c != '-').unwrap_or(line.len());
    if Keyword::of(&line[..with_dashes].to_lowercase()).is_some() {
        return line.split_at(with_dashes);
    }
    line.split_at(line.find(|c: char| !c.is_alphabetic()).unwrap_or(line.len()))
}
