//! A result with its evidence, in a folder that can be checked with no search. `docs/proofs.md` has the format.

mod arithmetic;
mod check;
mod formulas;
mod manifest;
mod write;

pub use self::check::{Checked, check};
pub use self::write::write;

/// The file that says what is claimed, and on what evidence.
pub const MANIFEST: &str = "proof.json";
const PROBLEM: &str = "problem.txt";
const PLAN: &str = "plan.txt";

/// Whether a proof has files of this name.
pub fn is_own_file(name: &str) -> bool {
    let numbered = name.strip_prefix("formula-").is_some_and(|rest| {
        [".cnf", ".drat"].contains(&rest.trim_start_matches(|c: char| c.is_ascii_digit()))
    });
    numbered || [MANIFEST, PROBLEM, PLAN].contains(&name)
}

/// Why some evidence does not prove its claim.
type Flaw = String;
