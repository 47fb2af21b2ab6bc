//! Positions as a fixed number of machine words.

use pegsat_game::{Hole, Position};

/// Calls a function that is generic over the number of words, with enough of them for a board.
macro_rules! with_words {
    ($holes:expr, $($function:ident)::+($($argument:expr),*)) => {
        match $holes {
            0..=64 => $($function)::+::<1>($($argument),*),
            65..=128 => $($function)::+::<2>($($argument),*),
            129..=512 => $($function)::+::<8>($($argument),*),
            _ => $($function)::+::<{ pegsat_game::limits::HOLES.div_ceil(64) }>($($argument),*),
        }
    };
}
pub(crate) use with_words;

/// A bit for each hole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bits<const W: usize>(pub(crate) [u64; W]);

impl<const W: usize> std::hash::Hash for Bits<W> {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        self.0.iter().for_each(|&word| hasher.write_u64(word));
    }
}

impl<const W: usize> Bits<W> {
    pub(crate) fn of(holes: impl IntoIterator<Item = Hole>) -> Self {
        holes.into_iter().fold(Self([0; W]), |mut bits, hole| {
            bits.0[hole.index() / 64] |= 1 << (hole.index() % 64);
            bits
        })
    }

    pub(crate) fn of_position(position: &Position) -> Self {
        Self::of(position.pegs())
    }

    pub(crate) fn has(&self, hole: Hole) -> bool {
        self.0[hole.index() / 64] >> (hole.index() % 64) & 1 == 1
    }

    pub(crate) fn flipped(mut self, holes: [Hole; 3]) -> Self {
        for hole in holes {
            self.0[if W == 1 { 0 } else { hole.index() / 64 }] ^= 1 << (hole.index() % 64);
        }
        self
    }

    /// Whether the holes of `mask` are as in `wanted`.
    pub(crate) fn matches(&self, mask: &Self, wanted: &Self) -> bool {
        (0..W).all(|word| self.0[word] & mask.0[word] == wanted.0[word])
    }

    pub(crate) fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(crate) fn pegs(&self) -> impl Iterator<Item = Hole> + '_ {
        self.0.iter().enumerate().flat_map(|(index, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)))
                .take_while(|&rest| rest != 0);
            rests.map(move |rest| Hole::new(64 * index + rest.trailing_zeros() as usize))
        })
    }
}
