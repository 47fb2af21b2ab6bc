//! The only code that asks the system for the time.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, OnceLock};
use std::time::{Duration, Instant};

static SOURCE: OnceLock<fn() -> Duration> = OnceLock::new();

/// Sets the source of the time, for a platform that has no clock, such as WebAssembly.
/// The call has no effect once the time has been read.
pub fn take_time_from(source: fn() -> Duration) {
    SOURCE.get_or_init(|| source);
}

/// The time since some fixed moment.
fn now() -> Duration {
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
}

/// A time limit, and the user's wish to stop. Any thread may ask it.
#[derive(Clone, Debug)]
pub struct Clock {
    started: Stopwatch,
    limit: Option<Duration>,
    interrupted: Arc<AtomicBool>,
}

impl Default for Clock {
    fn default() -> Self {
        Self::start(None, Arc::default())
    }
}

impl Clock {
    /// A clock that halts when the `limit` is reached, or when `interrupted` is set.
    pub fn start(limit: Option<Duration>, interrupted: Arc<AtomicBool>) -> Self {
        Self { started: Stopwatch::start(), limit, interrupted }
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
            None
        }
    }
}
