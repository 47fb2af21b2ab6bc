//! Writing proofs. A log stops writing at its first error, and reports that error when it is closed.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::error::DratError;
use super::packing;
use super::step::ProofStep;
use crate::Lit;

const BUFFER_BYTES: usize = 1 << 16;

/// Writes a proof in binary DRAT.
pub struct Log {
    out: BufWriter<File>,
    error: Option<io::Error>,
    /// The bytes of the list that is being written. It is kept to save allocations.
    scratch: Vec<u8>,
}

impl Log {
    /// Begins a file.
    pub fn create(path: &Path) -> io::Result<Self> {
        let out = BufWriter::with_capacity(BUFFER_BYTES, File::create(path)?);
        Ok(Self { out, error: None, scratch: Vec::new() })
    }

    /// Writes steps that are in binary DRAT already.
    pub fn write_raw(&mut self, bytes: &[u8]) {
        if self.error.is_none() {
            self.error = self.out.write_all(bytes).err();
        }
    }

    /// Writes a step that adds a clause.
    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.write_clause(b'a', clause);
    }

    /// Writes a step that deletes a clause.
    pub fn delete(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.write_clause(b'd', clause);
    }

    fn write_clause(&mut self, letter: u8, clause: impl IntoIterator<Item = Lit>) {
        self.write_list(Some(letter), clause.into_iter().map(|lit| lit.code() as u64));
    }

    /// Writes the letter if there is one, then the codes, and then a closing 0.
    fn write_list(&mut self, letter: Option<u8>, codes: impl IntoIterator<Item = u64>) {
        let mut bytes = std::mem::take(&mut self.scratch);
        bytes.clear();
        bytes.extend(letter);
        for code in codes {
            packing::pack(code, &mut bytes);
        }
        bytes.push(0);
        self.write_raw(&bytes);
        self.scratch = bytes;
    }

    /// Whether a write has failed.
    #[inline]
    pub fn has_failed(&self) -> bool {
        self.error.is_some()
    }

    /// Ends the proof with the empty clause, which not every solver writes.
    pub fn finish(mut self) -> io::Result<()> {
        self.add([]);
        self.close()
    }

    /// Ends the file as it is.
    pub fn close(mut self) -> io::Result<()> {
        match self.error {
            Some(error) => Err(error),
            None => self.out.flush(),
        }
    }
}

/// The path of the hints for a proof's file. Not every proof has hints.
pub fn hints_path(proof: &Path) -> PathBuf {
    proof.with_extension("hints")
}

/// Writes a proof in binary DRAT, and a second file with a list of numbers for each step.
/// The list of an addition has its hints. The list of a deletion has the number of the deleted clause.
pub struct HintedLog {
    proof: Log,
    hints: Log,
}

impl HintedLog {
    /// Begins the proof at this path, and the hints beside it.
    pub fn create(path: &Path) -> io::Result<Self> {
        Ok(Self { proof: Log::create(path)?, hints: Log::create(&hints_path(path))? })
    }

    /// Writes a step.
    pub fn step(&mut self, step: ProofStep<'_>) {
        match step {
            ProofStep::Add { clause, hints } => {
                self.proof.add(clause.iter().copied());
                self.hints.write_list(None, hints.iter().copied().map(packing::code_of));
            }
            ProofStep::Delete { clause, number } => {
                self.proof.delete(clause.iter().copied());
                self.hints.write_list(None, [packing::code_of(number as i64)]);
            }
        }
    }

    /// A sink that writes each step to this log.
    pub fn sink(&mut self) -> impl FnMut(ProofStep<'_>) -> Result<(), DratError> {
        |step| {
            self.step(step);
            Ok(())
        }
    }

    /// Whether a write has failed.
    #[inline]
    pub fn has_failed(&self) -> bool {
        self.proof.has_failed() || self.hints.has_failed()
    }

    /// Ends both files, even if one of them fails.
    pub fn close(self) -> io::Result<()> {
        let proof_closed = self.proof.close();
        let hints_closed = self.hints.close();
        proof_closed.and(hints_closed)
    }
}
