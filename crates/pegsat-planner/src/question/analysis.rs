//! What is worked out once for a task, when a worker first needs it: its cases, its starts, and their pagodas.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use pegsat_bounds::{Derivation, Weighing};
use pegsat_game::{Position, Pruning, Symmetry, Task};
use pegsat_io::Clock;

use super::context::Context;
use crate::engine::{Slice, lock};
use crate::tuning::{
    FEW_STARTS, LARGE_JUMPS, NEARLY_FULL, PAGODA_ADVANCE, PAGODA_WORK, QUICK_PAGODAS,
    STARTS_BY_HOLES_SQUARED, STARTS_TRIED,
};
use crate::{Reason, Settings, arithmetic};

/// About the work of deriving a task's pagodas.
fn pagoda_work(task: &Task) -> u64 {
    let jumps = task.board.jumps().len() as u64;
    let holes = task.board.size() as u64;
    (PAGODA_WORK * jumps.pow(2) * holes).min(Derivation::default().work)
}

/// Pagodas, with this many budgets, for a small part of a plan. They drop most of the board's jumps.
pub(crate) fn quick_pruning<R>(
    task: &Task,
    budgets: usize,
    context: &Context,
    slice: &mut Slice<R>,
) -> Pruning {
    slice.work += pagoda_work(task).min(QUICK_PAGODAS);
    Derivation { budgets, work: QUICK_PAGODAS }.run_until(task, &mut || context.is_stopped())
}

/// A task's pagodas, as the settings want them. A large task has none.
pub(crate) fn derived_pruning<R>(task: &Task, context: &Context, slice: &mut Slice<R>) -> Pruning {
    if Weighing::is_slow(task) {
        return Pruning::none(&task.board);
    }
    slice.work += pagoda_work(task);
    context.settings.pruning(task, &mut || context.is_stopped())
}

/// A task with all or a part of the goal.
pub(crate) struct Case {
    pub(crate) task: Task,
    /// Its pagodas, once they are derived.
    pruning: Mutex<Option<Arc<Pruning>>>,
    /// The work that has been done without them.
    unpruned_work: AtomicU64,
    closed: AtomicBool,
}

impl Case {
    fn new(task: Task) -> Arc<Self> {
        Arc::new(Self {
            task,
            pruning: Mutex::default(),
            unpruned_work: AtomicU64::new(0),
            closed: AtomicBool::new(false),
        })
    }

    pub(crate) fn no_pruning(&self) -> Arc<Pruning> {
        Arc::new(Pruning::none(&self.task.board))
    }

    /// Its pagodas. The first worker to ask derives them, and any other waits for that.
    pub(crate) fn pruning<R>(&self, context: &Context, slice: &mut Slice<R>) -> Arc<Pruning> {
        let mut kept = lock(&self.pruning);
        if let Some(pruning) = &*kept {
            return Arc::clone(pruning);
        }
        let pruning = Arc::new(derived_pruning(&self.task, context, slice));
        // A derivation that was cut short is sound, but a later stage should have the whole.
        if !context.is_stopped() {
            *kept = Some(Arc::clone(&pruning));
        }
        pruning
    }

    /// Its pagodas, for a worker that can do without them and never waits. `work` is what that worker has done since it
    /// last asked. They are derived once all such work has cost about as much as deriving them will.
    pub(crate) fn pruning_if_due<R>(
        &self,
        work: u64,
        context: &Context,
        slice: &mut Slice<R>,
    ) -> Arc<Pruning> {
        let unpruned_work = self.unpruned_work.fetch_add(work, Ordering::Relaxed) + work;
        let Ok(kept) = self.pruning.try_lock().map(|kept| kept.clone()) else {
            // Another worker is deriving them.
            return self.no_pruning();
        };
        match kept {
            Some(pruning) => pruning,
            None if unpruned_work + PAGODA_ADVANCE >= pagoda_work(&self.task) => self.pruning(context, slice),
            None => self.no_pruning(),
        }
    }

    /// Whether it is decided, so that no more work should go into it.
    pub(crate) fn is_closed(&self) -> bool {
        self.closed.load(Ordering::Relaxed)
    }

    /// Marks it as decided, and says whether that is new.
    pub(crate) fn close(&self) -> bool {
        !self.closed.swap(true, Ordering::Relaxed)
    }
}

pub(crate) struct Analysis {
    /// The task, with a goal as narrow as the class makes it.
    pub(crate) whole: Arc<Case>,
    /// Tasks that between them have its plans, the likeliest first.
    pub(crate) cases: Vec<Arc<Case>>,
    starts: Starts,
}

/// How a task's start is split into fixed ones. Those that arithmetic refutes are left out, and so are mirror images.
enum Starts {
    /// It is fixed already.
    Fixed,
    /// These stand for all its starts.
    All(Vec<Arc<Analysis>>),
    /// There may be others. If there are very many, none is listed.
    Partial(Vec<Arc<Analysis>>),
}

impl Analysis {
    /// The analysis of a task, unless arithmetic refutes it. With plain settings the task is left as it is.
    pub(crate) fn of(task: Task, settings: &Settings, clock: &Clock) -> Result<Arc<Self>, Reason> {
        let whole = Case::new(if settings.plain { task } else { arithmetic::narrow(&task)? });
        let cases = match arithmetic::cases(&whole.task) {
            Some(tasks) if !settings.plain => tasks.into_iter().map(Case::new).collect(),
            Some(_) | None => vec![Arc::clone(&whole)],
        };
        let starts = Starts::of(&whole.task, settings, clock);
        Ok(Arc::new(Self { whole, cases, starts }))
    }

    pub(crate) fn task(&self) -> &Task {
        &self.whole.task
    }

    /// Whether its plans may be so long that they call for the workers for large boards.
    pub(crate) fn has_long_plans(&self) -> bool {
        self.task().most_jumps() > LARGE_JUMPS
    }

    /// Whether its start has, or may have, only a few empty holes.
    pub(crate) fn is_nearly_full(&self) -> bool {
        let fewest_vacancies = self.task().board.size() - self.task().peg_range().end();
        fewest_vacancies <= NEARLY_FULL
    }

    /// The analyses for workers that need a fixed start: itself, or those of some of its starts.
    pub(crate) fn fixed_starts(self: &Arc<Self>) -> Vec<Arc<Self>> {
        match &self.starts {
            Starts::Fixed => vec![Arc::clone(self)],
            Starts::All(starts) | Starts::Partial(starts) => starts.clone(),
        }
    }

    /// Whether the task has no plan if none of [`Self::fixed_starts`] has one.
    pub(crate) fn lists_all_starts(&self) -> bool {
        match self.starts {
            Starts::Fixed | Starts::All(_) => true,
            Starts::Partial(_) => false,
        }
    }
}

impl Starts {
    fn of(task: &Task, settings: &Settings, clock: &Clock) -> Self {
        if task.choice.is_empty() {
            return Self::Fixed;
        }
        let most = FEW_STARTS.max(task.board.size());
        if settings.plain || task.choice.has_more_starts_than(most) {
            return Self::Partial(Vec::new());
        }
        let symmetries = Symmetry::of_task(task);
        let is_least_image =
            |start: &Position| symmetries.iter().all(|symmetry| symmetry.position(start) >= *start);
        let unrefuted = task
            .choice
            .starts(&task.start)
            .take_while(|_| clock.halt().is_none())
            .filter(is_least_image)
            .filter_map(|start| Analysis::of(task.starting(start), settings, clock).ok());
        let tried = (STARTS_BY_HOLES_SQUARED / task.board.size().pow(2)).clamp(1, STARTS_TRIED);
        let listed: Vec<Arc<Analysis>> = unrefuted.take(tried).collect();
        let has_seen_all = listed.len() < tried && clock.halt().is_none();
        if has_seen_all { Self::All(listed) } else { Self::Partial(listed) }
    }
}
