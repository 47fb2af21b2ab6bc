//! The settings of a plain search.

use pegsat_game::{JumpId, Pagoda};

use super::preference::Preference;

/// How to search.
#[derive(Clone, Debug)]
pub struct BaselineOptions {
    /// The jumps that a plan can use.
    pub jumps: Vec<JumpId>,
    /// Pagodas that hold for those jumps. A position below the goal's total is given up.
    pub pagodas: Vec<Pagoda>,
    /// The most bytes for remembered positions.
    pub memory: usize,
    /// Which jumps are tried first.
    pub order: Preference,
    /// Whether a jump is left out after an independent one, if it has failed before that one.
    pub independent: bool,
    /// The depths at which a position is dead if one of its images is.
    pub symmetric_depth: SymmetricDepth,
}

/// How many jumps into a game the search looks for symmetric positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymmetricDepth {
    /// At most so many.
    UpTo(usize),
    /// Any number.
    Any,
}

impl SymmetricDepth {
    pub(super) fn covers(self, depth: usize) -> bool {
        match self {
            Self::UpTo(most) => depth <= most,
            Self::Any => true,
        }
    }
}
