//! Which formulas to try for each variant, and in what order.
//!
//! This is an inner crate of `pegsat`, with no stable interface.

mod analysis;
mod crew;
mod export;
mod outcome;
mod settings;
mod standard;

pub use crew::Watch;
pub use export::{decode, encode};
pub use outcome::{CaseProof, Doubt, Effort, Outcome, Reason, SolveError, Verdict};
pub use settings::{Pagodas, Settings, Symmetries};

use pegsat_game::Problem;

use crate::crew::Clock;

/// Solves a problem. Any plan comes out of a model, and has been replayed.
pub fn solve(problem: &Problem, settings: &Settings, watch: &mut dyn Watch) -> Result<Outcome, SolveError> {
    let mut clock = Clock::start(settings.timeout, watch);
    settings.check(problem)?;
    standard::decide(&problem.task(), settings, &mut clock)?.into_outcome(problem)
}
