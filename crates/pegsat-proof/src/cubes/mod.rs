//! A formula in parts, with job files for GNU parallel and Slurm; and the gathering of the answers.

mod certify;
mod gather;
mod write;

use pegsat_checker::{Folder, HoleNumbers};
use pegsat_cnf::{Cnf, Lit, cover};
use pegsat_encode::Specification;
use pegsat_encode::file::PART;
use serde::{Deserialize, Serialize};

pub use self::certify::certify;
pub use self::gather::{Gathered, gather};
pub use self::write::write;
use crate::FolderError;

/// The newest format. Format 1 has no `origin`, so its answers can be gathered, but not into a proof.
const FORMAT: u64 = 2;
/// The file that lists the parts.
const MANIFEST: &str = "manifest.json";
/// The file with the whole formula.
const FORMULA: &str = "formula.cnf";
/// The file with the DRAT steps for the clauses that the splitter has added.
const DERIVED: &str = "derived.drat";

/// The shape of `manifest.json`, on which stored folders depend.
#[derive(Debug, Serialize, Deserialize)]
struct CubesManifest {
    format: u64,
    /// The checksum of the whole formula's clauses.
    formula: String,
    parts: Vec<FormulaPart>,
    #[serde(default)]
    origin: Option<Origin>,
}

/// What the formula was before the splitter added to it.
#[derive(Debug, Serialize, Deserialize)]
struct Origin {
    /// The holes where the single last peg may stand, if the class has narrowed the goal.
    finishes: Option<HoleNumbers>,
    specification: Specification,
}

/// One part of a divided formula: the formula within a cube.
#[derive(Debug, Serialize, Deserialize)]
struct FormulaPart {
    /// The name of the part's files, without their endings.
    name: String,
    /// The cube's literals, as DIMACS numbers them.
    cube: Vec<i32>,
}

impl FormulaPart {
    fn cnf_file(&self) -> String {
        format!("{}.cnf", self.name)
    }

    fn answer_file(&self) -> String {
        format!("{}.out", self.name)
    }

    fn drat_file(&self) -> String {
        format!("{}.drat", self.name)
    }

    /// The first line of the part's CNF. The job script copies it into the answer, because nothing else in an UNSAT
    /// says what was refuted.
    fn tag(&self, formula_checksum: &str) -> String {
        let cube_checksum = pegsat_game::checksum(self.cube.iter().map(|&lit| u64::from(lit as u32)));
        format!("{PART}{} {formula_checksum} {cube_checksum}", self.name)
    }
}

/// The cubes of the parts, if they cover the formula.
fn covering_cubes(
    folder: Folder<'_>,
    cnf: &Cnf,
    parts: &[FormulaPart],
) -> Result<Vec<Vec<Lit>>, FolderError> {
    cover(cnf, parts.iter().map(|part| part.cube.as_slice())).map_err(|flaw| folder.error(MANIFEST, flaw))
}

/// The checksum of the literals' codes, with a 0 after each clause.
fn checksum_of(cnf: &Cnf) -> String {
    let codes = cnf.clauses().flat_map(|clause| clause.iter().map(|lit| lit.code() as u64).chain([0]));
    pegsat_game::checksum(codes)
}

/// The error of work on a folder that was told to stop.
fn interrupted(folder: Folder<'_>) -> FolderError {
    folder.error("", "interrupted")
}
