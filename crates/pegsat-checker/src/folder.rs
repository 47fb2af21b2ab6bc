//! The files of a folder, and its manifest.

use std::fs::{self, File};
use std::io::{self, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

/// A file that cannot be read or written, or is not what its name says.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct FolderError {
    path: PathBuf,
    cause: String,
}

/// A folder of proofs or cubes.
#[derive(Clone, Copy)]
pub struct Folder<'a>(pub &'a Path);

impl Folder<'_> {
    /// A fault of one of its files.
    pub fn error(self, name: &str, cause: impl std::fmt::Display) -> FolderError {
        FolderError { path: self.0.join(name), cause: cause.to_string() }
    }

    /// Writes a file.
    pub fn write(
        self,
        name: &str,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), FolderError> {
        let written = File::create(self.0.join(name))
            .map(BufWriter::new)
            .and_then(|mut out| content(&mut out).and_then(|()| out.flush()));
        // The folder is still a draft, under a name that would mean nothing to the user.
        written.map_err(|error| FolderError { path: name.into(), cause: format!("cannot write it: {error}") })
    }

    /// Writes a file of text.
    pub fn write_text(self, name: &str, text: &str) -> Result<(), FolderError> {
        self.write(name, |out| out.write_all(text.as_bytes()))
    }

    /// Writes a file of JSON.
    pub fn write_manifest(self, name: &str, manifest: &impl Serialize) -> Result<(), FolderError> {
        self.write(name, |out| {
            serde_json::to_writer_pretty(&mut *out, manifest)
                .map_err(io::Error::from)
                .and_then(|()| writeln!(out))
        })
    }

    /// Opens a file that a manifest may name, and that must be a plain file in this folder.
    pub fn open(self, name: &str) -> Result<BufReader<File>, FolderError> {
        let path = self.0.join(name);
        if Path::new(name).file_name() != Some(name.as_ref())
            || fs::metadata(&path).is_ok_and(|metadata| !metadata.is_file())
        {
            return Err(self.error(name, "it is not a file in this folder"));
        }
        File::open(path).map(BufReader::new).map_err(|error| self.error(name, error))
    }

    /// Reads a manifest whose `format` is at most `newest`.
    pub fn manifest<T: DeserializeOwned>(self, name: &str, newest: u64) -> Result<T, FolderError> {
        let value: Value =
            serde_json::from_reader(self.open(name)?).map_err(|error| self.error(name, error))?;
        if !value["format"].as_u64().is_some_and(|format| (1..=newest).contains(&format)) {
            return Err(self.error(
                name,
                format!("it is in format {}, and this pegsat reads formats up to {newest}", value["format"]),
            ));
        }
        serde_json::from_value(value).map_err(|error| self.error(name, error))
    }
}
