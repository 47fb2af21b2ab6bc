//! Folders that are written whole or not at all.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::failure::Failure;
use crate::files;

/// A folder that is being filled under another name. Dropping it removes it.
pub struct Draft {
    holder: TempDir,
    target: PathBuf,
}

impl Draft {
    /// Begins a folder. The target must be new or empty, or hold only files that `replaceable` knows.
    pub fn begin(target: &Path, replaceable: impl Fn(&str) -> bool) -> Result<Self, Failure> {
        let target = fs::canonicalize(target).unwrap_or_else(|_| target.to_owned());
        let failed = |error: std::io::Error| files::cannot_write(&target, &error);
        if target.exists() {
            for entry in fs::read_dir(&target).map_err(failed)? {
                let name = entry.map_err(failed)?.file_name();
                if !replaceable(&name.to_string_lossy()) {
                    return Err(Failure::new(format!(
                        "{} already holds {}: name a new or an empty folder",
                        target.display(),
                        name.display()
                    )));
                }
            }
        }
        let holder = tempfile::Builder::new()
            .prefix(".pegsat-")
            .tempdir_in(files::folder_of(&target))
            .map_err(failed)?;
        ["new", "scratch"]
            .iter()
            .try_for_each(|name| fs::create_dir(holder.path().join(name)))
            .map_err(failed)?;
        Ok(Self { holder, target })
    }

    /// The name that it is to get.
    pub fn target(&self) -> &Path {
        &self.target
    }

    /// Where the files go.
    pub fn path(&self) -> PathBuf {
        self.holder.path().join("new")
    }

    /// A folder on the same disk, which is not kept.
    pub fn scratch(&self) -> PathBuf {
        self.holder.path().join("scratch")
    }

    /// Gives the folder its name.
    pub fn keep(self) -> Result<(), Failure> {
        let old = self.holder.path().join("old");
        let moved_aside = self.target.exists() && fs::rename(&self.target, &old).is_ok();
        fs::rename(self.path(), &self.target).map_err(|error| {
            if moved_aside {
                // There is nothing more to try if this fails too.
                let _ = fs::rename(&old, &self.target);
            }
            files::cannot_write(&self.target, &error)
        })
    }
}
