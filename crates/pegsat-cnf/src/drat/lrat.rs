//! LRAT as text, which the formally verified checkers read.

use std::io::{self, Write};

use super::ProofStep;
use crate::Cnf;

/// Writes checked steps as lines of LRAT.
pub struct LratWriter<W> {
    out: W,
    /// The number of the last clause.
    last: u64,
}

impl<W: Write> LratWriter<W> {
    /// Begins a refutation of this formula.
    pub fn new(cnf: &Cnf, out: W) -> Self {
        Self { out, last: cnf.clause_count() as u64 }
    }

    /// Writes a step.
    pub fn step(&mut self, step: ProofStep<'_>) -> io::Result<()> {
        match step {
            ProofStep::Add { clause, hints } => {
                self.last += 1;
                let (lits, mut digits) =
                    (clause.iter().map(|lit| i64::from(lit.to_dimacs())), itoa::Buffer::new());
                for number in
                    [self.last as i64].into_iter().chain(lits).chain([0]).chain(hints.iter().copied())
                {
                    self.out.write_all(digits.format(number).as_bytes())?;
                    self.out.write_all(b" ")?;
                }
                self.out.write_all(b"0\n")
            }
            ProofStep::Delete { number, .. } => writeln!(self.out, "{} d {number} 0", self.last),
        }
    }

    /// Ends the file.
    pub fn close(mut self) -> io::Result<()> {
        self.out.flush()
    }
}
