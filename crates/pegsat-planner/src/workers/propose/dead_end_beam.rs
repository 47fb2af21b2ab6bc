//! The beam worker for Fool's Solitaire on a large board: one beam a slice, each twice as wide as the last.

use fastrand::Rng;
use pegsat_game::Task;
use pegsat_search::beam::DeadEndSearch;

use crate::engine::{Slice, Status, Worker};
use crate::question::{Context, Proposal};
use crate::tuning::{DEAD_END_BYTES, FIRST_DEAD_END_WIDTH};
use crate::{PlanSource, Settings, SolveError};

pub(crate) struct DeadEndBeam {
    width: usize,
    random: Rng,
}

impl DeadEndBeam {
    pub(crate) fn takes(task: &Task) -> bool {
        DeadEndSearch::check(task).is_ok()
    }

    pub(crate) fn new(settings: &Settings) -> Self {
        Self { width: FIRST_DEAD_END_WIDTH, random: Rng::with_seed(settings.seed) }
    }
}

impl Worker<Context> for DeadEndBeam {
    const NAME: &'static str = "dead-end beam";
    type Report = Proposal;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proposal>) -> Result<Status, SolveError> {
        let problem = &context.problem;
        let mut lease = context.memory.lease();
        let width = lease.fit(self.width, DEAD_END_BYTES * problem.board.size());
        let jumps_to_beat = context.open_costs().end - problem.prefix.len();
        let beam = DeadEndSearch { width, jumps_to_beat, seed: self.random.u64(..) };
        let progress = beam.run(&problem.task(), &|| context.is_stopped())?;
        slice.work += progress.work;
        if let Some(jumps) = progress.result {
            slice.report_plan(jumps, PlanSource::Beam);
        }
        self.width = 2 * width;
        Ok(Status::Running)
    }
}
