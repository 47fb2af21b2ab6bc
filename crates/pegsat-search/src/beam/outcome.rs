//! What a beam search comes to.

use pegsat_game::JumpId;

/// The result of a beam that has no reason to go on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BeamOutcome {
    /// It has found a plan. That has not been replayed.
    Plan(Vec<JumpId>),
    /// It has found no plan, and has left no position out. So a wider beam is of no use. This is no proof.
    Exhausted,
}
