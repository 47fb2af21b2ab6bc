//! Telling the caller how the work goes.

use std::fmt;
use std::sync::{Arc, Mutex};

/// What [`Planner::watch`](crate::Planner::watch) is told.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// The work goes on. This comes many times a second.
    Working,
    /// Some of many questions are decided.
    #[non_exhaustive]
    Decided {
        /// The number of questions that are decided.
        done: usize,
        /// The number of questions in all.
        all: usize,
    },
    /// In a variant that minimises, the best plan or the proved bound has changed.
    #[non_exhaustive]
    Bounds {
        /// The best plan's cost.
        cost: usize,
        /// A cost that no plan is below.
        lower_bound: usize,
        /// What the cost counts: `jump`, `move` or `peg`.
        unit: &'static str,
    },
    /// For the longest last move, the best plan or the proved bound has changed.
    #[non_exhaustive]
    LastMove {
        /// The jumps in the best plan's last move.
        jumps: usize,
        /// A number that no last move has more than.
        upper_bound: usize,
    },
    /// The line that `--verbose` prints for a formula, a plan or a bound.
    Line(&'a str),
}

type Callback = dyn FnMut(Progress<'_>) + Send;

/// The caller's function that is told of progress. The clones of a planner share it.
#[derive(Clone)]
pub(crate) struct Observer {
    callback: Arc<Mutex<Callback>>,
}

impl Observer {
    pub(crate) fn new(callback: impl FnMut(Progress<'_>) + Send + 'static) -> Self {
        Self { callback: Arc::new(Mutex::new(callback)) }
    }

    pub(crate) fn tell(&self, progress: Progress<'_>) {
        let mut callback = pegsat_io::lock(&self.callback);
        callback(progress);
    }
}

impl fmt::Debug for Observer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Observer")
    }
}
