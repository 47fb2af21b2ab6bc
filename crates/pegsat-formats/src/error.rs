//! What is wrong with some input, and where.

use std::fmt;

use crate::{Change, Reading, advice};

/// A fault in a file or an argument.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    /// The file or the flag.
    place: Option<String>,
    line: Option<usize>,
    cause: String,
    off_board: bool,
    /// What may make the file readable. None is shown before it has been tried.
    candidates: Vec<Vec<Change>>,
    readings: Vec<Reading>,
}

impl ReadError {
    /// A fault that belongs to no one line.
    pub fn new(cause: impl fmt::Display) -> Self {
        let (candidates, readings) = (Vec::new(), Vec::new());
        Self { place: None, line: None, cause: cause.to_string(), off_board: false, candidates, readings }
    }

    /// The fault of a hole that is well written, and that the board does not have.
    pub(crate) fn off_board(cause: impl fmt::Display) -> Self {
        Self { off_board: true, ..Self::new(cause) }
    }

    /// Whether it is that fault, which suggests that the board is another than was meant.
    pub fn is_off_board(&self) -> bool {
        self.off_board
    }

    /// The same fault, with some more settings that may put it right.
    pub(crate) fn or(
        mut self,
        candidates: impl IntoIterator<Item = impl IntoIterator<Item = Change>>,
    ) -> Self {
        self.candidates.extend(candidates.into_iter().map(Vec::from_iter));
        self
    }

    pub(crate) fn candidates(&self) -> &[Vec<Change>] {
        &self.candidates
    }

    pub(crate) fn with_readings(self, readings: Vec<Reading>) -> Self {
        Self { readings, ..self }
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

    /// The same fault, in this file.
    pub fn in_file(self, name: &str) -> Self {
        Self { place: Some(name.to_owned()), ..self }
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
        if self.readings.is_empty() { Ok(()) } else { write!(out, ": {}", advice::listed(&self.readings)) }
    }
}

/// The end of a message about a name that is none of `known`: the nearest of them, or else all.
pub(crate) fn suggest<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let given: String = given.to_lowercase().chars().take(40).collect();
    let known: Vec<&str> = known.into_iter().collect();
    let likeness = |name: &&&str| (1000.0 * strsim::jaro_winkler(&given, name)) as u32;
    match known.iter().max_by_key(likeness).filter(|name| likeness(name) > 800) {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!("the choices are {}", known.join(", ")),
    }
}

/// The start of some of the user's text, in quotes, with control characters escaped.
pub(crate) fn quoted(text: &str) -> String {
    quoted_up_to(text, 40)
}

/// The same, with room for a whole line.
pub(crate) fn quoted_in_full(text: &str) -> String {
    quoted_up_to(text, 240)
}

fn quoted_up_to(text: &str, most: usize) -> String {
    let mut start: String = text
        .trim()
        .chars()
        .take(most)
        .flat_map(|c| if c.is_control() { c.escape_default().collect() } else { vec![c] })
        .collect();
    if text.trim().chars().nth(most).is_some() {
        start.push('…');
    }
    format!("`{start}`")
}

/// The one of `all` that has this name, in either case.
pub fn choose<T: Copy>(
    what: &str,
    given: &str,
    all: &[T],
    name: fn(T) -> &'static str,
) -> Result<T, ReadError> {
    let chosen = all.iter().copied().find(|&choice| name(choice).eq_ignore_ascii_case(given));
    chosen.ok_or_else(|| {
        ReadError::new(format!(
            "there is no {what} {}: {}",
            quoted(given),
            suggest(given, all.iter().copied().map(name))
        ))
    })
}
