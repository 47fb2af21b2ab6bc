//! The prover that tries every position, on all threads together.

use std::sync::{Arc, Mutex};

use pegsat_bounds::Weighing;
use pegsat_game::{Pruning, Reduction, Variant, cost};
use pegsat_search::exact::{Aim, Bounds, Exact, Found, HOLES, Search};

use crate::engine::{Slice, Status, Team, Worker, lock};
use crate::question::{Analysis, Context, Proof};
use crate::tuning::LEAST_SEARCH;
use crate::{
    Bound, CaseProof, Evidence, Pagodas, PlanSource, Prover, Reason, Settings, SolveError, UnknownReason,
    arithmetic,
};

/// What it is to find out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Whether a task has a plan. The task is the whole problem, or else that of a plan with this cost.
    Verdict(Option<usize>),
    /// The fewest jumps, or in Long-hop the fewest moves.
    Optimum,
}

#[derive(Clone)]
pub(crate) struct Searcher {
    analysis: Arc<Analysis>,
    purpose: Purpose,
    course: Arc<Mutex<Course>>,
    standing: Arc<Mutex<Standing>>,
}

#[derive(Default)]
struct Course {
    /// The task as it is searched, and whether that has its pagodas yet.
    exact: Option<(Exact, bool)>,
    /// The work of the last slice.
    slice: u64,
}

#[derive(Default)]
struct Standing {
    search: Option<Arc<Search>>,
    /// The team's work so far, and the lowest cost that it has not ruled out.
    work: u64,
    floor: usize,
    is_over: bool,
}

impl Searcher {
    /// It does nothing unless it is wanted, the board fits, and the ways to a position may be merged.
    pub(crate) fn new(analysis: &Arc<Analysis>, purpose: Purpose, is_wanted: bool) -> Self {
        let task = &analysis.whole.task;
        let is_over = !is_wanted || task.board.size() > HOLES || !task.allows_for_any_plan(Reduction::Merge);
        Self {
            analysis: Arc::clone(analysis),
            purpose,
            course: Arc::default(),
            standing: Arc::new(Mutex::new(Standing { is_over, ..Standing::default() })),
        }
    }

    /// One for each thread, with this share at most.
    pub(crate) fn team(self, settings: &Settings, share: impl Fn() -> f64 + Send + 'static) -> Team<Context> {
        let count = if lock(&self.standing).is_over { 0 } else { settings.threads() };
        Team::varying(vec![self.clone(); count], move |_, _| share() * self.weight().max(LEAST_SEARCH.0))
    }

    /// How much of its share it has. That counts the work that its layers foretell as done already, so a search that is
    /// far from its end waits for the others.
    pub(crate) fn weight(&self) -> f64 {
        let Standing { search, work, is_over, .. } = &*lock(&self.standing);
        let (done, left) = (1.0 + *work as f64, search.as_ref().map_or(0, |search| search.forecast()));
        f64::from(!is_over) * (done / (done + left as f64)).max(LEAST_SEARCH.1 / (LEAST_SEARCH.1 + done))
    }

    /// Whether it knows that no plan beats the best, even if it may not say so.
    pub(crate) fn has_settled(&self, context: &Context) -> bool {
        lock(&self.standing).floor >= context.best_cost()
    }

    fn counts_moves(&self, context: &Context) -> bool {
        self.purpose == Purpose::Optimum && context.problem.variant == Variant::LongHop
    }

    /// The search to go on with, if any is left.
    fn take(&self, context: &Context, slice: &mut Slice<Proof>) -> Option<Arc<Search>> {
        let (mut course, whole, settings) = (lock(&self.course), &self.analysis.whole, &context.settings);
        if !matches!(course.exact, Some((_, true))) {
            // Many a verdict comes sooner than its pagodas would.
            let (none, is_hasty) =
                (Pruning::none(&whole.task.board), course.slice == 0 && self.purpose != Purpose::Optimum);
            let pruning =
                if is_hasty { Arc::new(none.clone()) } else { whole.guide(course.slice, context, slice) };
            let is_guided = *pruning != none;
            if is_guided || course.exact.is_none() {
                let (usual, adds) = (Bounds::new(pruning.jumps(), pruning.budgets()), !settings.plain);
                let symmetries = settings.symmetries.map_or(adds, |chosen| chosen.board);
                let bounds = Bounds { symmetries, regions: adds, pattern: adds.then_some(0), ..usual };
                course.exact = Some((Exact::new(&whole.task, &bounds), is_guided));
                lock(&self.standing).search = None;
            }
        }
        let (lower_bound, best, used) =
            (context.lower_bound(), context.best_cost(), cost::prefix_moves(&context.problem));
        let Standing { search, floor, is_over, .. } = &mut *lock(&self.standing);
        let lowest = lower_bound.max(*floor);
        let aim = if *is_over || self.purpose == Purpose::Optimum && lowest >= best {
            *search = None;
            return None;
        } else if self.counts_moves(context) {
            search.take_if(|search| used + search.limit() < lowest);
            // No level is skipped: one above the optimum takes many times as long as all below it.
            Aim::Moves(lowest - used)
        } else {
            Aim::Jumps
        };
        let exact = &course.exact.as_ref()?.0;
        Some(Arc::clone(search.get_or_insert_with(|| Arc::new(exact.search(aim, &context.room)))))
    }

    /// The lowest cost that a search leaves open, now that it has come to this.
    fn floor(&self, search: &Search, found: Option<&Found>, context: &Context) -> usize {
        let problem = &context.problem;
        match found {
            _ if self.purpose != Purpose::Optimum => 0,
            _ if !self.counts_moves(context) => problem.prefix.len() + search.fewest_jumps(),
            Some(Ok(plan)) => {
                let moves = plan.as_ref().map_or(usize::MAX, |jumps| self.analysis.whole.task.moves(jumps));
                cost::prefix_moves(problem) + moves.min(search.limit() + 1)
            }
            _ => 0,
        }
    }

    /// Why the task has no plan. A pagoda says more than that everything has been tried, so a cheap one is looked for.
    fn reason(&self, context: &Context, slice: &mut Slice<Proof>) -> Reason {
        let Analysis { whole, cases, .. } = &*self.analysis;
        let weighed =
            (context.settings.pagodas() == Pagodas::Auto).then(|| Weighing::default().advance(&whole.task));
        if let Some(pruning) = weighed.flatten().filter(Pruning::refutes) {
            return arithmetic::by_pagoda(&whole.task, pruning);
        }
        let proofs = cases.iter().map(|case| {
            let pruning = Arc::unwrap_or_clone(case.guide(0, context, slice));
            pruning.refutes().then(|| CaseProof::by_pagoda(&case.task, pruning))
        });
        proofs.collect::<Option<_>>().map_or(Reason::Searched, Reason::Cases)
    }
}

impl Worker<Context> for Searcher {
    const NAME: &'static str = "search";
    type Report = Proof;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proof>) -> Result<Status, SolveError> {
        let Some(search) = self.take(context, slice) else { return Ok(Status::Done) };
        let (work, found) = search.run.advance(slice.budget, &|| context.is_stopped());
        (slice.work, lock(&self.course).slice) = (slice.work + work, work);
        let (floor, prover) = (self.floor(&search, found.as_ref(), context), context.settings.prover());
        let mut standing = lock(&self.standing);
        let is_higher = floor > standing.floor;
        (standing.work, standing.floor) = (standing.work + slice.work, standing.floor.max(floor));
        standing.is_over |= found.as_ref().is_some_and(|found| found.is_err() || !self.counts_moves(context));
        drop(standing);
        match (found, self.purpose) {
            (Some(Ok(Some(jumps))), _) => slice.report_plan(jumps, PlanSource::Search, None),
            (Some(Ok(None)), Purpose::Verdict(cost)) => {
                let reason = self.reason(context, slice);
                slice.reports.push(Proof::refuting(cost, reason, None));
            }
            (Some(Err(_)), _) if prover == Prover::Search => {
                slice.reports.push(Proof::Undecided(UnknownReason::Memory, None));
            }
            _ => {}
        }
        if is_higher && prover != Prover::Sat {
            slice
                .reports
                .push(Proof::Bound(Bound::up_to(floor - 1, Evidence::Refuted(Reason::Searched)), None));
        }
        Ok(Status::Running)
    }
}
