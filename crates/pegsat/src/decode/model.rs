//! An LP or `MiniZinc` file, with its solver's output.

use pegsat_formats::models::{Claims, Language, Reply};
use pegsat_formats::text;
use pegsat_game::{Problem, limits, replay};
use pegsat_io::Input;
use pegsat_planner::{Finding, Outcome, Reason, SolveError, UnknownReason, Verdict};

use crate::{Error, Source};

/// For each byte of the model, a solver's output may have this many bytes more than any other file.
const OUTPUT_BYTES_PER_MODEL_BYTE: u64 = 8;

/// The problem that a model states, and the outcome of the solver's output for it. Errors call the model `place`.
pub(super) fn decode(
    language: Language,
    input: Input<'_>,
    place: &str,
    output: &Source,
) -> Result<(Problem, Outcome), Error> {
    let model = text::read_up_to(input, limits::MODEL_BYTES).map_err(|error| error.in_file(place))?;
    let (claims, is_intact) = Claims::read(language, &model).map_err(|error| error.in_file(place))?;
    let problem = &claims.problem;
    let log = output.solver_output(limits::FILE_BYTES + OUTPUT_BYTES_PER_MODEL_BYTE * model.len() as u64)?;
    let reply = language.reply(&log, &model, problem).map_err(|error| error.in_file(&output.to_string()))?;
    let mut outcome = finding_of(&reply, &claims, is_intact)?.into_outcome(problem)?;
    let claims_optimum = claims.minimises && is_intact && matches!(reply, Reply::Plan { finished: true, .. });
    if claims_optimum && let Verdict::Solved(plan) = &outcome.verdict {
        outcome.lower_bound = Some(plan.cost(problem.variant));
    }
    let mut outcome = pegsat_planner::confirm(problem, outcome)?;
    // The solver may only have run out of time, so such a reply counts only if pegsat has proved the same.
    if reply == Reply::Ambiguous && is_intact && outcome.checked != Some(true) {
        outcome = Finding::Open(UnknownReason::Ambiguous).into_outcome(problem)?;
    }
    Ok((claims.problem, outcome))
}

/// What a solver's reply would mean if it were true. The model `is_intact` if nobody has edited it.
fn finding_of(reply: &Reply, claims: &Claims, is_intact: bool) -> Result<Finding, SolveError> {
    let problem = &claims.problem;
    Ok(match reply {
        Reply::Plan { jumps, .. } => {
            let (played, _) = replay(&problem.board, &problem.task().start, &[], jumps)?;
            Finding::Found(played)
        }
        Reply::Unknown => Finding::Open(UnknownReason::GaveUp),
        Reply::Infeasible | Reply::Ambiguous => {
            if !is_intact {
                Finding::Open(UnknownReason::Edited)
            } else if claims.complete {
                Finding::Refuted(Reason::Exhausted)
            } else {
                Finding::Open(UnknownReason::Incomplete(claims.horizon))
            }
        }
    })
}
