//! A result with its evidence, in a folder that can be checked with no search. `docs/proofs.md` has the format.

mod check;
mod format_1;
mod write;

use pegsat_checker::Claim;
use pegsat_game::ProblemRecord;
use serde::{Deserialize, Serialize};

pub use self::check::{Checked, Stored};
pub use self::write::Writer;

/// Format 3 adds conditions, open starts, three variants and branches. A proof with none of them is written in format 2.
const FORMAT: u64 = 3;
/// The file that says what is claimed, and on what evidence.
pub const MANIFEST: &str = "proof.json";
const PROBLEM: &str = "problem.txt";
/// The file with its plan.
pub const PLAN: &str = "plan.txt";
const OTHER_PROBLEM: &str = "problem.txt is not the problem that proof.json is about";

/// The shape of `proof.json`, on which stored proofs depend.
#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Manifest {
    format: u64,
    problem: ProblemRecord,
    claim: Claim,
}

/// Whether a proof has files of this name.
pub fn is_own_file(name: &str) -> bool {
    is_numbered(name, &[".cnf", ".drat", ".hints"]) || [MANIFEST, PROBLEM, PLAN].contains(&name)
}

/// Whether `check` writes files of this name when it is asked for LRAT.
pub fn is_lrat_file(name: &str) -> bool {
    is_numbered(name, &[".cnf", ".lrat"])
}

fn is_numbered(name: &str, endings: &[&str]) -> bool {
    name.strip_prefix("formula-")
        .is_some_and(|rest| endings.contains(&rest.trim_start_matches(|c: char| c.is_ascii_digit())))
}
