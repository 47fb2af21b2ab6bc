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
    /// To this depth, a position is dead if one of its images is.
    pub symmetric_depth: usize,
}
