//! Refutations as other solvers write them: DRAT or LRAT, in text or binary.

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use pegsat_io::Input;

use super::dialect::{self, Dialect};
use super::kernel::Kernel;
use super::steps::{Numbered, Steps};
use super::{DratError, HintedLog, ProofStep, Sink, derive, pass};
use crate::{Cnf, Lit};

/// Checks a refutation in any of those formats. Not every solver writes the empty clause, so DRAT may leave it out.
pub fn verify(cnf: &Cnf, proof: impl BufRead) -> Result<(), DratError> {
    match recognise(cnf, proof)? {
        (Dialect::Lrat, proof) => replay(cnf, proof, &mut |_| Ok(())),
        (_, proof) => derive(cnf, [proof], true, &mut |_| Ok(())),
    }
}

/// Checks a solver's refutation, after any DRAT that leads up to it, and writes them all again with hints.
pub fn adopt(
    cnf: &Cnf,
    before: Option<Input<'_>>,
    proof: impl BufRead,
    target: &Path,
) -> Result<(), DratError> {
    let mut log = HintedLog::create(target).map_err(DratError::Write)?;
    match (recognise(cnf, proof)?, before) {
        ((Dialect::Lrat, proof), None) => replay(cnf, proof, &mut log.sink())?,
        ((Dialect::Lrat, _), Some(_)) => return Err(DratError::Format("LRAT, and here only DRAT will do")),
        ((_, proof), None) => derive(cnf, [proof], true, &mut log.sink())?,
        ((_, proof), Some(before)) => {
            derive(cnf, [before as Input<'_>, Box::new(proof)], true, &mut log.sink())?;
        }
    }
    log.close().map_err(DratError::Write)
}

/// Shows each clause that a proof adds or deletes, unchecked, with whether it is deleted. LRAT's deletions are left out.
pub fn list(
    cnf: &Cnf,
    proof: impl BufRead,
    show: &mut dyn FnMut(bool, &[Lit]) -> io::Result<()>,
) -> Result<(), DratError> {
    let (dialect, proof) = recognise(cnf, proof)?;
    let (mut steps, mut hints) = (Steps::new(proof, cnf.variables())?, Vec::new());
    if dialect == Dialect::Lrat {
        while let Some(step) = steps.read_numbered(&mut hints)? {
            if let Numbered::Add(_, clause) = step {
                show(false, clause).map_err(DratError::Write)?;
            }
        }
    }
    while let Some((deleted, clause)) = steps.read()? {
        show(deleted, clause).map_err(DratError::Write)?;
    }
    Ok(())
}

fn recognise<'a>(
    cnf: &Cnf,
    mut proof: impl BufRead + 'a,
) -> Result<(Dialect, BufReader<Input<'a>>), DratError> {
    // No binary step begins as a comment does, or as picosat's heading.
    while matches!(proof.fill_buf()?.first(), Some(b'c' | b'%')) {
        proof.skip_until(b'\n')?;
    }
    let (start, proof) = pegsat_io::peek(proof, dialect::START)?;
    match Dialect::of(&start, cnf.clause_count()) {
        Dialect::Frat => Err(DratError::Format("FRAT: turn it into LRAT with `frat-rs elab`")),
        dialect => Ok((dialect, BufReader::with_capacity(dialect::START as usize, proof))),
    }
}

/// Checks LRAT. Its numbers for clauses may have gaps, which the kernel's do not.
fn replay(cnf: &Cnf, mut proof: impl BufRead, sink: Sink<'_>) -> Result<(), DratError> {
    let (binary, given) = (dialect::is_binary(proof.fill_buf()?), cnf.clause_count() as i64);
    let (mut steps, mut kernel) = (Steps::in_form(binary, proof, cnf.variables()), Kernel::new(cnf));
    let (mut ours, mut last, mut numbers, mut count) = (HashMap::new(), given, Vec::new(), 0);
    // Whether the added clauses' numbers are doubled. The first is above the formula's, so it tells.
    let mut doubled = (!binary).then_some(false);
    while let Some(step) = steps.read_numbered(&mut numbers)? {
        count += 1;
        for number in numbers.iter_mut().filter(|number| number.abs() > given) {
            *number = number.signum() * ours.get(&number.abs()).copied().unwrap_or(i64::MAX);
        }
        let Numbered::Add(number, clause) = step else {
            for &number in numbers.iter().filter(|&&number| number > 0) {
                let clause = kernel.delete(number as u64);
                clause.map_or(Ok(()), |clause| {
                    sink(ProofStep::Delete { clause: &clause, number: number as u64 })
                })?;
            }
            continue;
        };
        pass(&mut kernel, ProofStep::Add { clause, hints: &numbers }, count, sink)?;
        if clause.is_empty() {
            return Ok(());
        }
        last += 1;
        let doubled = *doubled.get_or_insert(number % 2 == 0 && number / 2 > given);
        ours.insert(if doubled { number / 2 } else { number }, last);
    }
    Err(DratError::Unfinished(count))
}
