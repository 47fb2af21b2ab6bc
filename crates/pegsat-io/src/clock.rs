//! The only code that asks the system for the time.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, LazyLock, OnceLock};
use std::time::{Duration, Instant};
use std::{io, panic, thread};

use crate::MemoryLimit;

/// How often [`Clock::wait_for`] asks whether to go on waiting.
const WAITING_POLL: Duration = Duration::from_millis(20);
/// The time that work on another thread gets to end by itself, once it must.
const GRACE: Duration = Duration::from_millis(200);

static SOURCE: OnceLock<fn() -> Duration> = OnceLock::new();

/// Sets the source of the time, for a platform that has no clock, such as WebAssembly.
/// The call has no effect once the time has been read.
pub fn take_time_from(source: fn() -> Duration) {
    SOURCE.get_or_init(|| source);
}

/// The time since some fixed moment.
pub(crate) fn now() -> Duration {
    let source = SOURCE.get_or_init(|| system_time);
    source()
}

/// The time since the first call, by the system's clock.
fn system_time() -> Duration {
    #[allow(clippy::disallowed_methods)]
    static ORIGIN: LazyLock<Instant> = LazyLock::new(Instant::now);
    ORIGIN.elapsed()
}

/// Measures the time since it was started.
#[derive(Clone, Copy, Debug)]
pub struct Stopwatch {
    started: Duration,
}

impl Stopwatch {
    /// Starts a stopwatch.
    pub fn start() -> Self {
        Self { started: now() }
    }

    /// The time so far.
    pub fn elapsed(self) -> Duration {
        now().saturating_sub(self.started)
    }
}

/// Why work must end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The time limit is reached.
    Timeout,
    /// The user has asked to stop.
    Interrupted,
    /// The process has reached this limit.
    Memory(MemoryLimit),
}

/// A limit on the memory of the whole process.
#[derive(Debug)]
struct MemoryWatch {
    limit: MemoryLimit,
    /// It stays set, since work that was cut short frees its memory, and must not then be taken for finished.
    was_reached: AtomicBool,
}

impl MemoryWatch {
    fn is_reached(&self) -> bool {
        if self.limit.is_reached_by_process() {
            self.was_reached.store(true, Ordering::Relaxed);
        }
        self.was_reached.load(Ordering::Relaxed)
    }
}

/// The limits on time and memory, and the user's wish to stop. Any thread may ask it.
#[derive(Clone, Debug)]
pub struct Clock {
    started: Stopwatch,
    limit: Option<Duration>,
    interrupted: Arc<AtomicBool>,
    memory: Option<Arc<MemoryWatch>>,
}

impl Default for Clock {
    fn default() -> Self {
        Self::start(None, Arc::default())
    }
}

impl Clock {
    /// A clock that halts when the `limit` is reached, or when `interrupted` is set.
    pub fn start(limit: Option<Duration>, interrupted: Arc<AtomicBool>) -> Self {
        Self { started: Stopwatch::start(), limit, interrupted, memory: None }
    }

    /// The same clock, which also halts when the process reaches a limit on its memory.
    pub fn within_memory(self, limit: Option<MemoryLimit>) -> Self {
        let watch = |limit| Arc::new(MemoryWatch { limit, was_reached: AtomicBool::new(false) });
        Self { memory: limit.map(watch), ..self }
    }

    /// The time so far.
    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// The time that is left, if there is a limit.
    pub fn left(&self) -> Option<Duration> {
        self.limit.map(|limit| limit.saturating_sub(self.elapsed()))
    }

    /// Why work must end now, if it must.
    pub fn halt(&self) -> Option<Halt> {
        if self.interrupted.load(Ordering::Relaxed) {
            Some(Halt::Interrupted)
        } else if self.left() == Some(Duration::ZERO) {
            Some(Halt::Timeout)
        } else {
            self.memory.as_ref().filter(|watch| watch.is_reached()).map(|watch| Halt::Memory(watch.limit))
        }
    }

    /// Does some work on another thread, and waits for it until shortly after the clock halts. Then it gives `None`,
    /// and leaves the thread to end by itself. It is for work that may go long without asking the clock.
    pub fn wait_for<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> io::Result<Option<T>> {
        let (sender, receiver) = mpsc::channel();
        let worker = thread::Builder::new().spawn(move || sender.send(work()).is_ok())?;
        loop {
            let has_halted = self.halt().is_some();
            match receiver.recv_timeout(if has_halted { GRACE } else { WAITING_POLL }) {
                Ok(result) => return Ok(Some(result)),
                Err(RecvTimeoutError::Timeout) if has_halted => return Ok(None),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    panic::resume_unwind(worker.join().expect_err("only a panic leaves no result"))
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_is_awaited_until_the_clock_halts() {
        assert_eq!(Clock::default().wait_for(|| 7).unwrap(), Some(7));
        let (_sender, never) = mpsc::channel::<()>();
        let halted = Clock::start(Some(Duration::ZERO), Arc::default());
        assert_eq!(halted.wait_for(move || never.recv()).unwrap(), None);
    }
}
