//! The lines of a solver's output.

use crate::dimacs::BYTE_ORDER_MARK;

/// A line, or a part of one, without the space around it.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// Counted from 1.
    pub(super) number: usize,
    pub(super) text: &'a str,
}

impl Line<'_> {
    /// The rest of the line, if its first word is this letter.
    pub(super) fn after(self, letter: char) -> Option<Self> {
        let rest = self.text.strip_prefix(letter)?;
        if rest.starts_with([' ', '\t']) { Some(Self { text: rest.trim(), ..self }) } else { None }
    }
}

/// All the lines of an output.
pub(super) fn lines(output: &str) -> impl Iterator<Item = Line<'_>> {
    let numbered = (1..).zip(output.lines());
    numbered.map(|(number, text)| Line { number, text: text.trim_start_matches(BYTE_ORDER_MARK).trim() })
}

/// The lines whose first word is this letter, each without the letter.
pub(super) fn lines_after(letter: char, output: &str) -> impl Iterator<Item = Line<'_>> {
    lines(output).filter_map(move |line| line.after(letter))
}
