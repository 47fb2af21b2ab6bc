//! Shares the threads and the time among jobs and their workers. It knows nothing of pegs.

mod queue;
mod team;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering;
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;

pub(crate) use pegsat_io::lock;
use pegsat_io::{Clock, Stopwatch};

pub(crate) use self::queue::Crew;
use self::queue::Queue;
pub(crate) use self::team::{Slice, Status, Team, Worker};
use crate::WorkerStats;
use crate::tuning::TICK;

/// What the workers of a crew share.
pub(crate) trait Shared: Send + Sync + 'static {
    type Report: Send;
    type Error: Send + From<Crash>;
}

/// What a thread has done wrong, as in "crashed".
pub(crate) struct Crash(pub(crate) String);

/// Knows what the jobs are for.
pub(crate) trait Agenda<C: Shared>: Send {
    /// A crew for a job's present stage, unless the job is done. The agenda sets its flag when that stage is over.
    fn staff(&mut self, job: usize) -> Result<Option<Crew<C>>, C::Error>;

    /// Takes in a worker's reports or its failure, and says whether that is a gain.
    fn accept(
        &mut self,
        job: usize,
        worker: &'static str,
        reports: Result<Vec<C::Report>, C::Error>,
    ) -> Result<bool, C::Error>;
}

pub(crate) struct Engine<C: Shared, A> {
    state: Mutex<State<C, A>>,
    clock: Clock,
    /// Wake the threads that have no work, and the caller's.
    work: Condvar,
    news: Condvar,
}

struct State<C: Shared, A> {
    agenda: A,
    queue: Queue<C>,
    stats: Vec<WorkerStats>,
    /// The work that may still be done.
    left: u64,
    has_news: bool,
    ended: Option<Result<(), C::Error>>,
}

impl<C: Shared, A: Agenda<C>> Engine<C, A> {
    /// An engine for jobs that first wait for these numbers of the others' visits. It does at most this much `work`.
    pub(crate) fn new(agenda: A, waits: Vec<u32>, clock: Clock, work: u64) -> Self {
        let state = State {
            agenda,
            queue: Queue::new(waits),
            stats: Vec::new(),
            left: work,
            has_news: false,
            ended: None,
        };
        Self { state: Mutex::new(state), clock, work: Condvar::new(), news: Condvar::new() }
    }

    /// Reads the agenda and the statistics, while the threads wait.
    pub(crate) fn look<T>(&self, read: impl FnOnce(&mut A, &[WorkerStats]) -> T) -> T {
        let State { agenda, stats, .. } = &mut *lock(&self.state);
        read(agenda, stats)
    }

    /// Works until the jobs are done, the time or the work is spent, or `watch` says no. That is asked on the caller's
    /// thread, after each gain and many times a second. With one thread, none is started.
    pub(crate) fn run(&self, threads: usize, watch: &mut dyn FnMut() -> bool) -> Result<(), C::Error> {
        if threads == 1 {
            self.serve(watch);
        } else {
            thread::scope(|scope| {
                // If `watch` panics, the threads must end before the scope can.
                let _ending = Ending(self);
                let mut started = (0..threads)
                    .map(|_| thread::Builder::new().spawn_scoped(scope, || self.serve(&mut || true)));
                if let Some(error) = started.find_map(Result::err) {
                    self.end(Err(Crash(format!("could not start: {error}")).into()));
                }
                while self.wait() && watch() {}
            });
        }
        let mut state = lock(&self.state);
        // A solver tells its effort when it is dropped.
        state.queue = Queue::new(Vec::new());
        state.ended.replace(Ok(())).unwrap_or(Ok(()))
    }

    /// Waits for news or for a tick, and says whether the work goes on.
    fn wait(&self) -> bool {
        let is_quiet = |state: &mut State<C, A>| !state.has_news && state.ended.is_none();
        let waited = self.news.wait_timeout_while(lock(&self.state), TICK, is_quiet);
        let (mut state, _) = waited.unwrap_or_else(PoisonError::into_inner);
        state.has_news = false;
        state.ended.is_none()
    }

    fn end(&self, result: Result<(), C::Error>) {
        let mut state = lock(&self.state);
        state.ended = Some(state.ended.take().unwrap_or(Ok(())).and(result));
        state.queue.stop();
        self.work.notify_all();
        self.news.notify_all();
    }

    /// One thread's life.
    fn serve(&self, watch: &mut dyn FnMut() -> bool) {
        loop {
            match catch_unwind(AssertUnwindSafe(|| self.turn())) {
                Ok(Ok(true)) if watch() => {}
                Ok(result) => return self.end(result.map(drop)),
                Err(_) => return self.end(Err(Crash("crashed".to_owned()).into())),
            }
        }
    }

    /// Gives the next worker a slice, and says whether there was one.
    fn turn(&self) -> Result<bool, C::Error> {
        let (mut guard, is_over) = (lock(&self.state), || self.clock.halt().is_some());
        let mut turn = loop {
            let State { agenda, queue, left, ended, .. } = &mut *guard;
            if ended.is_some() || *left == 0 {
                return Ok(false);
            } else if let Some(turn) = queue.take(agenda, &is_over)? {
                break turn;
            } else if queue.is_empty() || is_over() {
                return Ok(false);
            }
            guard = self.work.wait(guard).unwrap_or_else(PoisonError::into_inner);
        };
        drop(guard);
        self.work.notify_one();
        let started = Stopwatch::start();
        let stepped = (turn.worker)(&turn.context, &mut turn.slice);
        let (time, status) = (started.elapsed(), *stepped.as_ref().unwrap_or(&Status::Done));
        let State { agenda, queue, stats, left, has_news, .. } = &mut *lock(&self.state);
        let reports = stepped.map(|_| std::mem::take(&mut turn.slice.reports));
        // What a stopped worker says may be an effect of the stop.
        let gained = !turn.stop.load(Ordering::Relaxed)
            && !is_over()
            && agenda.accept(turn.job, turn.name, reports)?;
        WorkerStats { name: turn.name, time, gains: usize::from(gained) }.add_to(stats);
        (*left, *has_news) = (left.saturating_sub(turn.slice.work), *has_news || gained);
        queue.end(turn, status, gained);
        if gained {
            self.news.notify_one();
        }
        Ok(true)
    }
}

/// Ends the work when it is dropped.
struct Ending<'a, C: Shared, A: Agenda<C>>(&'a Engine<C, A>);

impl<C: Shared, A: Agenda<C>> Drop for Ending<'_, C, A> {
    fn drop(&mut self) {
        self.0.end(Ok(()));
    }
}

#[cfg(test)]
mod tests;
