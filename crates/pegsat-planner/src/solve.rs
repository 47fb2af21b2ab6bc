//! Solving one problem.

use pegsat_game::Problem;

use crate::{Outcome, Settings, SolveError, Verdict, Watch, second_opinion, single};

/// Solves a problem. Any plan has been replayed. If a proof cannot be written, that error comes beside the outcome.
pub fn solve_proving(
    problem: &Problem,
    settings: &Settings,
    watch: &mut dyn Watch,
) -> Result<(Outcome, Option<SolveError>), SolveError> {
    let supervisor = settings.supervisor();
    let (outcome, unwritten_proof) = single::ask(problem, settings, &supervisor, watch)?;
    let for_the_time_left = Settings { timeout: supervisor.clock.left(), proofs: None, ..settings.clone() };
    if unwritten_proof.is_some() && matches!(outcome.verdict, Verdict::Unknown(_)) {
        // The verdict is worth having without its proof.
        return Ok((solve(problem, &for_the_time_left, watch)?, unwritten_proof));
    }
    let rests_on_a_word = settings.runs_programs() && settings.proofs.is_none();
    if !rests_on_a_word {
        return Ok((outcome, unwritten_proof));
    }
    match second_opinion::confirm_watched(problem, outcome, &for_the_time_left, watch) {
        Ok(outcome) => Ok((outcome, None)),
        Err(SolveError::Contradicted(claim)) if settings.encoder.is_some() => {
            Err(SolveError::LostPlan(claim))
        }
        Err(error) => Err(error),
    }
}

/// Solves a problem. A proof that cannot be written is an error like any other.
pub fn solve(problem: &Problem, settings: &Settings, watch: &mut dyn Watch) -> Result<Outcome, SolveError> {
    match solve_proving(problem, settings, watch)? {
        (outcome, None) => Ok(outcome),
        (_, Some(unwritten_proof)) => Err(unwritten_proof),
    }
}
