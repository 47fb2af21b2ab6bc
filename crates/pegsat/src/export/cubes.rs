//! A formula in parts.

use std::path::Path;
use std::sync::atomic::Ordering;

use pegsat_game::limits;
use pegsat_planner::Formulation;

use super::{Export, Format, noted};
use crate::error::Kind;
use crate::files::folders::Draft;
use crate::{Error, Planner, Puzzle};

impl Planner {
    /// Divides a puzzle's CNF into about so many parts, in a new folder with job files. It gives the number of parts,
    /// and the notes of [`Exported::notes`](crate::Exported::notes).
    pub fn export_cubes(
        &self,
        puzzle: &Puzzle,
        export: Export,
        count: usize,
        folder: impl AsRef<Path>,
    ) -> Result<(usize, Vec<String>), Error> {
        let (problem, folder, mut notes) = (&puzzle.0.problem, folder.as_ref(), self.notes(puzzle)?);
        let is_bare = !export.stats && !export.countable && export.shuffle.is_none();
        if export.format != Format::Cnf {
            return Err(Error::input("--cubes is for CNF"));
        } else if !is_bare || self.settings.encoder.is_some() {
            return Err(Error::input("--cubes cannot take --stats, --countable, --shuffle or --encoder"));
        } else if folder.as_os_str() == "-" {
            return Err(Error::input("--cubes needs a folder: -o DIR"));
        }
        let (settings, count) = (export.settings(self)?, count.max(1));
        let formulation = noted(problem, Formulation::ask(problem, &settings)?, &mut notes);
        let mut file = formulation.formula(problem)?;
        let (clauses, candidates) =
            (file.formula.cnf.clause_count(), file.formula.forks.candidates().to_vec());
        if (clauses as u64).saturating_mul(count as u64) > limits::CUBE_CLAUSES {
            return Err(Kind::Unsupported.because(format!(
                "{count} parts of {clauses} clauses each would pass the limit of {} in all",
                limits::CUBE_CLAUSES
            )));
        }
        let stop = || settings.stop.load(Ordering::Relaxed);
        let mut write = || -> Result<usize, Error> {
            // Answers in an earlier folder may have taken days, so nothing there is ever replaced.
            let mut draft = Draft::begin(folder, |_| false)?;
            let split = pegsat_solvers::cubes::split(
                &mut file.formula.cnf,
                &candidates,
                count,
                settings.seed,
                &stop,
            )?;
            file.formula.cover("learnt");
            file.cubes = Some(split.cubes.len());
            let folders = (draft.path(), std::path::absolute(folder)?);
            pegsat_proof::cubes::write((&folders.0, &folders.1), (&formulation, &file), &split, &stop)?;
            draft.keep().map(|()| split.cubes.len())
        };
        Ok((write().map_err(|error| error.or_interrupted(&settings.stop))?, notes))
    }
}
