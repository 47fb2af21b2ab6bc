//! The store of positions: a list, whose duplicates are merged now and then.
//!
//! The hash table that finds the duplicates is not kept with the list. One table serves many lists in turn, and so
//! stays in the cache.

use std::ops::{Deref, DerefMut};

use prefetch_index::prefetch_index;

use super::bitboard::Bitboard;

/// The multiplier of the hash.
const HASH_FACTOR: u64 = 0x9e37_79b9_7f4a_7c15;
/// What an unused slot holds. No layer has an entry there, so one bounds check also tests for it.
const VACANT: u32 = u32::MAX;
/// A slot is fetched so many positions before it is needed.
const PREFETCH_DISTANCE: usize = 12;

/// A position, and what a search knows of it.
#[derive(Clone, Copy)]
pub(crate) struct Entry<const W: usize, V> {
    pub(crate) position: Bitboard<W>,
    pub(crate) value: V,
}

/// A list of positions, each with a value.
#[derive(Clone)]
pub(crate) struct Layer<const W: usize, V> {
    pub(crate) entries: Vec<Entry<W, V>>,
}

/// A hash table with linear probing, which says where each position of one layer is.
#[derive(Default)]
pub(crate) struct Index {
    /// Places in the layer, or [`VACANT`]. The length is a power of two.
    slots: Vec<u32>,
    /// The number of low bits of a hash that do not choose the slot.
    shift: u32,
}

/// The end of a search in an [`Index`].
enum Probe {
    /// The position is at this place in the layer.
    Found(usize),
    /// The position is new, and belongs in this slot.
    Vacant(usize),
}

impl Index {
    /// Empties the table, and sizes it so that so many positions fill at most half of it.
    fn clear(&mut self, positions: usize) {
        let slots = (2 * positions).next_power_of_two().max(2);
        self.slots.clear();
        self.slots.resize(slots, VACANT);
        self.shift = 64 - slots.ilog2();
    }

    /// The first slot that is tried for a position.
    #[inline]
    fn home<const W: usize>(&self, position: &Bitboard<W>) -> usize {
        let hash = position.scrambled(HASH_FACTOR);
        ((hash ^ hash >> 32).wrapping_mul(HASH_FACTOR) >> self.shift) as usize
    }

    /// Looks for a position among the entries that the slots refer to.
    #[inline]
    fn probe<const W: usize, V>(&self, entries: &[Entry<W, V>], position: &Bitboard<W>) -> Probe {
        let mut slot = self.home(position);
        while let Some(entry) = entries.get(self.slots[slot] as usize) {
            if entry.position == *position {
                return Probe::Found(self.slots[slot] as usize);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        Probe::Vacant(slot)
    }
}

impl<const W: usize, V> Layer<W, V> {
    /// Keeps the first entry of each position, in order. `absorb` merges the value of each later one into it.
    #[inline]
    pub(crate) fn merge_duplicates(&mut self, index: &mut Index, absorb: impl Fn(&mut V, &V)) {
        index.clear(self.len());
        let mut kept = 0;
        for place in 0..self.len() {
            if let Some(ahead) = self.get(place + PREFETCH_DISTANCE) {
                prefetch_index(&index.slots, index.home(&ahead.position));
            }
            let (earlier, rest) = self.split_at_mut(place);
            let entry = &rest[0];
            match index.probe(earlier, &entry.position) {
                Probe::Found(first) => absorb(&mut earlier[first].value, &entry.value),
                Probe::Vacant(slot) => {
                    index.slots[slot] = kept as u32;
                    self.swap(kept, place);
                    kept += 1;
                }
            }
        }
        self.truncate(kept);
    }

    /// Fills the index, and gives a function that finds a position's value. The layer must have no duplicates.
    pub(crate) fn lookup<'a>(&'a self, index: &'a mut Index) -> impl Fn(&Bitboard<W>) -> Option<&'a V> {
        index.clear(self.len());
        for (place, entry) in self.iter().enumerate() {
            if let Probe::Vacant(slot) = index.probe(self, &entry.position) {
                index.slots[slot] = place as u32;
            }
        }
        move |position| match index.probe(self, position) {
            Probe::Found(place) => Some(&self[place].value),
            Probe::Vacant(_) => None,
        }
    }

    /// Keeps the `width` entries of the lowest rank. If it drops any, it gives the lowest rank among those.
    pub(crate) fn keep_best<R: Ord>(&mut self, width: usize, rank: impl Fn(&V) -> R) -> Option<R> {
        if self.len() <= width {
            return None;
        }
        self.select_nth_unstable_by_key(width, |entry| rank(&entry.value));
        let best_dropped = rank(&self[width].value);
        self.truncate(width);
        Some(best_dropped)
    }
}

impl<const W: usize, V> Default for Layer<W, V> {
    fn default() -> Self {
        Self { entries: Vec::new() }
    }
}

impl<const W: usize, V> Deref for Layer<W, V> {
    type Target = Vec<Entry<W, V>>;

    fn deref(&self) -> &Self::Target {
        &self.entries
    }
}

impl<const W: usize, V> DerefMut for Layer<W, V> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.entries
    }
}
