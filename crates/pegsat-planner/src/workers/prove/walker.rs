//! The prover that stands in for the exact search under conditions and on an open start. SAT is the quicker there, so
//! it only works for `--prover search`.

use std::sync::Arc;

use pegsat_game::{Reduction, Task, cost};
use pegsat_search::exact::{Walk, WalkOutcome};

use super::searcher::Purpose;
use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Case, Conclusion, Context};
use crate::{PlanSource, Reason, SolveError, arithmetic};

pub(crate) struct Walker {
    whole: Arc<Case>,
    purpose: Purpose,
    attempt: Option<Attempt>,
}

/// A search that is under way.
struct Attempt {
    walk: Walk,
    /// The lower bound when it began. For an optimum, the search is for a plan of that cost.
    cost: usize,
}

impl Walker {
    /// Whether the exact search cannot take a task because it may not merge paths.
    pub(crate) fn is_needed(task: &Task) -> bool {
        !task.allows_for_any_plan(Reduction::Merge)
    }

    pub(crate) fn new(analysis: &Analysis, purpose: Purpose) -> Self {
        Self { whole: Arc::clone(&analysis.whole), purpose, attempt: None }
    }

    fn begin(&self, context: &Context, slice: &mut Slice<Conclusion>) -> Result<Attempt, SolveError> {
        let cost = context.open_costs().start;
        let pruning = self.whole.pruning(context, slice);
        let most_moves =
            (self.purpose == Purpose::Optimum).then(|| cost - cost::prefix_moves(&context.problem));
        let walk = Walk::new(&self.whole.task, &pruning, most_moves, context.memory.lease())?;
        Ok(Attempt { walk, cost })
    }
}

impl Worker<Context> for Walker {
    const NAME: &'static str = "search";
    type Report = Conclusion;

    fn step(&mut self, context: &Context, slice: &mut Slice<Conclusion>) -> Result<Status, SolveError> {
        let mut attempt = match self.attempt.take() {
            Some(attempt) => attempt,
            None => self.begin(context, slice)?,
        };
        let progress = attempt.walk.advance(slice.budget);
        slice.work += progress.work;
        match (progress.result, self.purpose) {
            (None, _) => {
                self.attempt = Some(attempt);
                Ok(Status::Running)
            }
            (Some(WalkOutcome::Plan(jumps)), _) => {
                slice.report_plan(
                    arithmetic::without_idle_jumps(&self.whole.task, &jumps),
                    PlanSource::Search,
                );
                Ok(Status::Done)
            }
            (Some(WalkOutcome::NoPlan), Purpose::Verdict(target)) => {
                slice.reports.push(target.refuted(Reason::Searched, None));
                Ok(Status::Done)
            }
            (Some(WalkOutcome::NoPlan), Purpose::Optimum) => {
                slice.reports.push(Conclusion::searched_up_to(attempt.cost));
                Ok(Status::Running)
            }
        }
    }
}
