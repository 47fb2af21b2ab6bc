//! Telling prose, lists of holes and rows apart.

use std::collections::BTreeSet;

use super::prose::{Sense, is_hole_like, senses};
use crate::symbols::Symbols;
use crate::text::is_number;

pub(super) const ARROWS: [&str; 9] = ["-->", "==>", "->", "=>", "→", "⇒", "⟶", "↓", "⇓"];

/// The most different letters that a row is likely to have: for a peg, an empty hole and no hole.
const MOST_LETTERS_IN_A_ROW: usize = 3;

/// The words and the symbols of a text, without its punctuation.
pub(super) fn split(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || ",;:=[]{}()'\"`".contains(c)).filter(|word| !word.is_empty())
}

/// A text up to any ` #`.
pub(super) fn before_comment(text: &str) -> &str {
    text.split_once(" #").map_or(text, |(before, _)| before)
}

pub(super) fn has_several_characters(word: &str) -> bool {
    word.chars().nth(1).is_some()
}

/// Whether a line is like `Puzzle 2`.
pub(super) fn is_numbered_title(text: &str) -> bool {
    senses(text).next().flatten() == Some(Sense::Problem) && text.contains(char::is_numeric)
}

/// Whether a text has no number. A row such as `0110` is none, as it is too long for a hole's.
pub(super) fn has_no_number(text: &str) -> bool {
    let is_binary_row = text.len() > 3 && text.chars().all(|c| "01".contains(c));
    !text.contains(char::is_numeric) || is_binary_row
}

/// Whether a character is a digit that no matrix of pegs has.
pub(super) fn is_high_digit(character: char) -> bool {
    ('3'..='9').contains(&character)
}

/// Whether a line is nothing but holes: several names, or coordinates in brackets.
pub(super) fn is_list_of_holes(line: &str) -> bool {
    let is_names = split(line).count() > 1 && split(line).all(is_hole_like);
    // `[1, 0]` may be a matrix's row.
    let is_no_matrix = line.contains('(') || line.contains(is_high_digit);
    let is_pair =
        |pair: &str| pair.contains(['(', '[']) && split(pair).count() == 2 && split(pair).all(is_number);
    let mut pairs = line.split([')', ']']).filter(|pair| split(pair).next().is_some());
    is_names || line.contains(',') && is_no_matrix && pairs.all(is_pair)
}

/// The letters that are neither the user's symbols nor alone, as a row's label is.
pub(super) fn letters_in_words(text: &str, given: &Symbols) -> BTreeSet<char> {
    let words = text.split(|c: char| !c.is_alphabetic()).filter(|word| has_several_characters(word));
    words.flat_map(str::chars).filter(|&letter| given.role(letter).is_none()).collect()
}

/// Whether a letter is none of those that diagrams are usually drawn with.
pub(super) fn is_unusual(letter: char) -> bool {
    !"xophXOPH".contains(letter)
}

/// Whether a character is a letter or a digit that diagrams are not usually drawn with.
pub(super) fn is_unusual_in_a_row(character: char) -> bool {
    character.is_alphanumeric() && is_unusual(character) && !"012".contains(character)
}

/// Whether a text is words, and not a row. Prose has an unusual letter, and one more sign of being words.
pub(super) fn is_prose(text: &str, given: &Symbols) -> bool {
    let letters = letters_in_words(text, given);
    let unusual_letters = letters.iter().filter(|&&letter| is_unusual(letter)).count();
    if unusual_letters == 0 {
        return false;
    }
    let has_space = text.trim().contains(' ');
    // Without a space, one unusual letter may be a slip in a row.
    let has_many_letters = letters.len() > MOST_LETTERS_IN_A_ROW && (has_space || unusual_letters > 1);
    let capitals = letters.iter().filter(|letter| letter.is_uppercase()).count();
    let is_capitalised =
        text.trim_start().starts_with(char::is_uppercase) && capitals == 1 && letters.len() > 1;
    let has_known_word = || letters.len() > 2 && senses(text).any(|sense| sense.is_some());
    has_many_letters || has_space && is_capitalised || has_known_word()
}
