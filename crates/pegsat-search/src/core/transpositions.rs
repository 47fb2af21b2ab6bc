//! What a depth-first search remembers of the positions that it has seen.
//!
//! A [`Layer`](super::layer::Layer) cannot serve here. It finds duplicates in batches, and a depth-first search
//! must know at once whether a position is new. A layer that kept its index would also take at least 16 bytes for a
//! position of one word, and this table takes 10.3 when it is full.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::memory::Lease;

/// A hash table that forgets everything when it is full.
pub(crate) struct TranspositionTable<K, V> {
    entries: FxHashMap<K, V>,
    limit: TableLimit,
}

enum TableLimit {
    /// The table holds at most so many entries.
    Entries(usize),
    /// The table grows for as long as its lease can.
    Leased { lease: Lease, bytes_each: usize },
}

impl<K: Hash + Eq, V> TranspositionTable<K, V> {
    /// A table that never takes more than so many bytes.
    pub(crate) fn within(bytes: usize) -> Self {
        // While the table doubles, the old one is there as well. So the new one gets two thirds of the bytes.
        let bytes_for_table = bytes / 3 * 2;
        // A table has a power of two of slots, each with a control byte, and is at most 7/8 full.
        let most_slots = bytes_for_table / (size_of::<(K, V)>() + 1);
        let most_entries = most_slots.checked_ilog2().map_or(0, |bits| (1 << bits) / 8 * 7);
        Self { entries: FxHashMap::default(), limit: TableLimit::Entries(most_entries) }
    }

    /// A table that takes `bytes_each` from a shared budget for each entry.
    pub(crate) fn leased(lease: Lease, bytes_each: usize) -> Self {
        Self { entries: FxHashMap::default(), limit: TableLimit::Leased { lease, bytes_each } }
    }

    /// Forgets everything if one more entry would not fit. Call it before each insertion.
    #[inline]
    pub(crate) fn make_room(&mut self) {
        let wanted = self.entries.len() + 1;
        let fits = match &mut self.limit {
            TableLimit::Entries(most) => wanted <= *most,
            // This also takes the bytes from the budget.
            TableLimit::Leased { lease, bytes_each } => lease.resize(wanted * *bytes_each).is_ok(),
        };
        if !fits {
            self.clear();
        }
    }

    pub(crate) fn clear(&mut self) {
        match self.limit {
            TableLimit::Entries(_) => self.entries.clear(),
            // The lease will shrink to the entries that are left, so the memory must really be given back.
            TableLimit::Leased { .. } => self.entries = FxHashMap::default(),
        }
    }

    #[inline]
    pub(crate) fn get(&self, key: &K) -> Option<&V> {
        self.entries.get(key)
    }

    /// Sets a key's value, and says whether the key is new.
    #[inline]
    pub(crate) fn insert(&mut self, key: K, value: V) -> bool {
        self.entries.insert(key, value).is_none()
    }

    /// A key's value. A new key gets the default.
    #[inline]
    pub(crate) fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.entries.entry(key).or_default()
    }
}
