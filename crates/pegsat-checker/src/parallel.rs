//! Sharing a list of jobs among the processor's cores.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::{panic, thread};

/// Does a job for each item. The result is `Ok` only if every job has succeeded. No job is begun after one has failed.
pub fn on_all_cores<T: Sync, E: Send>(
    items: &[T],
    job: impl Fn(&T) -> Result<(), E> + Sync,
) -> Result<(), E> {
    let next_index = AtomicUsize::new(0);
    let work = || {
        while let Some(item) = items.get(next_index.fetch_add(1, Ordering::Relaxed)) {
            if let Err(error) = job(item) {
                // This leaves no item for the other threads.
                next_index.store(items.len(), Ordering::Relaxed);
                return Err(error);
            }
        }
        Ok(())
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let threads = cores.min(items.len());
    thread::scope(|scope| {
        // The calling thread works too, so it needs one thread fewer.
        let others: Vec<_> = (1..threads).map(|_| scope.spawn(work)).collect();
        let mut result = work();
        for other in others {
            let other_result = other.join().unwrap_or_else(|cause| panic::resume_unwind(cause));
            result = result.and(other_result);
        }
        result
    })
}
