//! The worker that looks for any plan, with one sweep a slice.

use std::sync::Arc;

use super::sweeps::Sweeps;
use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Context, Proposal};
use crate::{Settings, SolveError, arithmetic};

pub(crate) struct Sweeper {
    analysis: Arc<Analysis>,
    sweeps: Sweeps,
    /// The work of its last slice.
    last_work: u64,
}

impl Sweeper {
    /// One for each thread.
    pub(crate) fn team(analysis: &Arc<Analysis>, settings: &Settings) -> impl Iterator<Item = Self> {
        (0..settings.threads()).map(|index| Self {
            analysis: Arc::clone(analysis),
            sweeps: Sweeps::new(settings, index, analysis.cases.len()),
            last_work: 0,
        })
    }

    /// Tries one sweep on a case, or drops the case if it is decided.
    fn try_case(
        &mut self,
        index: usize,
        context: &Context,
        slice: &mut Slice<Proposal>,
    ) -> Result<(), SolveError> {
        let case = &self.analysis.cases[index];
        if case.is_closed() {
            self.sweeps.give_up(index);
            return Ok(());
        }
        let pruning = case.pruning_if_due(self.last_work, context, slice);
        if pruning.refutes() {
            self.sweeps.give_up(index);
        } else if let Some(plan) = self.sweeps.attempt(index, &case.task, &pruning, context, slice)? {
            slice.report_model(arithmetic::without_idle_jumps(&case.task, &plan.jumps), plan.stats);
        }
        Ok(())
    }
}

impl Worker<Context> for Sweeper {
    const NAME: &'static str = "sweeps";
    type Report = Proposal;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proposal>) -> Result<Status, SolveError> {
        let Some(case) = self.sweeps.next_case() else {
            return Ok(Status::Done);
        };
        self.try_case(case, context, slice)?;
        self.last_work = slice.work;
        Ok(Status::Running)
    }
}
