//! The prover that tries every position, on all threads together.

use std::sync::{Arc, Mutex};

use pegsat_bounds::Weighing;
use pegsat_game::{Pruning, Task, Variant, cost};
use pegsat_search::exact::{Aim, ExactOptions, ExactOutcome, ExactSearch, ExactSolver};

use crate::engine::{Share, Slice, Status, Worker, lock};
use crate::question::{Analysis, Conclusion, Context, Target};
use crate::tuning::{LEAST_SEARCH_WEIGHT, SEARCH_TRIAL};
use crate::{
    CaseProof, Pagodas, PlanSource, Prover, Reason, Settings, SolveError, UnknownReason, arithmetic,
};

/// What a search is to find out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Whether a task has a plan.
    Verdict(Target),
    /// The fewest jumps, or in Long-hop the fewest moves.
    Optimum,
}

/// Its clones all work on the same search.
#[derive(Clone)]
pub(crate) struct Searcher {
    analysis: Arc<Analysis>,
    purpose: Purpose,
    /// It has a lock of its own because compiling is slow, and the engine reads the progress at every turn.
    compiled: Arc<Mutex<Compiled>>,
    progress: Arc<Mutex<Progress>>,
}

/// The task in the form that is searched.
#[derive(Default)]
struct Compiled {
    solver: Option<ExactSolver>,
    /// Whether that form has the task's pagodas yet.
    has_pagodas: bool,
    /// The work of the last slice.
    last_work: u64,
}

#[derive(Default)]
struct Progress {
    /// The search that is under way.
    search: Option<Arc<ExactSearch>>,
    /// The team's work so far.
    work: u64,
    /// The lowest cost that it has not ruled out.
    floor: usize,
    is_over: bool,
}

impl Searcher {
    /// Whether the board fits, and the paths to a position may be merged.
    pub(crate) fn takes(task: &Task) -> bool {
        ExactSolver::check(task).is_ok()
    }

    pub(crate) fn new(analysis: &Arc<Analysis>, purpose: Purpose) -> Self {
        Self { analysis: Arc::clone(analysis), purpose, compiled: Arc::default(), progress: Arc::default() }
    }

    /// One for each thread.
    pub(crate) fn team(&self, settings: &Settings) -> Vec<Self> {
        vec![self.clone(); settings.threads()]
    }

    /// The team's share: its full share, times its [weight](Self::weight).
    pub(crate) fn share(&self, full_share: impl Fn() -> f64 + Send + 'static) -> Share<Context> {
        let searcher = self.clone();
        Share::varying(move |_, _| full_share() * searcher.weight().max(LEAST_SEARCH_WEIGHT))
    }

    /// How much of its full share it has, from 0 to 1. That is the part of its forecast work that is done, so a search that
    /// is far from its end waits for the others. At first it has a trial, in which the forecast does not count.
    pub(crate) fn weight(&self) -> f64 {
        let progress = lock(&self.progress);
        if progress.is_over {
            return 0.0;
        }
        let done = 1.0 + progress.work as f64;
        let left = progress.search.as_ref().map_or(0, |search| search.forecast()) as f64;
        let trial = SEARCH_TRIAL / (SEARCH_TRIAL + done);
        (done / (done + left)).max(trial)
    }

    /// Whether it knows that no plan beats the best, even if it may not say so.
    pub(crate) fn has_settled(&self, context: &Context) -> bool {
        lock(&self.progress).floor >= context.open_costs().end
    }

    fn counts_moves(&self, context: &Context) -> bool {
        self.purpose == Purpose::Optimum && context.problem.variant == Variant::LongHop
    }

    /// Compiles the task at first, and again once its pagodas have come. The search then begins anew.
    fn compile(
        &self,
        compiled: &mut Compiled,
        context: &Context,
        slice: &mut Slice<Conclusion>,
    ) -> Result<(), SolveError> {
        if compiled.has_pagodas {
            return Ok(());
        }
        let whole = &self.analysis.whole;
        // Many a verdict comes in the first slice, sooner than its pagodas would.
        let is_hasty = compiled.last_work == 0 && self.purpose != Purpose::Optimum;
        let pruning = if is_hasty {
            whole.no_pruning()
        } else {
            whole.pruning_if_due(compiled.last_work, context, slice)
        };
        compiled.has_pagodas = pruning != whole.no_pruning();
        if compiled.has_pagodas || compiled.solver.is_none() {
            compiled.solver = Some(ExactSolver::new(&whole.task, &options(&pruning, &context.settings))?);
            lock(&self.progress).search = None;
        }
        Ok(())
    }

    /// The search to go on with, if any is left.
    fn next_search(&self, compiled: &Compiled, context: &Context) -> Option<Arc<ExactSearch>> {
        let open_costs = context.open_costs();
        let mut progress = lock(&self.progress);
        let lowest = open_costs.start.max(progress.floor);
        if progress.is_over || (self.purpose == Purpose::Optimum && lowest >= open_costs.end) {
            progress.search = None;
            return None;
        }
        let aim = if self.counts_moves(context) {
            // No number of moves is skipped: one above the optimum takes many times as long as all below it.
            let new_moves = lowest - cost::prefix_moves(&context.problem);
            progress.search.take_if(|search| search.limit() < new_moves);
            Aim::Moves(new_moves)
        } else {
            Aim::Jumps
        };
        let solver = compiled.solver.as_ref()?;
        Some(Arc::clone(progress.search.get_or_insert_with(|| Arc::new(solver.search(aim, &context.memory)))))
    }

    /// A cost that a search has shown no plan to be below, if it has shown any.
    fn proved_floor(
        &self,
        search: &ExactSearch,
        outcome: Option<&ExactOutcome>,
        context: &Context,
    ) -> Option<usize> {
        if self.purpose != Purpose::Optimum {
            return None;
        }
        if !self.counts_moves(context) {
            return Some(context.problem.prefix.len() + search.fewest_jumps());
        }
        let beyond_limit = search.limit() + 1;
        let new_moves = match outcome? {
            ExactOutcome::Plan(jumps) => self.analysis.task().moves(jumps).min(beyond_limit),
            ExactOutcome::NoPlan => beyond_limit,
            ExactOutcome::OutOfMemory => return None,
        };
        Some(cost::prefix_moves(&context.problem) + new_moves)
    }

    /// Why the task has no plan. A pagoda says more than that everything has been tried, so a cheap one is looked for.
    fn reason(&self, context: &Context, slice: &mut Slice<Conclusion>) -> Reason {
        let task = self.analysis.task();
        if context.settings.pagodas() == Pagodas::Auto
            && let Some(pruning) = Weighing::at_once(task)
        {
            return arithmetic::by_pagoda(task, pruning);
        }
        let mut proofs = Vec::new();
        for case in &self.analysis.cases {
            let pruning = case.pruning_if_due(0, context, slice);
            if !pruning.refutes() {
                return Reason::Searched;
            }
            proofs.push(CaseProof::by_pagoda(&case.task, Arc::unwrap_or_clone(pruning)));
        }
        Reason::Cases(proofs.into())
    }

    /// Reports how a search has ended. For an optimum, one with no plan only raises the floor.
    fn report(&self, outcome: ExactOutcome, context: &Context, slice: &mut Slice<Conclusion>) {
        match outcome {
            ExactOutcome::Plan(jumps) => slice.report_plan(jumps, PlanSource::Search),
            ExactOutcome::NoPlan => {
                if let Purpose::Verdict(target) = self.purpose {
                    let reason = self.reason(context, slice);
                    slice.reports.push(target.refuted(reason, None));
                }
            }
            ExactOutcome::OutOfMemory => {
                if context.settings.prover() == Prover::Search {
                    let why = UnknownReason::Memory(context.settings.memory_limit());
                    slice.reports.push(Conclusion::Undecided(why, None));
                }
            }
        }
    }
}

/// What narrows the search. With plain settings that is only what the user has asked for by name.
fn options(pruning: &Pruning, settings: &Settings) -> ExactOptions {
    let uses_shortcuts = !settings.plain;
    ExactOptions {
        symmetries: settings.symmetries.map_or(uses_shortcuts, |chosen| chosen.board),
        regions: uses_shortcuts,
        databases: uses_shortcuts,
        ..ExactOptions::new(pruning.jumps(), pruning.budgets())
    }
}

impl Worker<Context> for Searcher {
    const NAME: &'static str = "search";
    type Report = Conclusion;

    fn step(&mut self, context: &Context, slice: &mut Slice<Conclusion>) -> Result<Status, SolveError> {
        let mut compiled = lock(&self.compiled);
        self.compile(&mut compiled, context, slice)?;
        let Some(search) = self.next_search(&compiled, context) else { return Ok(Status::Done) };
        drop(compiled);

        let advanced = search.advance(slice.budget, &|| context.is_stopped());
        slice.work += advanced.work;
        lock(&self.compiled).last_work = advanced.work;

        let proved_floor = self.proved_floor(&search, advanced.result.as_ref(), context);
        let mut progress = lock(&self.progress);
        progress.work += slice.work;
        let higher_floor = proved_floor.filter(|&floor| floor > progress.floor);
        progress.floor = higher_floor.unwrap_or(progress.floor);
        if let Some(outcome) = &advanced.result {
            // In Long-hop the next search follows, with one more move.
            progress.is_over |= *outcome == ExactOutcome::OutOfMemory || !self.counts_moves(context);
        }
        drop(progress);

        if let Some(outcome) = advanced.result {
            self.report(outcome, context, slice);
        }
        if let Some(floor) = higher_floor
            && context.settings.prover() != Prover::Sat
        {
            slice.reports.push(Conclusion::searched_up_to(floor - 1));
        }
        Ok(Status::Running)
    }
}
