//! What rules out a step because of its moves: a pattern database, and the regions.

use std::sync::Arc;

use crate::core::Bitboard;

use crate::exact::database::Database;
use crate::exact::expand::Sieve;
use crate::exact::moves::Moves;
use crate::exact::regions::{Counts, Packings};
use crate::exact::space::{Flip, Side};

/// For one layer of one side.
pub(crate) struct Guide<const W: usize> {
    /// The most moves of a plan.
    pub(crate) limit: usize,
    pub(crate) database: Arc<Database<W>>,
    /// The packings, and the excess that the other side leaves in each.
    pub(crate) regions: Option<(Arc<Packings>, Counts)>,
}

impl<const W: usize> Sieve<W, Moves<W>> for Guide<W> {
    #[inline(always)]
    fn place(&self, position: &Bitboard<W>) -> u32 {
        self.database.place(position)
    }

    #[inline(always)]
    fn after(&self, place: u32, step: usize) -> u32 {
        self.database.after(place, step)
    }

    #[inline(always)]
    fn admits(&self, place: u32, moves: &Moves<W>, step: &Flip) -> bool {
        let rest = self.database.entry(place);
        moves.with(step) + rest.moves() <= self.limit + usize::from(rest.0.has(step.holes()[2]))
    }

    #[inline(always)]
    fn looks_closer(&self) -> bool {
        self.regions.is_some()
    }

    #[inline(always)]
    fn judge(&self, side: &Side, (position, moves): &(Bitboard<W>, Moves<W>), step: &Flip) -> (bool, bool) {
        let Some((packings, left)) = &self.regions else { return (true, true) };
        let (child, end) = (step.apply(*position), step.holes()[2]);
        let goes_on = side.can_move(&child, end);
        (!packings.excess(&child, (moves.with(step), end, goes_on), side.is_forward).exceeds(*left), goes_on)
    }
}
