//! Checks a proof's claim against its problem. The checker knows nothing of the planner, of any solver, or of any
//! reader of diagrams. `docs/proofs.md` lists the little else that it trusts.
//!
//! To audit it, begin at [`check`]. `claim` sees that the evidence leaves no plan out, `arithmetic` checks the
//! evidence that needs no formula, and `refutations` checks the DRAT proofs.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

mod arithmetic;
mod claim;
mod evidence;
mod folder;
mod parallel;
mod refutations;

pub use claim::{Proved, Reach, check, check_horizon};
pub use evidence::{
    Case, Claim, Evidence, Finishes, HoleNumbers, Horizon, Refutation, RefutationPart, StoredBranch,
};
pub use folder::{Folder, FolderError};
pub use parallel::on_all_cores;

/// Why some evidence does not prove its claim.
pub type Flaw = String;
