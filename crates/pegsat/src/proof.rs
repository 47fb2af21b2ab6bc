//! Checking a folder that holds a proof.

use std::fmt;
use std::path::Path;

use pegsat_formats::diagram::draw_problem;
use pegsat_io::Clock;
use pegsat_proof::proof;

use crate::Error;
use crate::files::{Draft, OwnedFolder};

/// What [`check`] has found. It displays as the command's plain output.
#[derive(Debug)]
pub struct Checked {
    inner: proof::Checked,
    /// Why the LRAT that was asked for is not written.
    note: Option<String>,
}

/// Verifies a folder that [`Planner::proof`](crate::Planner::proof) has named, with no search. A flawed proof
/// is no error: see [`Checked::is_valid`].
///
/// ```
/// let folder = std::env::temp_dir().join(format!("pegsat-example-{}", std::process::id()));
/// let puzzle = pegsat::Puzzle::builder().board("triangle:5").variant("long-hop").build()?;
/// pegsat::Planner::new().proof(&folder).solve(&puzzle)?;
/// let checked = pegsat::check(&folder)?;
/// assert_eq!((checked.is_valid(), checked.lower_bound(), checked.cost()), (true, Some(10), Some(10)));
/// std::fs::remove_dir_all(folder)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check(folder: impl AsRef<Path>) -> Result<Checked, Error> {
    check_with(folder.as_ref(), None)
}

/// Like [`check`], and writes a valid proof's formulas and their refutations as LRAT into another folder.
pub fn check_into_lrat(folder: impl AsRef<Path>, lrat: impl AsRef<Path>) -> Result<Checked, Error> {
    check_with(folder.as_ref(), Some(lrat.as_ref()))
}

fn check_with(folder: &Path, lrat: Option<&Path>) -> Result<Checked, Error> {
    let draft = match lrat {
        Some(lrat) => Some(Draft::begin(OwnedFolder::claim(lrat)?, proof::is_lrat_file)?),
        None => None,
    };
    let draft_path = draft.as_ref().map(Draft::path);
    let checked = proof::Stored::open(folder)?.check(draft_path.as_deref(), &Clock::default());
    let mut note = None;
    if let Some(mut draft) = draft {
        if checked.verdict.is_ok() {
            draft.keep()?;
        } else {
            note = Some(draft.unwritten("the proof is not valid"));
        }
    }
    Ok(Checked { inner: checked, note })
}

impl Checked {
    /// Whether the evidence bears the claim out.
    pub fn is_valid(&self) -> bool {
        self.inner.verdict.is_ok()
    }

    /// The first thing that is wrong with the proof.
    pub fn flaw(&self) -> Option<&str> {
        self.inner.verdict.as_ref().err().map(String::as_str)
    }

    /// Whether it proves that there is no plan.
    pub fn is_unsolvable(&self) -> bool {
        self.is_valid() && self.cost().is_none() && self.lower_bound().is_none()
    }

    /// The cost that it proves no plan to be below.
    pub fn lower_bound(&self) -> Option<usize> {
        let bound = &self.inner.verdict.as_ref().ok()?.bound;
        *bound
    }

    /// The cost of its plan, which has been replayed.
    pub fn cost(&self) -> Option<usize> {
        let proved = self.inner.verdict.as_ref().ok()?.proved;
        proved.cost
    }

    /// What the user should know beside the verdict.
    pub fn notes(&self) -> &[String] {
        self.note.as_slice()
    }

    /// The object that `check --json` prints.
    pub fn to_json(&self) -> String {
        self.inner.json()
    }
}

impl fmt::Display for Checked {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}\n{}", draw_problem(&self.inner.problem), self.inner.headline())
    }
}
