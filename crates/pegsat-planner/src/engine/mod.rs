//! Shares the threads and the time among jobs and their workers. It knows nothing of pegs.

mod queue;
mod team;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering;
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

pub(crate) use pegsat_io::lock;
use pegsat_io::{Clock, Stopwatch};

pub(crate) use self::queue::Portfolio;
use self::queue::{Queue, Turn};
pub(crate) use self::team::{Share, Slice, Status, Team, Worker};
use crate::WorkerStats;
use crate::tuning::TICK;

/// What the workers of a portfolio share.
pub(crate) trait Shared: Send + Sync + 'static {
    type Report: Send;
    type Error: Send + From<Crash>;
}

/// What a thread has done wrong, as in "crashed".
pub(crate) struct Crash(pub(crate) String);

/// Knows what the jobs are for.
pub(crate) trait Agenda<C: Shared>: Send {
    /// A portfolio for a job's present stage, unless the job is done. The agenda sets its flag when that stage is over.
    fn portfolio(&mut self, job: usize) -> Result<Option<Portfolio<C>>, C::Error>;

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
    /// Wakes the threads that have no work.
    work: Condvar,
    /// Wakes the caller's thread.
    news: Condvar,
}

struct State<C: Shared, A> {
    agenda: A,
    queue: Queue<C>,
    stats: Vec<WorkerStats>,
    /// The work that may still be done, if that is limited.
    work_left: Option<u64>,
    has_news: bool,
    ended: Option<Result<(), C::Error>>,
}

impl<C: Shared, A: Agenda<C>> Engine<C, A> {
    /// An engine with a job for each of these rounds, in which it begins. It does at most so much work.
    pub(crate) fn new(agenda: A, first_rounds: &[u32], clock: Clock, most_work: Option<u64>) -> Self {
        let state = State {
            agenda,
            queue: Queue::new(first_rounds),
            stats: Vec::new(),
            work_left: most_work,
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
                let _ending = EndOnDrop(self);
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
        state.queue = Queue::new(&[]);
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
        // The first error is the one to report.
        if !matches!(state.ended, Some(Err(_))) {
            state.ended = Some(result);
        }
        state.queue.stop();
        self.work.notify_all();
        self.news.notify_all();
    }

    /// Takes turns on this thread until the work ends, and then ends it for all.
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
        let Some(mut turn) = self.next_turn()? else { return Ok(false) };
        // There may be a turn for another thread too.
        self.work.notify_one();
        let started = Stopwatch::start();
        let stepped = turn.worker.take_turn(&turn.context, &mut turn.slice);
        self.end_turn(turn, stepped, started.elapsed())?;
        Ok(true)
    }

    fn is_time_up(&self) -> bool {
        self.clock.halt().is_some()
    }

    /// Waits until some worker can run. There is no turn once the work has ended.
    fn next_turn(&self) -> Result<Option<Turn<C>>, C::Error> {
        let mut state = lock(&self.state);
        loop {
            let State { agenda, queue, work_left, ended, .. } = &mut *state;
            if ended.is_some() || *work_left == Some(0) {
                return Ok(None);
            }
            let turn = queue.take(agenda, &|| self.is_time_up())?;
            if turn.is_some() || queue.is_empty() || self.is_time_up() {
                return Ok(turn);
            }
            state = self.work.wait(state).unwrap_or_else(PoisonError::into_inner);
        }
    }

    /// Hands a worker's reports to the agenda, and counts its work and its time.
    fn end_turn(
        &self,
        mut turn: Turn<C>,
        stepped: Result<Status, C::Error>,
        time: Duration,
    ) -> Result<(), C::Error> {
        let status = *stepped.as_ref().unwrap_or(&Status::Done);
        let reports = stepped.map(|_| std::mem::take(&mut turn.slice.reports));
        let State { agenda, queue, stats, work_left, has_news, .. } = &mut *lock(&self.state);
        // What a stopped worker says may be an effect of the stop.
        let is_stopped = turn.stop.load(Ordering::Relaxed) || self.is_time_up();
        let gained = !is_stopped && agenda.accept(turn.job, turn.name, reports)?;
        WorkerStats { name: turn.name, time, gains: usize::from(gained) }.add_to(stats);
        *work_left = work_left.map(|left| left.saturating_sub(turn.slice.work));
        queue.end(turn, status, gained);
        if gained {
            *has_news = true;
            self.news.notify_one();
        }
        Ok(())
    }
}

/// Ends the work when it is dropped.
struct EndOnDrop<'a, C: Shared, A: Agenda<C>>(&'a Engine<C, A>);

impl<C: Shared, A: Agenda<C>> Drop for EndOnDrop<'_, C, A> {
    fn drop(&mut self) {
        self.0.end(Ok(()));
    }
}

#[cfg(test)]
mod tests;
