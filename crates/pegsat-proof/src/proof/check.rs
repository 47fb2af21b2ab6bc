//! Opening a proof of any format, and handing it to the checker.

use std::path::{Path, PathBuf};

use pegsat_checker::{Claim, Flaw, Folder, Horizon, Proved};
use pegsat_cnf::drat;
use pegsat_formats::{NamedText, Spec, diagram, moves, text};
use pegsat_game::{Ends, Goal, Problem, Variant};
use pegsat_io::Clock;
use serde_json::Value;

use super::checked::{Checked, ClaimKind, Shown};
use super::format_1::{self, OldManifest};
use super::{MANIFEST, NEWEST_FORMAT, OTHER_PROBLEM, PLAN, PROBLEM, ProofManifest};
use crate::FolderError;

/// A folder's problem and claim, which have not been checked yet.
pub struct Stored {
    path: PathBuf,
    /// The problem.
    pub problem: Problem,
    kind: ClaimKind,
    /// The claim, unless opening the folder has already shown a flaw.
    claim: Result<Claim, Flaw>,
}

impl Stored {
    /// Opens a folder. It is an error if the problem or the claim cannot be read. Any other fault is a flaw, which
    /// [`Self::check`] reports.
    pub fn open(path: &Path) -> Result<Self, FolderError> {
        let manifest: Value = Folder::new(path).read_manifest(MANIFEST, NEWEST_FORMAT)?;
        if manifest["format"] == format_1::FORMAT {
            Self::open_format_1(path, manifest)
        } else {
            Self::open_later_format(path, manifest)
        }
    }

    /// In format 1 the problem comes from the diagram, and the manifest has only its checksum.
    fn open_format_1(path: &Path, manifest: Value) -> Result<Self, FolderError> {
        let folder = Folder::new(path);
        let manifest: OldManifest =
            serde_json::from_value(manifest).map_err(|error| folder.error(MANIFEST, error))?;
        let problem = read_diagram(folder)?;
        let kind = manifest.claim_kind();
        let claim = manifest.upgrade(&problem);
        Ok(Self { path: path.to_owned(), problem, kind, claim })
    }

    /// In the later formats the problem comes from the manifest.
    fn open_later_format(path: &Path, manifest: Value) -> Result<Self, FolderError> {
        let folder = Folder::new(path);
        let manifest: ProofManifest =
            serde_json::from_value(manifest).map_err(|error| folder.error(MANIFEST, error))?;
        let problem = manifest.problem.problem().map_err(|error| folder.error(MANIFEST, error))?;
        let kind = ClaimKind::of(&manifest.claim);
        let claim = check_diagram(folder, &problem).map(|()| manifest.claim);
        Ok(Self { path: path.to_owned(), problem, kind, claim })
    }

    /// The lower bound that the proof claims, if it claims one.
    pub fn bound(&self) -> Option<usize> {
        if let Ok(Claim::AtLeast { cost, .. }) = self.claim { Some(cost) } else { None }
    }

    /// The evidence for the lower bound. Any other claim has none.
    pub(super) fn horizons(&self) -> &[Horizon] {
        if let Ok(Claim::AtLeast { horizons, .. }) = &self.claim { horizons } else { &[] }
    }

    /// The names of the files that the lower bound rests on: the formulas, their DRAT proofs and their hints.
    pub fn files(&self) -> impl Iterator<Item = String> {
        let mut names = Vec::new();
        for part in self.horizons().iter().flat_map(|horizon| horizon.evidence.parts()) {
            names.push(part.cnf.clone());
            names.push(part.drat.clone());
            names.push(drat::hints_path(Path::new(&part.drat)).display().to_string());
        }
        names.into_iter()
    }

    /// The jumps of the folder's plan. They have not been replayed.
    pub fn jumps(&self) -> Result<Vec<Ends>, Flaw> {
        let text = read_text(Folder::new(&self.path), PLAN).map_err(|error| error.to_string())?;
        let plan = moves::read_plan(&text, &self.problem).map_err(|error| error.in_file(PLAN).to_string())?;
        Ok(plan.jumps)
    }

    /// Checks the proof, with no search, and writes each refutation into the `lrat` folder if there is one. A check
    /// that the clock has stopped reports that as its flaw.
    pub fn check(&self, lrat: Option<&Path>, clock: &Clock) -> Checked {
        let verdict = self.check_claim(lrat, clock).map(|proved| Shown { bound: self.bound(), proved });
        Checked { problem: self.problem.clone(), kind: self.kind, verdict }
    }

    fn check_claim(&self, lrat: Option<&Path>, clock: &Clock) -> Result<Proved, Flaw> {
        let claim = self.claim.as_ref().map_err(Flaw::clone)?;
        let folder = Folder::new(&self.path);
        pegsat_checker::check(&self.problem, claim, || self.jumps(), folder, lrat.map(Folder::new), clock)
    }
}

fn read_text(folder: Folder<'_>, name: &str) -> Result<String, FolderError> {
    text::read(folder.open(name)?).map_err(|error| folder.error(name, error))
}

/// The problem that the folder's diagram shows.
fn read_diagram(folder: Folder<'_>) -> Result<Problem, FolderError> {
    let text = read_text(folder, PROBLEM)?;
    let spec =
        Spec { file: Some(NamedText { name: "in it".to_owned(), text: text.into() }), ..Spec::default() };
    let posed = spec.pose().map_err(|error| folder.error(PROBLEM, error))?;
    Ok(posed.problem)
}

/// Checks that the folder's diagram shows this problem. The diagram is for people. The proof does not rest on it,
/// but it must not mislead them.
fn check_diagram(folder: Folder<'_>, problem: &Problem) -> Result<(), Flaw> {
    if !can_be_drawn(problem) {
        return Err("the problem has a goal or a hole's name that no diagram can show".to_owned());
    }
    let is_as_written = read_text(folder, PROBLEM).is_ok_and(|text| text == diagram::draw_problem(problem));
    if is_as_written || read_diagram(folder).is_ok_and(|drawn| drawn == *problem) {
        Ok(())
    } else {
        Err(OTHER_PROBLEM.to_owned())
    }
}

/// Whether a diagram, such as the one that is printed above the verdict, says all that there is to say of a problem.
fn can_be_drawn(problem: &Problem) -> bool {
    let Problem { board, goal, variant, .. } = problem;
    // Only the variant tells a reader that no jump may be left.
    let shows_stuck = goal.stuck == (*variant == Variant::Fools);
    // The only number of pegs that a diagram can ask for is one peg anywhere.
    let shows_peg_count =
        goal.pegs.is_none() || (*goal == Goal::one_peg(board.size()) && *variant != Variant::FewestPegs);
    let shows_names = board.holes().all(|hole| is_one_word(board.name(hole)));
    shows_stuck && shows_peg_count && shows_names
}

fn is_one_word(name: &str) -> bool {
    !name.is_empty() && !name.contains(|c: char| c.is_whitespace() || c.is_control())
}
