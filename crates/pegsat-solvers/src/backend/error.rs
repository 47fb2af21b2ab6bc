//! Why a solver gave no answer.

use std::io;
use std::path::Path;

use pegsat_cnf::{Answer, AnswerError, Cnf};

/// Why a solver gave no answer.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs)]
pub enum SolverError {
    #[error("the solver's command {0}")]
    Command(&'static str),
    #[error(
        "cannot run the solver {executable:?}: {cause} (the bundled ones are batsat, tandem, varisat and splr)"
    )]
    Start { executable: String, cause: io::Error },
    /// What could not be written, and why.
    #[error("cannot write {0}: {1}")]
    Write(String, io::Error),
    #[error("the solver {solver} failed: {cause}")]
    Failed { solver: String, cause: String },
    #[error("the solver {solver} gave a bad answer: {fault}")]
    Answer { solver: String, fault: AnswerError },
}

impl SolverError {
    pub(super) fn writing(path: &Path, cause: io::Error) -> Self {
        Self::Write(path.display().to_string(), cause)
    }

    pub(super) fn failed(solver: &str, cause: impl Into<String>) -> Self {
        Self::Failed { solver: solver.to_owned(), cause: cause.into() }
    }

    pub(super) fn crashed(solver: &str) -> Self {
        Self::failed(solver, "it crashed")
    }
}

/// Passes a solver's answer on, unless it has a model that falsifies the formula.
pub(super) fn checked(solver: &str, answer: Answer, cnf: &Cnf) -> Result<Answer, SolverError> {
    if let Answer::Sat(model) = &answer {
        model.check(cnf).map_err(|fault| SolverError::Answer { solver: solver.to_owned(), fault })?;
    }
    Ok(answer)
}
