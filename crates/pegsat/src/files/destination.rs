//! The files that are written: whole or not at all, and compressed if their names say so.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use pegsat_io::Compression;

use super::lock::{Lock, lock_beside};
use super::paths::{cannot_write, check_replaceable, folder_of, unwritten};
use super::scratch::Scratch;
use super::streams::Stream;
use crate::Error;

/// The most links in a row that are followed, as in Linux.
const MOST_LINKS: usize = 40;

/// A file to write. It is replaced whole or not at all, and is compressed if its name ends in `.gz` or `.xz`.
/// A device or a pipe is written as it is.
#[derive(Clone, Debug)]
#[must_use]
pub struct Destination {
    pub(crate) path: PathBuf,
    /// The files that this one must not replace.
    inputs: Vec<PathBuf>,
    stop: Arc<AtomicBool>,
}

/// Where an output goes, once links are followed.
enum Target {
    StandardOutput,
    StandardError,
    /// A device, a pipe or an open descriptor.
    Stream,
    File(PathBuf),
}

impl Target {
    fn of(path: &Path) -> io::Result<Self> {
        if path.as_os_str() == "-" {
            return Ok(Self::StandardOutput);
        }
        let mut path = path.to_owned();
        for _ in 0..MOST_LINKS {
            let folder = fs::canonicalize(folder_of(&path))?;
            if is_folder_of_descriptors(&folder) {
                return Ok(Self::of_descriptor(&folder, &path));
            }
            match fs::read_link(&path) {
                Ok(next) => path = folder.join(next),
                Err(_) => return Self::of_resolved(path),
            }
        }
        Err(io::Error::other("its links go round in a circle"))
    }

    /// The target of a link that names a descriptor. The file behind it is never replaced, because whoever opened the
    /// descriptor has chosen whether to keep what was there.
    fn of_descriptor(folder: &Path, path: &Path) -> Self {
        let is_this_process = fs::canonicalize("/dev/fd").is_ok_and(|ours| ours == folder);
        match path.file_name().and_then(|name| name.to_str()) {
            Some("1") if is_this_process => Self::StandardOutput,
            Some("2") if is_this_process => Self::StandardError,
            _ => Self::Stream,
        }
    }

    /// The target of a path that is not a link.
    fn of_resolved(path: PathBuf) -> io::Result<Self> {
        match fs::metadata(&path) {
            Ok(metadata) if metadata.is_dir() => Err(ErrorKind::IsADirectory.into()),
            Ok(metadata) if !metadata.is_file() => Ok(Self::Stream),
            _ => Ok(Self::File(path)),
        }
    }
}

fn is_folder_of_descriptors(folder: &Path) -> bool {
    folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
}

impl Destination {
    /// A file, or standard output for `-`.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), inputs: Vec::new(), stop: Arc::default() }
    }

    /// Names an input that this file must not replace. [`Self::check_all`] checks that.
    pub fn apart_from(mut self, input: impl Into<PathBuf>) -> Self {
        self.inputs.push(input.into());
        self
    }

    /// Leaves the file as it was if this flag is set before the writing has ended.
    pub fn stop_flag(self, stop: Arc<AtomicBool>) -> Self {
        Self { stop, ..self }
    }

    /// Another file, with the same inputs and flag.
    pub(crate) fn moved_to(&self, path: PathBuf) -> Self {
        Self { path, ..self.clone() }
    }

    /// Whether it is standard output or standard error, under any name.
    pub fn is_standard(&self) -> bool {
        matches!(Target::of(&self.path), Ok(Target::StandardOutput | Target::StandardError))
    }

    /// Whether it is written to as it is, so that nothing can go beside it.
    pub(crate) fn is_stream(&self) -> bool {
        Target::of(&self.path).is_ok_and(|target| !matches!(target, Target::File(_)))
    }

    /// Keeps other runs from replacing the file until the lock is dropped. A stream needs no lock.
    pub(crate) fn lock(&self) -> Result<Option<Lock>, Error> {
        let locked = Target::of(&self.path).and_then(|target| match target {
            Target::File(file) => Lock::wait_for(&lock_beside(&file)).map(Some),
            Target::StandardOutput | Target::StandardError | Target::Stream => Ok(None),
        });
        locked.map_err(|error| cannot_write(&self.path, &error))
    }

    /// Fails if one of these would replace an input or another of them, or could not be begun.
    pub fn check_all(all: &[Self]) -> Result<(), Error> {
        for (index, Self { path, inputs, .. }) in all.iter().enumerate() {
            if inputs.iter().any(|input| input.as_os_str() != "-" && would_replace(input, path)) {
                return Err(Error::input(format!(
                    "{} is an input, and would be overwritten",
                    path.display()
                )));
            }
            if all[..index].iter().any(|earlier| would_replace(&earlier.path, path)) {
                return Err(Error::input(format!("two outputs would go to {}", path.display())));
            }
            check_can_begin(path).map_err(|error| cannot_write(path, &error))?;
        }
        Ok(())
    }

    /// A note that it is not written, for this reason. It warns if an older file could be taken for the result.
    pub fn unwritten(&self, why: &str) -> String {
        unwritten(&self.path, self.path.is_file(), why)
    }

    /// Writes it. If the reader of standard output has gone away, that is no fault.
    pub fn write<E: Into<Error>>(
        &self,
        content: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<(), Error> {
        // Only an `io::Error` can pass through the writing below, so the content's other errors are set aside.
        let mut content_error = None;
        let written = self.write_even_if_stopped(|out| {
            let mut out = Interruptible { out, stop: &self.stop };
            let Err(error) = content(&mut out) else { return Ok(()) };
            let error: Error = error.into();
            let cause = io::Error::new(error.io_kind().unwrap_or(ErrorKind::Other), error.to_string());
            if error.io_kind().is_none() {
                content_error = Some(error);
            }
            Err(cause)
        });
        written.map_err(|error| content_error.unwrap_or(error).or_interrupted(&self.stop))
    }

    /// Writes a file that is wanted even after the stop flag is set. The flag only ends the wait for a pipe's reader.
    pub(crate) fn write_even_if_stopped(
        &self,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error> {
        let path = &self.path;
        let (compression, _) = Compression::of(path);
        let compressed = |out: &mut dyn Write| compression.write(out, content);
        let written = match Target::of(path).map_err(|error| cannot_write(path, &error))? {
            Target::StandardOutput => return write_standard_output(compressed),
            Target::StandardError => compressed(&mut io::stderr()),
            Target::Stream => Stream::open(path, &self.stop).and_then(|mut stream| compressed(&mut stream)),
            Target::File(target) => replace_file(&target, compressed),
        };
        written.map_err(|error| cannot_write(path, &error))
    }
}

/// Writes to standard output. A reader that has gone away is no fault.
fn write_standard_output(content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    let mut out = BufWriter::new(io::stdout().lock());
    match content(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(cannot_write(Path::new("the output"), &error))
        }
        _ => Ok(()),
    }
}

/// Writes a hidden file, and renames it to the target once it is whole.
fn replace_file(target: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let (draft, mut file) = draft_beside(target)?;
    content(&mut file)?;
    if target.exists() {
        // A power cut must not leave an empty file in place of a whole one.
        file.sync_data()?;
    }
    fs::rename(draft.path(), target)
}

/// Fails if writing to a path could not be begun. It tries that with a draft, which it removes again.
fn check_can_begin(path: &Path) -> io::Result<()> {
    if let Target::File(target) = Target::of(path)? {
        draft_beside(&target)?;
    }
    Ok(())
}

/// Whether writing to one path would replace the file at the other.
fn would_replace(one: &Path, other: &Path) -> bool {
    let is_device = one.exists() && !one.is_file();
    if is_device {
        return false;
    }
    one == other || resolve(one).is_some_and(|one| Some(one) == resolve(other))
}

/// The canonical path of a file, which need not exist yet.
fn resolve(path: &Path) -> Option<PathBuf> {
    if let Ok(existing) = fs::canonicalize(path) {
        return Some(existing);
    }
    let folder = fs::canonicalize(folder_of(path)).ok()?;
    Some(folder.join(path.file_name()?))
}

/// A hidden file in the target's folder. If the target exists, the hidden file gets its permissions.
fn draft_beside(target: &Path) -> io::Result<(Scratch, File)> {
    let (draft, file) = Scratch::file(folder_of(target))?;
    if let Ok(existing) = fs::metadata(target) {
        check_replaceable(target)?;
        file.set_permissions(existing.permissions())?;
    }
    Ok((draft, file))
}

/// A writer that fails at Ctrl-C, so that the draft is removed.
struct Interruptible<'a> {
    out: &'a mut dyn Write,
    stop: &'a AtomicBool,
}

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.stop.load(Ordering::Relaxed) {
            Err(io::Error::other("interrupted"))
        } else {
            self.out.write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
