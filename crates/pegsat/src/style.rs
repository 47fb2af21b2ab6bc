//! How results are shown.

use pegsat_formats::Notation;

use crate::Error;
use crate::named::look_up;

pub(crate) const NOTATIONS: [(&str, Notation); 3] =
    [("letters", Notation::Letters), ("coordinates", Notation::Coordinates), ("numbers", Notation::Numbers)];

/// How a result's text and pictures look. The default is the form that reads back.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Style {
    pub(crate) inner: pegsat_report::Style,
}

impl Style {
    /// Writes the holes of a move as `"letters"`, `"coordinates"` or `"numbers"`.
    pub fn notation(mut self, name: &str) -> Result<Self, Error> {
        self.inner.notation = look_up("notation", name, &NOTATIONS)?;
        Ok(self)
    }

    /// Whether the text draws the board after each move.
    pub fn steps(mut self, steps: bool) -> Self {
        self.inner.steps = steps;
        self
    }

    /// Whether the text has a terminal's colours.
    pub fn colour(mut self, colour: bool) -> Self {
        self.inner.colour = colour;
        self
    }
}
