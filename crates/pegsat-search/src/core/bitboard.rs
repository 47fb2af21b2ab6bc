//! Sets of holes in a few machine words.

use std::array;
use std::hash::{Hash, Hasher};
use std::ops::{BitAnd, BitOr, BitXor, Not};

use pegsat_game::{Hole, limits};

/// The words that hold any board.
pub(crate) const WIDEST: usize = limits::HOLES.div_ceil(64);
/// On bitboards of up to so many words, tables stand in for loops over the pegs. Beyond that they outgrow the cache.
pub(crate) const TABLED_WORDS: usize = 2;
/// The holes that fit in those words.
pub(crate) const TABLED_HOLES: usize = 64 * TABLED_WORDS;

/// Calls a function that is generic over the number of words, with enough words for a board of so many holes.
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

/// A set of holes, with a bit for each in `W` words. As a position, it is the set of the holes that hold pegs.
#[derive(Clone, Copy, Debug, Eq, PartialOrd, Ord)]
pub(crate) struct Bitboard<const W: usize> {
    pub(crate) words: [u64; W],
}

impl<const W: usize> Bitboard<W> {
    pub(crate) const EMPTY: Self = Self { words: [0; W] };
    /// Every bit, also those beyond the board.
    pub(crate) const FULL: Self = Self { words: [u64::MAX; W] };

    pub(crate) fn of(holes: impl IntoIterator<Item = Hole>) -> Self {
        Self::of_indices(holes.into_iter().map(Hole::index))
    }

    pub(crate) fn of_indices(holes: impl IntoIterator<Item = usize>) -> Self {
        holes.into_iter().fold(Self::EMPTY, Self::with)
    }

    /// The set of just this hole.
    #[inline]
    pub(crate) fn only(hole: usize) -> Self {
        Self::EMPTY.with(hole)
    }

    /// The same set in another number of words. The holes that do not fit are left out.
    #[inline]
    pub(crate) fn resized<const V: usize>(self) -> Bitboard<V> {
        Bitboard { words: array::from_fn(|word| if word < W { self.words[word] } else { 0 }) }
    }

    /// The word that has a hole's bit. The remainder only spares a bounds check.
    #[inline]
    fn word_of(hole: usize) -> usize {
        hole / 64 % W
    }

    /// The same set, and this hole.
    #[inline]
    pub(crate) fn with(mut self, hole: usize) -> Self {
        self.words[Self::word_of(hole)] |= 1 << (hole % 64);
        self
    }

    /// Adds the hole if it is missing, and removes it otherwise.
    #[inline]
    pub(crate) fn toggle(&mut self, hole: usize) {
        self.words[Self::word_of(hole)] ^= 1 << (hole % 64);
    }

    #[inline]
    pub(crate) fn has(&self, hole: usize) -> bool {
        self.words[Self::word_of(hole)] >> (hole % 64) & 1 == 1
    }

    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.words.iter().fold(0, |any, word| any | word) == 0
    }

    /// Whether it has every hole of `other`.
    #[inline]
    pub(crate) fn covers(self, other: Self) -> bool {
        (other & !self).is_empty()
    }

    /// Whether it shares a hole with `other`.
    #[inline]
    pub(crate) fn intersects(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The indices of its holes, from the lowest.
    #[inline]
    pub(crate) fn holes(self) -> impl Iterator<Item = usize> {
        let mut unvisited = self.words;
        let mut word = 0;
        std::iter::from_fn(move || {
            while *unvisited.get(word)? == 0 {
                word += 1;
            }
            let hole = 64 * word + unvisited[word].trailing_zeros() as usize;
            // This clears the lowest bit that is set.
            unvisited[word] &= unvisited[word] - 1;
            Some(hole)
        })
    }

    /// A hash whose high bits depend on every hole. Each odd `factor` gives another hash.
    #[inline]
    pub(crate) fn scrambled(&self, factor: u64) -> u64 {
        const ROTATION: u32 = 29;
        let mut hash: u64 = 0;
        for word in &self.words {
            hash = (hash.rotate_left(ROTATION) ^ word).wrapping_mul(factor);
        }
        hash
    }
}

/// The places of a word's ones, from the lowest.
#[inline]
pub(crate) fn ones(word: u64) -> impl Iterator<Item = usize> {
    Bitboard { words: [word] }.holes()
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
        for &word in &self.words {
            hasher.write_u64(word);
        }
    }
}

macro_rules! word_by_word {
    ($($operator:ident $method:ident),*) => {$(
        impl<const W: usize> $operator for Bitboard<W> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self { words: array::from_fn(|word| self.words[word].$method(other.words[word])) }
            }
        }
    )*};
}
word_by_word!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl<const W: usize> Not for Bitboard<W> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self { words: self.words.map(|word| !word) }
    }
}
