//! A run's proof, from the moment that its file is made.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;

use super::SolverError;
use pegsat_cnf::Cnf;
use pegsat_cnf::drat::{self, DratError};

pub(super) fn write_error(path: &Path, error: io::Error) -> SolverError {
    SolverError::Write(path.display().to_string(), error)
}

/// Takes over a proof that a solver wrote on its own, and so may have left unfinished without a word.
/// It is checked, and written again as binary DRAT with its hints.
pub(super) fn adopt(solver: &str, theirs: &Path, ours: &Path, cnf: &Cnf) -> Result<(), SolverError> {
    let adopted = File::open(theirs)
        .map_err(DratError::from)
        .and_then(|file| drat::adopt(cnf, None, BufReader::new(file), ours));
    adopted.map_err(|error| match error {
        DratError::Write(error) => write_error(ours, error),
        _ => SolverError::Failed(solver.to_owned(), format!("its proof is not valid: {error}")),
    })
}
