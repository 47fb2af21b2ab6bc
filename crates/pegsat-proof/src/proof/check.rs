//! Opening a proof of any format, and handing it to the checker.

use std::path::{Path, PathBuf};

use pegsat_checker::{Claim, Flaw, Folder, Proved};
use pegsat_formats::{NamedText, Spec, diagram, moves, text};
use pegsat_game::{Ends, Problem};
use pegsat_io::Clock;
use serde_json::Value;

use super::checked::{Checked, ClaimKind, Shown};
use super::format_1::{self, OldManifest};
use super::{MANIFEST, NEWEST_FORMAT, OTHER_PROBLEM, PLAN, PROBLEM, ProofManifest};
use crate::FolderError;

/// A folder's problem and claim, which have not been checked yet.
pub struct Stored {
    pub(super) path: PathBuf,
    /// The problem.
    pub problem: Problem,
    kind: ClaimKind,
    /// The claim, unless it is in format 1 and opening it has already shown a flaw.
    pub(super) claim: Result<Claim, Flaw>,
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
        Ok(Self { path: path.to_owned(), problem, kind, claim: Ok(manifest.claim) })
    }

    /// The lower bound that the proof claims, if it claims one.
    pub fn bound(&self) -> Option<usize> {
        if let Ok(Claim::AtLeast { cost, .. }) = self.claim { Some(cost) } else { None }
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
        check_diagrams(folder, &self.problem)?;
        pegsat_checker::check(&self.problem, claim, || self.jumps(), folder, lrat.map(Folder::new), clock)
    }
}

fn read_text(folder: Folder<'_>, name: &str) -> Result<String, FolderError> {
    text::read(folder.open(name)?).map_err(|error| folder.error(name, error))
}

/// The problem that the folder's diagram shows.
fn read_diagram(folder: Folder<'_>) -> Result<Problem, FolderError> {
    problem_in(&read_text(folder, PROBLEM)?).map_err(|error| folder.error(PROBLEM, error))
}

fn problem_in(diagram: &str) -> Result<Problem, String> {
    let file = NamedText { name: "in it".to_owned(), text: diagram.into() };
    let posed = Spec { file: Some(file), ..Spec::default() }.pose();
    posed.map(|posed| posed.problem).map_err(|error| error.to_string())
}

/// Checks that two diagrams read as this very problem: the one that is printed above the verdict, and the folder's.
/// They are for people. The proof does not rest on them, but they must not mislead.
fn check_diagrams(folder: Folder<'_>, problem: &Problem) -> Result<(), Flaw> {
    let printed = diagram::draw_problem(problem);
    let shows_problem = |diagram: &str| problem_in(diagram).is_ok_and(|drawn| drawn == *problem);
    // On a terminal, a control character can hide the text around it.
    let is_plain_text = !printed.contains(|c: char| c.is_control() && c != '\n');
    if !is_plain_text || !shows_problem(&printed) {
        return Err("the problem has a goal or a hole's name that no diagram can show".to_owned());
    }
    match read_text(folder, PROBLEM) {
        Ok(stored) if stored == printed || shows_problem(&stored) => Ok(()),
        _ => Err(OTHER_PROBLEM.to_owned()),
    }
}
