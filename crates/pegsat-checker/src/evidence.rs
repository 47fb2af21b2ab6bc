//! A claim and its evidence, as `proof.json` has them. Stored proofs depend on these keys and shapes.

use pegsat_encode::{FinishList, Specification, Weights};
use serde::{Deserialize, Serialize};

/// Holes by their numbers, from 0 in reading order.
pub type HoleNumbers = Vec<usize>;

/// What a proof says of its problem.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub enum Claim {
    /// There is no plan.
    Unsolvable(Evidence),
    /// The plan in the folder solves the problem.
    Solved,
    /// No plan is cheaper than a lower bound.
    AtLeast {
        /// The lower bound.
        cost: usize,
        /// Whether the folder has a plan, too.
        plan: bool,
        /// The evidence against the costs below the bound.
        horizons: Vec<Horizon>,
    },
}

/// The evidence against one cost.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Horizon {
    /// The cost.
    pub cost: usize,
    /// Why no plan has that cost.
    pub evidence: Evidence,
}

/// Why a task has no plan.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub enum Evidence {
    /// No number of jumps leaves as many pegs as the goal has.
    Count,
    /// A condition plainly cannot be met.
    Conflict,
    /// The start and the goal differ in their parities on these colourings.
    Class(Vec<HoleNumbers>),
    /// These cases make up the goal, and each is refuted.
    Cases(Vec<Case>),
    /// A plan could end only in some positions, and each is refuted.
    Finishes(Finishes),
}

/// The positions in which a plan could end, and why it ends in none of them.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Finishes {
    /// The positions.
    pub list: FinishList,
    /// The proof that there is no other: that the formula which the list gives has no model.
    pub no_other: Vec<RefutationPart>,
    /// For each position in turn, why it cannot be reached. That position is the case's whole goal.
    pub cases: Vec<Case>,
}

impl Evidence {
    /// The parts of all its refutations.
    pub fn parts(&self) -> Vec<&RefutationPart> {
        let (cases, no_other) = match self {
            Self::Count | Self::Conflict | Self::Class(_) => return Vec::new(),
            Self::Cases(cases) => (cases, &[][..]),
            Self::Finishes(finishes) => (&finishes.cases, &finishes.no_other[..]),
        };
        let refutations = cases.iter().filter_map(|case| case.formula.as_ref());
        refutations.flat_map(|refutation| &refutation.parts).chain(no_other).collect()
    }
}

/// Why a goal, or a part of a goal, cannot be reached.
///
/// The checker looks at the `branches` if there are any, else at the `formula` if there is one, and else at the
/// `pagodas`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Case {
    /// The holes where the single last peg may stand in this case. `None` stands for the whole goal.
    pub finishes: Option<HoleNumbers>,
    /// A chain of pagodas that refutes the case.
    pub pagodas: Vec<Weights>,
    /// A formula for the case, with the proof that it has no model.
    pub formula: Option<Refutation>,
    /// A tree that refutes the case by branching on how often jumps are played.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub branches: Vec<StoredBranch>,
}

/// A [`pegsat_game::Branch`] as a proof stores it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub enum StoredBranch {
    /// A jump is played at least a number of times, or it is not.
    Fork {
        /// The jump's number, from 0 in the board's order.
        jump: usize,
        /// The number of times.
        times: usize,
        /// Whether the side on which the jump is played so often comes first.
        often_first: bool,
    },
    /// Weights rule out the counts that the forks above allow.
    Leaf {
        /// The weights. A jump may raise their total.
        pagoda: Weights,
        /// What is added to each jump's loss, and to the slack for each jump that a plan may have.
        toll: i64,
    },
}

/// A formula, and the proof that it has no model.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Refutation {
    /// What the checker builds the formula from.
    pub specification: Specification,
    /// The parts in which the formula was refuted. Their cubes must cover it.
    pub parts: Vec<RefutationPart>,
}

/// The proof that a formula has no model within one cube.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RefutationPart {
    /// The cube's literals, as DIMACS numbers them.
    pub cube: Vec<i32>,
    /// The name of the file with the formula, followed by a unit clause for each literal of the cube.
    pub cnf: String,
    /// The name of the file with the DRAT proof.
    pub drat: String,
}
