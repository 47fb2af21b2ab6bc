//! Folders that are filled whole or not at all.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::paths::{cannot_write, check_replaceable, folder_of, unwritten};
use super::scratch::{self, Scratch};
use crate::Error;

/// The part of a draft that holds the new files.
const NEW: &str = "new";
/// The part of a draft that the target's earlier files are moved to.
const OLD: &str = "old";
/// The part of a draft that holds files that are never kept.
const SCRATCH: &str = "scratch";

/// Files that are being written for a folder, in a hidden place. Dropping the draft removes them.
pub(crate) struct Draft {
    hidden: Scratch,
    target: PathBuf,
    /// The target's files that the new ones are to replace. It is `None` if the target does not exist yet.
    to_replace: Option<Vec<OsString>>,
}

impl Draft {
    /// Begins a folder. The target must be new or empty, or hold only files that `replaceable` accepts.
    pub(crate) fn begin(target: &Path, replaceable: impl Fn(&str) -> bool) -> Result<Self, Error> {
        let failed = |error: io::Error| cannot_write(target, &error);
        let to_replace = if target.exists() { Some(names_in(target).map_err(failed)?) } else { None };
        for name in to_replace.iter().flatten() {
            if !replaceable(&name.to_string_lossy()) {
                return Err(Error::input(format!(
                    "{} already holds {}: name a new or an empty folder",
                    target.display(),
                    name.display()
                )));
            }
            let path = target.join(name);
            check_replaceable(&path).map_err(|error| cannot_write(&path, &error))?;
        }
        scratch::remove_abandoned(folder_of(target));
        // A draft inside the target is on the same disk, and needs no permission to write to the folder above.
        let place = if to_replace.is_some() { target } else { folder_of(target) };
        let hidden = Scratch::folder(place).map_err(failed)?;
        for part in [NEW, OLD, SCRATCH] {
            fs::create_dir(hidden.path().join(part)).map_err(failed)?;
        }
        Ok(Self { hidden, target: target.to_owned(), to_replace })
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
        let has_earlier = self.to_replace.as_ref().is_some_and(|names| !names.is_empty());
        unwritten(&self.target, has_earlier, why)
    }

    /// Keeps the target's earlier files that are `wanted`, and removes the rest. The new files will be added to them.
    pub(crate) fn build_on(&mut self, wanted: impl Fn(&str) -> bool) -> Result<(), Error> {
        let Some(to_replace) = &mut self.to_replace else { return Ok(()) };
        for name in std::mem::take(to_replace) {
            if !wanted(&name.to_string_lossy()) {
                let path = self.target.join(name);
                fs::remove_file(&path).map_err(|error| cannot_write(&path, &error))?;
            }
        }
        Ok(())
    }

    /// Moves one new file into the target, over any file of that name.
    pub(crate) fn keep_only(&self, name: impl AsRef<Path>) -> Result<(), Error> {
        let target = self.target.join(&name);
        fs::rename(self.path().join(name), &target).map_err(|error| cannot_write(&target, &error))
    }

    /// Moves all the new files into the target. More can be written and kept later, and the target is whole at all times.
    pub(crate) fn keep(&mut self) -> Result<(), Error> {
        let failed = |error: io::Error| cannot_write(&self.target, &error);
        let new = names_in(&self.path()).map_err(failed)?;
        match &self.to_replace {
            None => {
                fs::rename(self.path(), &self.target).map_err(failed)?;
                fs::create_dir(self.path()).map_err(failed)?;
            }
            Some(earlier) if earlier.is_empty() => {
                for name in &new {
                    self.keep_only(name)?;
                }
            }
            Some(earlier) => self.exchange(earlier, &new).map_err(failed)?,
        }
        self.to_replace = Some(Vec::new());
        Ok(())
    }

    /// Moves the earlier files out and the new ones in, or else leaves all as it was. A manifest is the first
    /// to go and the last to come, so that a folder that has one is whole.
    fn exchange(&self, earlier: &[OsString], new: &[OsString]) -> io::Result<()> {
        let mut renames = Vec::new();
        for name in earlier.iter().rev() {
            renames
                .push(Rename { from: self.target.join(name), to: self.hidden.path().join(OLD).join(name) });
        }
        for name in new {
            renames.push(Rename { from: self.path().join(name), to: self.target.join(name) });
        }
        for (index, rename) in renames.iter().enumerate() {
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

/// Whether a folder has a draft in it, such as one that a killed run has left.
pub(crate) fn holds_draft(folder: &Path) -> bool {
    let Ok(entries) = folder.read_dir() else { return false };
    entries.flatten().any(|entry| entry.path().join(OLD).is_dir())
}

/// The names of what a folder holds, apart from drafts, with any manifest last.
fn names_in(folder: &Path) -> io::Result<Vec<OsString>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        let name = entry?.file_name();
        if !name.to_string_lossy().starts_with(scratch::PREFIX) {
            names.push(name);
        }
    }
    let is_manifest = |name: &OsString| Path::new(name).extension().is_some_and(|ending| ending == "json");
    names.sort_by_key(|name| (is_manifest(name), name.clone()));
    Ok(names)
}
