//! Turning the parts' DRAT proofs into the evidence for a proof. Nothing is taken from the splitter on
//! trust: each part's refutation begins by deriving the clauses that it added.

use std::path::{Path, PathBuf};

use pegsat_checker::Folder;
use pegsat_cnf::drat::{self, DratError};
use pegsat_cnf::{Cnf, Lit, cover};
use pegsat_game::{Position, Problem, Pruning, Variant, cost};
use pegsat_planner::{Bound, CaseProof, Evidence, Logged, Outcome, Reason, UnknownReason, Verdict};

use super::{DERIVED, FORMAT, MANIFEST, Manifest, Origin, Part};
use crate::FolderError;

/// The outcome of a folder whose parts are all refuted, with its evidence. The checked proofs go into `scratch`.
/// `stop` is asked before each part.
pub fn certify(
    path: &Path,
    problem: &Problem,
    scratch: &Path,
    stop: &(dyn Fn() -> bool + Sync),
) -> Result<Outcome, FolderError> {
    let folder = Folder(path);
    let Manifest { format, parts, origin, .. } = folder.manifest(MANIFEST, FORMAT)?;
    let fault = |cause: &dyn std::fmt::Display| folder.error(MANIFEST, cause);
    let Some(Origin { finishes, specification }) = origin else {
        return Err(fault(if format == 1 {
            &"a folder of format 1 does not say how its formula was made, so it gives no proof: divide the formula again"
        } else {
            &"this horizon bounds no cost, so it gives no proof"
        }));
    };
    let mut task = problem.task();
    if let Some(holes) = finishes {
        task.goal = task
            .goal
            .with_one_peg_on(Position::from_numbers(task.board.size(), &holes).map_err(|flaw| fault(&flaw))?);
    }
    let whole = specification.build(&task).map_err(|error| fault(&error))?;
    let (refuted, horizon) = (whole.unsatisfiable(), cost::floor(problem) + specification.base.horizon);
    if refuted.is_none() && problem.variant != Variant::LongHop {
        return Err(fault(&"the formula is not complete, so refuting it proves nothing"));
    }
    let cubes = cover(&whole.cnf, parts.iter().map(|part| &part.cube[..])).map_err(|flaw| fault(&flaw))?;
    let parts: Vec<(&Part, Vec<Lit>, PathBuf)> = (0..)
        .zip(parts.iter().zip(cubes))
        .map(|(number, (part, cube))| (part, cube, scratch.join(format!("{number}.drat"))))
        .collect();
    pegsat_checker::on_all_cores(&parts, |(part, cube, target)| {
        if stop() {
            Err(folder.error("", "interrupted"))
        } else {
            adopt(folder, part, &whole.cnf.assuming(cube), target)
        }
    })?;
    let log =
        Logged { specification, parts: parts.into_iter().map(|(_, cube, file)| (cube, file)).collect() };
    let outcome = if let Some(refuted) = refuted {
        let case = CaseProof::by_formula(&task, Pruning::none(&task.board), refuted, Some(log));
        Outcome::of(Verdict::Unsolvable(Reason::Cases([case].into())))
    } else {
        let bounds = vec![Bound::up_to(horizon, Evidence::Formula(task, Some(log))).into()];
        Outcome {
            lower_bound: Some(horizon + 1),
            bounds,
            ..Outcome::of(Verdict::Unknown(UnknownReason::Incomplete(horizon)))
        }
    };
    Ok(Outcome { checked: Some(true), ..outcome })
}

/// Checks a part's proof, and writes it again with the splitter's steps before it, and with hints.
fn adopt(folder: Folder<'_>, part: &Part, cnf: &Cnf, target: &Path) -> Result<(), FolderError> {
    let name = format!("{}.drat", part.name);
    if !folder.0.join(&name).exists() {
        return Err(folder.error(&name, "there is no such proof: run the job scripts again with PROOF=1"));
    }
    let adopted = drat::adopt(cnf, Some(Box::new(folder.open(DERIVED)?)), folder.open(&name)?, target);
    adopted.map_err(|error| match error {
        DratError::Write(_) => folder.error(&name, error),
        _ => folder.error(
            &name,
            format!(
                "after {DERIVED}, it does not refute its part ({error}); delete it and run that part again"
            ),
        ),
    })
}
