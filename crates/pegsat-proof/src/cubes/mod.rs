//! A formula in parts, with job files for GNU parallel and Slurm; and the gathering of the answers.

mod gather;
mod write;

use pegsat_encode::file::PART;
use serde::{Deserialize, Serialize};

pub use self::gather::{Gathered, gather};
pub use self::write::write;

const FORMAT: u64 = 1;
const MANIFEST: &str = "manifest.json";
const FORMULA: &str = "formula.cnf";

/// The shape of `manifest.json`, on which stored folders depend.
#[derive(Debug, Serialize, Deserialize)]
struct Manifest {
    format: u64,
    /// The checksum of the whole formula's clauses.
    formula: String,
    parts: Vec<Part>,
}

#[derive(Debug, Serialize, Deserialize)]
struct Part {
    /// Its files are this with `.cnf` and, for the answer, `.out`.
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

fn checksum_of(cnf: &pegsat_sat::Cnf) -> String {
    pegsat_game::checksum(
        cnf.clauses().flat_map(|clause| clause.iter().map(|lit| lit.code() as u64).chain([0])),
    )
}
