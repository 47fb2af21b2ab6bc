//! The canonical form of a position: the least of its images under some symmetries.

use std::hint::select_unpredictable;
use std::iter::once;

use pegsat_game::{Hole, Symmetry};

use super::bitboard::{Bitboard, TABLED_WORDS};
use super::byte_table::ByteTable;
use super::jumps::Flip;

/// Some symmetries of a board, without the identity, as maps on bitboards.
pub(crate) struct SymmetryTable<const W: usize> {
    symmetries: Vec<Symmetry>,
    /// Each symmetry's images of each byte. On more than [`TABLED_WORDS`] it is empty.
    tables: Vec<ByteTable<Bitboard<W>>>,
}

impl<const W: usize> SymmetryTable<W> {
    /// The table for a board of so many holes.
    pub(crate) fn new(holes: usize, symmetries: Vec<Symmetry>) -> Self {
        let mut tables = Vec::new();
        if W <= TABLED_WORDS {
            for symmetry in &symmetries {
                let add_peg = |image: Bitboard<W>, peg| image.with(symmetry.hole(Hole::new(peg)).index());
                tables.push(ByteTable::new(holes, Bitboard::EMPTY, add_peg));
            }
        }
        Self { symmetries, tables }
    }

    /// The number of symmetries, without the identity.
    #[inline(always)]
    pub(crate) fn count(&self) -> usize {
        self.symmetries.len()
    }

    /// A position's image under the symmetry with this index.
    #[inline(always)]
    pub(crate) fn image(&self, position: &Bitboard<W>, symmetry: usize) -> Bitboard<W> {
        if W > TABLED_WORDS {
            let symmetry = &self.symmetries[symmetry];
            return Bitboard::of(position.holes().map(|peg| symmetry.hole(Hole::new(peg))));
        }
        self.tables[symmetry].union(position)
    }

    /// The position itself, and then its image under each symmetry.
    pub(crate) fn orbit(&self, position: Bitboard<W>) -> impl Iterator<Item = Bitboard<W>> {
        once(position).chain((0..self.count()).map(move |symmetry| self.image(&position, symmetry)))
    }

    /// The canonical form: the image that stands for all the images of this position.
    pub(crate) fn least(&self, position: Bitboard<W>) -> Bitboard<W> {
        let mut least = position;
        for symmetry in 0..self.count() {
            least = least.min(self.image(&position, symmetry));
        }
        least
    }
}

/// The canonical form of the position after a step.
pub(crate) struct LeastChild<const W: usize> {
    pub(crate) position: Bitboard<W>,
    /// Where the peg has landed in that form. A symmetric position has several such holes.
    pub(crate) landings: Bitboard<W>,
}

/// [`SymmetryTable::least`] of the position after a step, from the images of the parent and of the step.
///
/// A parent's images serve for all its children, so each image of a child costs one flip.
#[inline(always)]
pub(crate) fn least_child<const W: usize>(
    parent: Bitboard<W>,
    parent_images: &[Bitboard<W>],
    flip: &Flip,
    flip_images: &[Flip],
) -> LeastChild<W> {
    let mut least = flip.apply(parent);
    let mut landings = Bitboard::only(flip.to());
    for (flip_image, &parent_image) in flip_images.iter().zip(parent_images) {
        let image = flip_image.apply(parent_image);
        let landing = Bitboard::only(flip_image.to());
        // The processor cannot foresee these comparisons, so they must not become branches.
        let earlier_landings = select_unpredictable(image < least, Bitboard::EMPTY, landings);
        landings = earlier_landings | select_unpredictable(image <= least, landing, Bitboard::EMPTY);
        least = select_unpredictable(image < least, image, least);
    }
    LeastChild { position: least, landings }
}
