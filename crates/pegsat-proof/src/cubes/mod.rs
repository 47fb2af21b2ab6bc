//! A formula in parts, with job files for GNU parallel and Slurm; and the gathering of the answers.

mod certify;
mod gather;
mod write;

use pegsat_checker::Holes;
use pegsat_encode::Specification;
use pegsat_encode::file::PART;
use serde::{Deserialize, Serialize};

pub use self::certify::certify;
pub use self::gather::{Gathered, gather};
pub use self::write::write;

/// Format 1 has no `origin`, so its answers can be gathered, but not into a proof.
const FORMAT: u64 = 2;
const MANIFEST: &str = "manifest.json";
const FORMULA: &str = "formula.cnf";
/// The DRAT for the clauses that the splitter has added.
const DERIVED: &str = "derived.drat";

/// The shape of `manifest.json`, on which stored folders depend.
#[derive(Debug, Serialize, Deserialize)]
struct Manifest {
    format: u64,
    /// The checksum of the whole formula's clauses.
    formula: String,
    parts: Vec<Part>,
    #[serde(default)]
    origin: Option<Origin>,
}

/// What the formula was before the splitter added to it.
#[derive(Debug, Serialize, Deserialize)]
struct Origin {
    /// The holes where the single last peg may stand, if the class has narrowed the goal.
    finishes: Option<Holes>,
    specification: Specification,
}

#[derive(Debug, Serialize, Deserialize)]
struct Part {
    /// Its files are this with `.cnf`, with `.out` for the answer, and with `.drat` for a proof.
    name: String,
    cube: Vec<i32>,
}

impl Part {
    /// The first line of its CNF, which the job script copies into its answer. An UNSAT has no other
    /// mark of what it refutes.
    fn tag(&self, formula: &str) -> String {
        let cube = pegsat_game::checksum(self.cube.iter().map(|&lit| u64::from(lit as u32)));
        format!("{PART}{} {formula} {cube}", self.name)
    }
}

fn checksum_of(cnf: &pegsat_cnf::Cnf) -> String {
    pegsat_game::checksum(
        cnf.clauses().flat_map(|clause| clause.iter().map(|lit| lit.code() as u64).chain([0])),
    )
}
