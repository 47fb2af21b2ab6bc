//! Sets of holes in a few machine words.

use std::array;
use std::hash::{Hash, Hasher};
use std::ops::{BitAnd, BitOr, BitXor, Not};

use pegsat_game::{Hole, Position, limits};

/// The words that hold any board.
pub const WIDEST: usize = limits::HOLES.div_ceil(64);

/// Calls a function that is generic over the number of words, with enough of them for any board.
macro_rules! with_words {
    ($holes:expr, $($function:ident)::+($($argument:expr),*)) => {
        match $holes {
            0..=64 => $($function)::+::<1>($($argument),*),
            65..=128 => $($function)::+::<2>($($argument),*),
            129..=512 => $($function)::+::<8>($($argument),*),
            _ => $($function)::+::<{ $crate::core::WIDEST }>($($argument),*),
        }
    };
}
pub(crate) use with_words;

/// A bit for each hole.
#[derive(Clone, Copy, Debug, Eq, PartialOrd, Ord)]
pub struct Bitboard<const W: usize>(pub [u64; W]);

impl<const W: usize> Bitboard<W> {
    /// No hole.
    pub const EMPTY: Self = Self([0; W]);

    /// These holes.
    pub fn of(holes: impl IntoIterator<Item = Hole>) -> Self {
        holes.into_iter().fold(Self::EMPTY, |set, hole| set.with(hole.index()))
    }

    /// The position with these pegs, on a board of so many holes.
    pub fn position(self, size: usize) -> Position {
        Position::with_pegs(size, self.holes().map(Hole::new))
    }

    /// The same, and this hole.
    #[inline]
    pub fn with(mut self, hole: usize) -> Self {
        self.0[hole / 64 % W] |= 1 << (hole % 64);
        self
    }

    /// The same, but for these holes, each of which is in just one of the two.
    #[inline]
    pub fn flipped(mut self, holes: [usize; 3]) -> Self {
        for hole in holes {
            self.0[hole / 64 % W] ^= 1 << (hole % 64);
        }
        self
    }

    /// Whether it has a hole.
    #[inline]
    pub fn has(&self, hole: usize) -> bool {
        self.0[hole / 64 % W] >> (hole % 64) & 1 == 1
    }

    /// Whether it has none.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    /// Whether it has all of another's.
    #[inline]
    pub fn covers(self, other: Self) -> bool {
        (other & !self).is_empty()
    }

    /// Its number of holes.
    #[inline]
    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Its holes' numbers, from the lowest.
    #[inline]
    pub fn holes(mut self) -> impl Iterator<Item = usize> {
        let mut at = 0;
        std::iter::from_fn(move || {
            while *self.0.get(at)? == 0 {
                at += 1;
            }
            let hole = 64 * at + self.0[at].trailing_zeros() as usize;
            self.0[at] &= self.0[at] - 1;
            Some(hole)
        })
    }

    /// A number whose high bits depend on every hole. Each odd `factor` gives another.
    #[inline]
    pub fn scrambled(&self, factor: u64) -> u64 {
        self.0.iter().fold(0, |mixed: u64, word| (mixed.rotate_left(29) ^ word).wrapping_mul(factor))
    }
}

/// The places of a word's ones, from the lowest.
#[inline]
pub fn ones(word: u64) -> impl Iterator<Item = usize> {
    Bitboard([word]).holes()
}

impl<const W: usize> Default for Bitboard<W> {
    fn default() -> Self {
        Self::EMPTY
    }
}

/// The derived equality, without its branches.
impl<const W: usize> PartialEq for Bitboard<W> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (*self ^ *other).is_empty()
    }
}

impl<const W: usize> Hash for Bitboard<W> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.iter().for_each(|&word| hasher.write_u64(word));
    }
}

macro_rules! word_by_word {
    ($($operator:ident $method:ident),*) => {$(
        impl<const W: usize> $operator for Bitboard<W> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(array::from_fn(|at| self.0[at].$method(other.0[at])))
            }
        }
    )*};
}
word_by_word!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl<const W: usize> Not for Bitboard<W> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0.map(|word| !word))
    }
}
