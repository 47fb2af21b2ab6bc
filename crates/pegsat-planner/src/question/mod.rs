//! A question: a problem, with its best plan and its proved bound. `solve` asks one, and `hint` and `survey` many.

mod agenda;
mod analysis;
mod context;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use pegsat_game::{Plan, Problem, Variant, cost};

pub use self::agenda::Watch;
pub(crate) use self::agenda::{Answers, Inquiry};
pub(crate) use self::analysis::{Analysis, Case, quick_pruning};
pub(crate) use self::context::{Context, Proof, Proposal};
pub use self::context::{Event, News};
use crate::{
    Bound, Finding, FormulaStats, Outcome, Reason, Settings, SolveError, UnknownReason, Verdict, objective,
};

/// What is still to be found out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    /// Whether there is a plan.
    Deciding,
    /// The least cost. Where each cost is a task of its own, it is this one's turn.
    Minimising(Option<usize>),
}

pub(crate) struct Question {
    problem: Arc<Problem>,
    /// Whether a verdict is not enough.
    minimises: bool,
    /// Whether each cost is a task of its own.
    is_ladder: bool,
    best: Option<(Plan, Arc<Proposal>)>,
    lower_bound: usize,
    /// The bounds that it rests on, and those that wait for a lower one.
    bounds: Vec<Arc<Bound>>,
    waiting: Vec<Bound>,
    /// Why there is no plan, or none that is known.
    failure: Option<Result<Reason, UnknownReason>>,
    /// The formula that settled something last, and the one that a solver began on last.
    stats: Option<FormulaStats>,
    latest: Option<FormulaStats>,
    /// The number of crews that it has had, and the flag that stops the last.
    crews: (u64, Option<Arc<AtomicBool>>),
}

impl Question {
    fn new(problem: Problem, settings: &Settings) -> Self {
        Self {
            lower_bound: cost::floor(&problem).max(settings.proved),
            minimises: problem.variant != Variant::Standard
                && settings.encoder.is_none()
                && settings.horizon.is_none(),
            is_ladder: objective::is_ladder(&problem, settings),
            problem: Arc::new(problem),
            best: None,
            bounds: Vec::new(),
            waiting: Vec::new(),
            failure: None,
            stats: None,
            latest: None,
            crews: (0, None),
        }
    }

    /// Without a plan, it is above the cost of any.
    fn best_cost(&self) -> usize {
        self.best.as_ref().map_or(self.problem.board.size() + 1, |(plan, _)| plan.cost(self.problem.variant))
    }

    /// There is none once it is answered.
    fn stage(&self) -> Option<Stage> {
        match (&self.best, &self.failure) {
            (None, None) => Some(Stage::Deciding),
            (Some(_), None) if self.minimises && self.lower_bound < self.best_cost() => {
                let open = self.lower_bound..self.best_cost();
                Some(Stage::Minimising(self.is_ladder.then(|| objective::aim(self.problem.variant, open))))
            }
            _ => None,
        }
    }

    /// Takes in a report, and gives the news if it is a gain. A stage that is over then stops its crew.
    fn accept(&mut self, report: Proof) -> Result<Option<News>, SolveError> {
        let report = match report {
            Proof::Bound(bound, stats) if self.problem.variant.is_cumulative() => {
                Proof::Bound(bound.and_below(), stats)
            }
            other => other,
        };
        let (stage, news) = (self.stage(), self.record(report)?);
        if let Some(stop) = self.crews.1.as_ref().filter(|_| self.stage() != stage) {
            stop.store(true, Ordering::Relaxed);
        }
        Ok(news)
    }

    fn record(&mut self, report: Proof) -> Result<Option<News>, SolveError> {
        let bug = |what: &str| {
            Err(SolveError::Worker(format!("{what}, which is a bug in pegsat or in the solver")))
        };
        let (news, stats) = match report {
            Proof::Proposal(proposal) => {
                let plan = Plan::after_prefix(&self.problem, &proposal.jumps)?;
                let (cost, stats) = (plan.cost(self.problem.variant), proposal.stats.clone());
                let is_ruled_out =
                    cost < self.lower_bound || self.waiting.iter().any(|bound| bound.covers(cost));
                if is_ruled_out || matches!(self.failure, Some(Ok(_))) {
                    return bug("found a plan that had been refuted");
                } else if cost >= self.best_cost() {
                    return Ok(None);
                }
                self.best = Some((plan, Arc::new(proposal)));
                (Some(News::Plan(cost::figure(&self.problem, cost))), stats)
            }
            Proof::Bound(bound, _) if bound.covers(self.best_cost()) => {
                return bug("refuted the cost of a valid plan");
            }
            Proof::Bound(bound, stats) => {
                // Threads may report their bounds in any order, and each counts only once all below it do.
                let before = self.lower_bound;
                self.waiting.push(bound);
                while let Some(next) = self.waiting.iter().position(|bound| bound.covers(self.lower_bound)) {
                    self.lower_bound = self.waiting[next].cost() + 1;
                    self.bounds.push(Arc::new(self.waiting.swap_remove(next)));
                }
                let news = News::Bound(cost::figure(&self.problem, self.lower_bound));
                ((self.lower_bound > before).then_some(news), stats)
            }
            Proof::Unsolvable(..) if self.best.is_some() => return bug("refuted a problem that has a plan"),
            Proof::Unsolvable(reason, stats) => {
                let news = News::Refuted(reason.kind());
                self.failure = Some(Ok(reason));
                (Some(news), stats)
            }
            Proof::Undecided(why, stats) => {
                self.failure.get_or_insert(Err(why));
                (None, stats)
            }
        };
        self.stats = stats.or(self.stats.take());
        Ok(news)
    }

    /// What is known, with its evidence. `why` is the reason if it is still open.
    fn outcome(&self, why: UnknownReason) -> Result<Outcome, SolveError> {
        let Some((plan, proposal)) = &self.best else {
            let failure = self.failure.clone().unwrap_or(Err(why));
            let stats = self.stats.clone().or_else(|| self.latest.clone().filter(|_| failure.is_err()));
            let outcome = failure.map_or_else(Finding::Open, Finding::Refuted).into_outcome(&self.problem)?;
            return Ok(Outcome { stats, ..outcome });
        };
        Ok(Outcome {
            plan_source: Some(proposal.source),
            lower_bound: (self.problem.variant != Variant::Standard).then_some(self.lower_bound),
            bounds: self.bounds.clone(),
            stats: self.stats.clone(),
            ..Outcome::of(Verdict::Solved(plan.clone()))
        })
    }
}

#[cfg(test)]
mod tests {
    use pegsat_game::{Goal, Position, catalog};

    use super::*;
    use crate::Evidence;

    #[test]
    fn a_bound_counts_only_once_all_below_it_do() {
        let problem =
            Problem::new(catalog::board("english").unwrap(), Position::empty(33), Goal::one_peg(33));
        let mut question =
            Question::new(Problem { variant: Variant::LongHop, ..problem }, &Settings::default());
        let evidence = || Evidence::Refuted(Reason::Count);
        let reached =
            [Bound::at(3, evidence()), Bound::at(5, evidence()), Bound::up_to(2, evidence())].map(|bound| {
                question.accept(Proof::Bound(bound, None)).unwrap();
                (question.lower_bound, question.bounds.len())
            });
        assert_eq!(reached, [(0, 0), (0, 0), (4, 2)]);
    }
}
