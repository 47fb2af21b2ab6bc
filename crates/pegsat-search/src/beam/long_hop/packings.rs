//! The count of full regions, for sixteen packings side by side.
//!
//! A position needs a move for each full region of any one packing.

use pegsat_game::{Pruning, Task};

use crate::core::{Bitboard, Lanes};

/// The packings that fill one vector.
const PACKINGS: usize = 16;

/// A number of regions for each packing.
pub(super) type RegionCounts = Lanes<i16, PACKINGS>;

#[derive(Clone, Copy)]
pub(super) struct Region<const W: usize> {
    pub(super) holes: Bitboard<W>,
    /// 1 for each packing that has the region, and otherwise 0.
    pub(super) membership: RegionCounts,
}

/// A position, and its full regions in each packing.
#[derive(Clone, Copy)]
pub(super) struct CountedPosition<const W: usize> {
    pub(super) position: Bitboard<W>,
    pub(super) full: RegionCounts,
}

pub(super) struct Packings<const W: usize> {
    pub(super) regions: Vec<Region<W>>,
    /// The regions that contain each hole.
    containing: Vec<Vec<Region<W>>>,
}

impl<const W: usize> Packings<W> {
    pub(super) fn new(task: &Task, pruning: &Pruning) -> Self {
        let mut regions: Vec<Region<W>> = Vec::new();
        for (lane, packing) in
            pegsat_bounds::regions::packings(task, pruning.jumps(), PACKINGS).iter().enumerate()
        {
            for holes in packing.iter() {
                let holes = Bitboard::of(holes.iter().copied());
                let place = regions.iter().position(|region| region.holes == holes).unwrap_or(regions.len());
                if place == regions.len() {
                    regions.push(Region { holes, membership: RegionCounts::default() });
                }
                regions[place].membership.values[lane] = 1;
            }
        }
        let containing_hole =
            |hole: usize| regions.iter().copied().filter(|region| region.holes.has(hole)).collect();
        Self { containing: (0..task.board.size()).map(containing_hole).collect(), regions }
    }

    fn full_regions(&self, position: Bitboard<W>) -> impl Iterator<Item = &Region<W>> {
        self.regions.iter().filter(move |region| position.covers(region.holes))
    }

    /// Counts a position's full regions.
    pub(super) fn count(&self, position: Bitboard<W>) -> CountedPosition<W> {
        let full = self
            .full_regions(position)
            .fold(RegionCounts::default(), |full, region| full + region.membership);
        CountedPosition { position, full }
    }

    /// The full regions of `after`, from those of a position that differs from it in a few holes.
    #[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
    pub(super) fn full_after(&self, before: CountedPosition<W>, after: Bitboard<W>) -> RegionCounts {
        let mut full = before.full;
        // A region that has several of the changed holes counts at the first of them.
        let mut visited = Bitboard::EMPTY;
        for hole in (before.position ^ after).holes() {
            let is_filled = after.has(hole);
            // A region that contains the hole can only be full in the position that has a peg there.
            let with_peg = if is_filled { after } else { before.position };
            for region in &self.containing[hole] {
                // Without the visited holes, a region that was counted at an earlier hole is not covered.
                if (with_peg & !visited).covers(region.holes) {
                    full = if is_filled { full + region.membership } else { full - region.membership };
                }
            }
            visited = visited.with(hole);
        }
        full
    }

    /// The pegs that may make the next move, if only so many moves are left.
    ///
    /// Where a packing has a full region for every move, each move must begin in one of them.
    pub(super) fn allowed_movers(&self, here: CountedPosition<W>, moves: usize) -> Bitboard<W> {
        if here.full.max() < moves {
            return here.position;
        }
        // For each packing, the holes of its full regions.
        let mut in_full_region = [Bitboard::EMPTY; PACKINGS];
        for region in self.full_regions(here.position) {
            for (holes, member) in in_full_region.iter_mut().zip(region.membership.values) {
                *holes = *holes | if member == 1 { region.holes } else { Bitboard::EMPTY };
            }
        }
        let mut allowed = here.position;
        for (holes, full) in in_full_region.into_iter().zip(here.full.values) {
            if full as usize >= moves {
                allowed = allowed & holes;
            }
        }
        allowed
    }
}
