//! A result with its evidence, in a folder that can be checked with no search. `docs/proofs.md` has the format.

mod check;
mod checked;
mod format_1;
mod reuse;
mod write;

use pegsat_checker::Claim;
use pegsat_game::ProblemRecord;
use serde::{Deserialize, Serialize};

pub use self::check::Stored;
pub use self::checked::{Checked, Shown};
pub use self::reuse::SoundLevels;
pub use self::write::Writer;

/// The newest format. It adds lists of finishes.
const NEWEST_FORMAT: u64 = 4;
/// The format that adds conditions, open starts, three variants and branches.
const CONDITIONS_FORMAT: u64 = 3;
/// The format of a proof that needs nothing from the later ones, so that older checkers can read it.
const BASIC_FORMAT: u64 = 2;
/// The file that says what is claimed, and on what evidence.
pub const MANIFEST: &str = "proof.json";
/// The file with the problem as a diagram.
const PROBLEM: &str = "problem.txt";
/// The file with the plan.
pub const PLAN: &str = "plan.txt";
/// The flaw of a proof whose diagram and manifest disagree.
const OTHER_PROBLEM: &str = "problem.txt is not the problem that proof.json is about";

/// The shape of `proof.json`, on which stored proofs depend.
#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ProofManifest {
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

/// Whether a name is `formula-`, then any digits, and then one of these endings.
fn is_numbered(name: &str, endings: &[&str]) -> bool {
    let Some(rest) = name.strip_prefix("formula-") else {
        return false;
    };
    let ending = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    endings.contains(&ending)
}
