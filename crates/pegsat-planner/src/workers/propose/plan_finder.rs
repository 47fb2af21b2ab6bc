//! The worker that looks for any plan, with one sweep a slice.

use std::sync::Arc;

use super::sweeps::Sweeps;
use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Context, Proposal};
use crate::{Settings, SolveError, arithmetic};

pub(crate) struct PlanFinder {
    analysis: Arc<Analysis>,
    sweeps: Sweeps,
    /// The work of its last sweep.
    work: u64,
}

impl PlanFinder {
    pub(crate) fn new(analysis: &Arc<Analysis>, settings: &Settings, index: usize) -> Self {
        Self {
            analysis: Arc::clone(analysis),
            sweeps: Sweeps::new(settings, index, analysis.cases.len()),
            work: 0,
        }
    }
}

impl Worker<Context> for PlanFinder {
    const NAME: &'static str = "sweeps";
    type Report = Proposal;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proposal>) -> Result<Status, SolveError> {
        let Some(index) = self.sweeps.turn() else {
            return Ok(Status::Done);
        };
        let case = &self.analysis.cases[index];
        match (!case.is_closed())
            .then(|| case.guide(self.work, context, slice))
            .filter(|pruning| !pruning.refutes())
        {
            Some(pruning) => {
                if let Some((jumps, stats)) =
                    self.sweeps.attempt(index, &case.task, &pruning, context, slice)?
                {
                    slice.report_model(arithmetic::without_idle_jumps(&case.task, &jumps), stats);
                }
            }
            None => self.sweeps.give_up(index),
        }
        self.work = slice.work;
        Ok(Status::Running)
    }
}
