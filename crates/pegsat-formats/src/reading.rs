//! The ways to read a file that a refusal or a guess offers to the user.

use crate::change::{Change, as_instructions};

/// A way in which a file can be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    /// What the file then is, as in `6 pegs on the english board`.
    pub words: String,
    /// The flags and edits that pick this reading.
    pub changes: Vec<Change>,
}

/// Says for each reading how to pick it and what it gives, as in `--pair gives 5 pegs on 6 holes`.
pub(crate) fn describe_all(readings: &[Reading]) -> String {
    let describe =
        |reading: &Reading| format!("{} gives {}", as_instructions(&reading.changes), reading.words);
    readings.iter().map(describe).collect::<Vec<_>>().join("; ")
}
