//! Tests of a few holes of a position, one at a time or many at once.

use super::bitboard::{Bitboard, TABLED_WORDS};
use super::byte_table::ByteTable;

/// The most templates in one [`TemplateTable`].
pub(crate) const MOST_TEMPLATES: usize = 128;

/// Some of a table's templates, by their places in it.
pub(crate) type TemplateSet = Bitboard<{ MOST_TEMPLATES / 64 }>;

/// Asks for pegs on some holes, and for no pegs on some others.
#[derive(Clone, Copy)]
pub(crate) struct Template<const W: usize> {
    /// The holes that it looks at.
    pub(crate) holes: Bitboard<W>,
    /// Those of them that must hold pegs.
    pub(crate) pegs: Bitboard<W>,
}

impl<const W: usize> Template<W> {
    #[inline(always)]
    pub(crate) fn fits(&self, position: Bitboard<W>) -> bool {
        position & self.holes == self.pegs
    }
}

/// Tells which of up to [`MOST_TEMPLATES`] templates fit a position, with one look-up for each byte of the position.
pub(crate) struct TemplateTable {
    all: TemplateSet,
    ruled_out: ByteTable<TemplateSet>,
}

/// The templates that look at one hole.
#[derive(Clone, Copy, Default)]
struct Demands {
    want_peg: TemplateSet,
    want_vacancy: TemplateSet,
}

impl TemplateTable {
    /// The table for a board of so many holes.
    pub(crate) fn new(holes: usize, templates: &[Template<TABLED_WORDS>]) -> Self {
        let mut demands = vec![Demands::default(); holes.next_multiple_of(8)];
        for (place, template) in templates.iter().enumerate() {
            for hole in template.holes.holes() {
                if template.pegs.has(hole) {
                    demands[hole].want_peg.toggle(place);
                } else {
                    demands[hole].want_vacancy.toggle(place);
                }
            }
        }
        let fill = |byte: usize, ruled_out: &mut [TemplateSet; 256]| {
            fill_ruled_out(&demands[8 * byte..][..8], ruled_out);
        };
        Self {
            all: TemplateSet::of_indices(0..templates.len()),
            ruled_out: ByteTable::filled_by(holes, fill),
        }
    }

    #[inline(always)]
    pub(crate) fn fitting<const W: usize>(&self, position: &Bitboard<W>) -> TemplateSet {
        self.all & !self.ruled_out.union(position)
    }
}

/// Writes the templates that each value of a byte rules out, from the demands on the byte's eight holes.
fn fill_ruled_out(demands: &[Demands], ruled_out: &mut [TemplateSet; 256]) {
    // Each hole doubles the part of the table that is filled.
    for (bit, demand) in demands.iter().enumerate() {
        let (without_peg, with_peg) = ruled_out.split_at_mut(1 << bit);
        for (without_peg, with_peg) in without_peg.iter_mut().zip(with_peg) {
            *with_peg = *without_peg | demand.want_vacancy;
            *without_peg = *without_peg | demand.want_peg;
        }
    }
}
