//! Checking that a refutation's parts cover its formula, that their files hold that formula, and that their DRAT
//! proofs refute it.

use std::fs::File;
use std::io::{self, BufReader, BufWriter};
use std::path::Path;
use std::sync::Arc;

use pegsat_cnf::drat::{self, DratError, LratWriter, Sink};
use pegsat_cnf::{Cnf, Lit, cover, dimacs};
use pegsat_encode::file::MOST_CLAUSES;
use pegsat_io::Clock;

use crate::{Flaw, Folder, RefutationPart, on_all_cores};

/// The refutations whose files are still to be checked.
#[derive(Default)]
pub(crate) struct PendingRefutations {
    parts: Vec<PendingPart>,
}

impl PendingRefutations {
    /// Adds the parts of a refutation, if their cubes cover the formula.
    pub(crate) fn add(&mut self, formula: Cnf, parts: &[RefutationPart]) -> Result<(), Flaw> {
        let cubes = cover(&formula, parts.iter().map(|part| part.cube.as_slice()))?;
        let formula = Arc::new(formula);
        for (part, cube) in parts.iter().zip(cubes) {
            self.parts.push(PendingPart {
                number: self.parts.len() + 1,
                formula: Arc::clone(&formula),
                cube,
                cnf_file: part.cnf.clone(),
                drat_file: part.drat.clone(),
            });
        }
        Ok(())
    }

    /// The number of DRAT proofs.
    pub(crate) fn count(&self) -> usize {
        self.parts.len()
    }

    /// Checks the files of every part, and writes each proof into the `lrat` folder if there is one.
    pub(crate) fn check_all(
        &self,
        folder: Folder<'_>,
        lrat: Option<Folder<'_>>,
        clock: &Clock,
    ) -> Result<(), Flaw> {
        on_all_cores(&self.parts, |part| part.check(folder, lrat, clock))
    }
}

/// A part of a refutation whose files are still to be checked.
struct PendingPart {
    /// The place among all the parts of the proof, from 1.
    number: usize,
    /// The whole formula, as the checker has built it.
    formula: Arc<Cnf>,
    cube: Vec<Lit>,
    cnf_file: String,
    drat_file: String,
}

impl PendingPart {
    fn check(&self, folder: Folder<'_>, lrat: Option<Folder<'_>>, clock: &Clock) -> Result<(), Flaw> {
        let cnf = self.formula.assuming(&self.cube);
        self.check_stored_cnf(folder, &cnf)?;

        // Hints only save time. If they are missing, or belong to another proof, they are found again.
        let hints_file = drat::hints_path(Path::new(&self.drat_file));
        if let Ok(hints) = folder.open(&hints_file.to_string_lossy()) {
            let proof = open(folder, &self.drat_file)?;
            let followed = self.with_sink(&cnf, lrat, clock, |sink| drat::follow(&cnf, proof, hints, sink));
            if followed.is_ok() {
                return Ok(());
            }
        }
        let proof = open(folder, &self.drat_file)?;
        self.with_sink(&cnf, lrat, clock, |sink| drat::elaborate(&cnf, [proof], sink))
            .map_err(|error| format!("{}: {error}", self.drat_file))
    }

    /// Checks that the stored CNF file has just the clauses that the checker has built.
    fn check_stored_cnf(&self, folder: Folder<'_>, built: &Cnf) -> Result<(), Flaw> {
        let name = &self.cnf_file;
        let mut file = open(folder, name)?;
        let stored = dimacs::read(&mut file, MOST_CLAUSES).map_err(|error| format!("{name}: {error}"))?;
        if stored == *built {
            return Ok(());
        }
        let first_difference =
            stored.clauses().zip(built.clauses()).position(|(theirs, ours)| theirs != ours);
        let place = match first_difference {
            Some(index) => format!("clause {}", index + 1),
            None => "its size".to_owned(),
        };
        Err(format!("{name} is not the formula that the problem and the lemmas give: {place} differs"))
    }

    /// Runs `check_proof` with a sink for the steps that it has checked. The sink writes the steps into the `lrat`
    /// folder. Without such a folder, it only watches the clock.
    fn with_sink(
        &self,
        cnf: &Cnf,
        lrat: Option<Folder<'_>>,
        clock: &Clock,
        check_proof: impl FnOnce(Sink<'_>) -> Result<(), DratError>,
    ) -> Result<(), DratError> {
        let Some(lrat) = lrat else {
            return check_proof(&mut |_step| match clock.halt() {
                Some(_) => Err(io::Error::other("stopped").into()),
                None => Ok(()),
            });
        };
        let stem = format!("formula-{:03}", self.number);
        lrat.write(&format!("{stem}.cnf"), |out| dimacs::write(cnf, out)).map_err(io::Error::other)?;
        let file = File::create(lrat.path_of(&format!("{stem}.lrat")))?;
        let mut writer = LratWriter::new(cnf, BufWriter::new(file));
        check_proof(&mut |step| Ok(writer.step(step)?))?;
        Ok(writer.close()?)
    }
}

/// Opens a file of the proof. A file that cannot be opened is a flaw.
fn open(folder: Folder<'_>, name: &str) -> Result<BufReader<File>, Flaw> {
    folder.open(name).map_err(|error| error.to_string())
}
