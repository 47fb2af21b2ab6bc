//! The bound on the moves that [regions](pegsat_game::Regions) give, with many packings side by side.
//!
//! In any one packing, a move lowers the number of full regions by at most one: it opens the region in which it
//! begins. So from the start, the moves plus the full regions never fall. From the goal, the moves less the full
//! regions never fall. Each of those numbers is its side's *excess*. A plan has at least as many moves as the two
//! sides' excesses add up to.

use std::array;
use std::hint::select_unpredictable;

use super::moves::Moves;
use super::packings::{MOST_PACKINGS, SymmetricPackings, regions_where};
use super::space::ExactSpace;
use crate::core::{Bitboard, ByteTable, Direction, Entry, Lanes, Template, TemplateSet, TemplateTable};

/// An excess, or a number of regions, for each packing.
pub(crate) type Excess = Lanes<i8, MOST_PACKINGS>;

/// Whether an excess is above the most that is allowed, in any packing.
#[inline(always)]
pub(crate) fn exceeds(excess: Excess, most: Excess) -> bool {
    most.zip_with(excess, i8::saturating_sub).any_negative()
}

/// The last move on the way to a position.
#[derive(Clone, Copy)]
pub(crate) struct LastMove {
    /// Where its peg stands.
    pub(crate) end: usize,
    /// Whether that peg may jump again in the same move. If not, `end` makes no difference.
    pub(crate) may_go_on: bool,
}

impl LastMove {
    const FINISHED: Self = Self { end: 0, may_go_on: false };
}

/// Works out a position's excess in every packing at once.
pub(crate) struct ExcessTable {
    /// Tells which regions are full.
    full: TemplateTable,
    /// The regions that contain each hole.
    containing: Vec<TemplateSet>,
    /// Tells how many of a set of regions each packing has.
    counts: ByteTable<Excess>,
    /// For each packing, the first of the packings that are its images.
    first_image: Vec<usize>,
}

impl ExcessTable {
    pub(crate) fn new<const W: usize>(space: &ExactSpace<W>) -> Self {
        let size = space.task.board.size();
        let SymmetricPackings { regions, packings, first_image } = SymmetricPackings::new(space);
        let mut when_full = Vec::new();
        // For each region, a 1 in the lane of each packing that has it.
        let mut memberships = Vec::new();
        for (region, holes) in regions.iter().enumerate() {
            when_full.push(Template { holes: holes.resized(), pegs: holes.resized() });
            let is_member = |lane: usize| packings.get(lane).is_some_and(|packing| packing.has(region));
            memberships.push(Lanes { values: array::from_fn(|lane| i8::from(is_member(lane))) });
        }
        Self {
            full: TemplateTable::new(size, &when_full),
            containing: (0..size).map(|hole| regions_where(&regions, &|holes| holes.has(hole))).collect(),
            counts: ByteTable::new(regions.len(), Excess::all(0), |counts, region| {
                counts + memberships[region]
            }),
            first_image,
        }
    }

    /// The excess of a position that a side has reached in so many moves.
    ///
    /// The processor cannot foresee whether the last move may go on, so nothing here branches on that.
    #[inline(always)]
    pub(crate) fn excess<const W: usize>(
        &self,
        position: &Bitboard<W>,
        moves: usize,
        last_move: LastMove,
        direction: Direction,
    ) -> Excess {
        // A move that is under way has paid for the regions that its peg is in.
        let paid =
            select_unpredictable(last_move.may_go_on, self.containing[last_move.end], TemplateSet::EMPTY);
        let unpaid = self.full.fitting(position) & !paid;
        let full = self.counts.sum(&unpaid, |one, other| one + other);
        match direction {
            Direction::Forward => Excess::all(moves as i8).zip_with(full, i8::saturating_add),
            // The start's side counts the move that is under way.
            Direction::Backward => Excess::all(moves as i8 - i8::from(last_move.may_go_on)) - full,
        }
    }

    /// The least excess of some positions, in each packing.
    #[inline(always)]
    pub(crate) fn least_excess<const W: usize>(
        &self,
        entries: &[Entry<W, Moves<W>>],
        direction: Direction,
    ) -> Excess {
        let mut least = Excess::all(i8::MAX);
        for Entry { position, value: moves } in entries {
            let mut last_moves = moves.ends().holes().map(|end| LastMove { end, may_go_on: true });
            let first = last_moves.next().unwrap_or(LastMove::FINISHED);
            least = least.zip_with(self.excess(position, moves.count(), first, direction), i8::min);
            for last_move in last_moves {
                least = least.zip_with(self.excess(position, moves.count(), last_move, direction), i8::min);
            }
        }
        least
    }

    /// From the least excess of some positions, that of those positions and all their images.
    ///
    /// An image's excess in a packing is the position's own excess in an image of the packing. So each packing gets the
    /// least among its images.
    pub(crate) fn least_over_images(&self, mut least: Excess) -> Excess {
        for (lane, &first) in self.first_image.iter().enumerate() {
            least.values[first] = least.values[first].min(least.values[lane]);
        }
        for (lane, &first) in self.first_image.iter().enumerate() {
            least.values[lane] = least.values[first];
        }
        least
    }
}
