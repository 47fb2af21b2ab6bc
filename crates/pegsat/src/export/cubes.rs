//! A formula in parts.

use std::path::Path;
use std::sync::atomic::Ordering;

use pegsat_encode::file::FormulaFile;
use pegsat_game::limits;
use pegsat_planner::{Formulation, Settings};

use super::format::Format;
use super::formula::refutation_note;
use super::options::Export;
use crate::files::{Draft, OwnedFolder};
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
        let problem = puzzle.problem();
        let folder = folder.as_ref();
        let mut notes = self.notes(puzzle)?;
        self.check_can_divide(export, folder)?;
        let settings = export.settings(self)?;
        let count = count.max(1);
        let formulation = Formulation::ask(problem, &settings)?;
        notes.extend(refutation_note(problem, &formulation));
        let file = formulation.formula(problem)?;
        let clauses = file.formula.cnf.clause_count();
        if (clauses as u64).saturating_mul(count as u64) > limits::CUBE_CLAUSES {
            return Err(Error::unsupported(format!(
                "{count} parts of {clauses} clauses each would pass the limit of {} in all",
                limits::CUBE_CLAUSES
            )));
        }
        let parts = write_cubes(&formulation, file, count, folder, &settings)
            .map_err(|error| error.or_interrupted(&settings.stop))?;
        Ok((parts, notes))
    }

    fn check_can_divide(&self, export: Export, folder: &Path) -> Result<(), Error> {
        if export.format != Format::Cnf {
            return Err(Error::input("--cubes is for CNF"));
        }
        if export.stats || export.countable || export.shuffle.is_some() || self.settings.encoder.is_some() {
            return Err(Error::input("--cubes cannot take --stats, --countable, --shuffle or --encoder"));
        }
        if folder.as_os_str() == "-" {
            return Err(Error::input("--cubes needs a folder: -o DIR"));
        }
        Ok(())
    }
}

/// Divides a formula into about `count` parts, writes them to a folder, and gives their number.
fn write_cubes(
    formulation: &Formulation,
    mut file: FormulaFile,
    count: usize,
    folder: &Path,
    settings: &Settings,
) -> Result<usize, Error> {
    // Answers in an earlier folder may have taken days, so nothing there is ever replaced.
    let mut draft = Draft::begin(OwnedFolder::claim(folder)?, |_| false)?;
    let stop = || settings.stop.load(Ordering::Relaxed);
    let candidates = file.formula.forks.candidates().to_vec();
    let split =
        pegsat_solvers::cubes::split(&mut file.formula.cnf, &candidates, count, settings.seed, &stop)?;
    // Splitting may have added clauses, and each clause needs a family.
    file.formula.cover("learnt");
    file.cubes = Some(split.cubes.len());
    let final_path = std::path::absolute(folder)?;
    pegsat_proof::cubes::write(&draft.path(), &final_path, formulation, &file, &split, &stop)?;
    draft.keep()?;
    Ok(split.cubes.len())
}
