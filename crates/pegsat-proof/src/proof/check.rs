//! Opening a proof of any format for the checker, and saying what it has found.

use std::path::{Path, PathBuf};

use pegsat_checker::{Claim, Evidence, Flaw, Folder, Horizon, Proved};
use pegsat_cnf::drat;
use pegsat_formats::{Spec, diagram, moves, text};
use pegsat_game::cost::figure;
use pegsat_game::{Ends, Goal, Problem, Variant};
use pegsat_io::Clock;
use serde_json::{Value, json};

use super::{FORMAT, MANIFEST, Manifest, OTHER_PROBLEM, PLAN, PROBLEM, format_1};
use crate::FolderError;

/// What a check has found.
#[derive(Debug)]
pub struct Checked {
    /// The problem that the folder is about.
    pub problem: Problem,
    /// The kind of claim: `solved`, `unsolvable` or `at-least`.
    claim: String,
    /// The bound that it claims, and what else was shown if the proof is valid; or the first flaw.
    pub verdict: Result<(Option<usize>, Proved), Flaw>,
}

/// A folder's problem and claim, which have not been checked yet.
pub struct Stored {
    path: PathBuf,
    /// The problem.
    pub problem: Problem,
    kind: String,
    claim: Result<Claim, Flaw>,
}

impl Stored {
    /// Opens a folder. It is an error only if that does not say what it claims.
    pub fn open(path: &Path) -> Result<Self, FolderError> {
        let folder = Folder(path);
        let manifest: Value = folder.manifest(MANIFEST, FORMAT)?;
        let kind = manifest["claim"].as_object().and_then(|claim| claim.keys().next().cloned());
        let malformed = |error: serde_json::Error| folder.error(MANIFEST, error);
        let read = |name: &str| text::read(folder.open(name)?).map_err(|error| folder.error(name, error));
        let drawn = || {
            let spec = Spec { file: Some(("in it".to_owned(), read(PROBLEM)?.into())), ..Spec::default() };
            spec.pose().map(|posed| posed.problem).map_err(|error| folder.error(PROBLEM, error))
        };
        let (claim, problem) = if manifest["format"] == 1 {
            let (old, problem): (format_1::Manifest, _) =
                (serde_json::from_value(manifest).map_err(malformed)?, drawn()?);
            (old.upgrade(&problem), problem)
        } else {
            let Manifest { problem, claim, .. } = serde_json::from_value(manifest).map_err(malformed)?;
            let problem = problem.problem().map_err(|error| folder.error(MANIFEST, error))?;
            // The drawing is for people. Nothing rests on it, but it must not mislead them.
            let agrees = read(PROBLEM).is_ok_and(|text| text == diagram::draw_problem(&problem))
                || drawn().is_ok_and(|drawn| drawn == problem);
            let claim = match (is_drawn_whole(&problem), agrees) {
                (false, _) => {
                    Err("the problem has a goal or a hole's name that no diagram can show".to_owned())
                }
                (_, false) => Err(OTHER_PROBLEM.to_owned()),
                _ => Ok(claim),
            };
            (claim, problem)
        };
        Ok(Self { path: path.to_owned(), problem, kind: kind.unwrap_or_else(|| "solved".to_owned()), claim })
    }

    /// The bound that it claims.
    pub fn bound(&self) -> Option<usize> {
        if let Ok(Claim::AtLeast { cost, .. }) = self.claim { Some(cost) } else { None }
    }

    pub(super) fn horizons(&self) -> &[Horizon] {
        if let Ok(Claim::AtLeast { horizons, .. }) = &self.claim { horizons } else { &[] }
    }

    /// The files of the formulas that its bound rests on, and of their proofs.
    pub fn files(&self) -> impl Iterator<Item = String> {
        let cases = self.horizons().iter().flat_map(|horizon| {
            if let Evidence::Cases(cases) = &horizon.evidence { &cases[..] } else { &[] }
        });
        let parts = cases.flat_map(|case| &case.formula).flat_map(|formula| &formula.parts);
        parts.flat_map(|part| {
            [
                part.cnf.clone(),
                part.drat.clone(),
                drat::hints_path(Path::new(&part.drat)).display().to_string(),
            ]
        })
    }

    /// The jumps of its plan.
    pub fn jumps(&self) -> Result<Vec<Ends>, Flaw> {
        let folder = Folder(&self.path);
        let text =
            folder.open(PLAN).and_then(|file| text::read(file).map_err(|error| folder.error(PLAN, error)));
        let moves = moves::read_plan(&text.map_err(|error| error.to_string())?, &self.problem);
        moves.map(|moves| moves.jumps).map_err(|error| error.in_file(PLAN).to_string())
    }

    /// Checks it, with no search, and writes each refutation as LRAT into `lrat`. Once the clock halts, that is the flaw.
    pub fn check(&self, lrat: Option<&Path>, clock: &Clock) -> Checked {
        let check = |claim| {
            pegsat_checker::check(
                (&self.problem, claim),
                || self.jumps(),
                Folder(&self.path),
                lrat.map(Folder),
                clock,
            )
        };
        let verdict =
            self.claim.as_ref().map_err(Flaw::clone).and_then(check).map(|proved| (self.bound(), proved));
        Checked { problem: self.problem.clone(), claim: self.kind.clone(), verdict }
    }
}

/// Whether the diagram that is printed above the verdict says all that there is to say of a problem.
fn is_drawn_whole(Problem { board, goal, variant, .. }: &Problem) -> bool {
    let is_plain =
        |name: &str| !name.is_empty() && !name.contains(|c: char| c.is_whitespace() || c.is_control());
    goal.stuck == (*variant == Variant::Fools)
        && (goal.pegs.is_none() || (*goal == Goal::one_peg(board.size()) && *variant != Variant::FewestPegs))
        && board.holes().all(|hole| is_plain(board.name(hole)))
}

impl Checked {
    /// The verdict, in a sentence.
    pub fn headline(&self) -> String {
        let (bound, Proved { cost, refutations }) = match &self.verdict {
            Ok(proved) => *proved,
            Err(flaw) => return format!("Invalid: {flaw}."),
        };
        let (is_longest, figure) =
            (self.problem.variant == Variant::LongestLastMove, |cost| figure(&self.problem, cost));
        let least = format!("the least number of {}s is", self.problem.variant.unit());
        let most = "the most jumps in a last move are";
        let claim = match (bound.map(figure), cost.map(figure)) {
            (Some(bound), None) if is_longest => format!("{most} {bound} or fewer, if there is a plan"),
            (Some(bound), Some(cost)) if is_longest && bound == cost => {
                format!("the plan is optimal: {most} {bound}")
            }
            (Some(bound), Some(cost)) if is_longest => format!("{most} from {cost} to {bound}"),
            (None, None) => "the problem is unsolvable".to_owned(),
            (None, Some(_)) => "the plan solves the problem".to_owned(),
            (Some(bound), None) => format!("{least} {bound} or more, if there is a plan"),
            (Some(bound), Some(cost)) if bound == cost => format!("the plan is optimal: {least} {bound}"),
            (Some(bound), Some(cost)) => format!("{least} from {bound} to {cost}"),
        };
        format!("Valid: {claim} (DRAT proofs checked: {refutations}).")
    }

    /// The verdict as one JSON object, on one line. Its keys are a contract, which `docs/proofs.md` sets out.
    pub fn json(&self) -> String {
        let (bound, proved) = self.verdict.as_ref().ok().copied().unzip();
        let (bound, cost) = (bound.flatten(), proved.and_then(|proved| proved.cost));
        let mut object = json!({
            "status": if self.verdict.is_ok() { "valid" } else { "invalid" },
            "claim": self.claim,
            "lower_bound": bound,
            "cost": cost,
            "optimal": bound.map(|bound| cost == Some(bound)),
            "reason": self.verdict.as_ref().err().map(|flaw| json!({"kind": "flaw", "message": flaw})),
            "refutations": proved.map(|proved| proved.refutations),
        });
        if self.problem.variant == Variant::LongestLastMove {
            let [bound, cost] = [bound, cost].map(|cost| json!(cost.map(|cost| figure(&self.problem, cost))));
            (object["lower_bound"], object["upper_bound"]) = (Value::Null, bound);
            (object["cost"], object["last_move"]) = (cost.clone(), cost);
        }
        format!("{object}\n")
    }
}
