//! An LP or `MiniZinc` file, with its solver's output.

use pegsat_formats::models::{Claims, Language, Reply};
use pegsat_formats::text;
use pegsat_game::{Problem, limits, replay};
use pegsat_io::Input;
use pegsat_planner::{Finding, Outcome, Reason, SolveError, UnknownReason, Verdict};

use crate::{Error, Source};

pub(super) fn decode(
    language: Language,
    input: Input<'_>,
    place: &str,
    answer: &Source,
) -> Result<(Problem, Outcome), Error> {
    let model = text::read_up_to(input, limits::MODEL_BYTES).map_err(|error| error.in_file(place))?;
    let (Claims { problem, horizon, complete, minimises }, intact) =
        Claims::read(language, &model).map_err(|error| error.in_file(place))?;
    let output = answer.output(limits::FILE_BYTES + 8 * model.len() as u64)?;
    let reply =
        language.reply(&output, &model, &problem).map_err(|error| error.in_file(&answer.to_string()))?;
    let finding = match &reply {
        Reply::Plan { jumps, .. } => Finding::Found(
            replay(&problem.board, &problem.task().start, &[], jumps).map_err(SolveError::from)?.0,
        ),
        Reply::Unknown => Finding::Open(UnknownReason::GaveUp),
        Reply::Infeasible | Reply::Ambiguous if !intact => Finding::Open(UnknownReason::Edited),
        Reply::Infeasible | Reply::Ambiguous if complete => Finding::Refuted(Reason::Exhausted),
        Reply::Infeasible | Reply::Ambiguous => Finding::Open(UnknownReason::Incomplete(horizon)),
    };
    let mut outcome = finding.into_outcome(&problem)?;
    if let (Verdict::Solved(plan), Reply::Plan { finished: true, .. }, true) =
        (&outcome.verdict, &reply, minimises && intact)
    {
        outcome.lower_bound = Some(plan.cost(problem.variant));
    }
    let mut outcome = pegsat_planner::confirm(&problem, outcome)?;
    if reply == Reply::Ambiguous && intact && outcome.checked != Some(true) {
        outcome = Finding::Open(UnknownReason::Ambiguous).into_outcome(&problem)?;
    }
    Ok((problem, outcome))
}
