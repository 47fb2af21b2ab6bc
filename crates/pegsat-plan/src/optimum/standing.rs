//! The best plan and the proved bound, which the workers share.

use std::sync::{Mutex, MutexGuard, PoisonError};

use pegsat_game::{JumpId, Plan, Problem};

use crate::crew::Post;
use crate::{Effort, Outcome, Reason, Settings, SolveError, Verdict, cost};

struct Record {
    plan: Plan,
    /// The plan's jumps after the prefix.
    jumps: Vec<JumpId>,
    lower_bound: usize,
    refuted_costs: Vec<(usize, Reason)>,
    effort: Option<Effort>,
}

pub(super) struct Standing {
    pub(super) problem: Problem,
    pub(super) settings: Settings,
    record: Mutex<Record>,
}

impl Standing {
    pub(super) fn new(
        problem: &Problem,
        settings: &Settings,
        jumps: Vec<JumpId>,
        effort: Option<Effort>,
    ) -> Result<Self, SolveError> {
        let record = Record {
            plan: Plan::after_prefix(problem, &jumps)?,
            jumps,
            lower_bound: cost::floor(problem),
            refuted_costs: Vec::new(),
            effort,
        };
        Ok(Self { problem: problem.clone(), settings: settings.clone(), record: Mutex::new(record) })
    }

    fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The lower bound, and the best plan's cost.
    pub(super) fn bounds(&self) -> (usize, usize) {
        let record = self.record();
        (record.lower_bound, record.plan.cost(self.problem.variant))
    }

    /// Whether a cheaper plan may still exist.
    pub(super) fn is_open(&self) -> bool {
        let (lower_bound, cost) = self.bounds();
        lower_bound < cost
    }

    /// The best plan's jumps after the prefix.
    pub(super) fn jumps(&self) -> Vec<JumpId> {
        self.record().jumps.clone()
    }

    /// Replays a plan, keeps it if it is the cheapest so far, and says whether it was.
    pub(super) fn offer(
        &self,
        jumps: Vec<JumpId>,
        effort: Effort,
        post: &Post<()>,
    ) -> Result<bool, SolveError> {
        let (plan, variant) = (Plan::after_prefix(&self.problem, &jumps)?, self.problem.variant);
        let mut record = self.record();
        if plan.cost(variant) < record.lower_bound {
            return Err(SolveError::Worker(
                "found a plan below a proved bound, which is a bug in pegsat".to_owned(),
            ));
        }
        let cheaper = plan.cost(variant) < record.plan.cost(variant);
        if cheaper {
            (record.plan, record.jumps, record.effort) = (plan, jumps, Some(effort));
            post.send(());
        }
        Ok(cheaper)
    }

    /// Records that every cost up to this one is refuted.
    pub(super) fn refute(
        &self,
        cost: usize,
        reason: Option<Reason>,
        effort: Option<Effort>,
        post: &Post<()>,
    ) -> Result<(), SolveError> {
        let mut record = self.record();
        if cost >= record.plan.cost(self.problem.variant) {
            return Err(SolveError::Worker(
                "refuted the cost of a valid plan, which is a bug in pegsat or in the solver".to_owned(),
            ));
        }
        record.lower_bound = record.lower_bound.max(cost + 1);
        record
            .refuted_costs
            .extend(reason.filter(|_| self.settings.proofs.is_some()).map(|reason| (cost, reason)));
        record.effort = effort.or(record.effort.take());
        post.send(());
        Ok(())
    }

    pub(super) fn outcome(&self) -> Outcome {
        let record = self.record();
        Outcome {
            verdict: Verdict::Solved(record.plan.clone()),
            lower_bound: Some(record.lower_bound),
            refuted_costs: record.refuted_costs.clone(),
            effort: record.effort.clone(),
        }
    }
}
