//! The prover for the fewest pegs: each number of pegs is a standard task.

use super::Standing;
use crate::crew::{Clock, Post};
use crate::outcome::Finding;
use crate::{Settings, SolveError, cost, standard};

pub(super) fn prove(standing: &Standing, mut post: &Post<()>) -> Result<(), SolveError> {
    // One thread is the improver's.
    let settings = Settings { threads: Some(standing.settings.threads() - 1), ..standing.settings.clone() };
    while standing.is_open() {
        let (pegs, _) = standing.bounds();
        let decision = standard::decide(
            &cost::at_cost(&standing.problem, pegs),
            &settings,
            &mut Clock::start(None, &mut post),
        )?;
        match (decision.finding, decision.effort) {
            (Finding::Found(jumps), Some(effort)) => drop(standing.offer(jumps, effort, post)?),
            (Finding::Refuted(reason), effort) => standing.refute(pegs, Some(reason), effort, post)?,
            _ => break,
        }
    }
    Ok(())
}
