//! Checks a proof's claim against its problem. It knows nothing of the planner, of any solver, or of any
//! reader of diagrams. `docs/proofs.md` lists the little else that it trusts.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

mod arithmetic;
mod claim;
mod evidence;
mod folder;
mod refutations;

pub use claim::{Proved, check};
pub use evidence::{Branch, Case, Claim, Evidence, Formula, Holes, Horizon, Part};
pub use folder::{Folder, FolderError};
pub use refutations::on_all_cores;

/// Why some evidence does not prove its claim.
pub type Flaw = String;
