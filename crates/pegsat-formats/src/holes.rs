//! Holes by name, by coordinates and by number.

use std::collections::HashMap;

use pegsat_game::{Board, Ends, Hole, Position, catalog};

use crate::error::{ReadError, quoted};
use crate::guess::{Guess, Guessed};
use crate::numbering::Numbering;
use crate::text::is_number;

/// The words that stand for a hole by its place on the board.
pub(crate) const PLACE_WORDS: [&str; 4] = ["centre", "center", "middle", "apex"];

/// A way to write holes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// Column letter and row number, as in `d4`.
    #[default]
    Letters,
    /// Column and row from 0, as in the paper's `3,3`.
    Coordinates,
    /// From 1 in reading order, as in `17`.
    Numbers,
}

impl Notation {
    /// A hole in this notation. Without coordinates, it has only its name and its number.
    pub fn write(self, board: &Board, hole: Hole) -> String {
        match (self, board.cells()) {
            // Some holes are named by numbers. So "3" would be read back as the hole of that name, and not as the third hole.
            (Self::Numbers, None) if board.holes().any(|hole| is_number(board.name(hole))) => {
                board.name(hole).to_owned()
            }
            (Self::Numbers, _) => (hole.index() + 1).to_string(),
            (Self::Coordinates, Some(cells)) => {
                format!("{},{}", cells[hole.index()].column, cells[hole.index()].row)
            }
            _ => board.name(hole).to_owned(),
        }
    }
}

/// Finds a board's holes by all that they may be called.
pub struct Names<'a> {
    pub(crate) board: &'a Board,
    /// Names as they are, and in lower case.
    known: HashMap<String, Hole>,
    /// Whether a PDDL problem has given names of its own.
    pub(crate) has_objects: bool,
    numbering: Numbering,
}

impl<'a> Names<'a> {
    /// The board's own names, and another for each hole if `objects` has them.
    pub fn new(board: &'a Board, objects: &[String]) -> Self {
        // A later entry replaces an earlier one, so a name as it is wins over another's lower case.
        let mut known = HashMap::new();
        known.extend(board.holes().map(|hole| (board.name(hole).to_lowercase(), hole)));
        known.extend(board.holes().map(|hole| (board.name(hole).to_owned(), hole)));
        known.extend(objects.iter().map(|name| name.to_lowercase()).zip(board.holes()));
        Self { board, known, has_objects: !objects.is_empty(), numbering: Numbering::OWN }
    }

    /// The same, with the first numbering that puts on the board all the coordinates that some lists have in brackets.
    pub(crate) fn with_numbering_for(mut self, lists: &[&str]) -> Guessed<Self> {
        let bracketed: Vec<&str> = lists.iter().copied().filter(|list| list.contains(['(', '['])).collect();
        if bracketed.is_empty() || self.board.cells().is_none() {
            return Guessed::sure(self);
        }
        let fits = |numbering: &Numbering| bracketed.iter().all(|list| self.set_by(*numbering, list).is_ok());
        self.numbering = Numbering::FROM_TOP.into_iter().find(fits).unwrap_or(Numbering::OWN);
        Guessed::on(Guess::new(format!("coordinates are read as {}", self.numbering.describe())), self)
    }

    /// Whether a value is the word `any`, and no hole's name.
    pub(crate) fn means_any(&self, text: &str) -> bool {
        let text = text.trim();
        text == "(any)" || text.eq_ignore_ascii_case("any") && self.exact(text).is_none()
    }

    /// The hole with just this name.
    pub fn exact(&self, name: &str) -> Option<Hole> {
        self.known.get(name).or_else(|| self.known.get(&name.to_lowercase())).copied()
    }

    /// The hole with this name, or the hole that a word such as `centre` stands for.
    pub(crate) fn word(&self, word: &str) -> Option<Hole> {
        self.exact(word).or_else(|| match word.to_lowercase().as_str() {
            "centre" | "center" | "middle" => catalog::centre(self.board),
            "apex" => catalog::apex(self.board),
            _ => None,
        })
    }

    /// The hole with this name or number.
    pub(crate) fn named(&self, word: &str) -> Result<Hole, ReadError> {
        if let Some(hole) = self.word(word) {
            return Ok(hole);
        }
        let size = self.board.size();
        if is_number(word) {
            return match word.parse::<usize>() {
                Ok(number) if (1..=size).contains(&number) => Ok(Hole::new(number - 1)),
                _ => Err(ReadError::new(format!(
                    "there is no hole {}: they are numbered from 1 to {size}",
                    quoted(word)
                ))),
            };
        }
        let digits = word.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        Err(if PLACE_WORDS.contains(&word.to_lowercase().as_str()) {
            ReadError::off_board(format!("this board has no one hole at its {word}: name the hole"))
        } else if is_number(digits) || self.board.cells().is_none() {
            ReadError::off_board(format!("the hole {} is not on the board", quoted(word)))
        } else {
            ReadError::new(format!("{} is not a hole: write one as d4, 3,3 or 17", quoted(word)))
        })
    }

    /// The hole with these two numbers, counted in some way.
    pub(crate) fn at(&self, numbering: Numbering, one: &str, other: &str) -> Result<Hole, ReadError> {
        numbering.hole(self.board, one, other).ok_or_else(|| {
            let pair = quoted(&format!("{one},{other}"));
            let way = numbering.describe();
            ReadError::off_board(format!(
                "the hole {pair} is not on the board (two numbers with a comma are {way})"
            ))
        })
    }

    /// A set of holes: `d4`, `c3,e3`, `c3 e3`, `3,3` or `17`.
    pub fn set(&self, text: &str) -> Result<Position, ReadError> {
        self.set_by(self.numbering, text)
    }

    fn set_by(&self, numbering: Numbering, text: &str) -> Result<Position, ReadError> {
        // A hole's own name may have any sign in it, so whole words are tried first.
        let exact: Option<Vec<Hole>> = text.split_whitespace().map(|word| self.exact(word)).collect();
        if let Some(holes) = exact.filter(|holes| !holes.is_empty()) {
            return Ok(Position::with_pegs(self.board.size(), holes));
        }
        // In `2,2, 4,2` a comma with a space parts two holes. In `(2, 2)` it is within one, so the space is dropped.
        let text = if has_comma_between_digits(text) {
            text.to_owned()
        } else {
            text.split(',').map(str::trim).collect::<Vec<_>>().join(",")
        };
        let mut holes = Vec::new();
        for group in text.split(|c: char| c.is_whitespace() || ";()[]".contains(c)) {
            holes.extend(self.holes_in_group(numbering, group)?);
        }
        if holes.is_empty() {
            return Err(ReadError::new("no hole is given"));
        }
        Ok(Position::with_pegs(self.board.size(), holes))
    }

    /// Reads words with commas between them. On a grid, two numbers are one hole's coordinates.
    fn holes_in_group(&self, numbering: Numbering, group: &str) -> Result<Vec<Hole>, ReadError> {
        let words: Vec<&str> = group.split(',').filter(|word| !word.is_empty()).collect();
        let may_be_coordinates = self.board.cells().is_some()
            && words.len().is_multiple_of(2)
            && words.iter().all(|word| is_number(word));
        match words[..] {
            [one, other] if may_be_coordinates => Ok(vec![self.at(numbering, one, other)?]),
            [_, _, ..] if may_be_coordinates => Err(ReadError::new(format!(
                "{} could be hole numbers or coordinates: put spaces between the holes",
                quoted(group)
            ))),
            _ => words.iter().map(|word| self.named(word)).collect(),
        }
    }
}

fn has_comma_between_digits(text: &str) -> bool {
    text.as_bytes().windows(3).any(|three| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']))
}

/// Refuses a jump that the board has, but over another hole than the one that is named.
pub(crate) fn check_jumped_hole(board: &Board, ends: Ends) -> Result<(), ReadError> {
    let Some(over) = ends.over else {
        return Ok(());
    };
    if has_jump(board, ends) || !has_jump(board, Ends { over: None, ..ends }) {
        return Ok(());
    }
    let [from, to, over] = [ends.from, ends.to, over].map(|hole| board.name(hole));
    Err(ReadError::new(format!("a jump from {from} to {to} does not go over {over}")))
}

/// Whether a board has a jump with these ends.
pub(crate) fn has_jump(board: &Board, ends: Ends) -> bool {
    board.fitting(ends).next().is_some()
}
