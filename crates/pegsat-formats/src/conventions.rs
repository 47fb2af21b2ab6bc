//! What the flags say about how to read a file.

use pegsat_game::{Board, Lattice};

use crate::symbols::Symbols;

/// How many problems the user takes a file to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expected {
    OneProblem,
    SeveralProblems,
}

/// The flags that bear on the reading of a file.
#[derive(Clone, Debug)]
pub(crate) struct Conventions {
    pub(crate) symbols: Option<Symbols>,
    pub(crate) board: Option<Board>,
    pub(crate) lattice: Option<Lattice>,
    /// Whether the rows are to be taken as they stand, with nothing restored or left out.
    pub(crate) as_drawn: bool,
    /// Whether the symbol for an empty hole also pads the board out to a rectangle.
    pub(crate) padded: bool,
    pub(crate) expected: Expected,
    /// Whether diagrams without headings are starts and goals by turns.
    pub(crate) pair: bool,
    pub(crate) diagonal: bool,
    /// Whether a flag overrides the file's goal.
    pub(crate) has_goal: bool,
    /// Whether the file must give the start, since one is wanted and no flag gives it.
    pub(crate) needs_start: bool,
}

impl Conventions {
    pub(crate) fn expects_several(&self) -> bool {
        self.expected == Expected::SeveralProblems
    }

    /// A flag that is given, and that makes sense only for a diagram.
    pub(crate) fn diagram_flag(&self) -> Option<&'static str> {
        if self.symbols.is_some() {
            Some("--symbols")
        } else if self.lattice.is_some() {
            Some("--lattice")
        } else if self.padded {
            Some("--padded")
        } else {
            None
        }
    }
}
