//! Why a formula cannot be built.

use pegsat_game::limits;

/// Why a formula cannot be built.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
pub enum EncodeError {
    #[error("the {encoding} encoding cannot take {what}: {why}")]
    Unsupported { encoding: &'static str, what: &'static str, why: &'static str },
    #[error("{0}")]
    Specification(String),
    #[error("the formula is no longer wanted")]
    Stopped,
    #[error("the {encoding} formula would have about {clauses} clauses at horizon {horizon}; the limit is {max}", max = limits::CLAUSES)]
    TooLarge { encoding: &'static str, horizon: usize, clauses: u64 },
}
