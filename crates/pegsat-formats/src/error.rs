//! What is wrong with some input, and where.

use std::fmt;

use crate::change::Change;
use crate::reading::{self, Reading};

/// The most characters of the user's word that a message quotes, or compares with the known names.
const LONGEST_WORD: usize = 40;
/// The most characters of a whole line that a message quotes.
const LONGEST_LINE: usize = 240;
/// A name is suggested if it is more like the user's word than this, in thousandths.
const LEAST_LIKENESS: u32 = 800;

/// A fault in a file or an argument.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    /// The file or the flag.
    place: Option<Box<str>>,
    line: Option<usize>,
    cause: String,
    off_board: bool,
    /// Each candidate is some changes that may make the file readable. None is shown before it has been tried.
    candidates: Vec<Vec<Change>>,
    /// The candidates that have been tried, and that work.
    readings: Vec<Reading>,
    /// How to write the file anew. It is shown if no reading works.
    remedy: Option<Remedy>,
}

/// A form in which pegsat is sure to read a puzzle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Remedy {
    Diagram,
    JumpLines,
}

impl fmt::Display for Remedy {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Diagram => {
                "draw only the holes, a row on each line, with `X` for a peg and `.` for an empty hole; \
                 or list the pegs, as in `pegs c3 d3`"
            }
            Self::JumpLines => {
                "write the board as lines `jump FROM OVER TO`, with a line `pegs` and a line `goal`"
            }
        })
    }
}

impl ReadError {
    /// A fault that belongs to no one line.
    pub fn new(cause: impl fmt::Display) -> Self {
        Self {
            place: None,
            line: None,
            cause: cause.to_string(),
            off_board: false,
            candidates: Vec::new(),
            readings: Vec::new(),
            remedy: None,
        }
    }

    /// The fault of a hole that is well written, and that the board does not have.
    pub(crate) fn off_board(cause: impl fmt::Display) -> Self {
        Self { off_board: true, ..Self::new(cause) }
    }

    /// Whether it names a hole that the board does not have, which suggests that another board was meant.
    pub fn is_off_board(&self) -> bool {
        self.off_board
    }

    /// The same fault, with one more change that may put it right.
    pub(crate) fn with_candidate(self, change: Change) -> Self {
        self.with_candidates([vec![change]])
    }

    /// The same fault, with more candidates. The changes of one candidate are made together.
    pub(crate) fn with_candidates(mut self, candidates: impl IntoIterator<Item = Vec<Change>>) -> Self {
        self.candidates.extend(candidates);
        self
    }

    pub(crate) fn candidates(&self) -> &[Vec<Change>] {
        &self.candidates
    }

    pub(crate) fn with_readings(self, readings: Vec<Reading>) -> Self {
        let remedy = self.remedy.filter(|_| readings.is_empty());
        Self { readings, remedy, ..self }
    }

    /// The ways in which the file can be read after all.
    pub fn readings(&self) -> &[Reading] {
        &self.readings
    }

    /// Its line and its cause, with no file's name and no advice.
    pub fn bare(&self) -> String {
        Self { place: None, readings: Vec::new(), ..self.clone() }.to_string()
    }

    pub(crate) fn line(&self) -> Option<usize> {
        self.line
    }

    /// A fault on a line, counted from 1.
    pub fn at(line: usize, cause: impl fmt::Display) -> Self {
        Self::new(cause).on_line(line)
    }

    /// The same fault, on this line.
    pub(crate) fn on_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    pub(crate) fn without_line(self) -> Self {
        Self { line: None, ..self }
    }

    /// The same fault, with some words on its place before its cause.
    pub(crate) fn after(self, place: &str) -> Self {
        Self { cause: format!("{place}: {}", self.cause), ..self }
    }

    /// The same fault, with how to write the file anew if no reading works.
    pub(crate) fn with_remedy(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    /// The same fault, in this file.
    pub fn in_file(self, name: &str) -> Self {
        Self { place: Some(name.into()), ..self }
    }

    /// The same fault, in this flag's value.
    pub(crate) fn in_flag(self, flag: &str) -> Self {
        Self { line: None, ..self.in_file(flag) }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(out, "{place}: ")?;
        }
        if let Some(line) = self.line {
            write!(out, "line {line}: ")?;
        }
        out.write_str(&self.cause)?;
        if !self.readings.is_empty() {
            write!(out, ": {}", reading::describe_all(&self.readings))?;
        } else if let Some(remedy) = self.remedy {
            write!(out, ": {remedy}")?;
        }
        Ok(())
    }
}

/// The end of a message about a name that is none of `known`: the nearest of them, or else all.
pub(crate) fn suggest<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let given: String = given.to_lowercase().chars().take(LONGEST_WORD).collect();
    let known: Vec<&str> = known.into_iter().collect();
    let likeness = |name: &str| (1000.0 * strsim::jaro_winkler(&given, name)) as u32;
    let nearest = known.iter().max_by_key(|name| likeness(name));
    match nearest.filter(|name| likeness(name) > LEAST_LIKENESS) {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!("the choices are {}", known.join(", ")),
    }
}

/// The start of some of the user's text, in quotes, with control characters escaped.
pub(crate) fn quoted(text: &str) -> String {
    quoted_up_to(text, LONGEST_WORD)
}

/// Like [`quoted`], with room for a whole line.
pub(crate) fn quoted_in_full(text: &str) -> String {
    quoted_up_to(text, LONGEST_LINE)
}

fn quoted_up_to(text: &str, most: usize) -> String {
    let mut characters = text.trim().chars();
    let mut start = String::new();
    for character in characters.by_ref().take(most) {
        if character.is_control() {
            start.extend(character.escape_default());
        } else {
            start.push(character);
        }
    }
    if characters.next().is_some() {
        start.push('…');
    }
    format!("`{start}`")
}

/// The one of `all` whose name is `given`, in either case. A refusal calls it a `what`.
pub fn choose<T: Copy>(
    what: &str,
    given: &str,
    all: &[T],
    name: fn(T) -> &'static str,
) -> Result<T, ReadError> {
    if let Some(&choice) = all.iter().find(|&&choice| name(choice).eq_ignore_ascii_case(given)) {
        return Ok(choice);
    }
    let suggestion = suggest(given, all.iter().copied().map(name));
    Err(ReadError::new(format!("there is no {what} {}: {suggestion}", quoted(given))))
}
