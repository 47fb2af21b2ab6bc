//! What a worker may see of its question.

use std::ops::Range;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use pegsat_cnf::{Answer, Monitor, Supervisor};
use pegsat_encode::{EncodingConfig, Formula};
use pegsat_game::{Problem, Task, Variant};
use pegsat_io::Stopwatch;
use pegsat_search::core::MemoryBudget;

use super::conclusion::{Conclusion, News, Proposal};
use super::state::Question;
use crate::engine::{Crash, Shared, lock};
use crate::{FormulaStats, Settings, SolveError};

/// Something that has happened to a question.
#[derive(Clone, Debug)]
pub struct Event {
    /// The time since the work began.
    pub at: Duration,
    /// The question's number.
    pub question: usize,
    /// The worker or the solver that has brought it about.
    pub by: String,
    /// The question's variant.
    pub variant: Variant,
    /// What it is.
    pub news: News,
}

/// What every worker may read.
#[derive(Clone)]
pub(crate) struct Context {
    pub(crate) problem: Arc<Problem>,
    pub(crate) settings: Settings,
    /// Stops the solvers once no more work is wanted, and adds up their effort.
    pub(crate) supervisor: Supervisor,
    /// The memory for positions, which all the questions share.
    pub(crate) memory: MemoryBudget,
    number: usize,
    question: Arc<Mutex<Question>>,
    events: Arc<Mutex<Vec<Event>>>,
}

impl Shared for Context {
    type Report = Conclusion;
    type Error = SolveError;
}

impl From<Crash> for SolveError {
    fn from(Crash(what): Crash) -> Self {
        Self::Worker(what)
    }
}

impl Context {
    /// The context of the question with this number. What happens to it is added to `events`.
    pub(crate) fn new(
        number: usize,
        question: Arc<Mutex<Question>>,
        settings: Settings,
        supervisor: Supervisor,
        memory: MemoryBudget,
        events: Arc<Mutex<Vec<Event>>>,
    ) -> Self {
        let problem = Arc::clone(lock(&question).problem());
        Self { problem, settings, supervisor, memory, number, question, events }
    }

    /// The same context, in which the solvers' effort also counts for the horizon of this cost.
    pub(crate) fn at_horizon(&self, cost: usize) -> Self {
        let subtotal = Some(lock(&self.question).horizons.tally(cost));
        Self { supervisor: Supervisor { subtotal, ..self.supervisor.clone() }, ..self.clone() }
    }

    /// Records the answer to a horizon that is just one formula.
    pub(crate) fn answer_horizon(&self, cost: usize, answer: &Answer) {
        lock(&self.question).horizons.answer(cost, answer);
    }

    /// Whether no more work is wanted. A worker asks this often within a slice.
    pub(crate) fn is_stopped(&self) -> bool {
        !self.supervisor.proceed(0)
    }

    /// One thread's part of the memory for positions, in bytes.
    pub(crate) fn bytes_per_thread(&self) -> usize {
        self.settings.memory_limit().bytes() / self.settings.threads()
    }

    /// Makes a formula, and counts the time as time for encoding.
    pub(crate) fn timed_as_encoding<T>(&self, make: impl FnOnce() -> T) -> T {
        let started = Stopwatch::start();
        let formula = make();
        self.supervisor.spent_encoding(started.elapsed());
        formula
    }

    /// Builds a formula, unless the work is stopped first.
    pub(crate) fn build(&self, config: &EncodingConfig, task: &Task) -> Result<Formula, SolveError> {
        Ok(self.timed_as_encoding(|| config.build_under(task, Some(&self.supervisor)))?)
    }

    /// Says that a solver begins on a formula. It is the one to report if nothing comes of the run.
    pub(crate) fn announce(&self, stats: &FormulaStats) {
        lock(&self.events).push(Event {
            at: self.supervisor.clock.elapsed(),
            question: self.number,
            by: stats.solver.clone().unwrap_or_default(),
            variant: self.problem.variant,
            news: News::Formula(stats.clone()),
        });
        lock(&self.question).note_begun(stats.clone());
    }

    /// The costs that are not ruled out and would beat the best plan. The range starts at the lower bound.
    pub(crate) fn open_costs(&self) -> Range<usize> {
        lock(&self.question).open_costs()
    }

    /// The best plan so far.
    pub(crate) fn best(&self) -> Option<Arc<Proposal>> {
        lock(&self.question).best_proposal()
    }
}
