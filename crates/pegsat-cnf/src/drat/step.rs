//! A step of a proof, with what a checker needs to confirm it.

use super::error::DratError;
use crate::Lit;

/// A step of LRAT. Clauses are numbered from 1: first the formula's, and then each that is added.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum ProofStep<'a> {
    /// Adds a clause. The hints are the numbers of the clauses that justify it.
    Add { clause: &'a [Lit], hints: &'a [i64] },
    /// Deletes the clause with this number.
    Delete { clause: &'a [Lit], number: u64 },
}

/// A function that is called with each step of a proof. Its error ends the work.
pub type Sink<'a> = &'a mut dyn FnMut(ProofStep<'_>) -> Result<(), DratError>;
