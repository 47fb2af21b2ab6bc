//! Turning the parts' DRAT proofs into the evidence for a proof.
//!
//! The splitter is not trusted: each part's refutation begins by deriving the clauses that the splitter added.

use std::path::{Path, PathBuf};

use pegsat_checker::Folder;
use pegsat_cnf::drat::{self, DratError};
use pegsat_cnf::{Cnf, Lit};
use pegsat_game::{Position, Problem, Pruning, Task, Variant, cost};
use pegsat_planner::{
    Bound, CaseProof, CubeProof, Evidence, Logged, Outcome, Reason, UnknownReason, Verdict,
};

use super::{CubesManifest, DERIVED, FORMAT, FormulaPart, MANIFEST, Origin, covering_cubes, interrupted};
use crate::FolderError;

/// The outcome of a folder whose parts are all refuted, with its evidence. The checked proofs go into `scratch`.
/// `stop` is asked before each part.
pub fn certify(
    path: &Path,
    problem: &Problem,
    scratch: &Path,
    stop: &(dyn Fn() -> bool + Sync),
) -> Result<Outcome, FolderError> {
    let folder = Folder::new(path);
    let manifest: CubesManifest = folder.read_manifest(MANIFEST, FORMAT)?;
    let Some(origin) = manifest.origin else {
        return Err(folder.error(MANIFEST, why_no_origin(manifest.format)));
    };
    let task = task_of(&origin, problem).map_err(|flaw| folder.error(MANIFEST, flaw))?;
    let formula = origin.specification.build(&task).map_err(|error| folder.error(MANIFEST, error))?;
    // In Long-hop, a formula that is not complete still bounds the number of moves.
    if !formula.is_complete() && problem.variant != Variant::LongHop {
        return Err(folder.error(MANIFEST, "the formula is not complete, so refuting it proves nothing"));
    }
    let parts = adopt_proofs(folder, &manifest.parts, &formula.cnf, scratch, stop)?;
    let log = Logged { specification: origin.specification, parts };
    let outcome = match formula.unsatisfiable() {
        Some(refuted) => {
            let case = CaseProof::by_formula(&task, Pruning::none(&task.board), refuted, Some(log));
            Outcome::of(Verdict::Unsolvable(Reason::Cases([case].into())))
        }
        None => bound_on_moves(problem, task, log),
    };
    Ok(Outcome { checked: Some(true), ..outcome })
}

/// Why a manifest of this format can lack the origin that a proof needs.
fn why_no_origin(format: u64) -> &'static str {
    if format == 1 {
        "a folder of format 1 does not say how its formula was made, so it gives no proof: divide the formula again"
    } else {
        "this horizon bounds no cost, so it gives no proof"
    }
}

/// The task that the formula was built for.
fn task_of(origin: &Origin, problem: &Problem) -> Result<Task, String> {
    let mut task = problem.task();
    if let Some(numbers) = &origin.finishes {
        let finishes = Position::from_numbers(task.board.size(), numbers)?;
        task.goal = task.goal.with_one_peg_on(finishes);
    }
    Ok(task)
}

/// The outcome of a refuted Long-hop formula: every plan has more moves than the formula allows.
fn bound_on_moves(problem: &Problem, task: Task, log: Logged) -> Outcome {
    let refuted_moves = cost::floor(problem) + log.specification.base.horizon;
    let bound = Bound::up_to(refuted_moves, Evidence::Formula(task, Some(log)));
    Outcome {
        lower_bound: Some(refuted_moves + 1),
        bounds: vec![bound.into()],
        ..Outcome::of(Verdict::Unknown(UnknownReason::Incomplete(refuted_moves)))
    }
}

/// A part whose proof is to be checked and copied.
struct Adoption<'a> {
    part: &'a FormulaPart,
    cube: Vec<Lit>,
    /// Where the checked copy goes.
    target: PathBuf,
}

/// Checks that the parts cover the formula, and checks each part's proof. Gives each cube with the path of its
/// checked proof in `scratch`.
fn adopt_proofs(
    folder: Folder<'_>,
    parts: &[FormulaPart],
    cnf: &Cnf,
    scratch: &Path,
    stop: &(dyn Fn() -> bool + Sync),
) -> Result<Vec<CubeProof>, FolderError> {
    let cubes = covering_cubes(folder, cnf, parts)?;
    let mut adoptions = Vec::new();
    for (index, (part, cube)) in parts.iter().zip(cubes).enumerate() {
        adoptions.push(Adoption { part, cube, target: scratch.join(format!("{index}.drat")) });
    }
    pegsat_checker::on_all_cores(&adoptions, |adoption| {
        if stop() {
            return Err(interrupted(folder));
        }
        adopt_proof(folder, adoption.part, &cnf.assuming(&adoption.cube), &adoption.target)
    })?;
    Ok(adoptions
        .into_iter()
        .map(|adoption| CubeProof { cube: adoption.cube, drat: adoption.target })
        .collect())
}

/// Checks a part's proof, and writes it to `target` with hints, after the splitter's steps.
fn adopt_proof(folder: Folder<'_>, part: &FormulaPart, cnf: &Cnf, target: &Path) -> Result<(), FolderError> {
    let name = part.drat_file();
    if !folder.path_of(&name).exists() {
        return Err(folder.error(&name, "there is no such proof: run the job scripts again with PROOF=1"));
    }
    let derived = folder.open(DERIVED)?;
    let proof = folder.open(&name)?;
    match drat::adopt(cnf, Some(Box::new(derived)), proof, target) {
        Ok(()) => Ok(()),
        Err(error @ DratError::Write(_)) => Err(folder.error(&name, error)),
        Err(error) => {
            let cause = format!(
                "after {DERIVED}, it does not refute its part ({error}); delete it and run that part again"
            );
            Err(folder.error(&name, cause))
        }
    }
}
