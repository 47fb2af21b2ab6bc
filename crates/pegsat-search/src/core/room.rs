//! A limit on memory, which any number of searches share.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The bytes that are left.
#[derive(Clone, Debug)]
pub struct Room(Arc<AtomicUsize>);

/// There are too few.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfRoom;

/// Some of them, until it is dropped.
#[derive(Debug)]
pub struct Lease {
    room: Room,
    bytes: usize,
}

impl Room {
    /// So many bytes, less a sixth for the gaps that the allocator leaves between layers.
    pub fn new(bytes: usize) -> Self {
        Self(Arc::new(AtomicUsize::new(bytes - bytes / 6)))
    }

    /// Those that no lease has.
    pub fn left(&self) -> usize {
        self.0.load(Ordering::Relaxed)
    }

    /// A lease that has none yet.
    pub fn lease(&self) -> Lease {
        Lease { room: self.clone(), bytes: 0 }
    }
}

impl Lease {
    /// Has as many as it can of some things of so many bytes `each`, and gives that number. It is at least one.
    pub fn fit(&mut self, wanted: usize, each: usize) -> usize {
        loop {
            let count = wanted.min((self.bytes + self.room.left()) / each);
            if self.resize(count * each).is_ok() {
                return count.max(1);
            }
        }
    }

    /// Takes or gives back bytes, so that it has so many.
    pub fn resize(&mut self, bytes: usize) -> Result<(), OutOfRoom> {
        let after = |left: usize| (left + self.bytes).checked_sub(bytes);
        self.room.0.try_update(Ordering::Relaxed, Ordering::Relaxed, after).map_err(|_| OutOfRoom)?;
        self.bytes = bytes;
        Ok(())
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.room.0.fetch_add(self.bytes, Ordering::Relaxed);
    }
}
