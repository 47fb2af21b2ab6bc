//! LRAT as text, which the formally verified checkers read.

use std::io::{self, Write};

use super::step::ProofStep;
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
                self.write_number(self.last as i64)?;
                for lit in clause {
                    self.write_number(lit.to_dimacs().into())?;
                }
                self.write_number(0)?;
                for &hint in hints {
                    self.write_number(hint)?;
                }
                self.out.write_all(b"0\n")
            }
            ProofStep::Delete { number, .. } => writeln!(self.out, "{} d {number} 0", self.last),
        }
    }

    /// Writes a number, and a space after it.
    fn write_number(&mut self, number: i64) -> io::Result<()> {
        self.out.write_all(itoa::Buffer::new().format(number).as_bytes())?;
        self.out.write_all(b" ")
    }

    /// Ends the file.
    pub fn close(mut self) -> io::Result<()> {
        self.out.flush()
    }
}
