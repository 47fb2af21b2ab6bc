//! The result of a plain search.

use pegsat_game::JumpId;

/// What a plain search comes to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BaselineOutcome {
    /// The first plan in the chosen order. If the task has an objective, it is the first of the cheapest.
    Plan(Vec<JumpId>),
    /// There is no plan.
    NoPlan,
    /// The caller told the search to stop.
    Stopped,
}

/// A plain search's outcome, and what it took.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BaselineReport {
    /// What the search came to.
    pub outcome: BaselineOutcome,
    /// The number of positions that it visited.
    pub nodes: u64,
}
