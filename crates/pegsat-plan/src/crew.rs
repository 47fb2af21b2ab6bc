//! Worker threads, and the clock that the waiting thread keeps.
//!
//! Workers are never joined: one may be deep in a linear program or in building a formula, and the
//! answer should not wait for it. Each ends by itself when it next asks whether to go on.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use pegsat_sat::Monitor;

use crate::{Doubt, SolveError};

const TICK: Duration = Duration::from_millis(20);
/// How long to wait for stopped workers to end their external solvers.
const CLEANUP: Duration = Duration::from_secs(2);

/// The caller's view of a running solve. It is only ever used from the caller's own thread.
pub trait Watch {
    /// Asked many times a second: whether the user wants to stop.
    fn interrupted(&mut self) -> bool {
        false
    }

    /// Told whenever the best plan's cost, or the proved bound on it, changes.
    fn progress(&mut self, _cost: usize, _lower_bound: usize) {}
}

impl Watch for () {}

impl Watch for Arc<AtomicBool> {
    fn interrupted(&mut self) -> bool {
        self.load(Ordering::Relaxed)
    }
}

/// The deadline, and the user's wish to stop.
pub(crate) struct Clock<'a> {
    deadline: Option<Instant>,
    pub(crate) watch: &'a mut dyn Watch,
}

impl<'a> Clock<'a> {
    pub(crate) fn start(timeout: Option<Duration>, watch: &'a mut dyn Watch) -> Self {
        Self { deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)), watch }
    }

    /// How long to wait before asking again, or why to stop.
    fn patience(&mut self) -> Result<Duration, Doubt> {
        match self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now())) {
            _ if self.watch.interrupted() => Err(Doubt::Interrupted),
            Some(Duration::ZERO) => Err(Doubt::Timeout),
            left => Ok(left.map_or(TICK, |left| left.min(TICK))),
        }
    }
}

enum Message<E> {
    Event(E),
    Ended(Result<(), SolveError>),
}

/// A worker's line to the waiting thread.
pub(crate) struct Post<E> {
    sender: Sender<Message<E>>,
    dismissed: Arc<AtomicBool>,
}

impl<E> Post<E> {
    pub(crate) fn send(&self, event: E) {
        // Nobody is listening once the crew is dismissed.
        let _ = self.sender.send(Message::Event(event));
    }

    /// Whether the work is still wanted.
    pub(crate) fn wanted(&self) -> bool {
        !self.dismissed.load(Ordering::SeqCst)
    }
}

/// A worker that runs a crew of its own stops it when it is dismissed itself.
impl<E> Watch for &Post<E> {
    fn interrupted(&mut self) -> bool {
        !self.wanted()
    }
}

impl<E> Monitor for Post<E> {
    fn proceed(&self, _conflicts: u64) -> bool {
        self.wanted()
    }
}

/// Workers that report events of one kind. Dropping the crew dismisses them.
pub(crate) struct Crew<E> {
    post: Post<E>,
    receiver: Receiver<Message<E>>,
    working: usize,
}

impl<E> Drop for Crew<E> {
    fn drop(&mut self) {
        self.post.dismissed.store(true, Ordering::SeqCst);
        pegsat_sat::finish_cleanup(CLEANUP);
    }
}

impl<E: Send + 'static> Crew<E> {
    pub(crate) fn new() -> Self {
        let (sender, receiver) = mpsc::channel();
        Self { post: Post { sender, dismissed: Arc::default() }, receiver, working: 0 }
    }

    pub(crate) fn spawn(
        &mut self,
        work: impl FnOnce(&Post<E>) -> Result<(), SolveError> + Send + 'static,
    ) -> Result<(), SolveError> {
        let post = Post { sender: self.post.sender.clone(), dismissed: Arc::clone(&self.post.dismissed) };
        let worker = move || {
            let result = catch_unwind(AssertUnwindSafe(|| work(&post)))
                .unwrap_or_else(|_| Err(SolveError::Worker("crashed".to_owned())));
            let _ = post.sender.send(Message::Ended(result));
        };
        thread::Builder::new()
            .spawn(worker)
            .map_err(|error| SolveError::Worker(format!("could not start: {error}")))?;
        self.working += 1;
        Ok(())
    }

    /// Waits for the next event. There is none once the clock says stop, or every worker has ended.
    pub(crate) fn next(&mut self, clock: &mut Clock<'_>) -> Result<Result<E, Doubt>, SolveError> {
        while self.working > 0 {
            let patience = match clock.patience() {
                Ok(patience) => patience,
                Err(doubt) => return Ok(Err(doubt)),
            };
            match self.receiver.recv_timeout(patience) {
                Ok(Message::Event(event)) => return Ok(Ok(event)),
                Ok(Message::Ended(result)) => {
                    self.working -= 1;
                    result?;
                }
                Err(_) => {}
            }
        }
        Ok(Err(Doubt::GaveUp))
    }
}
