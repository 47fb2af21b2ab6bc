//! Refutations as other solvers write them: DRAT or LRAT, in text or binary.

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use pegsat_io::Input;

use super::dialect::{Dialect, Form, IsFrat, SAMPLE_BYTES};
use super::error::DratError;
use super::log::HintedLog;
use super::reader::{DratStep, LratStep, ProofReader};
use super::step::{ProofStep, Sink};
use super::{EmptyClause, StepChecker, check_drat};
use crate::{Cnf, Lit};

/// Checks a refutation in DRAT or LRAT.
/// DRAT may leave out the empty clause, since not every solver writes it.
pub fn verify(cnf: &Cnf, proof: impl BufRead) -> Result<(), DratError> {
    let Recognised { dialect, proof } = recognise(cnf, proof)?;
    match dialect {
        Dialect::Lrat => check_lrat(cnf, proof, &mut |_| Ok(())),
        Dialect::Drat => check_drat(cnf, [proof], EmptyClause::Optional, &mut |_| Ok(())),
    }
}

/// Checks a solver's refutation, and writes it to `target` as a [`HintedLog`].
/// `before` is DRAT that leads up to the refutation, and is checked and written first.
pub fn adopt(
    cnf: &Cnf,
    before: Option<Input<'_>>,
    proof: impl BufRead,
    target: &Path,
) -> Result<(), DratError> {
    let mut log = HintedLog::create(target).map_err(DratError::Write)?;
    let Recognised { dialect, proof } = recognise(cnf, proof)?;
    match (dialect, before) {
        (Dialect::Lrat, None) => check_lrat(cnf, proof, &mut log.sink())?,
        (Dialect::Lrat, Some(_)) => return Err(DratError::Format("LRAT, and here only DRAT will do")),
        (Dialect::Drat, None) => check_drat(cnf, [proof], EmptyClause::Optional, &mut log.sink())?,
        (Dialect::Drat, Some(before)) => {
            let pieces: [Input<'_>; 2] = [before, Box::new(proof)];
            check_drat(cnf, pieces, EmptyClause::Optional, &mut log.sink())?;
        }
    }
    log.close().map_err(DratError::Write)
}

/// Calls `show(is_deleted, clause)` for each step of a proof, without checking it.
/// The deletions of LRAT are left out, since they do not spell their clauses.
pub fn list(
    cnf: &Cnf,
    proof: impl BufRead,
    show: &mut dyn FnMut(bool, &[Lit]) -> io::Result<()>,
) -> Result<(), DratError> {
    let Recognised { dialect, proof } = recognise(cnf, proof)?;
    let mut reader = ProofReader::new(proof, cnf.variables())?;
    match dialect {
        Dialect::Lrat => {
            while let Some(step) = reader.next_lrat_step()? {
                if let LratStep::Add { clause, .. } = step {
                    show(false, clause).map_err(DratError::Write)?;
                }
            }
        }
        Dialect::Drat => {
            while let Some(step) = reader.next_drat_step()? {
                let shown = match step {
                    DratStep::Add(clause) => show(false, clause),
                    DratStep::Delete(clause) => show(true, clause),
                };
                shown.map_err(DratError::Write)?;
            }
        }
    }
    Ok(())
}

/// A proof whose dialect is known.
struct Recognised<'a> {
    dialect: Dialect,
    /// The proof, from its first step on.
    proof: BufReader<Input<'a>>,
}

fn recognise<'a>(cnf: &Cnf, mut proof: impl BufRead + 'a) -> Result<Recognised<'a>, DratError> {
    // Comments and picosat's heading may stand even before a binary proof. No binary step begins as they do.
    while matches!(proof.fill_buf()?.first(), Some(b'c' | b'%')) {
        proof.skip_until(b'\n')?;
    }
    let (start, proof) = pegsat_io::peek(proof, SAMPLE_BYTES)?;
    match Dialect::of(&start, cnf.clause_count()) {
        Ok(dialect) => {
            Ok(Recognised { dialect, proof: BufReader::with_capacity(SAMPLE_BYTES as usize, proof) })
        }
        Err(IsFrat) => Err(DratError::Format("FRAT: turn it into LRAT with `frat-rs elab`")),
    }
}

/// Checks LRAT.
fn check_lrat(cnf: &Cnf, proof: impl BufRead, sink: Sink<'_>) -> Result<(), DratError> {
    let mut reader = ProofReader::new(proof, cnf.variables())?;
    let mut checker = StepChecker::new(cnf, sink);
    let mut renumbering = Renumbering::new(cnf, reader.form());
    let mut kernel_hints = Vec::new();
    while !checker.is_refuted()
        && let Some(step) = reader.next_lrat_step()?
    {
        checker.step_number += 1;
        match step {
            LratStep::Add { number, clause, hints } => {
                kernel_hints.clear();
                kernel_hints.extend(hints.iter().map(|&hint| renumbering.translate(hint)));
                checker.check(ProofStep::Add { clause, hints: &kernel_hints })?;
                renumbering.note_added(number);
            }
            LratStep::Delete { numbers } => {
                for &number in numbers.iter().filter(|&&number| number > 0) {
                    checker.delete_by_number(renumbering.translate(number) as u64)?;
                }
            }
        }
    }
    checker.finish()
}

/// Translates an LRAT proof's numbers for clauses, which may have gaps, into the kernel's, which have none.
struct Renumbering {
    /// The number of the formula's clauses. Those have the same numbers in the proof and in the kernel.
    original_clauses: i64,
    /// The kernel's number for each added clause, by the proof's.
    added: HashMap<i64, i64>,
    /// The kernel's number for its latest clause.
    latest: i64,
    /// How the proof writes an added clause's number. In the binary form, the first addition decides this.
    notation: Option<Notation>,
}

#[derive(Clone, Copy)]
enum Notation {
    Plain,
    /// With a bit for the sign, like every other number in the binary form.
    Doubled,
}

impl Renumbering {
    /// A number that the kernel never reaches. So it refuses a step that needs an unknown clause.
    const NO_SUCH_CLAUSE: i64 = i64::MAX;

    fn new(cnf: &Cnf, form: Form) -> Self {
        let original_clauses = cnf.clause_count() as i64;
        let notation = match form {
            Form::Text => Some(Notation::Plain),
            Form::Binary => None,
        };
        Self { original_clauses, added: HashMap::new(), latest: original_clauses, notation }
    }

    /// The kernel's number for a clause, with the sign of the proof's.
    fn translate(&self, number: i64) -> i64 {
        if number.abs() <= self.original_clauses {
            return number;
        }
        let translated = self.added.get(&number.abs()).copied().unwrap_or(Self::NO_SUCH_CLAUSE);
        number.signum() * translated
    }

    /// Notes that the kernel has added a clause, which the proof introduces with the number `written`.
    fn note_added(&mut self, written: i64) {
        // An added clause's number is above the formula's. If half of `written` is too, it was doubled.
        let looks_doubled = written % 2 == 0 && written / 2 > self.original_clauses;
        let guess = if looks_doubled { Notation::Doubled } else { Notation::Plain };
        let number = match self.notation.get_or_insert(guess) {
            Notation::Plain => written,
            Notation::Doubled => written / 2,
        };
        self.latest += 1;
        self.added.insert(number, self.latest);
    }
}
