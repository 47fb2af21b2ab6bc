//! Deciding a task: sweeps hunt for a plan while a complete formula works on a refutation.

mod hunter;
mod portfolio;
mod refuter;

use std::sync::Arc;

pub(crate) use self::hunter::Hunter;
use self::portfolio::{Event, Portfolio};
use crate::crew::{Clock, Crew};
use crate::outcome::{Decision, Finding};
use crate::work::Lender;
use crate::{Doubt, Reason, Settings, SolveError, analysis};

use pegsat_game::Task;

/// Finds any plan for a task, or proves that there is none.
pub(crate) fn decide(
    task: &Task,
    settings: &Settings,
    clock: &mut Clock<'_>,
) -> Result<Decision, SolveError> {
    let narrowed = if settings.plain { Ok(task.clone()) } else { analysis::narrow(task) };
    let portfolio = match narrowed {
        Ok(task) => Arc::new(Portfolio::new(task, settings.clone())),
        Err(reason) => return Ok(Decision { finding: Finding::Refuted(reason), effort: None }),
    };
    let mut crew = Crew::new();
    let workers =
        if settings.hunts() { settings.threads() } else { settings.threads().min(portfolio.cases.len()) };
    // Refutations are rarely hard, so most of a large machine hunts.
    let refuters = if settings.hunts() { workers.div_ceil(4).min(portfolio.cases.len()) } else { workers };
    for worker in 0..workers {
        let portfolio = Arc::clone(&portfolio);
        crew.spawn(move |post| {
            if worker < refuters {
                refuter::work(&portfolio, worker, post)
            } else {
                Lender::new(portfolio.hunter(worker, post), post).finish()
            }
        })?;
    }

    let mut proofs = vec![None; portfolio.cases.len()];
    let (mut effort, mut doubt) = (None, None);
    for _ in 0..proofs.len() {
        match crew.next(clock)? {
            Ok(Event::Found(jumps, effort)) => {
                let jumps = analysis::without_idle_jumps(task, &jumps);
                return Ok(Decision { finding: Finding::Found(jumps), effort: Some(effort) });
            }
            Ok(Event::AllRefuted(reason)) => {
                return Ok(Decision { finding: Finding::Refuted(reason), effort: None });
            }
            Ok(Event::Closed { case, proof, by }) => {
                effort = by.or(effort);
                match proof {
                    Ok(proof) => proofs[case] = Some(*proof),
                    Err(why) => doubt = Some(why),
                }
            }
            Err(why) => return Ok(Decision { finding: Finding::Open(why), effort }),
        }
    }
    let finding = match proofs.into_iter().collect() {
        Some(proofs) => Finding::Refuted(Reason::Cases(proofs)),
        None => Finding::Open(doubt.unwrap_or(Doubt::GaveUp)),
    };
    Ok(Decision { finding, effort })
}
