//! A beam's memory: for each number of steps, the best positions without duplicates.

use std::ops::Range;

use crate::core::{Bitboard, Layer};

/// The slots in the table of keys, for each position of a layer, at least.
const SLOTS: usize = 4;

/// Where a position comes from, and how good it is.
#[derive(Clone, Copy)]
pub struct Link {
    /// The number of the position before.
    pub parent: u32,
    /// Lower is better.
    pub value: i32,
}

/// The layers of a beam.
#[derive(Default)]
pub struct Layers<const W: usize> {
    /// The closed layers, one after another.
    nodes: Layer<W, Link>,
    /// Those of the last layer that are still to be expanded.
    waiting: Range<usize>,
    /// The number of closed layers, which is the steps to a position of the next.
    pub depth: usize,
    width: usize,
    /// Up to two widths of positions for the next layer.
    offered: Layer<W, Link>,
    /// The value that another must beat.
    pub threshold: i32,
    /// The keys that have been offered. A later one takes the slot, so a duplicate may get by.
    seen: Vec<u64>,
    /// Makes the keys of an earlier search differ, so that the table needs no clearing.
    salt: u64,
    /// Whether any position was left out for want of room.
    pub overflowed: bool,
}

impl<const W: usize> Layers<W> {
    /// The most bytes for each position of the width, over so many layers.
    pub fn bytes(layers: usize) -> usize {
        (layers + 2) * size_of::<(Bitboard<W>, Link)>() + 2 * SLOTS * size_of::<u64>()
    }

    /// Begins again from one position.
    pub fn restart(&mut self, root: Bitboard<W>, width: usize, layers: usize) {
        if width != self.width {
            *self = Self { width, ..Self::default() };
            self.seen = vec![0; (SLOTS * width).next_power_of_two().max(64)];
            self.offered.reserve_exact(2 * width);
            // If so much cannot be had at once, the layers grow as they need to: most are not full.
            let _ = self.nodes.try_reserve_exact(width * layers);
        }
        self.nodes.clear();
        self.offered.clear();
        self.nodes.push((root, Link { parent: 0, value: 0 }));
        (self.waiting, self.depth, self.threshold, self.overflowed) = (0..1, 1, i32::MAX, false);
        self.salt += 1;
    }

    /// The positions of the closed layers, by their numbers.
    pub fn nodes(&self) -> &[(Bitboard<W>, Link)] {
        &self.nodes
    }

    /// The next position to expand, and its number.
    #[inline]
    pub fn next_parent(&mut self) -> Option<(u32, Bitboard<W>)> {
        self.waiting.next().map(|at| (at as u32, self.nodes[at].0))
    }

    /// Whether a key has not come lately. Duplicates have the same one, and so may symmetric images.
    #[inline]
    pub fn is_new(&mut self, key: u64) -> bool {
        let slot = key as usize & (self.seen.len() - 1);
        std::mem::replace(&mut self.seen[slot], key ^ self.salt) != key ^ self.salt
    }

    /// Offers a new position whose value is below the threshold.
    #[inline]
    pub fn offer(&mut self, position: Bitboard<W>, link: Link) {
        self.offered.push((position, link));
        if self.offered.len() == 2 * self.width {
            self.keep_best();
        }
    }

    fn keep_best(&mut self) {
        if let Some(gone) = self.offered.keep_best(self.width, |link| link.value) {
            (self.threshold, self.overflowed) = (gone, true);
        }
    }

    /// Makes a layer of the best that were offered, and gives their numbers.
    pub fn close(&mut self) -> Range<usize> {
        self.keep_best();
        self.offered.sort_unstable_by_key(|(_, link)| link.parent);
        self.waiting = self.nodes.len()..self.nodes.len() + self.offered.len();
        self.nodes.append(&mut self.offered);
        (self.depth, self.threshold) = (self.depth + 1, i32::MAX);
        self.waiting.clone()
    }

    /// The positions from a node back to the root.
    pub fn ancestry(&self, node: u32) -> impl Iterator<Item = Bitboard<W>> {
        let parent = |&node: &u32| (node > 0).then(|| self.nodes[node as usize].1.parent);
        std::iter::successors(Some(node), parent).map(|node| self.nodes[node as usize].0)
    }
}
