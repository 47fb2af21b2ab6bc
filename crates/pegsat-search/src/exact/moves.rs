//! The fewest moves to a position, packed into the same words as a set of holes.

use std::hint::select_unpredictable;

use super::shards::Paths;
use crate::core::{Bitboard, Flip};

/// The number of moves takes so many bits, at the top of the last word. Only the bits below them can be holes.
pub(crate) const COUNT_BITS: usize = 8;
/// The lowest of those bits.
pub(crate) const COUNT_SHIFT: usize = 64 - COUNT_BITS;

/// A number of moves, and its *ends*: the holes on which the peg that moved last can stand at that cost. A jump
/// from an end is no new move.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Moves<const W: usize> {
    pub(crate) packed: Bitboard<W>,
}

impl<const W: usize> Moves<W> {
    /// No move, and no end.
    pub(crate) const NONE: Self = Self { packed: Bitboard::EMPTY };

    #[inline(always)]
    pub(crate) fn new(count: usize, ends: Bitboard<W>) -> Self {
        let mut packed = ends;
        packed.words[W - 1] |= (count as u64) << COUNT_SHIFT;
        Self { packed }
    }

    #[inline(always)]
    pub(crate) fn count(self) -> usize {
        (self.packed.words[W - 1] >> COUNT_SHIFT) as usize
    }

    #[inline(always)]
    pub(crate) fn ends(self) -> Bitboard<W> {
        let mut ends = self.packed;
        ends.words[W - 1] &= (1 << COUNT_SHIFT) - 1;
        ends
    }

    #[inline(always)]
    pub(crate) fn has_end(&self, hole: usize) -> bool {
        self.packed.has(hole)
    }

    /// The number of moves after one more step. It has no branch, since it runs for every legal step.
    #[inline(always)]
    pub(crate) fn count_after(self, step: &Flip) -> usize {
        let is_new_move = !self.has_end(step.from());
        self.count() + usize::from(is_new_move)
    }

    /// The moves of a whole plan through a position, from those of its two sides.
    #[inline(always)]
    pub(crate) fn count_joined(self, other_side: Self) -> usize {
        let total = self.count() + other_side.count();
        // A move that passes through the position has been counted on both sides.
        if self.ends().intersects(other_side.ends()) { total - 1 } else { total }
    }
}

impl<const W: usize> Paths<W> for Moves<W> {
    #[inline(always)]
    fn after(&self, step: &Flip, ends: Bitboard<W>) -> Self {
        Self::new(self.count_after(step), ends)
    }

    /// Keeps the fewer moves. If both have as many, it unites their ends.
    #[inline(always)]
    fn absorb(&mut self, other: &Self) {
        let ours = select_unpredictable(self.count() <= other.count(), self.packed, Bitboard::EMPTY);
        let theirs = select_unpredictable(other.count() <= self.count(), other.packed, Bitboard::EMPTY);
        self.packed = ours | theirs;
    }
}
