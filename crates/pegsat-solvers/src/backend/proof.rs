//! The file of a run's proof.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use super::error::SolverError;
use pegsat_cnf::Cnf;
use pegsat_cnf::drat::{self, DratError, Log};

/// Begins a proof, if there is a path for one.
pub(super) fn begin(path: Option<&Path>) -> Result<Option<Log>, SolverError> {
    let Some(path) = path else {
        return Ok(None);
    };
    let log = Log::create(path).map_err(|error| SolverError::writing(path, error))?;
    Ok(Some(log))
}

/// Ends what [`begin`] has begun at this path.
pub(super) fn finish(log: Option<Log>, path: Option<&Path>) -> Result<(), SolverError> {
    if let Some(log) = log
        && let Some(path) = path
    {
        log.finish().map_err(|error| SolverError::writing(path, error))?;
    }
    Ok(())
}

/// Checks a proof that a solver wrote to `source`, and writes it to `target` as binary DRAT with hints.
/// The check is needed since a solver that writes its own file may leave it unfinished without a word.
pub(super) fn adopt(solver: &str, source: &Path, target: &Path, cnf: &Cnf) -> Result<(), SolverError> {
    let adopted = match File::open(source) {
        Ok(file) => drat::adopt(cnf, None, BufReader::new(file), target),
        Err(error) => Err(DratError::Io(error)),
    };
    adopted.map_err(|error| match error {
        DratError::Write(error) => SolverError::writing(target, error),
        _ => SolverError::failed(solver, format!("its proof is not valid: {error}")),
    })
}
