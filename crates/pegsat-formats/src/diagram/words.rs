//! Telling keywords, prose and rows apart.

use std::collections::BTreeSet;

use super::symbols::Symbols;
pub(super) use crate::prose::{Sense, is_hole_like, sense, senses};

/// pegsat's own keywords, each with the other words for it.
const KEYWORDS: &str = "start/initial/begin goal/target/finish/final/end lattice variant prefix holes pegs \
    empty reach vacate jump edge carry watch last-move long-move maybe start-pegs";

pub(super) const ARROWS: [&str; 9] = ["-->", "==>", "->", "=>", "→", "⇒", "⟶", "↓", "⇓"];

/// The keyword that a word stands for. If it may be `mistyped`, a long one is also found a letter away.
pub(super) fn keyword(word: &str, mistyped: bool) -> Option<&'static str> {
    let is_near = |known: &str| mistyped && word.len() < 10 && strsim::damerau_levenshtein(word, known) <= 1;
    let is = |known: &str| known == word || ["lattice", "variant"].contains(&known) && is_near(known);
    KEYWORDS.split(' ').find(|forms| forms.split('/').any(is))?.split('/').next()
}

/// The words and the symbols of a text, without its punctuation.
pub(super) fn split(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || ",;:=[]{}()'\"`".contains(c)).filter(|word| !word.is_empty())
}

/// Whether a line is like `Puzzle 2`.
pub(super) fn is_numbered_title(text: &str) -> bool {
    senses(text).next() == Some(Some(Sense::Problem)) && text.contains(char::is_numeric)
}

/// Whether a text has no number, unless it is a row such as `0110`, which is too long for a hole's.
pub(super) fn has_no_number(text: &str) -> bool {
    !text.contains(char::is_numeric) || text.len() > 3 && text.chars().all(|c| "01".contains(c))
}

/// The letters that are neither the user's symbols nor alone, as a row's label is.
pub(super) fn letters_in_words(text: &str, given: &Symbols) -> BTreeSet<char> {
    let words = text.split(|c: char| !c.is_alphabetic()).filter(|word| word.chars().nth(1).is_some());
    words.flat_map(str::chars).filter(|&letter| given.role(letter).is_none()).collect()
}

pub(super) fn is_unusual(letter: char) -> bool {
    !"xophXOPH".contains(letter)
}

/// A row has few symbols, so more letters than three are words. So are unusual letters of both cases.
pub(super) fn is_prose(text: &str, given: &Symbols) -> bool {
    let letters = letters_in_words(text, given);
    let capitals = letters.iter().filter(|letter| letter.is_uppercase()).count();
    let capitalised = text.trim_start().starts_with(char::is_uppercase) && capitals == 1 && letters.len() > 1;
    let unusual = letters.iter().copied().filter(|&letter| is_unusual(letter)).count();
    letters.len() > 3 && unusual > usize::from(!text.trim().contains(' '))
        || unusual > 0 && text.trim().contains(' ') && capitalised
        || unusual > 0 && letters.len() > 2 && senses(text).any(|sense| sense.is_some())
}
