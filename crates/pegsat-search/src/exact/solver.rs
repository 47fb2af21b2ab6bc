//! The entry to the exact search for a plan.

use std::sync::atomic::Ordering;
use std::sync::{Arc, OnceLock};

use pegsat_game::{Reduction, Task};

use super::bidirectional::{Aim, Bidirectional, ExactOutcome, Status};
use super::context::SearchContext;
use super::front::MoveBounds;
use super::moves::COUNT_BITS;
use super::run::Run;
use super::space::{ExactOptions, ExactSpace};
use crate::core::{MemoryBudget, Progress, Refusal, check_any_plan, check_size};

/// The most holes that share one word with a number of moves.
const ONE_WORD_HOLES: usize = 64 - COUNT_BITS;
/// No plan has more moves than this, since each move takes a peg.
const MOST_MOVES: usize = ExactSolver::MOST_HOLES;

/// A task that the exact search can take, compiled once for any number of searches.
pub struct ExactSolver {
    task: SizedTask,
}

/// A compiled task, in the fewest words that hold its board.
enum SizedTask {
    OneWord(PreparedTask<1>),
    TwoWords(PreparedTask<2>),
}

impl ExactSolver {
    /// The most holes of a board: two words, less the bits that count the moves.
    pub const MOST_HOLES: usize = 2 * 64 - COUNT_BITS;

    /// Refuses a board that is too large, and a task on which the paths to a position may not be merged.
    pub fn check(task: &Task) -> Result<(), Refusal> {
        check_size(task, Self::MOST_HOLES)?;
        check_any_plan(task, Reduction::Merge)
    }

    /// Compiles a task, unless [`Self::check`] refuses it.
    pub fn new(task: &Task, options: &ExactOptions) -> Result<Self, Refusal> {
        Self::check(task)?;
        let task = if task.board.size() <= ONE_WORD_HOLES {
            SizedTask::OneWord(PreparedTask::new(task, options))
        } else {
            SizedTask::TwoWords(PreparedTask::new(task, options))
        };
        Ok(Self { task })
    }

    /// Begins a search.
    pub fn search(&self, aim: Aim, memory: &MemoryBudget) -> ExactSearch {
        match &self.task {
            SizedTask::OneWord(task) => task.search(aim, memory),
            SizedTask::TwoWords(task) => task.search(aim, memory),
        }
    }
}

struct PreparedTask<const W: usize> {
    space: Arc<ExactSpace<W>>,
    /// The first search for the fewest moves works these out.
    move_bounds: OnceLock<MoveBounds>,
}

impl<const W: usize> PreparedTask<W> {
    fn new(task: &Task, options: &ExactOptions) -> Self {
        Self { space: Arc::new(ExactSpace::new(task, options)), move_bounds: OnceLock::new() }
    }

    fn search(&self, aim: Aim, memory: &MemoryBudget) -> ExactSearch {
        let bounds = match aim {
            Aim::Jumps => MoveBounds::default(),
            Aim::Moves(_) => self.move_bounds.get_or_init(|| MoveBounds::new(&self.space)).clone(),
        };
        let limit = match aim {
            Aim::Jumps => MOST_MOVES,
            Aim::Moves(limit) => limit.min(MOST_MOVES),
        };
        let status = Arc::new(Status::default());
        let run = Run::new(|jobs| {
            let context = SearchContext { space: Arc::clone(&self.space), jobs, memory: memory.clone() };
            let status = Arc::clone(&status);
            async move { Bidirectional::new(context, bounds, limit).run(aim, &status).await }
        });
        ExactSearch { run, limit, status }
    }
}

/// An exact search that is under way. Any number of threads may advance it at once.
pub struct ExactSearch {
    run: Run<ExactOutcome>,
    limit: usize,
    status: Arc<Status>,
}

impl ExactSearch {
    /// Works until about `budget` work is done, or `stop` says so. Of all the callers, just one gets the outcome.
    pub fn advance(&self, budget: u64, stop: &dyn Fn() -> bool) -> Progress<ExactOutcome> {
        self.run.advance(budget, stop)
    }

    /// Works on so many threads, of which the caller's is one, until it has the outcome or `stop` says so.
    pub fn finish(&self, threads: usize, stop: &dyn Fn() -> bool) -> Option<ExactOutcome> {
        self.run.finish(threads, stop)
    }

    /// The most moves that it looks for.
    pub fn limit(&self) -> usize {
        self.limit
    }

    /// The work that it has done.
    pub fn work(&self) -> u64 {
        self.run.work()
    }

    /// The work that it expects is left.
    pub fn forecast(&self) -> u64 {
        self.status.expected_work.load(Ordering::Relaxed).saturating_sub(self.work())
    }

    /// For [`Aim::Jumps`]: the layers that are finished show that no plan has fewer jumps than this.
    pub fn fewest_jumps(&self) -> usize {
        self.status.fewest_jumps.load(Ordering::Relaxed)
    }
}
