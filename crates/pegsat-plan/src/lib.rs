//! Which formulas to try for each variant, and in what order.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

mod analysis;
pub mod cost;
mod crew;
mod export;
mod optimum;
mod outcome;
mod settings;
mod standard;
mod work;

pub use analysis::{by_pagoda, narrow};
pub use crew::Watch;
pub use export::{Question, decode, encode};
pub use outcome::{CaseProof, Doubt, Effort, Finding, Logged, Outcome, Reason, SolveError, Verdict};
pub use settings::{Pagodas, ProofFiles, Settings, Symmetries};

use pegsat_game::{Problem, Pruning, Task, Variant};

use crate::crew::{Clock, Crew};

/// Solves a problem. Any plan comes out of a model, and has been replayed.
pub fn solve(problem: &Problem, settings: &Settings, watch: &mut dyn Watch) -> Result<Outcome, SolveError> {
    let mut clock = Clock::start(settings.timeout, watch);
    let settings = settings.settled_for(problem)?;
    match (problem.variant, settings.horizon) {
        (Variant::Standard, _) => {
            standard::decide(&problem.task(), &settings, &mut clock)?.into_outcome(problem)
        }
        (_, Some(_)) => export::solve_one(problem, &settings, &mut clock),
        (_, None) => optimum::solve(problem, &settings, &mut clock),
    }
}

/// A task's pagodas, unless the settings' time runs out or the user stops first.
pub fn prune(
    task: &Task,
    settings: &Settings,
    watch: &mut dyn Watch,
) -> Result<Result<Pruning, Doubt>, SolveError> {
    let (mut clock, mut crew) = (Clock::start(settings.timeout, watch), Crew::new());
    let (task, settings) = (task.clone(), settings.clone());
    crew.spawn(move |post| {
        post.send(settings.pruning(&task));
        Ok(())
    })?;
    crew.next(&mut clock)
}
