//! The prover that branches on how often jumps are played. Its refutations are arithmetic, and its bags may be plans.

use std::sync::Arc;

use pegsat_bounds::{Branching, Ending, Weighing};
use pegsat_game::{Branch, Pruning};
use pegsat_search::core::Lease;

use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Case, Context, Proof};
use crate::tuning::BAGS;
use crate::{CaseProof, PlanSource, Reason, SolveError, arithmetic};

pub(crate) struct Brancher {
    whole: Arc<Case>,
    /// The cost that a refutation rules out, unless it rules out every plan.
    cost: Option<usize>,
    refutes: bool,
    search: Option<(Branching, Lease)>,
    /// The bags that have had no order.
    bags: u64,
}

impl Brancher {
    /// One that never `refutes` only looks for plans.
    pub(crate) fn new(analysis: &Analysis, cost: Option<usize>, refutes: bool) -> Self {
        Self { whole: Arc::clone(&analysis.whole), cost, refutes, search: None, bags: 0 }
    }

    /// The refutation by a tree that has been checked. One pagoda is easier to follow, so a whole problem gets that if it can.
    fn reason(&self, branches: Vec<Branch>) -> Result<Reason, SolveError> {
        let task = &self.whole.task;
        Branch::check(task, &branches)
            .map_err(|flaw| SolveError::Worker(format!("gave a wrong refutation: {flaw}")))?;
        let is_simple = self.cost.is_none() && branches.len() == 1;
        let pagoda = is_simple.then(|| Weighing::default().advance(task)).flatten().filter(Pruning::refutes);
        let by_branches = || CaseProof { branches, ..CaseProof::by_pagoda(task, Pruning::none(&task.board)) };
        Ok(Reason::Cases(
            [pagoda.map_or_else(by_branches, |pruning| CaseProof::by_pagoda(task, pruning))].into(),
        ))
    }
}

impl Worker<Context> for Brancher {
    const NAME: &'static str = "branching";
    type Report = Proof;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proof>) -> Result<Status, SolveError> {
        let (task, seed) = (&self.whole.task, context.settings.seed ^ self.bags << 32);
        let begin = || Some((Branching::new(task, seed)?, context.room.lease()));
        let Some((mut search, mut lease)) = self.search.take().or_else(begin) else {
            return Ok(Status::Done);
        };
        let (work, ending) = search.advance(slice.budget.min(BAGS.2));
        slice.work += work;
        let goes_on = match ending {
            None => true,
            Some(Ending::Refuted(_)) if !self.refutes => return Ok(Status::Done),
            Some(Ending::Refuted(branches)) => {
                slice.reports.push(Proof::refuting(self.cost, self.reason(branches)?, None));
                return Ok(Status::Done);
            }
            // From its first bag on it can only find plans, and those may have to come from SAT.
            Some(_) if context.settings.no_beam || self.bags >= BAGS.1 => return Ok(Status::Done),
            Some(Ending::Bag(bag)) if let Some(jumps) = task.order(&bag) => {
                slice.report_plan(arithmetic::without_idle_jumps(task, &jumps), PlanSource::Branching, None);
                return Ok(Status::Done);
            }
            Some(ending) => {
                (self.bags, slice.work) = (self.bags + 1, slice.work + BAGS.2);
                matches!(ending, Ending::Bag(_)) && !self.bags.is_multiple_of(BAGS.0)
            }
        };
        if lease.resize(search.bytes()).is_err() {
            return Ok(Status::Done);
        }
        self.search = goes_on.then_some((search, lease));
        Ok(Status::Running)
    }
}
