//! DRAT proofs of unsatisfiability: reading, writing and checking them.

mod checker;
mod steps;

use std::io::{self, BufRead};

use self::checker::Checker;
pub(crate) use self::steps::{Log, Steps};
use crate::Cnf;

/// Why a proof is none.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs)]
pub enum DratError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("step {0} is cut off or malformed")]
    Malformed(u64),
    #[error("step {0} does not follow from the clauses before it")]
    Unjustified(u64),
    #[error("it ends after {0} steps without the empty clause, so it may be cut off")]
    Unfinished(u64),
}

/// Checks every step of a proof, in text or binary DRAT, up to the empty clause.
pub fn check(cnf: &Cnf, proof: impl BufRead) -> Result<(), DratError> {
    let (mut checker, mut steps) = (Checker::new(cnf), Steps::new(proof, cnf.variables())?);
    while let Some((deleted, clause)) = steps.read()? {
        if deleted {
            checker.delete(clause);
        } else if !checker.follows(clause) {
            return Err(DratError::Unjustified(steps.count));
        } else if clause.is_empty() {
            return Ok(());
        } else {
            checker.add(clause);
        }
    }
    Err(DratError::Unfinished(steps.count))
}
