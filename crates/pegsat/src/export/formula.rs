//! The formula of a problem.

use pegsat_cnf::Monitor;
use pegsat_encode::file::FormulaFile;
use pegsat_game::{Problem, Variant};
use pegsat_planner::{Formulation, Settings};

use crate::Error;

/// A problem's formula, from pegsat's encoding or from the user's encoder.
pub(super) fn formula_file(
    problem: &Problem,
    settings: &Settings,
    notes: &mut Vec<String>,
) -> Result<FormulaFile, Error> {
    let Some(encoder) = &settings.encoder else {
        let formulation = Formulation::ask(problem, settings)?;
        notes.extend(refutation_note(problem, &formulation));
        return Ok(formulation.formula(problem)?);
    };
    let request = pegsat_planner::request(problem, settings)?;
    let supervisor = settings.supervisor();
    let file = request.file(problem, encoder, settings.named, &|| supervisor.proceed(0))?;
    file.ok_or_else(|| Error::undecided("the time ran out").or_interrupted(&settings.stop))
}

/// A note for the user, if arithmetic already shows that the formulation has no solution.
pub(super) fn refutation_note(problem: &Problem, formulation: &Formulation) -> Option<String> {
    let reason = formulation.refuted.as_ref()?;
    let verdict = if problem.variant == Variant::Standard {
        "the problem is unsolvable"
    } else {
        "there is no such plan"
    };
    Some(format!(
        "{verdict}, so what is written has no solution: {}",
        pegsat_report::summary(problem, reason)
    ))
}
