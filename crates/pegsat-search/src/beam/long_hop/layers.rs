//! The memory of a beam over whole moves: for each number of moves, the best positions.
//!
//! It does not work as the core's `JumpBeam` does, which stores all the children of a layer and then merges them. A
//! position has very many moves, so this turns most children away at once, by a threshold. To store and merge them
//! all takes 1.2 times as long on the English board, and needs memory for them all.

use std::ops::Range;

use crate::core::{Bitboard, Entry, Layer};

/// The table of keys has at least so many slots for each position of a layer.
const SLOTS_PER_POSITION: usize = 4;
/// It has at least so many in all.
const FEWEST_SLOTS: usize = 64;
/// The offered positions are cut back to one width once they fill so many.
const OFFERED_WIDTHS: usize = 2;

/// Where a position comes from, and how good it is.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// The node before it.
    pub(super) parent: u32,
    /// Lower is better.
    pub(super) value: i32,
}

/// The layers of a beam. A *node* is a position of a closed layer, and is known by its number. The root is node 0.
#[derive(Default)]
pub(super) struct MoveLayers<const W: usize> {
    /// The closed layers, one after another.
    nodes: Layer<W, Link>,
    /// The nodes of the last closed layer that are still to be expanded.
    waiting: Range<usize>,
    /// The number of closed layers. A position of the next layer is so many moves from the root.
    pub(super) depth: usize,
    width: usize,
    /// The candidates for the next layer.
    offered: Layer<W, Link>,
    /// A position is worth offering only if its value is below this.
    pub(super) threshold: i32,
    /// The keys that have been offered. A later key takes an earlier one's slot, so a duplicate may get by.
    seen: Vec<u64>,
    /// It makes the keys of an earlier search differ, so that the table needs no clearing.
    salt: u64,
    /// Whether any position was left out because its layer was full.
    pub(super) has_dropped: bool,
}

impl<const W: usize> MoveLayers<W> {
    /// The most bytes that so many layers take, for each position of the width.
    pub(super) fn bytes_per_width(layers: usize) -> usize {
        // Rounding up to a power of two may double the slots.
        let table = 2 * SLOTS_PER_POSITION * size_of::<u64>();
        (layers + OFFERED_WIDTHS) * size_of::<Entry<W, Link>>() + table
    }

    /// Begins again from one position, with space for so many layers.
    pub(super) fn restart(&mut self, root: Bitboard<W>, width: usize, layers: usize) {
        if width != self.width {
            // The old memory goes back before the new is taken.
            *self = Self { width, ..Self::default() };
            self.seen = vec![0; (SLOTS_PER_POSITION * width).next_power_of_two().max(FEWEST_SLOTS)];
            self.offered.reserve_exact(OFFERED_WIDTHS * width);
            // If so much cannot be had at once, the layers grow as they need to: most are not full.
            let _ = self.nodes.try_reserve_exact(width * layers);
        }
        self.nodes.clear();
        self.offered.clear();
        self.nodes.push(Entry { position: root, value: Link { parent: 0, value: 0 } });
        self.waiting = 0..1;
        self.depth = 1;
        self.threshold = i32::MAX;
        self.has_dropped = false;
        self.salt += 1;
    }

    pub(super) fn node_count(&self) -> u32 {
        self.nodes.len() as u32
    }

    pub(super) fn position(&self, node: u32) -> Bitboard<W> {
        self.nodes[node as usize].position
    }

    /// The next node to expand, unless the last layer is done.
    #[inline]
    pub(super) fn next_parent(&mut self) -> Option<u32> {
        self.waiting.next().map(|node| node as u32)
    }

    /// Records a key, and says whether it is new. Duplicates have the same key, and so may symmetric images.
    #[inline]
    pub(super) fn record_key(&mut self, key: u64) -> bool {
        let slot = key as usize & (self.seen.len() - 1);
        let salted = key ^ self.salt;
        std::mem::replace(&mut self.seen[slot], salted) != salted
    }

    /// Offers a new position for the next layer. Its value should be below the threshold.
    #[inline]
    pub(super) fn offer(&mut self, position: Bitboard<W>, link: Link) {
        self.offered.push(Entry { position, value: link });
        if self.offered.len() == OFFERED_WIDTHS * self.width {
            self.keep_best();
        }
    }

    fn keep_best(&mut self) {
        if let Some(best_dropped) = self.offered.keep_best(self.width, |link| link.value) {
            self.threshold = best_dropped;
            self.has_dropped = true;
        }
    }

    /// Makes a layer of the best positions that were offered, and gives their nodes.
    pub(super) fn close_layer(&mut self) -> Range<u32> {
        self.keep_best();
        // Siblings are alike, so a cursor gets from one to the next in few changes.
        self.offered.sort_unstable_by_key(|entry| entry.value.parent);
        let first = self.node_count();
        self.nodes.append(&mut self.offered);
        self.waiting = first as usize..self.nodes.len();
        self.depth += 1;
        self.threshold = i32::MAX;
        first..self.node_count()
    }

    /// The positions from a node back to the root.
    pub(super) fn path_to_root(&self, mut node: u32) -> Vec<Bitboard<W>> {
        let mut path = vec![self.position(node)];
        while node > 0 {
            node = self.nodes[node as usize].value.parent;
            path.push(self.position(node));
        }
        path
    }
}
