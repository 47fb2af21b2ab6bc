//! Proofs of unsatisfiability: reading, writing and checking DRAT, and turning it into LRAT.

mod dialect;
mod elaborator;
mod kernel;
mod log;
mod lrat;
mod outside;
mod steps;

use std::io::{self, BufRead};
use std::path::{Path, PathBuf};

use self::elaborator::Elaborator;
use self::kernel::Kernel;
pub use self::log::{HintedLog, Log};
pub use self::lrat::LratWriter;
pub use self::outside::{adopt, list, verify};
use self::steps::Steps;
use crate::{Cnf, Lit};

/// A step of LRAT. Clauses are numbered from 1: first the formula's, and then each that is added.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum ProofStep<'a> {
    Add { clause: &'a [Lit], hints: &'a [i64] },
    Delete { clause: &'a [Lit], number: u64 },
}

/// Is shown each step that has been checked.
pub type Sink<'a> = &'a mut dyn FnMut(ProofStep<'_>) -> Result<(), DratError>;

/// Why a proof is none.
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

/// Checks every step of a proof, in text or binary DRAT, up to the empty clause.
pub fn check(cnf: &Cnf, proof: impl BufRead) -> Result<(), DratError> {
    elaborate(cnf, [proof], &mut |_| Ok(()))
}

/// The same for a proof in several pieces, which it also turns into LRAT.
pub fn elaborate<R: BufRead>(
    cnf: &Cnf,
    pieces: impl IntoIterator<Item = R>,
    sink: Sink<'_>,
) -> Result<(), DratError> {
    derive(cnf, pieces, false, sink)
}

/// The same, where the empty clause may be `implied` and not written.
fn derive<R: BufRead>(
    cnf: &Cnf,
    pieces: impl IntoIterator<Item = R>,
    implied: bool,
    sink: Sink<'_>,
) -> Result<(), DratError> {
    let (mut kernel, count) = (Kernel::new(cnf), std::cell::Cell::new(0));
    let checked = &mut |step: ProofStep<'_>| pass(&mut kernel, step, count.get(), sink);
    let mut elaborator = Elaborator::new(cnf, checked)?;
    for piece in pieces {
        let mut steps = Steps::new(piece, cnf.variables())?;
        count.set(0);
        while let Some((deleted, clause)) = steps.read()? {
            count.set(count.get() + 1);
            if deleted {
                elaborator.delete(clause, checked)?;
            } else if !elaborator.add(clause, checked)? {
                return Err(DratError::Unjustified(count.get()));
            } else if clause.is_empty() {
                return Ok(());
            }
        }
    }
    if implied && elaborator.add(&[], checked)? { Ok(()) } else { Err(DratError::Unfinished(count.get())) }
}

/// Checks a proof by the hints that a [`HintedLog`] has written beside it, which takes no search.
pub fn follow(cnf: &Cnf, proof: impl BufRead, hints: impl BufRead, sink: Sink<'_>) -> Result<(), DratError> {
    let (mut kernel, mut numbers, mut count) = (Kernel::new(cnf), Vec::new(), 0);
    let (mut steps, mut hints) = (Steps::new(proof, cnf.variables())?, Steps::in_form(true, hints, 0));
    while let Some((deleted, clause)) = steps.read()? {
        count += 1;
        hints.read_numbers(&mut numbers)?;
        let number = numbers.first().map_or(0, |number| number.unsigned_abs());
        pass(
            &mut kernel,
            if deleted {
                ProofStep::Delete { clause, number }
            } else {
                ProofStep::Add { clause, hints: &numbers }
            },
            count,
            sink,
        )?;
        if !deleted && clause.is_empty() {
            return Ok(());
        }
    }
    Err(DratError::Unfinished(count))
}

/// Gives a step to the kernel, and then to the sink.
fn pass(kernel: &mut Kernel, step: ProofStep<'_>, count: u64, sink: Sink<'_>) -> Result<(), DratError> {
    match step {
        ProofStep::Add { clause, hints } if !kernel.add(clause, hints) => {
            return Err(DratError::Unjustified(count));
        }
        ProofStep::Add { .. } => {}
        ProofStep::Delete { number, .. } => drop(kernel.delete(number)),
    }
    sink(step)
}

/// Where the hints for a proof's file are, if it has any.
pub fn hints_path(proof: &Path) -> PathBuf {
    proof.with_extension("hints")
}
