//! The limits on memory that the user's choice and the system's come to.

use pegsat_io::MemoryLimit;
use pegsat_search::core::MemoryBudget;

/// What the user has chosen.
#[derive(Clone, Copy, Debug, Default)]
pub struct Memory {
    /// The limit in MiB.
    pub mebibytes: Option<u32>,
    /// What counts towards it.
    pub scope: MemoryScope,
}

/// What counts towards a limit on memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MemoryScope {
    /// The searches' positions. A library cannot know what else its process holds.
    #[default]
    Positions,
    /// All that the process holds.
    Process,
}

impl Memory {
    /// The limit in MiB on the searches' positions, unless the user or the system sets another.
    pub const USUAL_MIB: u32 = 2048;

    pub(super) fn for_positions(self, threads: usize) -> MemoryLimit {
        MemoryLimit::chosen(self.mebibytes.unwrap_or(Self::USUAL_MIB)).within_system(threads)
    }

    /// The limit at which all work ends. The usual amount is none, so that a large formula needs no flag.
    pub(super) fn for_process(self, threads: usize) -> Option<MemoryLimit> {
        match (self.scope, self.mebibytes) {
            (MemoryScope::Positions, _) => None,
            (MemoryScope::Process, Some(_)) => Some(self.for_positions(threads)),
            (MemoryScope::Process, None) => MemoryLimit::of_system(threads),
        }
    }

    pub(super) fn budget(self, threads: usize) -> MemoryBudget {
        let limit = self.for_positions(threads);
        let budget = MemoryBudget::new(limit.bytes());
        match self.scope {
            MemoryScope::Positions => budget,
            MemoryScope::Process => budget.within(move || limit.room_in_process()),
        }
    }
}
