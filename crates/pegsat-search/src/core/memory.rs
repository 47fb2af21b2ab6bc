//! A limit on memory, which any number of searches share.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// One byte in so many is held back, for the gaps that the allocator leaves between layers.
const HELD_BACK: usize = 6;

/// The bytes that searches may take. Its clones draw on the same bytes.
#[derive(Clone)]
pub struct MemoryBudget {
    left: Arc<AtomicUsize>,
    /// Gives the bytes that the process may still take, if all its memory is limited.
    room: Option<Arc<dyn Fn() -> usize + Send + Sync>>,
}

impl fmt::Debug for MemoryBudget {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("MemoryBudget").field("left", &self.left()).finish_non_exhaustive()
    }
}

/// The budget has too few bytes left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfMemory;

/// Some bytes of a budget. They go back to it when the lease is dropped.
#[derive(Debug)]
pub struct Lease {
    budget: MemoryBudget,
    bytes: usize,
}

impl MemoryBudget {
    /// A budget for searches that may take `bytes` in all, with the allocator's overhead.
    pub fn new(bytes: usize) -> Self {
        Self { left: Arc::new(AtomicUsize::new(bytes - bytes / HELD_BACK)), room: None }
    }

    /// The same budget, which also never gives more than `room` says that the process has. That counts what no lease
    /// does: the formulas, and the gaps between allocations where those are more than was held back.
    pub fn within(self, room: impl Fn() -> usize + Send + Sync + 'static) -> Self {
        Self { room: Some(Arc::new(room)), ..self }
    }

    /// The bytes that a lease could still take.
    pub fn left(&self) -> usize {
        let unleased = self.left.load(Ordering::Relaxed);
        self.room.as_ref().map_or(unleased, |room| unleased.min(room()))
    }

    /// A lease that holds no bytes yet.
    pub fn lease(&self) -> Lease {
        Lease { budget: self.clone(), bytes: 0 }
    }
}

impl Lease {
    /// Resizes the lease for as many of `wanted` items as the budget allows, and gives that number.
    ///
    /// The number is at least one, even if the budget is empty, so that a search can always go on.
    pub fn fit(&mut self, wanted: usize, bytes_each: usize) -> usize {
        loop {
            let available = self.bytes + self.budget.left();
            let count = wanted.min(available / bytes_each);
            // This fails only if another thread has just taken bytes.
            if self.resize(count * bytes_each).is_ok() {
                return count.max(1);
            }
        }
    }

    /// Takes bytes from the budget or gives some back, so that the lease holds `bytes`.
    pub fn resize(&mut self, bytes: usize) -> Result<(), OutOfMemory> {
        if bytes > self.bytes + self.budget.left() {
            return Err(OutOfMemory);
        }
        let left_after = |left: usize| (left + self.bytes).checked_sub(bytes);
        let updated = self.budget.left.try_update(Ordering::Relaxed, Ordering::Relaxed, left_after);
        updated.map_err(|_| OutOfMemory)?;
        self.bytes = bytes;
        Ok(())
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.budget.left.fetch_add(self.bytes, Ordering::Relaxed);
    }
}
