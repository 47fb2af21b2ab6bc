//! What rules out a step because of its moves: a pattern database, and the regions.

use std::sync::Arc;

use super::database::PatternDatabase;
use super::filter::{Judgement, StepFilter};
use super::moves::Moves;
use super::regions::{Excess, ExcessTable, LastMove, exceeds};
use super::space::Side;
use crate::core::{Bitboard, Entry, Flip};

/// The filter for one layer of one side. Its first test is the database, and its second the regions.
pub(crate) struct MoveFilter<const W: usize> {
    /// The most moves of a plan.
    pub(crate) limit: usize,
    pub(crate) database: Arc<PatternDatabase<W>>,
    pub(crate) regions: Option<RegionLimit>,
}

/// What the regions allow.
pub(crate) struct RegionLimit {
    pub(crate) table: Arc<ExcessTable>,
    /// The excess that the other side leaves to this one, in each packing.
    pub(crate) most_excess: Excess,
}

impl<const W: usize> StepFilter<W, Moves<W>> for MoveFilter<W> {
    #[inline(always)]
    fn cell(&self, position: &Bitboard<W>) -> u32 {
        self.database.projection(position)
    }

    #[inline(always)]
    fn fetch_cell_after(&self, cell: u32, step: usize) -> u32 {
        self.database.fetch_after(cell, step)
    }

    #[inline(always)]
    fn admits(&self, cell: u32, moves: &Moves<W>, step: &Flip) -> bool {
        let rest = self.database.entry(cell);
        // If the rest can begin with this step's peg, both have counted that move. This runs for every legal step,
        // so it has no branch.
        let counted_twice = usize::from(rest.has_end(step.to()));
        moves.count_after(step) + rest.count() <= self.limit + counted_twice
    }

    #[inline(always)]
    fn has_second_test(&self) -> bool {
        self.regions.is_some()
    }

    #[inline(always)]
    fn judge(&self, side: &Side, parent: &Entry<W, Moves<W>>, step: &Flip) -> Judgement {
        let Some(regions) = &self.regions else {
            return Judgement { passes: true, may_go_on: true };
        };
        let child = step.apply(parent.position);
        let last_move = LastMove { end: step.to(), may_go_on: side.jumps.can_move(&child, step.to()) };
        let moves = parent.value.count_after(step);
        let excess = regions.table.excess(&child, moves, last_move, side.jumps.direction());
        Judgement { passes: !exceeds(excess, regions.most_excess), may_go_on: last_move.may_go_on }
    }
}
