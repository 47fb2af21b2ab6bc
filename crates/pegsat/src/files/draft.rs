//! Folders that one run owns, and fills whole or not at all.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::lock::{Lock, in_use, lock_beside, lock_inside};
use super::paths::{
    HIDDEN_PREFIX, cannot_write, check_replaceable, folder_of, sync_file, sync_folder, unwritten,
};
use super::scratch::{self, Scratch};
use crate::Error;

/// The part of a draft that holds the new files.
const NEW: &str = "new";
/// The part of a draft for the target's earlier files, while they are replaced.
const OLD: &str = "old";
/// The part of a draft that holds files that are never kept.
const SCRATCH: &str = "scratch";

/// A folder that no other run can write to. It need not exist yet.
pub(crate) struct OwnedFolder {
    path: PathBuf,
    exists: bool,
    /// It is inside the folder if that exists, and else beside it.
    lock: Lock,
}

impl OwnedFolder {
    /// It is an error if another run owns the folder.
    pub(crate) fn claim(path: &Path) -> Result<Self, Error> {
        Self::try_claim(path).map_err(|error| cannot_write(path, &error))
    }

    fn try_claim(path: &Path) -> io::Result<Self> {
        let beside = lock_beside(path);
        if !path.exists() {
            let lock = Lock::take(&beside)?.ok_or_else(in_use)?;
            // The last owner may have made it meanwhile.
            if !path.exists() {
                return Ok(Self { path: path.to_owned(), exists: false, lock });
            }
        }
        // A run that began before the folder was made has its lock beside it.
        if beside.exists() && matches!(Lock::take(&beside), Ok(None)) {
            return Err(in_use());
        }
        let lock = Lock::take(&lock_inside(path))?.ok_or_else(in_use)?;
        Ok(Self { path: path.to_owned(), exists: true, lock })
    }

    /// Whether it has a draft in it, which a killed run has left.
    pub(crate) fn holds_draft(&self) -> bool {
        let Ok(entries) = self.path.read_dir() else { return false };
        entries.flatten().any(|entry| entry.path().join(OLD).is_dir())
    }

    /// Makes the folder, by renaming another. It is owned from its first moment.
    fn make_from(&mut self, filled: &Path) -> io::Result<()> {
        let mut lock = Lock::take(&lock_inside(filled))?.ok_or_else(in_use)?;
        sync_folder(filled);
        fs::rename(filled, &self.path)?;
        lock.moved_to(lock_inside(&self.path));
        self.lock = lock;
        self.exists = true;
        Ok(())
    }
}

/// Files that are being written for a folder, in a hidden place. Dropping the draft removes them.
pub(crate) struct Draft {
    hidden: Scratch,
    target: OwnedFolder,
    /// The target's files that the new ones are to replace.
    to_replace: Vec<OsString>,
}

impl Draft {
    /// Begins a folder. The target must be new or empty, or hold only files that `replaceable` accepts.
    pub(crate) fn begin(target: OwnedFolder, replaceable: impl Fn(&str) -> bool) -> Result<Self, Error> {
        let folder = &target.path;
        let failed = |error: io::Error| cannot_write(folder, &error);
        let to_replace = if target.exists { names_in(folder).map_err(failed)? } else { Vec::new() };
        for name in &to_replace {
            if !replaceable(&name.to_string_lossy()) {
                return Err(Error::input(format!(
                    "{} already holds {}: name a new or an empty folder",
                    folder.display(),
                    name.display()
                )));
            }
            let path = folder.join(name);
            check_replaceable(&path).map_err(|error| cannot_write(&path, &error))?;
        }
        scratch::remove_abandoned(folder_of(folder));
        // A draft inside the target is on the same disk, and needs no permission to write to the folder above.
        let place = if target.exists { folder } else { folder_of(folder) };
        let hidden = Scratch::folder(place).map_err(failed)?;
        for part in [OLD, NEW, SCRATCH] {
            fs::create_dir(hidden.path().join(part)).map_err(failed)?;
        }
        Ok(Self { hidden, target, to_replace })
    }

    /// Where the new files go.
    pub(crate) fn path(&self) -> PathBuf {
        self.hidden.path().join(NEW)
    }

    /// A folder on the same disk, which is not kept.
    pub(crate) fn scratch(&self) -> PathBuf {
        self.hidden.path().join(SCRATCH)
    }

    /// A note that the target is not written, for this reason.
    pub(crate) fn unwritten(&self, why: &str) -> String {
        unwritten(&self.target.path, !self.to_replace.is_empty(), why)
    }

    fn failure(&self, error: &io::Error) -> Error {
        cannot_write(&self.target.path, error)
    }

    /// Keeps the target's earlier files that are `wanted`, and removes the rest. The new files will be added to them.
    pub(crate) fn build_on(&mut self, wanted: impl Fn(&str) -> bool) -> Result<(), Error> {
        for name in std::mem::take(&mut self.to_replace) {
            if !wanted(&name.to_string_lossy()) {
                let path = self.target.path.join(name);
                fs::remove_file(&path).map_err(|error| cannot_write(&path, &error))?;
            }
        }
        Ok(())
    }

    /// Moves one new file into the target, over any file of that name.
    pub(crate) fn keep_only(&self, name: &str) -> Result<(), Error> {
        self.move_in(&self.path(), &[name.into()]).map_err(|error| self.failure(&error))
    }

    /// Moves all the new files into the target, in place of the earlier ones. More can be written and kept later.
    /// Whenever the target has a manifest, it has all the files that go with that.
    pub(crate) fn keep(&mut self) -> Result<(), Error> {
        self.try_keep().map_err(|error| self.failure(&error))
    }

    fn try_keep(&mut self) -> io::Result<()> {
        let filled = self.path();
        let new = names_in(&filled)?;
        if !self.target.exists {
            sync_files(&filled, &new)?;
            self.target.make_from(&filled)?;
            fs::create_dir(filled)?;
        } else if self.to_replace.is_empty() {
            self.move_in(&filled, &new)?;
        } else {
            sync_files(&filled, &new)?;
            self.exchange(&new)?;
            self.to_replace.clear();
        }
        Ok(())
    }

    /// Like [`Self::keep`], but the target has a manifest at every moment. For that, `write_stand_in` fills a folder with
    /// the earlier manifest and its files, under names that no new file has.
    pub(crate) fn keep_without_gap(
        &mut self,
        write_stand_in: impl FnOnce(&Path) -> io::Result<()>,
    ) -> Result<(), Error> {
        self.try_keep_without_gap(write_stand_in).map_err(|error| self.failure(&error))
    }

    fn try_keep_without_gap(
        &mut self,
        write_stand_in: impl FnOnce(&Path) -> io::Result<()>,
    ) -> io::Result<()> {
        let stand_in = self.hidden.path().join(OLD);
        write_stand_in(&stand_in)?;
        let stand_in_names = names_in(&stand_in)?;
        self.move_in(&stand_in, &stand_in_names)?;
        sync_folder(&self.target.path);

        let new = names_in(&self.path())?;
        self.move_in(&self.path(), &new)?;
        sync_folder(&self.target.path);

        let earlier: BTreeSet<OsString> = self.to_replace.drain(..).chain(stand_in_names).collect();
        for name in earlier.iter().filter(|name| !new.contains(name)) {
            fs::remove_file(self.target.path.join(name))?;
        }
        Ok(())
    }

    /// Moves some files of a folder into the target, over any of the same names. All that comes before a manifest is on
    /// the disk before that is.
    fn move_in(&self, folder: &Path, names: &[OsString]) -> io::Result<()> {
        sync_files(folder, names)?;
        for name in names {
            if is_manifest(name) {
                sync_folder(&self.target.path);
            }
            fs::rename(folder.join(name), self.target.path.join(name))?;
        }
        Ok(())
    }

    /// Moves the earlier files out and the new ones in, or else leaves all as it was. A manifest is the first
    /// to go and the last to come, so that a folder that has one is whole.
    fn exchange(&self, new: &[OsString]) -> io::Result<()> {
        let target = &self.target.path;
        let mut renames = Vec::new();
        for name in self.to_replace.iter().rev() {
            renames.push(Rename { from: target.join(name), to: self.hidden.path().join(OLD).join(name) });
        }
        for name in new {
            renames.push(Rename { from: self.path().join(name), to: target.join(name) });
        }
        for (index, rename) in renames.iter().enumerate() {
            if is_manifest(&rename.to) {
                sync_folder(target);
            }
            if let Err(error) = rename.apply() {
                for applied in renames[..index].iter().rev() {
                    applied.undo();
                }
                return Err(error);
            }
        }
        Ok(())
    }
}

/// A move of a file that replaces no other file.
struct Rename {
    from: PathBuf,
    to: PathBuf,
}

impl Rename {
    fn apply(&self) -> io::Result<()> {
        if self.to.exists() {
            return Err(io::ErrorKind::AlreadyExists.into());
        }
        fs::rename(&self.from, &self.to)
    }

    fn undo(&self) {
        // There is nothing more to try if this fails too.
        let _ = fs::rename(&self.to, &self.from);
    }
}

fn sync_files(folder: &Path, names: &[OsString]) -> io::Result<()> {
    names.iter().try_for_each(|name| sync_file(&folder.join(name)))
}

fn is_manifest(name: impl AsRef<Path>) -> bool {
    name.as_ref().extension().is_some_and(|ending| ending == "json")
}

/// The names of what a folder holds, apart from drafts and locks, with any manifest last.
fn names_in(folder: &Path) -> io::Result<Vec<OsString>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        let name = entry?.file_name();
        if !name.to_string_lossy().starts_with(HIDDEN_PREFIX) {
            names.push(name);
        }
    }
    names.sort_by_key(|name| (is_manifest(name), name.clone()));
    Ok(names)
}
