//! Sets of projections.

/// A projection's lowest bits, so many, choose its bit within a word of a set. The others choose the word.
pub(crate) const BITS_WITHIN_WORD: usize = 6;

/// A bit for each projection of a pattern.
#[derive(Clone, Default)]
pub(crate) struct ProjectionSet {
    pub(crate) words: Vec<u64>,
}

impl ProjectionSet {
    /// The empty set, for projections of so many bits.
    pub(crate) fn empty(bits: usize) -> Self {
        Self { words: vec![0; 1 << (bits - BITS_WITHIN_WORD)] }
    }

    pub(crate) fn has(&self, projection: u32) -> bool {
        self.words[projection as usize / 64] >> (projection % 64) & 1 == 1
    }

    pub(crate) fn insert(&mut self, projection: u32) {
        self.words[projection as usize / 64] |= 1 << (projection % 64);
    }

    pub(crate) fn insert_all(&mut self, other: &Self) {
        for (word, theirs) in self.words.iter_mut().zip(&other.words) {
            *word |= theirs;
        }
    }

    pub(crate) fn remove_all(&mut self, other: &Self) {
        for (word, theirs) in self.words.iter_mut().zip(&other.words) {
            *word &= !theirs;
        }
    }
}
