//! Why a proof is refused.

use std::io;

/// Why a proof is refused. Steps are counted from 1.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs)]
pub enum DratError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("cannot write its checked copy: {0}")]
    Write(io::Error),
    #[error("it is in {0}")]
    Format(&'static str),
    #[error("step {0} is cut off or malformed")]
    Malformed(u64),
    #[error("step {0} does not follow from the clauses before it")]
    Unjustified(u64),
    #[error("it ends after {0} steps without the empty clause, so it may be cut off")]
    Unfinished(u64),
}
