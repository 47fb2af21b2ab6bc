//! What the writers of files and of folders share: checks on a path, and messages about it.

use std::path::Path;
use std::{fs, io};

use crate::Error;

/// How the name of every draft and lock begins.
pub(super) const HIDDEN_PREFIX: &str = ".pegsat-";

pub(crate) fn cannot_write(path: &Path, error: &io::Error) -> Error {
    Error::output(format!("cannot write {}: {error}", path.display()))
}

/// Fails if a file may not be written. This needs a check of its own, because renaming another
/// file over it ignores its permissions.
pub(crate) fn check_replaceable(path: &Path) -> io::Result<()> {
    if fs::metadata(path)?.permissions().readonly() {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
    }
    fs::OpenOptions::new().write(true).open(path).map(drop)
}

/// The folder that a path is in. For a bare name, that is the current folder.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Says that a file or a folder is not written, and warns if an older one could be taken for it.
pub(crate) fn unwritten(path: &Path, has_earlier: bool, why: &str) -> String {
    let older = if has_earlier { "; what is there is from an earlier run" } else { "" };
    format!("{why}, so {} is not written{older}", path.display())
}

/// Waits until a file's content is on the disk.
pub(super) fn sync_file(path: &Path) -> io::Result<()> {
    fs::OpenOptions::new().write(true).open(path)?.sync_data()
}

/// Waits until a folder's names are on the disk. Some systems cannot be asked for that, so a failure is ignored.
pub(super) fn sync_folder(path: &Path) {
    let _ = fs::File::open(path).and_then(|folder| folder.sync_all());
}
