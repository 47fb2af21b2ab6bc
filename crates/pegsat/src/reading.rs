//! The readings that remain of a text that is refused.

use std::fmt;
use std::sync::Arc;

use pegsat_formats::{Change, Spec};

use crate::PuzzleBuilder;

/// A way to read a refused text, which has been tried. It displays as what the puzzle would be, in words.
///
/// ```
/// let error = pegsat::Puzzle::builder().text("AAB").build().unwrap_err();
/// let reading = &error.readings()[0];
/// assert_eq!(reading.to_string(), "2 pegs on 3 holes");
/// assert_eq!(reading.flags(), ["--symbols", "A,B"]);
/// assert_eq!(reading.builder().build()?.start(), ["a1", "b1"]);
/// # Ok::<(), pegsat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reading {
    inner: pegsat_formats::Reading,
    /// What the builder said when it was refused.
    refused: Arc<Spec>,
}

impl Reading {
    /// A reading that a refusal offers. It is `None` if that reading makes several puzzles of the text.
    pub(crate) fn of(reading: &pegsat_formats::Reading, refused: &Spec) -> Option<Self> {
        if reading.changes.contains(&Change::Each) {
            return None;
        }
        Some(Self { inner: reading.clone(), refused: Arc::new(refused.clone()) })
    }

    /// The command line's arguments that pick it.
    pub fn flags(&self) -> Vec<String> {
        let mut arguments = Vec::new();
        for (flag, value) in self.inner.changes.iter().filter_map(Change::flag) {
            arguments.push(flag.to_owned());
            arguments.extend(value);
        }
        arguments
    }

    /// The lines, counted from 1, that it takes for comments.
    pub fn comments(&self) -> Vec<usize> {
        self.inner.changes.iter().filter_map(Change::line).collect()
    }

    /// The builder that was refused, with those flags and comments.
    pub fn builder(&self) -> PuzzleBuilder {
        PuzzleBuilder { spec: self.refused.with(&self.inner.changes) }
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.inner.words)
    }
}
