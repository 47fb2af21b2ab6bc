//! The answer of a solver to a model.

use pegsat_game::Ends;

/// What a model's solver has found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// These jumps follow the prefix, and the solver may have proved that none are better.
    Plan {
        /// The jumps.
        jumps: Vec<Ends>,
        /// Whether it has searched to the end.
        finished: bool,
    },
    /// The model has no solution.
    Infeasible,
    /// The solver says that there is no solution, in words that it also uses when its time runs out.
    Ambiguous,
    /// The solver stopped before it had an answer.
    Unknown,
}
