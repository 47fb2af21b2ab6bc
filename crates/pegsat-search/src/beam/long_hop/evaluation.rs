//! An n-tuple network: a position's value is the sum of a weight for the pattern in each small patch of
//! holes, and one for its number of pegs. It estimates the moves that are left.

use crate::core::Bitboard;
use pegsat_game::{Board, Cell, Hole};

use super::HOLES;
use super::bounds::Region;

/// A patch is a square of this side, or as many holes.
const SIDE: i32 = 3;
const PATCH: usize = (SIDE * SIDE) as usize;
/// The most patches. It is all that a byte can count, so that a patch's number needs no check.
const PATCHES: usize = 256;
const WEIGHTS: usize = PATCHES << PATCH;
/// One move, in the fixed point of values.
pub(super) const MOVE: f32 = (1 << 18) as f32;

/// For each patch, the place of its pattern's weight.
pub(super) type Patterns = [u32; PATCHES];

/// The bits that flip in one patch's pattern.
#[derive(Clone, Copy)]
pub(super) struct Flip {
    patch: u8,
    bits: u16,
}

pub(super) fn flip(patterns: &mut Patterns, flips: &[Flip]) {
    for flip in flips {
        patterns[usize::from(flip.patch)] ^= u32::from(flip.bits);
    }
}

pub(super) struct Patches(Vec<Vec<Hole>>);

impl Patches {
    /// The patches that lie in no other. Where jumps do not follow a grid, each hole has one of those nearest to it.
    pub(super) fn of(board: &Board) -> Self {
        let mut all: Vec<Vec<Hole>> = match board.cells().filter(|_| board.is_regular()) {
            Some(cells) => {
                let square =
                    |corner: Cell| (0..SIDE * SIDE).map(move |at| corner.offset(at % SIDE, at / SIDE));
                let corners = cells.iter().flat_map(|cell| square(cell.offset(1 - SIDE, 1 - SIDE)));
                corners
                    .map(|corner| square(corner).filter_map(|cell| board.hole_at(cell)).collect())
                    .collect()
            }
            None => board
                .holes()
                .map(|hole| board.outward([hole]).take(PATCH).map(|(near, _)| near).collect())
                .collect(),
        };
        all.iter_mut().for_each(|holes| holes.sort_unstable());
        all.sort_by(|one, other| other.len().cmp(&one.len()).then(one.cmp(other)));
        all.dedup();
        let mut kept: Vec<Vec<Hole>> = Vec::new();
        for holes in all {
            if kept.len() < PATCHES
                && !kept.iter().any(|larger| holes.iter().all(|hole| larger.contains(hole)))
            {
                kept.push(holes);
            }
        }
        Self(kept)
    }

    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    /// The patterns of the empty board.
    pub(super) fn empty() -> Patterns {
        std::array::from_fn(|patch| (patch << PATCH) as u32)
    }

    /// What changes with these holes.
    pub(super) fn flips<const W: usize>(&self, changed: Bitboard<W>) -> Vec<Flip> {
        let bits = |holes: &[Hole]| {
            holes.iter().rev().fold(0, |bits, hole| bits << 1 | u16::from(changed.has(hole.index())))
        };
        let flips =
            self.0.iter().enumerate().map(|(patch, holes)| Flip { patch: patch as u8, bits: bits(holes) });
        flips.filter(|flip| flip.bits != 0).collect()
    }
}

pub(super) struct Evaluation {
    /// Its size is fixed, so that no index needs a check.
    weights: Box<[i32; WEIGHTS]>,
    pub(super) by_pegs: [i32; HOLES + 1],
    patches: usize,
}

impl Evaluation {
    /// So many moves for each peg above the fewest.
    pub(super) fn new(patches: &Patches, per_peg: f32, fewest: usize) -> Self {
        Self {
            weights: vec![0; WEIGHTS].try_into().expect("the length is that of the array"),
            by_pegs: std::array::from_fn(|pegs| (MOVE * per_peg * pegs.saturating_sub(fewest) as f32) as i32),
            patches: patches.count(),
        }
    }

    /// Adds so many moves for each full region, as a mean over the packings.
    pub(super) fn add_regions<const W: usize>(
        &mut self,
        patches: &Patches,
        regions: &[Region<W>],
        moves: f32,
    ) {
        for &(holes, packings) in regions {
            let flips = patches.flips(holes);
            if let Some(whole) = flips.iter().find(|flip| flip.bits.count_ones() as usize == holes.count()) {
                let (table, bits) = (usize::from(whole.patch) << PATCH, usize::from(whole.bits));
                let weight = (MOVE * moves * packings.mean()) as i32;
                for pattern in (0..1 << PATCH).filter(|pattern| pattern & bits == bits) {
                    self.weights[table + pattern] = self.weights[table + pattern].wrapping_add(weight);
                }
            }
        }
    }

    fn weight(&self, pattern: u32) -> i32 {
        self.weights[pattern as usize % WEIGHTS]
    }

    /// The sum over the patches.
    pub(super) fn sum(&self, patterns: &Patterns) -> i32 {
        patterns[..self.patches].iter().fold(0, |sum, &pattern| sum.wrapping_add(self.weight(pattern)))
    }

    /// That sum after some flips, from the sum before them.
    pub(super) fn sum_after(&self, sum: i32, patterns: &Patterns, flips: &[Flip]) -> i32 {
        flips.iter().fold(sum, |sum, flip| {
            let pattern = patterns[usize::from(flip.patch)];
            sum.wrapping_add(self.weight(pattern ^ u32::from(flip.bits))).wrapping_sub(self.weight(pattern))
        })
    }

    /// Adds to the weight of each of these patterns.
    pub(super) fn adjust(&mut self, patterns: &Patterns, change: i32) {
        for &pattern in &patterns[..self.patches] {
            self.weights[pattern as usize % WEIGHTS] = self.weight(pattern).wrapping_add(change);
        }
    }
}
