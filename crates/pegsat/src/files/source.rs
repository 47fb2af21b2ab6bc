//! The files that are read, plain or compressed.

use std::fmt;
use std::fs::File;
use std::io::{self, BufReader, Cursor};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use pegsat_formats::text;
use pegsat_io::Input;

use crate::Error;

/// Something to read, plain or compressed with gzip or xz. It displays as messages call it.
#[derive(Clone, Debug)]
pub struct Source {
    origin: Origin,
}

#[derive(Clone, Debug)]
enum Origin {
    File(PathBuf),
    /// Standard input, which the user has named as `-`.
    Standard,
    /// Standard input, which nobody has named.
    Piped,
    Memory {
        name: String,
        content: Arc<[u8]>,
    },
}

impl Source {
    /// A file, or standard input for `-`.
    pub fn file(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        let origin = if path.as_os_str() == "-" { Origin::Standard } else { Origin::File(path.to_owned()) };
        Self { origin }
    }

    /// Standard input, where nobody has named it: it is read only if it is needed, and it may be empty.
    pub fn piped() -> Self {
        Self { origin: Origin::Piped }
    }

    /// This content, under a name for messages.
    pub fn memory(name: &str, content: impl AsRef<[u8]>) -> Self {
        Self { origin: Origin::Memory { name: name.to_owned(), content: content.as_ref().into() } }
    }

    pub(crate) fn is_piped(&self) -> bool {
        matches!(self.origin, Origin::Piped)
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        if let Origin::File(path) = &self.origin { Some(path) } else { None }
    }

    /// An error about this source, with its name in front.
    pub(crate) fn fault(&self, cause: impl fmt::Display) -> Error {
        Error::at(&self.to_string(), cause)
    }

    fn open(&self) -> Result<Input<'static>, Error> {
        let opened = match &self.origin {
            Origin::File(path) => {
                File::open(path).and_then(|file| pegsat_io::decompressed(BufReader::new(file)))
            }
            Origin::Standard | Origin::Piped => pegsat_io::decompressed(io::stdin().lock()),
            Origin::Memory { content, .. } => pegsat_io::decompressed(Cursor::new(Arc::clone(content))),
        };
        opened.map_err(|error| Error::input(format!("cannot read {self}: {error}")))
    }

    /// The text of a puzzle or a plan.
    pub(crate) fn text(&self) -> Result<String, Error> {
        Ok(text::read(self.open()?).map_err(|error| error.in_file(&self.to_string()))?)
    }

    /// The text of what a solver has printed, which may have at most `most_bytes` bytes.
    pub(crate) fn solver_output(&self, most_bytes: u64) -> Result<String, Error> {
        Ok(text::read_up_to(self.open()?, most_bytes).map_err(|error| error.in_file(&self.to_string()))?)
    }

    /// A reader for a formula or a proof, which may be too large to hold as text.
    pub(crate) fn stream(&self) -> Result<Input<'static>, Error> {
        Ok(text::stream(self.open()?).map_err(|error| error.in_file(&self.to_string()))?)
    }
}

impl fmt::Display for Source {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.origin {
            Origin::File(path) => path.display().fmt(out),
            Origin::Standard | Origin::Piped => out.write_str("standard input"),
            Origin::Memory { name, .. } => out.write_str(name),
        }
    }
}
