//! The count of full regions, for sixteen packings side by side.

use crate::core::{Bitboard, LANES, Lanes};
use pegsat_game::{Pruning, Task};

/// A region, and 1 for each packing that has it.
pub(super) type Region<const W: usize> = (Bitboard<W>, Lanes);

/// A position needs a move for each full region of any one packing.
pub(super) struct Packings<const W: usize> {
    pub(super) regions: Vec<Region<W>>,
    by_hole: Vec<Vec<Region<W>>>,
}

impl<const W: usize> Packings<W> {
    pub(super) fn new(task: &Task, pruning: &Pruning) -> Self {
        let mut regions: Vec<Region<W>> = Vec::new();
        for (lane, packing) in
            pegsat_bounds::regions::packings(task, pruning.jumps(), LANES).iter().enumerate()
        {
            for holes in packing.iter().map(|holes| Bitboard::of(holes.iter().copied())) {
                let at = regions.iter().position(|region| region.0 == holes).unwrap_or_else(|| {
                    regions.push((holes, Lanes::default()));
                    regions.len() - 1
                });
                regions[at].1.0[lane] = 1;
            }
        }
        let holding = |hole: usize| regions.iter().copied().filter(|region| region.0.has(hole)).collect();
        Self { by_hole: (0..task.board.size()).map(holding).collect(), regions }
    }

    /// The full regions of each packing.
    pub(super) fn full(&self, position: Bitboard<W>) -> Lanes {
        let full = self.regions.iter().filter(|region| position.covers(region.0));
        full.fold(Lanes::default(), |count, region| count + region.1)
    }

    /// The same, from the count in a position that differs in a few holes.
    #[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
    pub(super) fn full_after(&self, (before, mut count): (Bitboard<W>, Lanes), after: Bitboard<W>) -> Lanes {
        let mut counted = Bitboard::EMPTY;
        for hole in (before ^ after).holes() {
            let (filled, fuller) = if after.has(hole) { (true, after) } else { (false, before) };
            for &(holes, packings) in &self.by_hole[hole] {
                if (fuller & !counted).covers(holes) {
                    count = if filled { count + packings } else { count - packings };
                }
            }
            counted = counted.with(hole);
        }
        count
    }

    /// The holes from which the next of so many moves can start. Where a packing has a full region for
    /// every move, each must start in one.
    pub(super) fn sources(&self, position: Bitboard<W>, full: Lanes, moves: usize) -> Bitboard<W> {
        if full.max() < moves {
            return position;
        }
        let mut within = [Bitboard::EMPTY; LANES];
        for &(holes, packings) in self.regions.iter().filter(|region| position.covers(region.0)) {
            for (within, member) in within.iter_mut().zip(packings.0) {
                *within = *within | if member == 1 { holes } else { Bitboard::EMPTY };
            }
        }
        let tight = within.into_iter().zip(full.0).filter(|&(_, full)| full as usize >= moves);
        tight.fold(position, |sources, (within, _)| sources & within)
    }
}
