//! A claim and its evidence, as `proof.json` has them. Stored proofs depend on this shape.

use pegsat_encode::{Specification, Weights};
use serde::{Deserialize, Serialize};

/// Holes by their numbers, from 0 in reading order.
pub type Holes = Vec<usize>;

/// What is said of a problem.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub enum Claim {
    /// There is no plan.
    Unsolvable(Evidence),
    /// The folder's plan is one.
    Solved,
    /// No plan is cheaper than some cost.
    AtLeast {
        /// That cost.
        cost: usize,
        /// Whether the folder has a plan, too.
        plan: bool,
        /// The evidence against the costs below it.
        horizons: Vec<Horizon>,
    },
}

/// The evidence against one cost.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(missing_docs)]
pub struct Horizon {
    pub cost: usize,
    pub evidence: Evidence,
}

/// Why a task has no plan.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub enum Evidence {
    /// The number of pegs.
    Count,
    /// A condition plainly cannot be met.
    Conflict,
    /// These colourings.
    Class(Vec<Holes>),
    /// Each of the cases that make up its goal is refuted.
    Cases(Vec<Case>),
}

/// The refutation of a goal, or of a part of it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Case {
    /// The holes where this case's single last peg may stand, if it is only a part of the goal.
    pub finishes: Option<Holes>,
    /// The chain of pagodas that refutes it, unless a formula does.
    pub pagodas: Vec<Weights>,
    /// That formula.
    pub formula: Option<Formula>,
    /// The tree that refutes it in place of either.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub branches: Vec<Branch>,
}

/// A [`pegsat_game::Branch`], with its jump by number.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[allow(missing_docs)]
pub enum Branch {
    Fork { jump: usize, times: usize, often_first: bool },
    Leaf { pagoda: Weights, toll: i64 },
}

/// A formula, and the parts in which it was refuted.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(missing_docs)]
pub struct Formula {
    pub specification: Specification,
    pub parts: Vec<Part>,
}

/// The formula with some unit clauses at its end, and the files with that and with its refutation.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(missing_docs)]
pub struct Part {
    pub cube: Vec<i32>,
    pub cnf: String,
    pub drat: String,
}
