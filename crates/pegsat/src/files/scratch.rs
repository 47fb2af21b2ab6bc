//! Hidden files and folders for unfinished work.
//!
//! Each is locked while its process lives. So one that is not locked was left by a killed run, and a later run removes it.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

/// How the name of a hidden file or folder begins.
pub(super) const PREFIX: &str = ".pegsat-";
/// The number of random letters or digits that `tempfile` puts after the prefix.
const RANDOM_LETTERS: usize = 6;

/// A hidden file or folder. Dropping it removes what is still there.
pub(crate) struct Scratch {
    path: PathBuf,
    /// The handle that holds the lock. It is `None` on a system that cannot open a folder.
    opened: Option<File>,
}

impl Scratch {
    /// A new hidden folder in `place`.
    pub(crate) fn folder(place: &Path) -> io::Result<Self> {
        Self::create(place, |path| {
            fs::create_dir(path)?;
            Ok(File::open(path).ok())
        })
    }

    /// A new hidden file in `place`, and a handle to write to it.
    pub(crate) fn file(place: &Path) -> io::Result<(Self, File)> {
        // If `tempfile` made the file, only its owner could read it, and an error would name the hidden file.
        let scratch = Self::create(place, |path| File::create_new(path).map(Some))?;
        let file = scratch.opened.as_ref().ok_or(io::ErrorKind::NotFound)?.try_clone()?;
        Ok((scratch, file))
    }

    /// Picks an unused name in `place`, has `make` create and open it, and locks it.
    fn create(place: &Path, make: impl Fn(&Path) -> io::Result<Option<File>>) -> io::Result<Self> {
        remove_abandoned(place);
        loop {
            let (opened, path) = tempfile::Builder::new().prefix(PREFIX).make_in(place, &make)?.keep()?;
            if let Some(opened) = &opened {
                // A failure does no harm: where there are no locks, nothing counts as abandoned.
                let _ = opened.lock();
            }
            // Another run may have removed it before it was locked.
            if path.exists() {
                return Ok(Self { path, opened });
            }
        }
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        remove(&self.path);
    }
}

/// Removes a file or a folder. A failure is ignored: what is left is hidden, and a later run tries again.
fn remove(path: &Path) {
    let _ = if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) };
}

/// Removes the hidden files and folders in `place` whose process has ended.
pub(super) fn remove_abandoned(place: &Path) {
    let Ok(entries) = fs::read_dir(place) else { return };
    for entry in entries.flatten() {
        if entry.file_name().to_str().is_some_and(is_scratch_name)
            && entry.file_type().is_ok_and(|kind| kind.is_dir() || kind.is_file())
            && let Ok(opened) = File::open(entry.path())
            && opened.try_lock().is_ok()
        {
            remove(&entry.path());
        }
    }
}

fn is_scratch_name(name: &str) -> bool {
    let Some(rest) = name.strip_prefix(PREFIX) else { return false };
    rest.len() == RANDOM_LETTERS && rest.bytes().all(|byte| byte.is_ascii_alphanumeric())
}
