//! Solving one problem.

use std::sync::Arc;

use pegsat_game::{Plan, Problem};

use crate::question::{Answers, Inquiry};
use crate::tuning::WORTH_CROPPING;
use crate::{Outcome, Part, Settings, SolveError, Verdict, Watch, second_opinion};

/// Solves a problem. Any plan has been replayed. If a proof cannot be written, that error comes beside the outcome.
pub fn solve_proving(
    problem: &Problem,
    settings: &Settings,
    watch: &mut dyn Watch,
) -> Result<(Outcome, Option<SolveError>), SolveError> {
    let (supervisor, settled) = (settings.supervisor(), settings.settled_for(problem)?);
    let given = settings.warm_start.as_ref().map(|ends| Plan::replay(problem, ends)).transpose();
    let part = Part::of(problem, &settled, WORTH_CROPPING);
    let given = given.map_err(SolveError::WarmStart)?.map(|plan| {
        part.lower(
            plan.jumps()[problem.prefix.len()..]
                .iter()
                .filter_map(|&jump| problem.board.id_of(jump))
                .collect(),
        )
    });
    let only = |Answers { mut outcomes, workers }| {
        part.lift(
            problem,
            Outcome {
                workers,
                effort: supervisor.tally.effort(),
                ..Arc::unwrap_or_clone(outcomes.remove(0))
            },
        )
    };
    let news = &mut |known, watch: &mut dyn Watch| {
        only(known)
            .iter()
            .filter(|best| matches!(best.verdict, Verdict::Solved(_)))
            .for_each(|best| watch.progress(best));
    };
    let inquiry = Inquiry {
        waits: vec![0],
        problem: &|_| part.problem.clone(),
        given,
        follows: &mut |_, _, _| Vec::new(),
        news: Some(news),
    };
    let (answers, unwritten) = inquiry.run(&settled, &supervisor, watch)?;
    let (outcome, left) =
        (only(answers)?, Settings { timeout: supervisor.clock.left(), proofs: None, ..settings.clone() });
    if unwritten.is_some() && matches!(outcome.verdict, Verdict::Unknown(_)) {
        // The verdict is worth having without its proof.
        return Ok((solve(problem, &left, watch)?, unwritten));
    } else if !settings.runs_programs() || settings.proofs.is_some() {
        return Ok((outcome, unwritten));
    }
    match second_opinion::confirm_watched(problem, outcome, &left, watch) {
        Err(SolveError::Contradicted(claim)) if settings.encoder.is_some() => {
            Err(SolveError::LostPlan(claim))
        }
        confirmed => confirmed.map(|outcome| (outcome, None)),
    }
}

/// The same, where that is an error like any other.
pub fn solve(problem: &Problem, settings: &Settings, watch: &mut dyn Watch) -> Result<Outcome, SolveError> {
    solve_proving(problem, settings, watch)
        .and_then(|(outcome, unwritten)| unwritten.map_or(Ok(outcome), Err))
}
