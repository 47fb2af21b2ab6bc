//! The words that say something about a puzzle.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::holes::PLACE_WORDS;
use crate::text::is_number;

/// What a word speaks of. The patterns of sentences use these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    Start,
    Goal,
    /// It heads a goal, and names none in a sentence.
    After,
    Problem,
    /// It may stand anywhere in a heading or a pattern.
    Filler,
    Peg,
    Empty,
    Hole,
    Off,
    Not,
    Is,
    At,
    Must,
    Solve,
    Left,
    One,
    Anywhere,
    And,
    Move,
    Axis,
    Diagonal,
    Straight,
    /// Any other direction. It counts only in a sentence about moving.
    Way,
}

/// The words of each sense, with spaces between them.
const SENSES: [(Sense, &str); 23] = [
    (Sense::Start, "start starting initial begin before input source current from"),
    (
        Sense::Goal,
        "goal target finish finishing final end ending finishes wanted desired last destination survivor",
    ),
    (Sense::After, "after"),
    (Sense::Problem, "problem puzzle case test level example game"),
    (
        Sense::Filler,
        "position state board diagram configuration grid pattern picture the an legend key here there where cell \
         place square respectively initially this these following of by part symbol character note",
    ),
    (Sense::Peg, "peg marble pebble stone ball pin tee piece coin counter occupied filled full"),
    (Sense::Empty, "empty free vacant vacancy unoccupied open"),
    (Sense::Hole, "hole gap space slot blank"),
    (Sense::Off, "off outside invalid wall blocked unused unusable border forbidden illegal out padding"),
    (Sense::Not, "no not non without never cannot missing"),
    (
        Sense::Is,
        "is are mean denote denoted represent represented indicate mark marked stand show shown drawn for as",
    ),
    (Sense::At, "on at in into"),
    (
        Sense::Must,
        "must should will can may has have need be to up with only just exactly so that it we you want try aim land stuck allowed",
    ),
    (Sense::Solve, "solve"),
    (Sense::Left, "left leave leaving remain remaining"),
    (Sense::One, "one single"),
    (Sense::Anywhere, "any anywhere"),
    (Sense::And, "and or while"),
    (Sense::Move, "move moved jump jumped jumping played"),
    (Sense::Axis, "row column col vertex"),
    (Sense::Diagonal, "diagonal diagonally"),
    (Sense::Straight, "horizontal horizontally vertical vertically orthogonal orthogonally"),
    (
        Sense::Way,
        "down right north south east west sideways forward backward upward downward leftward rightward direction",
    ),
];

/// A word's sense, in either case and in the plural too.
pub(crate) fn sense(word: &str) -> Option<Sense> {
    static KNOWN: LazyLock<HashMap<&str, Sense>> = LazyLock::new(|| {
        SENSES.iter().flat_map(|&(sense, words)| words.split(' ').map(move |word| (word, sense))).collect()
    });
    let word = word.to_ascii_lowercase();
    KNOWN.get(&*word).or_else(|| KNOWN.get(word.strip_suffix('s')?)).copied()
}

/// The sense of each word of a heading or a name, or `None` for a word that has none. Here `after` means the goal.
pub(crate) fn senses(text: &str) -> impl Iterator<Item = Option<Sense>> {
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(|word| sense(word).map(|sense| if sense == Sense::After { Sense::Goal } else { sense }))
}

/// Whether a word is a letter or two and a number, as `d4` is.
pub(crate) fn is_hole_like(word: &str) -> bool {
    let number = word.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let letters = word.len() - number.len();
    (1..=2).contains(&letters) && is_number(number.trim_end_matches([',', '.']))
}

/// Whether a word names a hole on some board.
pub(super) fn is_place(word: &str) -> bool {
    is_hole_like(word) || PLACE_WORDS.contains(&word.to_lowercase().as_str())
}
