//! A run's proof, from the moment that its file is made.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;

use super::SolverError;
use crate::Cnf;
use crate::drat::{self, DratError, Log, Steps};

pub(super) fn write_error(path: &Path, error: io::Error) -> SolverError {
    SolverError::Write(path.display().to_string(), error)
}

/// Takes over a proof that a solver wrote on its own, and so may have left unfinished without a word.
/// It is written again as binary DRAT, and checked.
pub(super) fn adopt(solver: &str, theirs: &Path, ours: &Path, cnf: &Cnf) -> Result<(), SolverError> {
    let bad = |error: DratError| {
        SolverError::Failed(solver.to_owned(), format!("its proof is not valid DRAT: {error}"))
    };
    let open = |path: &Path| File::open(path).map(BufReader::new).map_err(|error| bad(error.into()));
    let mut log = Log::create(ours).map_err(|error| write_error(ours, error))?;
    let mut steps = Steps::new(open(theirs)?, cnf.variables()).map_err(|error| bad(error.into()))?;
    while let Some((deleted, clause)) = steps.read().map_err(bad)? {
        log.step(deleted, clause.iter().copied());
    }
    log.finish().map_err(|error| write_error(ours, error))?;
    drat::check(cnf, open(ours)?).map_err(bad)
}
