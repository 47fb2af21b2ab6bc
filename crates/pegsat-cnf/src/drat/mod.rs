//! Proofs of unsatisfiability: reading, writing and checking DRAT, and turning it into LRAT.
//!
//! This file and `kernel.rs` are trusted code of the proof checker. To audit this file, confirm two things:
//!
//! 1. Each check makes one `StepChecker` from the formula, and only that touches the kernel.
//! 2. A check succeeds only through `StepChecker::finish`, which asks the kernel for the empty clause.
//!
//! So the reader and the elaborator need no trust. A fault in them can only make a check fail.

mod dialect;
mod elaborator;
mod error;
mod foreign;
mod kernel;
mod log;
mod lrat;
mod packing;
mod reader;
mod step;

use std::io::BufRead;

use self::elaborator::Elaborator;
pub use self::error::DratError;
pub use self::foreign::{adopt, list, verify};
use self::kernel::Kernel;
pub use self::log::{HintedLog, Log, hints_path};
pub use self::lrat::LratWriter;
use self::reader::{DratStep, ProofReader};
pub use self::step::{ProofStep, Sink};
use crate::Cnf;

/// Checks every step of a proof, in text or binary DRAT, up to the empty clause.
pub fn check(cnf: &Cnf, proof: impl BufRead) -> Result<(), DratError> {
    elaborate(cnf, [proof], &mut |_| Ok(()))
}

/// Checks a DRAT proof that comes in several pieces, and passes it on to `sink` as steps of LRAT.
pub fn elaborate<R: BufRead>(
    cnf: &Cnf,
    pieces: impl IntoIterator<Item = R>,
    sink: Sink<'_>,
) -> Result<(), DratError> {
    check_drat(cnf, pieces, EmptyClause::Required, sink)
}

/// Checks a DRAT proof by the hints that a [`HintedLog`] has written beside it, which takes no search.
pub fn follow(cnf: &Cnf, proof: impl BufRead, hints: impl BufRead, sink: Sink<'_>) -> Result<(), DratError> {
    let mut checker = StepChecker::new(cnf, sink);
    let mut proof = ProofReader::new(proof, cnf.variables())?;
    let mut hints = ProofReader::for_hints(hints);
    while !checker.is_refuted()
        && let Some(step) = proof.next_drat_step()?
    {
        checker.step_number += 1;
        let numbers = hints.next_hints()?;
        match step {
            DratStep::Add(clause) => checker.check(ProofStep::Add { clause, hints: numbers })?,
            DratStep::Delete(clause) => {
                // An empty list deletes nothing, since no clause has the number 0.
                let number = numbers.first().map_or(0, |number| number.unsigned_abs());
                checker.check(ProofStep::Delete { clause, number })?;
            }
        }
    }
    checker.finish()
}

/// Whether a proof must write out the empty clause.
#[derive(Clone, Copy, PartialEq, Eq)]
enum EmptyClause {
    Required,
    /// It is enough if the empty clause follows by unit propagation after the last step.
    Optional,
}

/// Checks DRAT. The elaborator finds the hints for each step, and the kernel checks the step by them.
fn check_drat<R: BufRead>(
    cnf: &Cnf,
    pieces: impl IntoIterator<Item = R>,
    empty_clause: EmptyClause,
    sink: Sink<'_>,
) -> Result<(), DratError> {
    let mut checker = StepChecker::new(cnf, sink);
    let mut elaborator = Elaborator::new(cnf, &mut |step| checker.check(step))?;
    for piece in pieces {
        let mut reader = ProofReader::new(piece, cnf.variables())?;
        checker.step_number = 0;
        while let Some(step) = reader.next_drat_step()? {
            checker.step_number += 1;
            match step {
                DratStep::Delete(clause) => elaborator.delete(clause, &mut |step| checker.check(step))?,
                DratStep::Add(clause) => {
                    let follows = elaborator.add(clause, &mut |step| checker.check(step))?;
                    if !follows {
                        return Err(DratError::Unjustified(checker.step_number));
                    }
                }
            }
            if checker.is_refuted() {
                return checker.finish();
            }
        }
    }
    if empty_clause == EmptyClause::Optional {
        elaborator.add(&[], &mut |step| checker.check(step))?;
    }
    checker.finish()
}

/// Has the kernel check each step of LRAT, and passes the accepted steps on to a sink.
struct StepChecker<'a> {
    kernel: Kernel,
    sink: Sink<'a>,
    /// The number of the current step in the proof's file. Only messages use it.
    step_number: u64,
}

impl<'a> StepChecker<'a> {
    fn new(cnf: &Cnf, sink: Sink<'a>) -> Self {
        Self { kernel: Kernel::new(cnf), sink, step_number: 0 }
    }

    fn check(&mut self, step: ProofStep<'_>) -> Result<(), DratError> {
        match step {
            ProofStep::Add { clause, hints } => {
                if !self.kernel.add(clause, hints) {
                    return Err(DratError::Unjustified(self.step_number));
                }
            }
            ProofStep::Delete { number, .. } => {
                self.kernel.delete(number);
            }
        }
        (self.sink)(step)
    }

    /// Deletes a clause of which only the number is known. Nothing happens if there is no such clause.
    fn delete_by_number(&mut self, number: u64) -> Result<(), DratError> {
        match self.kernel.delete(number) {
            Some(clause) => (self.sink)(ProofStep::Delete { clause: &clause, number }),
            None => Ok(()),
        }
    }

    fn is_refuted(&self) -> bool {
        self.kernel.is_refuted()
    }

    /// Succeeds only if the kernel has accepted the empty clause.
    fn finish(self) -> Result<(), DratError> {
        if self.kernel.is_refuted() { Ok(()) } else { Err(DratError::Unfinished(self.step_number)) }
    }
}
