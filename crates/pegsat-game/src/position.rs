//! Positions: which holes hold pegs.

use std::cmp::Ordering;

use bitvec::vec::BitVec;

use crate::{Hole, Jump};

/// The pegs on a board. It also serves for any other set of holes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position(BitVec);

/// By the first hole in which two differ, where the one without a peg is less.
impl Ord for Position {
    fn cmp(&self, other: &Self) -> Ordering {
        let words = self.0.as_raw_slice().iter().zip(other.0.as_raw_slice());
        for (index, (ours, theirs)) in words.enumerate() {
            if ours != theirs {
                let hole = index * usize::BITS as usize + (ours ^ theirs).trailing_zeros() as usize;
                // A difference beyond the last hole is in the padding.
                if hole < self.size().min(other.size()) {
                    return self.0[hole].cmp(&other.0[hole]);
                }
                break;
            }
        }
        self.size().cmp(&other.size())
    }
}

impl PartialOrd for Position {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Position {
    /// A board of `size` holes with no peg.
    pub fn empty(size: usize) -> Self {
        Self(BitVec::repeat(false, size))
    }

    /// A board of `size` holes with pegs on just these.
    pub fn with_pegs(size: usize, pegs: impl IntoIterator<Item = Hole>) -> Self {
        let mut position = Self::empty(size);
        for hole in pegs {
            position.set(hole, true);
        }
        position
    }

    /// Pegs on the holes with these numbers, as a file has them.
    pub fn from_numbers(size: usize, numbers: &[usize]) -> Result<Self, String> {
        match numbers.iter().find(|&&number| number >= size) {
            Some(number) => Err(format!("the board has no hole number {number}")),
            None => Ok(Self::with_pegs(size, numbers.iter().copied().map(Hole::new))),
        }
    }

    /// The numbers of the holes that hold pegs.
    pub fn numbers(&self) -> Vec<usize> {
        self.0.iter_ones().collect()
    }

    /// The number of holes.
    pub fn size(&self) -> usize {
        self.0.len()
    }

    /// Whether a hole holds a peg.
    #[inline]
    pub fn has(&self, hole: Hole) -> bool {
        // This reads the word itself, since indexing a `BitVec` takes several times as long.
        const WORD_BITS: usize = usize::BITS as usize;
        let index = hole.index();
        assert!(index < self.0.len(), "the board has no such hole");
        self.0.as_raw_slice()[index / WORD_BITS] >> (index % WORD_BITS) & 1 == 1
    }

    /// Fills or empties a hole.
    pub fn set(&mut self, hole: Hole, peg: bool) {
        self.0.set(hole.index(), peg);
    }

    /// The number of pegs.
    pub fn count(&self) -> usize {
        self.0.count_ones()
    }

    /// The holes that hold pegs, in reading order.
    pub fn pegs(&self) -> impl Iterator<Item = Hole> + Clone + '_ {
        self.0.iter_ones().map(Hole::new)
    }

    /// Pegs where this has none, and none where it has.
    pub fn complement(&self) -> Self {
        Self(!self.0.clone())
    }

    /// The number of holes that hold a peg in both.
    pub fn shared(&self, other: &Self) -> usize {
        self.pegs().filter(|&hole| other.has(hole)).count()
    }

    /// Fills the empty and empties the full holes among `other`'s pegs.
    pub fn toggle(&mut self, other: &Self) {
        for (word, other) in self.0.as_raw_mut_slice().iter_mut().zip(other.0.as_raw_slice()) {
            *word ^= other;
        }
    }

    /// Plays a jump, or takes it back.
    pub fn flip(&mut self, jump: Jump) {
        for hole in jump.holes() {
            self.set(hole, !self.has(hole));
        }
    }

    /// Whether a jump can be played.
    pub fn allows(&self, jump: Jump) -> bool {
        self.has(jump.from) && self.has(jump.over) && !self.has(jump.to)
    }

    /// Plays a jump, which must be legal.
    pub fn play(&mut self, jump: Jump) {
        for (hole, before) in jump.preconditions() {
            self.set(hole, !before);
        }
    }
}
