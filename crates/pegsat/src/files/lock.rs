//! Locks that say who owns an output or a draft.
//!
//! A lock is on a plain file that is open for writing. Only such a lock holds between the nodes that share a file
//! system: over NFS, a lock on a folder is local to its node. The system releases a lock when its process ends, however
//! it ends, so a file that is left behind stands in nobody's way.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use pegsat_io::Stopwatch;

use super::paths::{HIDDEN_PREFIX, folder_of};

/// The time between two tries for a lock that is only ever held for a moment.
const RETRY_PAUSE: Duration = Duration::from_millis(2);
/// The holder of such a lock is taken for suspended after this time.
const PATIENCE: Duration = Duration::from_secs(5);

/// A locked file. Dropping the lock removes the file.
pub(crate) struct Lock {
    path: PathBuf,
    file: File,
}

/// What has come of a try for a lock.
enum Attempt {
    Taken(File),
    HeldByOther,
    /// The file system has no locks.
    Unsupported(File),
}

impl Lock {
    /// Locks a file, which is created if need be. It gives `None` if another has the lock.
    ///
    /// Where the file system has no locks, everyone gets the lock: an output is better written unguarded than not at all.
    pub(super) fn take(path: &Path) -> io::Result<Option<Self>> {
        Ok(match attempt(path)? {
            Attempt::Taken(file) | Attempt::Unsupported(file) => Some(Self { path: path.to_owned(), file }),
            Attempt::HeldByOther => None,
        })
    }

    /// Takes a lock only if it is certain that nobody has it.
    pub(super) fn take_abandoned(path: &Path) -> Option<Self> {
        match attempt(path).ok()? {
            Attempt::Taken(file) => Some(Self { path: path.to_owned(), file }),
            Attempt::HeldByOther | Attempt::Unsupported(_) => None,
        }
    }

    /// Takes a lock that others hold only for a moment.
    pub(super) fn wait_for(path: &Path) -> io::Result<Self> {
        let waiting = Stopwatch::start();
        while waiting.elapsed() < PATIENCE {
            if let Some(lock) = Self::take(path)? {
                return Ok(lock);
            }
            std::thread::sleep(RETRY_PAUSE);
        }
        Err(in_use())
    }

    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    pub(super) fn file(&self) -> &File {
        &self.file
    }

    /// Follows the file to another path, after its folder was renamed.
    pub(super) fn moved_to(&mut self, path: PathBuf) {
        self.path = path;
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // The file goes while it is still locked. If that fails, the next owner removes it.
        if is_at(&self.file, &self.path) {
            let _ = fs::remove_file(&self.path);
        }
    }
}

/// The error for an output that another run owns.
pub(super) fn in_use() -> io::Error {
    let cause = "another run of pegsat is writing to it; wait for that run to end, or name another place";
    io::Error::new(io::ErrorKind::ResourceBusy, cause)
}

/// The path of the lock for a file or a folder that need not exist.
pub(super) fn lock_beside(path: &Path) -> PathBuf {
    // The name itself might be too long to add to.
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    let checksum = pegsat_game::checksum(name.iter().copied().map(u64::from));
    folder_of(path).join(format!("{HIDDEN_PREFIX}lock-{checksum}"))
}

/// The path of the lock for a folder that exists. It needs no permission to write to the folder above.
pub(super) fn lock_inside(folder: &Path) -> PathBuf {
    folder.join(format!("{HIDDEN_PREFIX}lock"))
}

fn attempt(path: &Path) -> io::Result<Attempt> {
    loop {
        let file = File::options().write(true).create(true).truncate(false).open(path)?;
        match file.try_lock() {
            Ok(()) if is_at(&file, path) => return Ok(Attempt::Taken(file)),
            // The last owner has removed this file since it was opened.
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => return Ok(Attempt::HeldByOther),
            Err(TryLockError::Error(_)) => return Ok(Attempt::Unsupported(file)),
        }
    }
}

/// Whether a path still leads to an open file.
#[cfg(unix)]
fn is_at(file: &File, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;

    let identity = |metadata: fs::Metadata| (metadata.dev(), metadata.ino());
    match (file.metadata(), fs::metadata(path)) {
        (Ok(opened), Ok(named)) => identity(opened) == identity(named),
        _ => false,
    }
}

#[cfg(not(unix))]
fn is_at(_file: &File, path: &Path) -> bool {
    path.exists()
}
