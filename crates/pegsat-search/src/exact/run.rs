//! A search that any number of threads take a slice at a time.
//!
//! A search is written as an `async` function, only so that it can be left and taken up again. It hands out
//! [jobs](Jobs::each), and goes on once they are all done.

use std::collections::VecDeque;
use std::future::poll_fn;
use std::panic::resume_unwind;
use std::pin::Pin;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};
use std::thread;

use pegsat_io::lock;

/// The work of taking a job, and of looking for one in vain.
const WORK: (u64, u64) = (500, 1000);

/// It gives its work, of which a unit is about a nanosecond.
type Job = Box<dyn FnOnce() -> u64 + Send>;

/// Where a search leaves its jobs, and reads the work that they have taken.
#[derive(Clone, Default)]
pub(crate) struct Jobs(Arc<(Mutex<VecDeque<Job>>, AtomicU64)>);

impl Jobs {
    /// Makes a job of each item, which adds to a count of its work. The results are in the items' order.
    pub(crate) async fn each<I: Send + 'static, O: Send + 'static>(
        &self,
        items: Vec<I>,
        job: impl Fn(I, &mut u64) -> O + Send + Sync + 'static,
    ) -> Vec<O> {
        let shared = Arc::new((job, Mutex::new(items.iter().map(|_| None).collect::<Vec<_>>())));
        lock(&self.0.0).extend(items.into_iter().enumerate().map(|(place, item)| -> Job {
            let shared = Arc::clone(&shared);
            Box::new(move || {
                let mut work = WORK.0;
                let result = shared.0(item, &mut work);
                lock(&shared.1)[place] = Some(result);
                work
            })
        }));
        let mut has_waited = false;
        poll_fn(|_| if std::mem::replace(&mut has_waited, true) { Poll::Ready(()) } else { Poll::Pending })
            .await;
        lock(&shared.1).drain(..).flatten().collect()
    }

    pub(crate) fn work(&self) -> u64 {
        self.0.1.load(Ordering::Relaxed)
    }
}

/// A search that will come to a `T`.
pub struct Run<T> {
    jobs: Jobs,
    state: Mutex<State<T>>,
}

struct State<T> {
    course: Option<Pin<Box<dyn Future<Output = T> + Send>>>,
    /// The jobs that have been taken and are not done. One that has crashed never is.
    taken: usize,
}

impl<T> Run<T> {
    pub(crate) fn new<F: Future<Output = T> + Send + 'static>(course: impl FnOnce(Jobs) -> F) -> Self {
        let jobs = Jobs::default();
        Self { state: Mutex::new(State { course: Some(Box::pin(course(jobs.clone()))), taken: 0 }), jobs }
    }

    /// Works until about so much work is done, or `stop` says so. Gives that work, and to one caller the result.
    pub fn advance(&self, budget: u64, stop: &dyn Fn() -> bool) -> (u64, Option<T>) {
        let mut work = 0;
        while work < budget && !stop() {
            let mut state = lock(&self.state);
            let job = lock(&self.jobs.0.0).pop_front();
            if let Some(job) = job {
                state.taken += 1;
                drop(state);
                let done = job();
                self.jobs.0.1.fetch_add(done, Ordering::Relaxed);
                lock(&self.state).taken -= 1;
                work += done;
            } else if state.taken > 0 {
                // Jobs are short, so this is quicker than to sleep.
                drop(state);
                thread::yield_now();
                work += WORK.1;
            } else {
                let Some(mut course) = state.course.take() else { break };
                match course.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                    Poll::Ready(result) => return (work, Some(result)),
                    Poll::Pending => state.course = Some(course),
                }
            }
        }
        (work, None)
    }

    /// Works on so many threads, of which the caller's is one, until it has the result or `stop` says so.
    pub fn finish(&self, threads: usize, stop: &dyn Fn() -> bool) -> Option<T>
    where
        T: Send,
    {
        let is_over = AtomicBool::new(false);
        let serve = |stop: &dyn Fn() -> bool| {
            let _ending = Ending(&is_over);
            self.advance(u64::MAX, &|| is_over.load(Ordering::Relaxed) || stop()).1
        };
        thread::scope(|scope| {
            let start = |_| thread::Builder::new().spawn_scoped(scope, || serve(&|| false)).ok();
            let (helpers, own): (Vec<_>, _) = ((1..threads).filter_map(start).collect(), serve(stop));
            helpers.into_iter().fold(own, |result, helper| {
                result.or(helper.join().unwrap_or_else(|panic| resume_unwind(panic)))
            })
        })
    }

    /// The work of its jobs so far.
    pub fn work(&self) -> u64 {
        self.jobs.work()
    }
}

/// Tells the other threads when one ends, for whatever reason.
struct Ending<'a>(&'a AtomicBool);

impl Drop for Ending<'_> {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}
