//! The folders that pegsat writes for others: proofs to check, and cubes to solve.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

pub mod cubes;
pub mod proof;

pub use pegsat_checker::FolderError;
use pegsat_checker::HoleNumbers;
use pegsat_game::Goal;

/// The holes where the single last peg may stand, if `goal` is only a part of the `whole` goal.
fn narrowed_finishes(whole: &Goal, goal: &Goal) -> Option<HoleNumbers> {
    if goal == whole { None } else { Some(goal.empty.complement().numbers()) }
}
