//! The runs of an unfinished benchmark, so that it can be resumed.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use pegsat_bench::Result;
use pegsat_io::plain_field;

use crate::record::{FORMAT, Record};
use crate::suite::Job;

/// A CSV file that gets each run as soon as it has ended.
pub struct Journal {
    path: PathBuf,
    /// The runs that the file had when it was opened.
    earlier: Vec<Record>,
    writer: csv::Writer<File>,
}

impl Journal {
    /// Opens a journal. It keeps the runs that are in it, unless pegsat has been built again since.
    pub fn open(path: &Path, pegsat: &Path) -> Result<Self> {
        let binary = fs::metadata(pegsat).map_err(|error| format!("{}: {error}", pegsat.display()))?;
        let built = binary.modified()?;
        let written = fs::metadata(path).and_then(|journal| journal.modified());
        let mut earlier = Vec::new();
        if written.is_ok_and(|written| written > built) {
            earlier = read_runs(path)?;
            eprintln!("note: resuming after {} runs", earlier.len());
        }
        let mut writer = csv::Writer::from_path(path)?;
        for record in &earlier {
            record.write_row(&mut writer)?;
        }
        writer.flush()?;
        Ok(Self { path: path.to_owned(), earlier, writer })
    }

    /// The record of a job that was run before the benchmark was resumed.
    pub fn earlier(&self, job: &Job<'_>) -> Option<Record> {
        // The user's encoder may have been changed since.
        if job.config.encoder.is_some() {
            return None;
        }
        self.earlier.iter().find(|record| record.is_of(job)).cloned()
    }

    pub fn add(&mut self, record: &Record) -> Result<()> {
        record.write_row(&mut self.writer)?;
        Ok(self.writer.flush()?)
    }

    /// Removes the file, once the benchmark is complete.
    pub fn remove(self) -> Result<()> {
        Ok(fs::remove_file(self.path)?)
    }
}

/// The runs in a journal's file, except those that a later version has written.
fn read_runs(path: &Path) -> Result<Vec<Record>> {
    let mut runs = Vec::new();
    for row in csv::Reader::from_path(path)?.deserialize::<Record>() {
        // The last row may have been cut off.
        let Ok(record) = row else { break };
        if record.format <= FORMAT {
            runs.push(record.with_texts(plain_field));
        }
    }
    Ok(runs)
}
