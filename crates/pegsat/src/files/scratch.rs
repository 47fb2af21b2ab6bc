//! Hidden files and folders for unfinished work.
//!
//! A hidden file is [locked](super::lock) while its process lives, and a hidden folder has such a file beside it. So
//! one that is not locked was left by a killed run, and a later run removes it.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use super::lock::Lock;
use super::paths::HIDDEN_PREFIX;

/// The number of random letters or digits that `tempfile` puts after the prefix.
const RANDOM_LETTERS: usize = 6;
/// A hidden folder has the name of its locked file, with this ending.
const FOLDER_ENDING: &str = ".d";

/// A hidden file or folder. Dropping it removes what is still there.
pub(crate) struct Scratch {
    path: PathBuf,
    lock: Lock,
}

impl Scratch {
    /// A new hidden folder in `place`.
    pub(crate) fn folder(place: &Path) -> io::Result<Self> {
        let lock = lock_new_file(place)?;
        let path = folder_of_lock(lock.path());
        fs::create_dir(&path)?;
        Ok(Self { path, lock })
    }

    /// A new hidden file in `place`, and a handle to write to it.
    pub(crate) fn file(place: &Path) -> io::Result<(Self, File)> {
        let lock = lock_new_file(place)?;
        let file = lock.file().try_clone()?;
        Ok((Self { path: lock.path().to_owned(), lock }, file))
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        remove_folder(&folder_of_lock(self.lock.path()));
    }
}

/// Creates a file with an unused name in `place`, and locks it.
fn lock_new_file(place: &Path) -> io::Result<Lock> {
    remove_abandoned(place);
    loop {
        // If `tempfile` made the file, only its owner could read it, and an error would name the hidden file.
        let create = |path: &Path| File::create_new(path).map(drop);
        let ((), path) = tempfile::Builder::new().prefix(HIDDEN_PREFIX).make_in(place, create)?.keep()?;
        // Another run may take it for abandoned before it is locked.
        if let Some(lock) = Lock::take(&path)? {
            return Ok(lock);
        }
    }
}

fn folder_of_lock(lock: &Path) -> PathBuf {
    let mut path = lock.as_os_str().to_owned();
    path.push(FOLDER_ENDING);
    path.into()
}

/// A failure is ignored: what is left is hidden, and a later run tries again.
fn remove_folder(path: &Path) {
    let _ = fs::remove_dir_all(path);
}

/// Removes the hidden files and folders in `place` whose process has ended.
pub(super) fn remove_abandoned(place: &Path) {
    let Ok(entries) = fs::read_dir(place) else { return };
    for entry in entries.flatten() {
        let name = entry.file_name();
        let Some(lock_name) = name.to_str().and_then(lock_name_of) else { continue };
        let lock_path = place.join(lock_name);
        match fs::symlink_metadata(&lock_path) {
            Ok(metadata) if metadata.is_dir() => remove_if_unlocked(&lock_path),
            Ok(metadata) if !metadata.is_file() => {}
            _ => {
                if let Some(lock) = Lock::take_abandoned(&lock_path) {
                    remove_folder(&folder_of_lock(lock.path()));
                }
            }
        }
    }
}

/// Removes a draft of an earlier version of pegsat, which locked the folder itself.
fn remove_if_unlocked(folder: &Path) {
    if let Ok(opened) = File::open(folder)
        && opened.try_lock().is_ok()
    {
        remove_folder(folder);
    }
}

/// The name of the locked file, if this is the name of a hidden file or folder.
fn lock_name_of(name: &str) -> Option<&str> {
    let lock_name = name.strip_suffix(FOLDER_ENDING).unwrap_or(name);
    let letters = lock_name.strip_prefix(HIDDEN_PREFIX)?;
    let is_ours = letters.len() == RANDOM_LETTERS && letters.bytes().all(|byte| byte.is_ascii_alphanumeric());
    is_ours.then_some(lock_name)
}
