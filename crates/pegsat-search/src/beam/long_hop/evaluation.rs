//! An n-tuple network, which estimates the moves that are left.
//!
//! A position's value is the sum of a weight for the pattern in each patch, and a weight for its number of pegs.

use super::packings::Region;
use super::patches::{MOST_PATCHES, PATCH_HOLES, PatchChange, Patches, Patterns};
use crate::core::TABLED_HOLES;

const WEIGHTS: usize = MOST_PATCHES << PATCH_HOLES;
/// One move, in the fixed point of values.
pub(super) const ONE_MOVE: f32 = (1 << 18) as f32;

pub(super) struct Evaluation {
    /// The weight of each pattern of each patch. The size is fixed, so that no index needs a bounds check.
    weights: Box<[i32; WEIGHTS]>,
    /// The weight of each number of pegs.
    pub(super) by_pegs: [i32; TABLED_HOLES + 1],
    patches: usize,
}

impl Evaluation {
    /// An evaluation that only counts so many moves for each peg above the fewest.
    pub(super) fn new(patches: &Patches, moves_per_peg: f32, fewest_pegs: usize) -> Self {
        let weight_of_pegs =
            |pegs: usize| (ONE_MOVE * moves_per_peg * pegs.saturating_sub(fewest_pegs) as f32) as i32;
        Self {
            weights: vec![0; WEIGHTS].try_into().expect("the length is that of the array"),
            by_pegs: std::array::from_fn(weight_of_pegs),
            patches: patches.count(),
        }
    }

    /// Makes each full region count for so many more moves, as a mean over the packings.
    ///
    /// The first patch that contains a region takes its weight. A region that fits in no patch is left out.
    pub(super) fn add_regions<const W: usize>(
        &mut self,
        patches: &Patches,
        regions: &[Region<W>],
        moves: f32,
    ) {
        for region in regions {
            let has_whole_region =
                |change: &PatchChange| change.bits.count_ones() as usize == region.holes.count();
            let Some(PatchChange { patch, bits }) =
                patches.changes(region.holes).into_iter().find(has_whole_region)
            else {
                continue;
            };
            let extra = (ONE_MOVE * moves * region.membership.mean()) as i32;
            let weights_of_patch = &mut self.weights[usize::from(patch) << PATCH_HOLES..][..1 << PATCH_HOLES];
            for (pattern, weight) in (0..).zip(weights_of_patch) {
                let is_full = pattern & bits == bits;
                if is_full {
                    *weight = weight.wrapping_add(extra);
                }
            }
        }
    }

    /// The remainder only spares a bounds check.
    #[inline]
    fn weight(&self, index: u32) -> i32 {
        self.weights[index as usize % WEIGHTS]
    }

    /// The sum of the patterns' weights.
    pub(super) fn sum(&self, patterns: &Patterns) -> i32 {
        patterns.indices[..self.patches].iter().fold(0, |sum, &index| sum.wrapping_add(self.weight(index)))
    }

    /// What that sum would be after some changes, from the sum before them.
    #[inline]
    pub(super) fn sum_after(&self, mut sum: i32, patterns: &Patterns, changes: &[PatchChange]) -> i32 {
        for change in changes {
            let before = patterns.indices[usize::from(change.patch)];
            let after = before ^ u32::from(change.bits);
            sum = sum.wrapping_add(self.weight(after)).wrapping_sub(self.weight(before));
        }
        sum
    }

    /// Adds `change` to the weight of each of these patterns.
    pub(super) fn adjust(&mut self, patterns: &Patterns, change: i32) {
        for &index in &patterns.indices[..self.patches] {
            self.weights[index as usize % WEIGHTS] = self.weight(index).wrapping_add(change);
        }
    }
}
