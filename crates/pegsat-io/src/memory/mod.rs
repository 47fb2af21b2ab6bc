//! Limits on memory, and how much of it the process holds.

mod system;

use std::fmt;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::time::Duration;

use crate::clock::now;

const MEBIBYTE: usize = 1 << 20;
/// A process stays within its limit and so many MiB more.
const ALLOWANCE_MIB: u32 = 48;
/// Of the allowance, this much is for the program itself. The searches get no more memory once it is used.
const PROGRAM_MIB: u32 = 16;
/// The last part of the allowance is for what is taken between the order to stop and the end of the work.
const STOPPING_MIB: u32 = 12;
/// The system is asked for the process's memory at most this often.
const READING_INTERVAL: Duration = Duration::from_millis(1);

/// An amount of memory, and who has set it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MemoryLimit {
    mebibytes: u32,
    origin: Origin,
}

/// Where a limit comes from. One of the system's has the amount that was set, of which only a part can be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(unix), allow(dead_code, reason = "only Unix has the limits of a shell"))]
enum Origin {
    Chosen,
    ControlGroup { mebibytes: u32 },
    AddressSpace { mebibytes: u32 },
    DataSegment { mebibytes: u32 },
}

impl MemoryLimit {
    /// A limit that `--memory` sets, or would raise.
    pub fn chosen(mebibytes: u32) -> Self {
        Self { mebibytes, origin: Origin::Chosen }
    }

    /// This limit or the system's for a process with so many threads, whichever is lower.
    pub fn within_system(self, threads: usize) -> Self {
        Self::of_system(threads).filter(|system| system.mebibytes < self.mebibytes).unwrap_or(self)
    }

    /// The amount.
    pub fn bytes(self) -> usize {
        bytes_in(self.mebibytes)
    }

    /// The bytes that the process may still take for its searches.
    pub fn room_in_process(self) -> usize {
        bytes_in(self.mebibytes.saturating_add(PROGRAM_MIB)).saturating_sub(resident_bytes())
    }

    /// Whether the process must end its work now, to stay within the limit and the allowance.
    pub(crate) fn is_reached_by_process(self) -> bool {
        resident_bytes() > bytes_in(self.mebibytes.saturating_add(ALLOWANCE_MIB - STOPPING_MIB))
    }
}

/// It follows "more than", and says how the limit can be raised.
impl fmt::Display for MemoryLimit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mebibytes, setter) = match self.origin {
            Origin::Chosen => {
                return write!(out, "the memory limit of {} MiB; --memory raises it", self.mebibytes);
            }
            Origin::ControlGroup { mebibytes } => (mebibytes, "the container or the job (its cgroup)"),
            Origin::AddressSpace { mebibytes } => (mebibytes, "`ulimit -v`"),
            Origin::DataSegment { mebibytes } => (mebibytes, "`ulimit -d`"),
        };
        write!(out, "fits in the memory limit of {mebibytes} MiB that {setter} sets")
    }
}

fn bytes_in(mebibytes: u32) -> usize {
    (mebibytes as usize).saturating_mul(MEBIBYTE)
}

/// The memory that the process holds, as of a moment ago. It is 0 on a system that does not tell.
fn resident_bytes() -> usize {
    static LAST_READING: AtomicUsize = AtomicUsize::new(0);
    static NEXT_READING_MICROS: AtomicU64 = AtomicU64::new(0);
    let time = now();
    if time.as_micros() as u64 >= NEXT_READING_MICROS.load(Ordering::Relaxed) {
        NEXT_READING_MICROS.store((time + READING_INTERVAL).as_micros() as u64, Ordering::Relaxed);
        LAST_READING.store(system::resident_bytes().unwrap_or(0), Ordering::Relaxed);
    }
    LAST_READING.load(Ordering::Relaxed)
}
