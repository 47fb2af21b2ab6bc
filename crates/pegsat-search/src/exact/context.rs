//! What every part of one exact search needs.

use std::sync::Arc;

use super::run::Jobs;
use super::space::ExactSpace;
use crate::core::MemoryBudget;

/// The compiled task, the queue of jobs and the memory. Its clones share all three.
#[derive(Clone)]
pub(crate) struct SearchContext<const W: usize> {
    pub(crate) space: Arc<ExactSpace<W>>,
    pub(crate) jobs: Jobs,
    pub(crate) memory: MemoryBudget,
}
