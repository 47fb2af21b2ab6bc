//! Hashes that a position shares with its images.
//!
//! The beams over whole moves use the least of these keys in place of the core's canonical form, since a jump
//! updates the keys and the least image has to be worked out anew. With the least image, the search takes 1.14
//! times as long on a board of 9×9 holes, though no longer on the English board.

use std::array;
use std::ops::BitXor;

use fastrand::Rng;
use pegsat_game::{Board, Hole, Symmetry};

/// The images that have keys, with the position itself. Further symmetries go unused, which only lets duplicates
/// through.
const IMAGES: usize = 8;

/// The Zobrist keys of a position and of its images. A position's are the exclusive or of those of its pegs.
#[derive(Clone, Copy, Default)]
pub(super) struct Keys {
    /// The position's own key comes first. It also fills the places for which there is no symmetry.
    by_image: [u64; IMAGES],
}

impl Keys {
    /// The keys of a single peg on each hole.
    pub(super) fn of_each_hole(board: &Board, symmetries: &[Symmetry]) -> Vec<Self> {
        let mut random = Rng::with_seed(0);
        let own_keys: Vec<u64> = board.holes().map(|_| random.u64(..)).collect();
        let of_hole = |hole: Hole| {
            let mut by_image = [own_keys[hole.index()]; IMAGES];
            for (key, symmetry) in by_image[1..].iter_mut().zip(symmetries) {
                *key = own_keys[symmetry.hole(hole).index()];
            }
            Self { by_image }
        };
        board.holes().map(of_hole).collect()
    }

    /// The key of the position itself.
    #[inline]
    pub(super) fn own(&self) -> u64 {
        self.by_image[0]
    }

    /// The key that the position shares with its images.
    #[inline]
    pub(super) fn least(&self) -> u64 {
        self.by_image.into_iter().fold(u64::MAX, u64::min)
    }
}

impl BitXor for Keys {
    type Output = Self;

    #[inline]
    fn bitxor(self, other: Self) -> Self {
        Self { by_image: array::from_fn(|image| self.by_image[image] ^ other.by_image[image]) }
    }
}
