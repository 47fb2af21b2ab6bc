//! The store of positions: a list, whose duplicates are merged now and then.
//!
//! The table that finds the duplicates is not kept with the list. One serves for many lists in turn, and so stays in
//! the cache.

use std::ops::{Deref, DerefMut};

use prefetch_index::prefetch_index;

use crate::core::Bitboard;

const FACTOR: u64 = 0x9e37_79b9_7f4a_7c15;
const VACANT: u32 = u32::MAX;
/// A slot is fetched so many positions before it is needed.
const AHEAD: usize = 12;

/// Positions, each with a value.
#[derive(Clone)]
pub struct Layer<const W: usize, V>(pub Vec<(Bitboard<W>, V)>);

/// Where each position of one layer is.
#[derive(Default)]
pub struct Index {
    slots: Vec<u32>,
    shift: u32,
}

impl Index {
    fn clear(&mut self, positions: usize) {
        let slots = (2 * positions).next_power_of_two().max(2);
        self.slots.clear();
        self.slots.resize(slots, VACANT);
        self.shift = 64 - slots.ilog2();
    }

    #[inline]
    fn home<const W: usize>(&self, position: &Bitboard<W>) -> usize {
        let mixed = position.scrambled(FACTOR);
        ((mixed ^ mixed >> 32).wrapping_mul(FACTOR) >> self.shift) as usize
    }

    /// The place of a position among these, or else the slot for it.
    #[inline]
    fn probe<const W: usize, V>(
        &self,
        known: &[(Bitboard<W>, V)],
        position: &Bitboard<W>,
    ) -> Result<usize, usize> {
        let mut slot = self.home(position);
        while let Some(entry) = known.get(self.slots[slot] as usize) {
            if entry.0 == *position {
                return Ok(self.slots[slot] as usize);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        Err(slot)
    }
}

impl<const W: usize, V> Layer<W, V> {
    /// Keeps the first of each position, in order, and merges the values of the others into it.
    #[inline]
    pub fn merge(&mut self, index: &mut Index, merge: impl Fn(&mut V, &V)) {
        index.clear(self.len());
        let mut kept = 0;
        for at in 0..self.len() {
            if let Some((ahead, _)) = self.get(at + AHEAD) {
                prefetch_index(&index.slots, index.home(ahead));
            }
            let (known, rest) = self.split_at_mut(at);
            match index.probe(known, &rest[0].0) {
                Ok(place) => merge(&mut known[place].1, &rest[0].1),
                Err(slot) => {
                    index.slots[slot] = kept as u32;
                    self.swap(kept, at);
                    kept += 1;
                }
            }
        }
        self.truncate(kept);
    }

    /// A function that gives a position's value. The layer must have no duplicates.
    pub fn lookup<'a>(&'a self, index: &'a mut Index) -> impl Fn(&Bitboard<W>) -> Option<&'a V> {
        index.clear(self.len());
        for (at, (position, _)) in self.iter().enumerate() {
            if let Err(slot) = index.probe(self, position) {
                index.slots[slot] = at as u32;
            }
        }
        move |position| index.probe(self, position).ok().map(|place| &self[place].1)
    }

    /// Keeps so many of the lowest rank. If there were more, it gives the lowest rank that has gone.
    pub fn keep_best<R: Ord>(&mut self, width: usize, rank: impl Fn(&V) -> R) -> Option<R> {
        let gone = (self.len() > width)
            .then(|| rank(&self.select_nth_unstable_by_key(width, |entry| rank(&entry.1)).1.1));
        self.truncate(width);
        gone
    }
}

impl<const W: usize, V> Default for Layer<W, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<const W: usize, V> Deref for Layer<W, V> {
    type Target = Vec<(Bitboard<W>, V)>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<const W: usize, V> DerefMut for Layer<W, V> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
