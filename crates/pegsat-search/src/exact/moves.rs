//! The fewest moves to a position, in the same words as a set of holes.

use std::hint::select_unpredictable;

use crate::core::Bitboard;

use crate::exact::shards::Value;
use crate::exact::space::Flip;

/// The moves are the last word's bits from this one up.
pub(crate) const SHIFT: usize = 56;

/// A number of moves, and its *ends*: the holes on which the peg that moved last can stand at that cost. A jump from
/// one of those is free.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Moves<const W: usize>(pub(crate) Bitboard<W>);

impl<const W: usize> Moves<W> {
    #[inline(always)]
    pub(crate) fn new(moves: usize, mut ends: Bitboard<W>) -> Self {
        ends.0[W - 1] |= (moves as u64) << SHIFT;
        Self(ends)
    }

    #[inline(always)]
    pub(crate) fn moves(self) -> usize {
        (self.0.0[W - 1] >> SHIFT) as usize
    }

    #[inline(always)]
    pub(crate) fn ends(mut self) -> Bitboard<W> {
        self.0.0[W - 1] &= (1 << SHIFT) - 1;
        self.0
    }

    /// The moves after one more step.
    #[inline(always)]
    pub(crate) fn with(self, step: &Flip) -> usize {
        self.moves() + usize::from(!self.0.has(step.holes()[0]))
    }

    /// The moves of a whole plan, with the other side's to the same position. Both may have counted one move.
    #[inline(always)]
    pub(crate) fn joined(self, other: Self) -> usize {
        self.moves() + other.moves() - usize::from(!(self.ends() & other.0).is_empty())
    }
}

impl<const W: usize> Value<W> for Moves<W> {
    #[inline(always)]
    fn after(&self, step: &Flip, ends: Bitboard<W>) -> Self {
        Self::new(self.with(step), ends)
    }

    #[inline(always)]
    fn merge(&mut self, other: &Self) {
        let best = |one: &Self, other: &Self| {
            select_unpredictable(one.moves() <= other.moves(), one.0, Bitboard::EMPTY)
        };
        self.0 = best(self, other) | best(other, self);
    }
}
