//! A search that any number of threads take a slice at a time.
//!
//! A search is written as an `async` function, only so that it can be left and taken up again. That function is the
//! *coordinator*. It queues [jobs](Jobs::each) and pauses. The threads do the jobs, and once all are done, one of the
//! threads resumes the coordinator.

use std::collections::VecDeque;
use std::future::poll_fn;
use std::panic::resume_unwind;
use std::pin::Pin;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};
use std::thread;

use pegsat_io::lock;

use crate::core::Progress;

/// The work of taking a job from the queue.
const WORK_PER_JOB: u64 = 500;
/// The work of looking for a job in vain.
const WORK_PER_WAIT: u64 = 1000;

/// A job gives the work that it took. A unit is about a nanosecond.
type Job = Box<dyn FnOnce() -> u64 + Send>;

/// Where a coordinator leaves its jobs, and reads the work that they have taken. Its clones share one queue.
#[derive(Clone, Default)]
pub(crate) struct Jobs {
    shared: Arc<JobQueue>,
}

#[derive(Default)]
struct JobQueue {
    waiting: Mutex<VecDeque<Job>>,
    work: AtomicU64,
}

/// What the jobs of one call of [`Jobs::each`] share.
struct JobGroup<F, O> {
    job: F,
    /// A slot for each item's result.
    results: Mutex<Vec<Option<O>>>,
}

impl Jobs {
    /// Runs `job` on each item, on whichever threads come by, and gives the results in the items' order.
    ///
    /// The job's second argument is a counter, to which it adds its work.
    pub(crate) async fn each<I: Send + 'static, O: Send + 'static>(
        &self,
        items: Vec<I>,
        job: impl Fn(I, &mut u64) -> O + Send + Sync + 'static,
    ) -> Vec<O> {
        let no_results = items.iter().map(|_| None).collect();
        let group = Arc::new(JobGroup { job, results: Mutex::new(no_results) });
        for (place, item) in items.into_iter().enumerate() {
            let group = Arc::clone(&group);
            self.push(Box::new(move || {
                let mut work = WORK_PER_JOB;
                let result = (group.job)(item, &mut work);
                lock(&group.results)[place] = Some(result);
                work
            }));
        }
        pause().await;
        lock(&group.results).drain(..).flatten().collect()
    }

    fn push(&self, job: Job) {
        lock(&self.shared.waiting).push_back(job);
    }

    fn pop(&self) -> Option<Job> {
        lock(&self.shared.waiting).pop_front()
    }

    /// The work of the jobs that are done.
    pub(crate) fn work(&self) -> u64 {
        self.shared.work.load(Ordering::Relaxed)
    }
}

/// Pauses the coordinator once. [`Run::advance`] resumes it when no job is left.
fn pause() -> impl Future<Output = ()> {
    let mut has_paused = false;
    poll_fn(move |_| {
        if has_paused {
            return Poll::Ready(());
        }
        has_paused = true;
        Poll::Pending
    })
}

/// A search that will come to a `T`.
pub struct Run<T> {
    jobs: Jobs,
    state: Mutex<RunState<T>>,
}

struct RunState<T> {
    /// The paused coordinator, until it has given its result.
    coordinator: Option<Pin<Box<dyn Future<Output = T> + Send>>>,
    /// The jobs that threads have taken and not finished. A job that has panicked stays counted, so that the
    /// coordinator never goes on without its result.
    running_jobs: usize,
}

impl<T> Run<T> {
    /// `begin` makes the coordinator, from the queue that it is to use.
    pub(crate) fn new<F: Future<Output = T> + Send + 'static>(begin: impl FnOnce(Jobs) -> F) -> Self {
        let jobs = Jobs::default();
        let coordinator = Box::pin(begin(jobs.clone()));
        Self { jobs, state: Mutex::new(RunState { coordinator: Some(coordinator), running_jobs: 0 }) }
    }

    /// Works until about `budget` work is done, or `stop` says so. Of all the callers, just one gets the result.
    pub fn advance(&self, budget: u64, stop: &dyn Fn() -> bool) -> Progress<T> {
        let mut work = 0;
        while work < budget && !stop() {
            let mut state = lock(&self.state);
            if let Some(job) = self.jobs.pop() {
                state.running_jobs += 1;
                drop(state);
                let work_of_job = job();
                self.jobs.shared.work.fetch_add(work_of_job, Ordering::Relaxed);
                lock(&self.state).running_jobs -= 1;
                work += work_of_job;
            } else if state.running_jobs > 0 {
                // Jobs are short, so to yield is quicker than to sleep.
                drop(state);
                thread::yield_now();
                work += WORK_PER_WAIT;
            } else {
                let Some(mut coordinator) = state.coordinator.take() else { break };
                match coordinator.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                    Poll::Ready(result) => return Progress { work, result: Some(result) },
                    Poll::Pending => state.coordinator = Some(coordinator),
                }
            }
        }
        Progress { work, result: None }
    }

    /// Works on so many threads, of which the caller's is one, until it has the result or `stop` says so.
    pub fn finish(&self, threads: usize, stop: &dyn Fn() -> bool) -> Option<T>
    where
        T: Send,
    {
        let is_over = AtomicBool::new(false);
        let work_until = |stop: &dyn Fn() -> bool| {
            let _signal = SetOnDrop { flag: &is_over };
            self.advance(u64::MAX, &|| is_over.load(Ordering::Relaxed) || stop()).result
        };
        thread::scope(|scope| {
            let mut others = Vec::new();
            for _ in 1..threads {
                // If a thread cannot be started, the rest do its share.
                if let Ok(other) = thread::Builder::new().spawn_scoped(scope, || work_until(&|| false)) {
                    others.push(other);
                }
            }
            let mut result = work_until(stop);
            for other in others {
                let theirs = other.join().unwrap_or_else(|panic| resume_unwind(panic));
                result = result.or(theirs);
            }
            result
        })
    }

    /// The work of its jobs so far.
    pub fn work(&self) -> u64 {
        self.jobs.work()
    }
}

/// Tells the other threads when one ends, even if it ends by a panic.
struct SetOnDrop<'a> {
    flag: &'a AtomicBool,
}

impl Drop for SetOnDrop<'_> {
    fn drop(&mut self) {
        self.flag.store(true, Ordering::Relaxed);
    }
}
