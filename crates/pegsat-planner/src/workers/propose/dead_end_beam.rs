//! The beam worker for Fool's Solitaire on a large board: one beam a slice, each twice as wide as the last.

use fastrand::Rng;

use crate::engine::{Slice, Status, Worker};
use crate::question::{Context, Proposal};
use crate::tuning::DEAD_END_BEAM;
use crate::{PlanSource, Settings, SolveError};

pub(crate) struct DeadEndBeam {
    width: usize,
    random: Rng,
}

impl DeadEndBeam {
    pub(crate) fn new(settings: &Settings) -> Self {
        Self { width: DEAD_END_BEAM.0, random: Rng::with_seed(settings.seed) }
    }
}

impl Worker<Context> for DeadEndBeam {
    const NAME: &'static str = "dead-end beam";
    type Report = Proposal;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proposal>) -> Result<Status, SolveError> {
        let Context { problem, .. } = context;
        let mut lease = context.room.lease();
        self.width = lease.fit(self.width, DEAD_END_BEAM.1 * problem.board.size());
        let size = (self.width, context.best_cost() - problem.prefix.len());
        let (found, work) =
            pegsat_search::beam::dead_end(&problem.task(), size, self.random.u64(..), &|| {
                context.is_stopped()
            });
        found.into_iter().for_each(|jumps| slice.report_plan(jumps, PlanSource::Beam, None));
        (slice.work, self.width) = (work, 2 * self.width);
        Ok(Status::Running)
    }
}
