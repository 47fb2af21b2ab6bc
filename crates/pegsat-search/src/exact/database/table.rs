//! A finished database, and what it costs to build one.

use prefetch_index::prefetch_index;

use super::pages::{PAGE_BITS, PAGE_ENTRIES, Page};
use crate::core::{Bitboard, ByteTable, Lease};
use crate::exact::moves::Moves;
use crate::exact::space::ExactSpace;

/// A build keeps a set of projections for each hole of the board, and about so many more.
const EXTRA_SETS: usize = 24;
/// A build's work for each projection is that of the board's jumps, and of so many more.
const EXTRA_JUMPS: usize = 64;
/// One unit of work takes a jump from so many projections.
const PROJECTIONS_PER_WORK: usize = 4;
/// The work of each pass over a position that a database begins with.
const WORK_PER_SEED: usize = 20;
/// The work of the smallest build.
const WORK_PER_BUILD: usize = 50_000;

/// For each projection, a lower bound on the moves that the other side needs to reach it.
pub(crate) struct PatternDatabase<const W: usize> {
    /// The number of the pattern's holes.
    pub(crate) holes: usize,
    pub(super) projections: ByteTable<u32>,
    /// The bits of a projection that each step changes, by the step's place on the side that the database serves.
    pub(super) flips: Vec<u32>,
    pub(super) pages: Vec<Page<W>>,
    pub(super) _lease: Option<Lease>,
}

impl<const W: usize> PatternDatabase<W> {
    /// The database of the empty pattern, which rules out nothing.
    pub(crate) fn blank(space: &ExactSpace<W>) -> Self {
        Self {
            holes: 0,
            projections: ByteTable::filled_by(0, |_, _| {}),
            flips: vec![0; space.options.jumps.len()],
            pages: vec![Box::new([Moves::NONE; PAGE_ENTRIES])],
            _lease: None,
        }
    }

    /// The bytes that a database of so many holes takes while it is built.
    pub(crate) fn bytes_to_build(space: &ExactSpace<W>, holes: usize) -> usize {
        let sets = space.task.board.size() + EXTRA_SETS;
        let bytes_per_projection = size_of::<Moves<W>>() + sets / 8;
        bytes_per_projection << holes
    }

    /// About the work of building a database of so many holes, from a layer of `seeds` positions.
    pub(crate) fn work_to_build(space: &ExactSpace<W>, holes: usize, seeds: usize) -> u64 {
        let solving = ((space.options.jumps.len() + EXTRA_JUMPS) << holes) / PROJECTIONS_PER_WORK;
        // The layer is read and merged, and each image costs half as much as one of those passes.
        let passes = 2 + space.symmetries.count() / 2;
        (solving + WORK_PER_SEED * seeds * passes + WORK_PER_BUILD) as u64
    }

    #[inline(always)]
    pub(crate) fn projection(&self, position: &Bitboard<W>) -> u32 {
        self.projections.union(position)
    }

    /// The projection after the step at place `step`. Its entry is fetched into the cache.
    #[inline(always)]
    pub(crate) fn fetch_after(&self, projection: u32, step: usize) -> u32 {
        let after = projection ^ self.flips[step];
        prefetch_index(&self.pages[after as usize >> PAGE_BITS][..], after as usize % PAGE_ENTRIES);
        after
    }

    /// No position with this projection has fewer moves on the other side.
    #[inline(always)]
    pub(crate) fn entry(&self, projection: u32) -> Moves<W> {
        self.pages[projection as usize >> PAGE_BITS][projection as usize % PAGE_ENTRIES]
    }
}
