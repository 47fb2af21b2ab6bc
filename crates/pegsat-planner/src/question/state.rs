//! What is known of a question. Plans and bounds are recorded only here, and each is checked against the others.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use pegsat_encode::{Encoding, GrowingFormula};
use pegsat_game::{Plan, Problem, Pruning, Reduction, Variant, cost};

use super::conclusion::{Conclusion, News, Proposal};
use super::horizons::Horizons;
use crate::{
    Bound, Finding, FormulaStats, HorizonOrder, Outcome, Reason, Settings, SolveError, UnknownReason, Verdict,
};

/// What is still to be found out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    /// Whether there is a plan.
    Deciding,
    /// Whether there is one of this cost, in a variant where each cost is a task of its own.
    TryingCost(usize),
    /// Long-hop's optimum.
    FewestMoves,
    /// The optimum of Fool's Solitaire.
    EarliestDeadEnd,
    /// The optimum, by one formula for all the costs, in the way that the user has chosen.
    AllCosts,
}

/// How a question goes on once it has a plan.
#[derive(Clone, Copy)]
enum Method {
    /// It does not: a verdict is enough.
    VerdictOnly,
    /// Each cost is a stage. Only in a cumulative variant may the order be another than ascending.
    EachCost(HorizonOrder),
    /// One portfolio serves for all the costs.
    OneStage(Stage),
}

impl Method {
    fn of(problem: &Problem, settings: &Settings) -> Self {
        // One worker does all that an encoder or a horizon asks for.
        if settings.encoder.is_some() || settings.horizon.is_some() {
            return Self::VerdictOnly;
        }
        // The settings that cannot be honoured have been refused. What is left of them asks for the usual way.
        let is_steered = settings.steers_horizons()
            && settings.proofs.is_none()
            && settings.encoding != Some(Encoding::COUNTS);
        match problem.variant {
            Variant::Standard => Self::VerdictOnly,
            Variant::SmallestArmy | Variant::LongestLastMove => {
                Self::EachCost(settings.horizon_order.unwrap_or(HorizonOrder::Bisect))
            }
            Variant::Fools if suits_fools_prover(problem, settings, is_steered) => {
                Self::OneStage(Stage::EarliestDeadEnd)
            }
            _ if is_steered => Self::OneStage(Stage::AllCosts),
            Variant::LongHop => Self::OneStage(Stage::FewestMoves),
            Variant::Fools | Variant::FewestPegs | Variant::FewestJumps => {
                Self::EachCost(HorizonOrder::Ascending)
            }
        }
    }
}

/// `FoolsProver` looks only at the last position, and it needs a model's jumps in order, which `counts` does not give.
/// To be steered, it also needs its growing formula.
fn suits_fools_prover(problem: &Problem, settings: &Settings, is_steered: bool) -> bool {
    let can_grow = || GrowingFormula::takes(&settings.config(&problem.task(), Pruning::none(&problem.board)));
    problem.unplayed().allows(Reduction::Merge)
        && settings.encoding != Some(Encoding::COUNTS)
        && (!is_steered || can_grow())
}

struct Best {
    plan: Plan,
    /// What it was replayed from.
    proposal: Arc<Proposal>,
}

/// Why the work on a question has ended short of its answer, or with no plan.
enum Failure {
    Refuted(Reason),
    Undecided(UnknownReason),
}

pub(crate) struct Question {
    problem: Arc<Problem>,
    method: Method,
    best: Option<Best>,
    lower_bound: usize,
    /// The bounds that it rests on, the lowest first.
    bounds: Vec<Arc<Bound>>,
    /// The bounds that wait for a lower one.
    waiting: Vec<Bound>,
    /// The costs that a stored proof has refuted, and that wait in the same way.
    stored_costs: Vec<usize>,
    failure: Option<Failure>,
    /// The last formula that settled something.
    deciding_formula: Option<FormulaStats>,
    /// The last formula that a solver began on.
    latest_formula: Option<FormulaStats>,
    pub(super) horizons: Horizons,
    /// The number of portfolios that it has had.
    portfolios: u64,
    /// The flag that stops the last of them.
    stop: Arc<AtomicBool>,
}

fn bug(what: &str) -> SolveError {
    SolveError::Worker(format!("{what}, which is a bug in pegsat or in the solver"))
}

impl Question {
    pub(crate) fn new(problem: Problem, settings: &Settings) -> Self {
        Self {
            method: Method::of(&problem, settings),
            lower_bound: cost::floor(&problem).max(settings.proved.bound),
            problem: Arc::new(problem),
            best: None,
            bounds: Vec::new(),
            waiting: Vec::new(),
            stored_costs: settings.proved.above.clone(),
            failure: None,
            deciding_formula: None,
            latest_formula: None,
            horizons: Horizons::default(),
            portfolios: 0,
            stop: Arc::default(),
        }
    }

    pub(crate) fn problem(&self) -> &Arc<Problem> {
        &self.problem
    }

    pub(crate) fn best_proposal(&self) -> Option<Arc<Proposal>> {
        self.best.as_ref().map(|best| Arc::clone(&best.proposal))
    }

    fn best_cost(&self) -> Option<usize> {
        self.best.as_ref().map(|best| best.plan.cost(self.problem.variant))
    }

    /// The costs that are not ruled out and would beat the best plan.
    pub(super) fn open_costs(&self) -> Range<usize> {
        // Every cost counts pegs, jumps or moves, so none is above the number of holes.
        let dearest = self.problem.board.size();
        self.lower_bound..self.best_cost().unwrap_or(dearest + 1)
    }

    /// What is to be found out next. There is nothing once the question is answered.
    pub(crate) fn stage(&self) -> Option<Stage> {
        if self.failure.is_some() {
            return None;
        }
        if self.best.is_none() {
            return Some(Stage::Deciding);
        }
        let open = self.open_costs();
        if open.is_empty() {
            return None;
        }
        match self.method {
            Method::VerdictOnly => None,
            Method::EachCost(order) => Some(Stage::TryingCost(order.next(&open))),
            Method::OneStage(stage) => Some(stage),
        }
    }

    /// The number of portfolios that it has had.
    pub(crate) fn portfolios(&self) -> u64 {
        self.portfolios
    }

    /// Counts a new portfolio, and gives the flag that is set when its stage is over.
    pub(crate) fn begin_portfolio(&mut self) -> Arc<AtomicBool> {
        self.portfolios += 1;
        self.stop = Arc::default();
        Arc::clone(&self.stop)
    }

    pub(super) fn note_begun(&mut self, formula: FormulaStats) {
        self.latest_formula = Some(formula);
    }

    fn note_deciding(&mut self, formula: Option<FormulaStats>) {
        if formula.is_some() {
            self.deciding_formula = formula;
        }
    }

    /// Takes in a conclusion, and gives the news if it is a gain. If that ends the stage, its portfolio is stopped.
    pub(crate) fn accept(&mut self, conclusion: Conclusion) -> Result<Option<News>, SolveError> {
        let stage = self.stage();
        let news = match conclusion {
            Conclusion::Plan(proposal) => self.record_plan(proposal)?,
            Conclusion::Bound(bound, formula) => {
                self.note_deciding(formula);
                self.record_bound(bound)?
            }
            Conclusion::Unsolvable(reason, formula) => {
                self.note_deciding(formula);
                Some(self.record_refutation(reason)?)
            }
            Conclusion::Undecided(why, formula) => {
                self.note_deciding(formula);
                self.failure.get_or_insert(Failure::Undecided(why));
                None
            }
        };
        if self.stage() != stage {
            self.stop.store(true, Ordering::Relaxed);
        }
        Ok(news)
    }

    fn record_plan(&mut self, proposal: Proposal) -> Result<Option<News>, SolveError> {
        let plan = Plan::after_prefix(&self.problem, &proposal.jumps)?;
        let cost = plan.cost(self.problem.variant);
        let is_ruled_out = cost < self.lower_bound || self.waiting.iter().any(|bound| bound.covers(cost));
        if is_ruled_out || matches!(self.failure, Some(Failure::Refuted(_))) {
            return Err(bug("found a plan that had been refuted"));
        }
        if self.best_cost().is_some_and(|best| best <= cost) {
            return Ok(None);
        }
        self.note_deciding(proposal.stats.clone());
        self.best = Some(Best { plan, proposal: Arc::new(proposal) });
        Ok(Some(News::Plan(cost::figure(&self.problem, cost))))
    }

    fn record_bound(&mut self, bound: Bound) -> Result<Option<News>, SolveError> {
        let bound = if self.problem.variant.is_cumulative() { bound.and_below() } else { bound };
        if self.best_cost().is_some_and(|best| bound.covers(best)) {
            return Err(bug("refuted the cost of a valid plan"));
        }
        // Threads may report their bounds in any order, and each counts only once all below it do.
        let before = self.lower_bound;
        self.waiting.push(bound);
        while let Some(next) = self.waiting.iter().position(|bound| bound.covers(self.lower_bound)) {
            let bound = self.waiting.swap_remove(next);
            self.lower_bound = bound.cost() + 1;
            self.bounds.push(Arc::new(bound));
            while self.stored_costs.contains(&self.lower_bound) {
                self.lower_bound += 1;
            }
        }
        Ok((self.lower_bound > before).then(|| News::Bound(cost::figure(&self.problem, self.lower_bound))))
    }

    fn record_refutation(&mut self, reason: Reason) -> Result<News, SolveError> {
        if self.best.is_some() {
            return Err(bug("refuted a problem that has a plan"));
        }
        let news = News::Refuted(reason.kind());
        self.failure = Some(Failure::Refuted(reason));
        Ok(news)
    }

    /// What is known, with its evidence. `why` is the reason if it is still open.
    pub(crate) fn outcome(&self, why: UnknownReason) -> Result<Outcome, SolveError> {
        let mut stats = self.deciding_formula.clone();
        let horizons = self.horizons.stats(&self.problem, &self.open_costs());
        if let Some(Best { plan, proposal }) = &self.best {
            let cut_short = match self.failure {
                Some(Failure::Undecided(given_up)) => Some(given_up),
                _ => self.stage().map(|_| why),
            };
            return Ok(Outcome {
                cut_short,
                plan_source: Some(proposal.source),
                lower_bound: (self.problem.variant != Variant::Standard).then_some(self.lower_bound),
                bounds: self.bounds.clone(),
                stats,
                horizons,
                ..Outcome::of(Verdict::Solved(plan.clone()))
            });
        }
        let finding = match &self.failure {
            Some(Failure::Refuted(reason)) => Finding::Refuted(reason.clone()),
            Some(Failure::Undecided(given_up)) => Finding::Open(*given_up),
            None => Finding::Open(why),
        };
        if stats.is_none() && matches!(finding, Finding::Open(_)) {
            stats.clone_from(&self.latest_formula);
        }
        Ok(Outcome { horizons, stats, ..finding.into_outcome(&self.problem)? })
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
                question.accept(Conclusion::Bound(bound, None)).unwrap();
                (question.lower_bound, question.bounds.len())
            });
        assert_eq!(reached, [(0, 0), (0, 0), (4, 2)]);
    }
}
