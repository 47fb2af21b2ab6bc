//! The prover that stands in for the exact search under conditions and on an open start. SAT is the quicker there, so
//! it only works for `--prover search`.

use std::sync::Arc;

use pegsat_game::{Reduction, cost};
use pegsat_search::exact::Walk;

use super::search::Purpose;
use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Case, Context, Proof};
use crate::{Bound, Evidence, PlanSource, Prover, Reason, Settings, SolveError, arithmetic};

pub(crate) struct Walker {
    whole: Arc<Case>,
    purpose: Purpose,
    /// Its search, and the cost that this is about if it counts moves.
    walk: Option<(Walk, usize)>,
}

impl Walker {
    pub(crate) fn new(analysis: &Analysis, settings: &Settings, purpose: Purpose) -> Option<Self> {
        let is_wanted =
            settings.prover() == Prover::Search && !analysis.whole.task.allows_for_any_plan(Reduction::Merge);
        is_wanted.then(|| Self { whole: Arc::clone(&analysis.whole), purpose, walk: None })
    }
}

impl Worker<Context> for Walker {
    const NAME: &'static str = "search";
    type Report = Proof;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proof>) -> Result<Status, SolveError> {
        let task = &self.whole.task;
        let (walk, cost) = self.walk.get_or_insert_with(|| {
            let (cost, pruning) = (context.lower_bound(), self.whole.pruning(context, slice));
            let moves =
                (self.purpose == Purpose::Optimum).then(|| cost - cost::prefix_moves(&context.problem));
            (Walk::new(task, &pruning, moves, context.room.lease()), cost)
        });
        let (work, found) = walk.advance(slice.budget);
        slice.work += work;
        match (found, self.purpose) {
            (None, _) => return Ok(Status::Running),
            (Some(Some(jumps)), _) => {
                slice.report_plan(arithmetic::without_idle_jumps(task, &jumps), PlanSource::Search, None);
            }
            (Some(None), Purpose::Verdict(cost)) => {
                slice.reports.push(Proof::refuting(cost, Reason::Searched, None));
            }
            (Some(None), Purpose::Optimum) => {
                slice
                    .reports
                    .push(Proof::Bound(Bound::up_to(*cost, Evidence::Refuted(Reason::Searched)), None));
                self.walk = None;
                return Ok(Status::Running);
            }
        }
        Ok(Status::Done)
    }
}
