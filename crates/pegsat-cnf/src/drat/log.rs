//! Writing proofs. The first error stops a log, and is kept for its end.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use super::{DratError, ProofStep, hints_path};
use crate::Lit;

/// Writes a proof in binary DRAT.
pub struct Log {
    out: BufWriter<File>,
    error: Option<io::Error>,
    step: Vec<u8>,
}

impl Log {
    /// Begins a file.
    pub fn create(path: &Path) -> io::Result<Self> {
        Ok(Self {
            out: BufWriter::with_capacity(1 << 16, File::create(path)?),
            error: None,
            step: Vec::new(),
        })
    }

    /// Adds steps that are in binary DRAT already.
    pub fn bytes(&mut self, bytes: &[u8]) {
        if self.error.is_none() {
            self.error = self.out.write_all(bytes).err();
        }
    }

    /// Adds or deletes a clause.
    pub fn step(&mut self, deleted: bool, clause: impl IntoIterator<Item = Lit>) {
        self.list(Some(if deleted { b'd' } else { b'a' }), clause.into_iter().map(|lit| lit.code() as u64));
    }

    fn list(&mut self, first: Option<u8>, codes: impl Iterator<Item = u64>) {
        let mut step = std::mem::take(&mut self.step);
        step.clear();
        step.extend(first);
        for mut code in codes {
            while code >= 0x80 {
                step.push(code as u8 | 0x80);
                code >>= 7;
            }
            step.push(code as u8);
        }
        step.push(0);
        self.bytes(&step);
        self.step = step;
    }

    /// Whether a write has failed.
    pub fn has_failed(&self) -> bool {
        self.error.is_some()
    }

    /// Ends the proof with the empty clause, which not every solver writes.
    pub fn finish(mut self) -> io::Result<()> {
        self.step(false, []);
        self.close()
    }

    /// Ends the file as it is.
    pub fn close(mut self) -> io::Result<()> {
        self.error.map_or_else(|| self.out.flush(), Err)
    }
}

/// Writes a proof in binary DRAT, and in a second file a list for each step: its hints, or the number of the
/// clause that it deletes.
pub struct HintedLog {
    proof: Log,
    hints: Log,
}

impl HintedLog {
    /// Begins the proof at this path, and the hints beside it.
    pub fn create(path: &Path) -> io::Result<Self> {
        Ok(Self { proof: Log::create(path)?, hints: Log::create(&hints_path(path))? })
    }

    /// Adds a step.
    pub fn step(&mut self, step: ProofStep<'_>) {
        match step {
            ProofStep::Add { clause, hints } => {
                self.proof.step(false, clause.iter().copied());
                self.hints
                    .list(None, hints.iter().map(|&hint| 2 * hint.unsigned_abs() + u64::from(hint < 0)));
            }
            ProofStep::Delete { clause, number } => {
                self.proof.step(true, clause.iter().copied());
                self.hints.list(None, [2 * number].into_iter());
            }
        }
    }

    /// Something to give the checked steps of a proof to.
    pub fn sink(&mut self) -> impl FnMut(ProofStep<'_>) -> Result<(), DratError> {
        |step| {
            self.step(step);
            Ok(())
        }
    }

    /// Whether a write has failed.
    pub fn has_failed(&self) -> bool {
        self.proof.has_failed() || self.hints.has_failed()
    }

    /// Ends both files.
    pub fn close(self) -> io::Result<()> {
        self.proof.close().and(self.hints.close())
    }
}
