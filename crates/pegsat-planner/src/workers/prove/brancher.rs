//! The prover that branches on how often jumps are played. Its refutations are arithmetic, and its bags may be plans.

use std::sync::Arc;

use pegsat_bounds::{Branching, Ending, Weighing};
use pegsat_game::{Branch, Pruning};
use pegsat_search::core::Lease;

use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Case, Conclusion, Context, Target};
use crate::tuning::{BAG_WORK, BAGS_PER_RESTART, MOST_BAGS};
use crate::{CaseProof, PlanSource, Reason, SolveError, arithmetic};

pub(crate) struct Brancher {
    whole: Arc<Case>,
    /// What its refutation rules out. There is nothing if it only looks for plans.
    target: Option<Target>,
    /// The search that is under way, and its memory.
    search: Option<(Branching, Lease)>,
    /// The number of bags that have had no order.
    bags: u64,
}

/// What the worker does after its search has ended or paused.
enum Next {
    Resume,
    Restart,
    Stop,
}

impl Brancher {
    pub(crate) fn proving(analysis: &Analysis, target: Target) -> Self {
        Self { target: Some(target), ..Self::finding_plans(analysis) }
    }

    pub(crate) fn finding_plans(analysis: &Analysis) -> Self {
        Self { whole: Arc::clone(&analysis.whole), target: None, search: None, bags: 0 }
    }

    /// A new search, with a seed of its own, unless the board is too large.
    fn begin(&self, context: &Context) -> Option<(Branching, Lease)> {
        let seed = context.settings.seed ^ self.bags << 32;
        Some((Branching::new(&self.whole.task, seed)?, context.memory.lease()))
    }

    /// The refutation by a tree, which is checked first. One pagoda is easier to follow, so a whole problem gets that if it can.
    fn reason(&self, branches: Vec<Branch>) -> Result<Reason, SolveError> {
        let task = &self.whole.task;
        Branch::check(task, &branches)
            .map_err(|flaw| SolveError::Worker(format!("gave a wrong refutation: {flaw}")))?;
        if self.target == Some(Target::Problem)
            && branches.len() == 1
            && let Some(pruning) = Weighing::at_once(task)
        {
            return Ok(arithmetic::by_pagoda(task, pruning));
        }
        let proof = CaseProof { branches, ..CaseProof::by_pagoda(task, Pruning::none(&task.board)) };
        Ok(Reason::Cases([proof].into()))
    }

    /// Reports what an ending shows, and says what to do next.
    fn conclude(
        &mut self,
        ending: Ending,
        context: &Context,
        slice: &mut Slice<Conclusion>,
    ) -> Result<Next, SolveError> {
        let task = &self.whole.task;
        let bag = match ending {
            Ending::Refuted(branches) => {
                if let Some(target) = self.target {
                    slice.reports.push(target.refuted(self.reason(branches)?, None));
                }
                return Ok(Next::Stop);
            }
            Ending::Bag(bag) => Some(bag),
            Ending::Undecided => None,
        };
        // From here on it can only find plans, and those may have to come from SAT.
        if context.settings.sat_only || self.bags >= MOST_BAGS {
            return Ok(Next::Stop);
        }
        if let Some(jumps) = bag.as_ref().and_then(|bag| task.order(bag)) {
            slice.report_plan(arithmetic::without_idle_jumps(task, &jumps), PlanSource::Branching);
            return Ok(Next::Stop);
        }
        self.bags += 1;
        slice.work += BAG_WORK;
        let is_spent = bag.is_none() || self.bags.is_multiple_of(BAGS_PER_RESTART);
        Ok(if is_spent { Next::Restart } else { Next::Resume })
    }
}

impl Worker<Context> for Brancher {
    const NAME: &'static str = "branching";
    type Report = Conclusion;

    fn step(&mut self, context: &Context, slice: &mut Slice<Conclusion>) -> Result<Status, SolveError> {
        let Some((mut search, mut lease)) = self.search.take().or_else(|| self.begin(context)) else {
            return Ok(Status::Done);
        };
        let (work, ending) = search.advance(slice.budget.min(BAG_WORK));
        slice.work += work;
        let next = match ending {
            Some(ending) => self.conclude(ending, context, slice)?,
            None => Next::Resume,
        };
        if lease.resize(search.bytes()).is_err() {
            return Ok(Status::Done);
        }
        match next {
            Next::Resume => self.search = Some((search, lease)),
            Next::Restart => {}
            Next::Stop => return Ok(Status::Done),
        }
        Ok(Status::Running)
    }
}
