//! What is worked out once for a task, when a worker first needs it: its cases, and their pagodas.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use pegsat_bounds::{Derivation, Weighing};
use pegsat_game::{Pruning, Symmetry, Task};

use super::Context;
use crate::engine::{Slice, lock};
use crate::tuning::{FEW_STARTS, PAGODA_WORK, QUICK_PAGODAS, SLICES};
use crate::{Reason, Settings, arithmetic};

fn pagoda_work(task: &Task) -> u64 {
    (PAGODA_WORK.0 * (task.board.jumps().len() as u64).pow(2) * task.board.size() as u64)
        .min(Derivation::default().work)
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

/// A task with all or a part of the goal.
pub(crate) struct Case {
    pub(crate) task: Task,
    pruning: Mutex<Option<Arc<Pruning>>>,
    /// The work that has been done without them.
    unguided: AtomicU64,
    closed: AtomicBool,
}

impl Case {
    fn new(task: Task) -> Arc<Self> {
        Arc::new(Self {
            task,
            pruning: Mutex::default(),
            unguided: AtomicU64::new(0),
            closed: AtomicBool::new(false),
        })
    }

    /// Its pagodas. The first worker to ask derives them, and any other waits for that. A large task has none.
    pub(crate) fn pruning<R>(&self, context: &Context, slice: &mut Slice<R>) -> Arc<Pruning> {
        let mut kept = lock(&self.pruning);
        let pruning = kept.clone().unwrap_or_else(|| {
            if Weighing::is_slow(&self.task) {
                return Arc::new(Pruning::none(&self.task.board));
            }
            slice.work += pagoda_work(&self.task);
            Arc::new(context.settings.pruning(&self.task, &mut || context.is_stopped()))
        });
        // A derivation that was cut short is sound, but a later stage should have the whole.
        if !context.is_stopped() {
            *kept = Some(Arc::clone(&pruning));
        }
        pruning
    }

    /// The same for a worker that can do without, and has done so for `work` since it last asked. They are derived
    /// once that has cost as much as they will.
    pub(crate) fn guide<R>(&self, work: u64, context: &Context, slice: &mut Slice<R>) -> Arc<Pruning> {
        let is_due =
            self.unguided.fetch_add(work, Ordering::Relaxed) + work + 4 * SLICES.0 >= pagoda_work(&self.task);
        match self.pruning.try_lock().map(|kept| kept.clone()).ok() {
            Some(Some(pruning)) => pruning,
            Some(None) if is_due => self.pruning(context, slice),
            _ => Arc::new(Pruning::none(&self.task.board)),
        }
    }

    /// Whether it is decided, so that no more work should go into it.
    pub(crate) fn is_closed(&self) -> bool {
        self.closed.load(Ordering::Relaxed)
    }

    /// Marks it so, and says whether that is new.
    pub(crate) fn close(&self) -> bool {
        !self.closed.swap(true, Ordering::Relaxed)
    }
}

pub(crate) struct Analysis {
    /// The task, with a goal as narrow as the class makes it.
    pub(crate) whole: Arc<Case>,
    /// Tasks that between them have its plans, the likeliest first.
    pub(crate) cases: Vec<Arc<Case>>,
    /// If it has few starts: those that arithmetic leaves, once for each symmetry class. There may be more than these.
    starts: Vec<Arc<Self>>,
    /// Whether [`Self::fixed`] stands for all its starts.
    pub(crate) is_covered: bool,
}

impl Analysis {
    /// The analysis of a task, unless arithmetic refutes it. With plain settings it is left as it is.
    pub(crate) fn of(task: Task, settings: &Settings) -> Result<Arc<Self>, Reason> {
        let whole = Case::new(if settings.plain { task } else { arithmetic::narrow(&task)? });
        let cases = match arithmetic::cases(&whole.task).filter(|_| !settings.plain) {
            Some(tasks) => tasks.into_iter().map(Case::new).collect(),
            None => vec![Arc::clone(&whole)],
        };
        let starts = starts(&whole.task, settings);
        let is_covered =
            whole.task.choice.is_empty() || starts.as_ref().is_some_and(|all| all.len() < FEW_STARTS.1);
        Ok(Arc::new(Self { whole, cases, starts: starts.unwrap_or_default(), is_covered }))
    }

    /// The analyses for workers that need a fixed start: itself, or those of some of its starts.
    pub(crate) fn fixed(self: &Arc<Self>) -> Vec<Arc<Self>> {
        if self.whole.task.choice.is_empty() { vec![Arc::clone(self)] } else { self.starts.clone() }
    }
}

fn starts(task: &Task, settings: &Settings) -> Option<Vec<Arc<Analysis>>> {
    let all = || task.choice.starts(&task.start);
    if task.choice.is_empty() || settings.plain || all().nth(FEW_STARTS.0.max(task.board.size())).is_some() {
        return None;
    }
    let symmetries = Symmetry::of_task(task);
    let first = all().filter(|start| symmetries.iter().all(|symmetry| symmetry.position(start) >= *start));
    Some(
        first
            .filter_map(|start| Analysis::of(task.starting(start), settings).ok())
            .take(FEW_STARTS.1)
            .collect(),
    )
}
