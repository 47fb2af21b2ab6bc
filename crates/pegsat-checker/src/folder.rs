//! The files of a folder, and its manifest.

use std::fmt::Display;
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
pub struct Folder<'a> {
    path: &'a Path,
}

impl<'a> Folder<'a> {
    /// The folder at this path.
    pub fn new(path: &'a Path) -> Self {
        Self { path }
    }

    /// The path of one of the folder's files.
    pub fn path_of(self, name: &str) -> PathBuf {
        self.path.join(name)
    }

    /// The error for a fault in one of the folder's files.
    pub fn error(self, name: &str, cause: impl Display) -> FolderError {
        FolderError { path: self.path_of(name), cause: cause.to_string() }
    }

    /// Writes a file.
    pub fn write(
        self,
        name: &str,
        write_content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), FolderError> {
        // The error names only the file. The folder is still a draft, whose name would mean nothing to the user.
        let failure = |error| FolderError { path: name.into(), cause: format!("cannot write it: {error}") };
        let mut out = BufWriter::new(File::create(self.path_of(name)).map_err(failure)?);
        write_content(&mut out).map_err(failure)?;
        out.flush().map_err(failure)
    }

    /// Writes a file of text.
    pub fn write_text(self, name: &str, text: &str) -> Result<(), FolderError> {
        self.write(name, |out| out.write_all(text.as_bytes()))
    }

    /// Writes a file of JSON.
    pub fn write_manifest(self, name: &str, manifest: &impl Serialize) -> Result<(), FolderError> {
        self.write(name, |out| {
            serde_json::to_writer_pretty(&mut *out, manifest)?;
            writeln!(out)
        })
    }

    /// Opens a file. The name may come from a manifest, so it must name a plain file in this very folder.
    pub fn open(self, name: &str) -> Result<BufReader<File>, FolderError> {
        let path = self.path_of(name);
        let is_bare_name = Path::new(name).file_name() == Some(name.as_ref());
        if !is_bare_name || fs::metadata(&path).is_ok_and(|metadata| !metadata.is_file()) {
            return Err(self.error(name, "it is not a file in this folder"));
        }
        let file = File::open(path).map_err(|error| self.error(name, error))?;
        Ok(BufReader::new(file))
    }

    /// Reads a manifest whose `format` is at most `newest`.
    pub fn read_manifest<T: DeserializeOwned>(self, name: &str, newest: u64) -> Result<T, FolderError> {
        let file = self.open(name)?;
        let manifest: Value = serde_json::from_reader(file).map_err(|error| self.error(name, error))?;
        let format = &manifest["format"];
        let is_known = format.as_u64().is_some_and(|number| (1..=newest).contains(&number));
        if !is_known {
            let cause = format!("it is in format {format}, and this pegsat reads formats up to {newest}");
            return Err(self.error(name, cause));
        }
        serde_json::from_value(manifest).map_err(|error| self.error(name, error))
    }
}
