//! How a model is read as jumps.

use pegsat_game::JumpId;
use pegsat_sat::{Lit, Model};

/// Which variables of a formula are which jumps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    /// Each step's jumps with their literals, in the order in which they are played.
    pub(crate) steps: Vec<Vec<(JumpId, Lit)>>,
}

impl Reading {
    /// The jumps that a model plays.
    pub fn jumps(&self, model: &Model) -> Vec<JumpId> {
        self.steps.iter().flatten().filter(|&&(_, played)| model.holds(played)).map(|&(id, _)| id).collect()
    }
}
