//! The prover that stands in for the exact search under conditions and on an open start. SAT is the quicker there, so
//! it only works for `--prover search`.

use std::sync::Arc;

use pegsat_game::{Reduction, Task, cost};
use pegsat_search::exact::Walk;

use super::searcher::Purpose;
use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Case, Conclusion, Context};
use crate::{PlanSource, Reason, SolveError, arithmetic};

pub(crate) struct Walker {
    whole: Arc<Case>,
    purpose: Purpose,
    /// Its search, and the lower bound when that began. For an optimum, the search is for a plan of that cost.
    walk: Option<(Walk, usize)>,
}

impl Walker {
    /// Whether the exact search cannot take a task because it may not merge paths.
    pub(crate) fn is_needed(task: &Task) -> bool {
        !task.allows_for_any_plan(Reduction::Merge)
    }

    pub(crate) fn new(analysis: &Analysis, purpose: Purpose) -> Self {
        Self { whole: Arc::clone(&analysis.whole), purpose, walk: None }
    }
}

impl Worker<Context> for Walker {
    const NAME: &'static str = "search";
    type Report = Conclusion;

    fn step(&mut self, context: &Context, slice: &mut Slice<Conclusion>) -> Result<Status, SolveError> {
        let task = &self.whole.task;
        let (walk, cost) = self.walk.get_or_insert_with(|| {
            let cost = context.open_costs().start;
            let pruning = self.whole.pruning(context, slice);
            let most_moves =
                (self.purpose == Purpose::Optimum).then(|| cost - cost::prefix_moves(&context.problem));
            (Walk::new(task, &pruning, most_moves, context.memory.lease()), cost)
        });
        let (work, found) = walk.advance(slice.budget);
        slice.work += work;
        match (found, self.purpose) {
            (None, _) => Ok(Status::Running),
            (Some(Some(jumps)), _) => {
                slice.report_plan(arithmetic::without_idle_jumps(task, &jumps), PlanSource::Search);
                Ok(Status::Done)
            }
            (Some(None), Purpose::Verdict(target)) => {
                slice.reports.push(target.refuted(Reason::Searched, None));
                Ok(Status::Done)
            }
            (Some(None), Purpose::Optimum) => {
                slice.reports.push(Conclusion::searched_up_to(*cost));
                self.walk = None;
                Ok(Status::Running)
            }
        }
    }
}
