//! Asking the one question of a problem, and taking every solver at its word.

use std::sync::Arc;

use pegsat_cnf::Supervisor;
use pegsat_game::{JumpId, Plan, Problem};

use crate::inquiry::{Answers, Inquiry, NoInference};
use crate::tuning::WORTH_CROPPING;
use crate::{Outcome, Part, Settings, SolveError, Verdict, Watch};

/// A problem's outcome. If a proof cannot be written, that error comes beside it.
pub(crate) fn ask(
    problem: &Problem,
    settings: &Settings,
    supervisor: &Supervisor,
    watch: &mut dyn Watch,
) -> Result<(Outcome, Option<SolveError>), SolveError> {
    let settled = settings.settled_for(problem)?;
    let part = Part::of(problem, &settled, WORTH_CROPPING);
    // The settled settings have no warm start, so that no worker's own question inherits it.
    let warm_start = warm_start(problem, settings)?.map(|jumps| part.cropped_jumps(jumps));
    let outcome_of = |mut answers: Answers| {
        let outcome = Arc::unwrap_or_clone(answers.outcomes.remove(0));
        part.whole_outcome(
            problem,
            Outcome { workers: answers.workers, effort: supervisor.tally.effort(), ..outcome },
        )
    };
    let mut show_progress = |answers: Answers, watch: &mut dyn Watch| {
        if let Ok(best) = outcome_of(answers)
            && matches!(best.verdict, Verdict::Solved(_))
        {
            watch.progress(&best);
        }
    };
    let inquiry = Inquiry {
        // There is one question, and it begins at once.
        first_rounds: vec![0],
        problem: &|_| part.problem.clone(),
        warm_start,
        inference: &mut NoInference,
        listener: Some(&mut show_progress),
    };
    let mut answers = inquiry.run(&settled, supervisor, watch)?;
    let unwritten_proof = answers.unwritten_proof.take();
    Ok((outcome_of(answers)?, unwritten_proof))
}

/// The jumps of the user's plan to beat that follow the prefix. It is replayed first.
fn warm_start(problem: &Problem, settings: &Settings) -> Result<Option<Vec<JumpId>>, SolveError> {
    let Some(ends) = &settings.warm_start else { return Ok(None) };
    let plan = Plan::replay(problem, ends).map_err(SolveError::WarmStart)?;
    let rest = &plan.jumps()[problem.prefix.len()..];
    Ok(Some(rest.iter().filter_map(|&jump| problem.board.id_of(jump)).collect()))
}
