//! A layer in parts, each of which fits in a cache and is one job for a thread.

use std::sync::{Arc, Mutex};

use pegsat_io::lock;

use super::run::Jobs;
use crate::core::{Bitboard, Entry, Flip, Index, Layer, Lease, MemoryBudget, OutOfMemory};

/// The positions that a shard is meant to hold.
const SHARD_POSITIONS: usize = 8192;
/// The most shards of a layer. With more, the writes to them all miss the cache.
const MOST_SHARDS: usize = 2048;
/// A split is uneven once a shard is so many times as large as it should be.
const MOST_SKEW: usize = 8;
/// The multiplier of the hash that chooses a shard.
const HASH_FACTOR: u64 = 0xd6e8_feb8_6659_fd93;
/// The work of merging a position, or of looking one up.
pub(crate) const WORK_PER_PROBE: u64 = 10;

/// What a search knows of the paths to a position, such as their number or their fewest moves.
pub(crate) trait Paths<const W: usize>: Clone + Send + Sync + 'static {
    /// The same paths with one more step, which leaves its peg on one of the holes `ends`.
    #[inline(always)]
    fn after(&self, _step: &Flip, _ends: Bitboard<W>) -> Self {
        self.clone()
    }

    /// Takes in other paths to the same position.
    fn absorb(&mut self, other: &Self);

    /// The bytes that it holds outside the layer.
    fn heap_bytes(&self) -> usize {
        0
    }
}

/// Nothing is known but the position.
impl<const W: usize> Paths<W> for () {
    fn absorb(&mut self, (): &Self) {}
}

/// One part of a layer, with the memory that it takes.
pub(crate) struct Shard<const W: usize, V> {
    pub(crate) layer: Layer<W, V>,
    lease: Lease,
}

impl<const W: usize, V: Paths<W>> Shard<W, V> {
    /// Moves the positions of `more` into the shard.
    ///
    /// A shard that is full merges its duplicates first. It grows only if it would still be over two thirds full.
    #[inline(always)]
    fn append(
        &mut self,
        more: &mut Layer<W, V>,
        index: &mut Index,
        work: &mut u64,
    ) -> Result<(), OutOfMemory> {
        if self.layer.len() + more.len() > self.layer.capacity() {
            self.merge_duplicates(index, work);
            let needed = self.layer.len() + more.len();
            if 3 * needed > 2 * self.layer.capacity() {
                let capacity = 2 * needed;
                self.lease.resize(self.bytes_for(capacity))?;
                let additional = capacity - self.layer.len();
                self.layer.try_reserve_exact(additional).map_err(|_| OutOfMemory)?;
            }
        }
        self.layer.append(more);
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn merge_duplicates(&mut self, index: &mut Index, work: &mut u64) {
        *work += WORK_PER_PROBE * self.layer.len() as u64;
        self.layer.merge_duplicates(index, V::absorb);
    }

    /// The bytes that so many positions take, if their values are as large as those in the shard.
    fn bytes_for(&self, positions: usize) -> usize {
        let heap: usize = self.layer.iter().map(|entry| entry.value.heap_bytes()).sum();
        let heap_each = heap.div_ceil(self.layer.len().max(1));
        positions * (size_of::<Entry<W, V>>() + heap_each)
    }

    /// Replaces the shard's positions, and leases just the memory that the new ones need.
    pub(crate) fn replace(&mut self, mut entries: Vec<Entry<W, V>>) -> Result<(), OutOfMemory> {
        entries.shrink_to_fit();
        self.layer.entries = entries;
        self.lease.resize(self.bytes_for(self.layer.len()))
    }

    /// Gives back the memory that the shard does not use.
    ///
    /// The positions move to a new allocation, so that the next layer can have the whole of the old one.
    pub(crate) fn shrink(&mut self) -> Result<(), OutOfMemory> {
        let moved = self.layer.drain(..).collect();
        self.replace(moved)
    }
}

/// The rule that assigns each position to a shard.
#[derive(Clone, Copy)]
pub(crate) struct Split<const W: usize> {
    /// Positions that agree on these holes go to the same shard.
    key: Bitboard<W>,
    pub(crate) shards: usize,
}

impl<const W: usize> Split<W> {
    #[inline(always)]
    pub(crate) fn shard_of(&self, position: &Bitboard<W>) -> usize {
        let hash = (*position & self.key).scrambled(HASH_FACTOR) >> 32;
        // This scales a hash of 32 bits to the number of shards, without a division.
        ((hash * self.shards as u64) >> 32) as usize
    }
}

/// All of a side's positions with one number of pegs.
pub(crate) struct ShardedLayer<const W: usize, V> {
    pub(crate) split: Split<W>,
    pub(crate) shards: Vec<Mutex<Shard<W, V>>>,
}

impl<const W: usize, V: Paths<W>> ShardedLayer<W, V> {
    /// An empty layer. It reserves space for about so many positions, but at most half the memory that is left.
    pub(crate) fn new(split: Split<W>, positions: usize, memory: &MemoryBudget) -> Arc<Self> {
        let affordable = memory.left() / 2 / size_of::<Entry<W, V>>();
        let per_shard = positions.min(affordable) / split.shards;
        let mut shards = Vec::with_capacity(split.shards);
        for _ in 0..split.shards {
            let mut shard = Shard { layer: Layer::default(), lease: memory.lease() };
            // A shard that gets no space now asks again when its positions come.
            if shard.lease.resize(shard.bytes_for(per_shard)).is_ok() {
                let _ = shard.layer.try_reserve_exact(per_shard);
            }
            shards.push(Mutex::new(shard));
        }
        Arc::new(Self { split, shards })
    }

    /// A side's first layer, with a few positions in one shard. The later layers are split by the holes `key`.
    pub(crate) fn first(key: Bitboard<W>, entries: Vec<Entry<W, V>>, memory: &MemoryBudget) -> Arc<Self> {
        let mut layer = Layer { entries };
        layer.merge_duplicates(&mut Index::default(), V::absorb);
        let shard = Shard { layer, lease: memory.lease() };
        Arc::new(Self { split: Split { key, shards: 1 }, shards: vec![Mutex::new(shard)] })
    }

    /// Moves positions into the layer. `gathered` has a list for each shard.
    #[inline(always)]
    pub(crate) fn append(
        &self,
        gathered: &mut [Layer<W, V>],
        index: &mut Index,
        work: &mut u64,
    ) -> Result<(), OutOfMemory> {
        for (shard, more) in self.shards.iter().zip(gathered) {
            if !more.is_empty() {
                lock(shard).append(more, index, work)?;
            }
        }
        Ok(())
    }

    fn shard_sizes(&self) -> impl Iterator<Item = usize> {
        self.shards.iter().map(|shard| lock(shard).layer.len())
    }

    pub(crate) fn len(&self) -> usize {
        self.shard_sizes().sum()
    }

    /// A split for the next layer. If the key has let one shard grow far beyond the others, the new key is all the
    /// holes.
    pub(crate) fn next_split(&self) -> Split<W> {
        let positions = self.len();
        let fair_size = SHARD_POSITIONS.max(positions / self.shards.len());
        let is_even = self.shard_sizes().all(|size| size <= MOST_SKEW * fair_size);
        let key = if is_even { self.split.key } else { Bitboard::FULL };
        // The next layer may be twice as large, and a position of many words fills the cache sooner.
        let expected_load = 2 * positions * W.div_ceil(2);
        Split { key, shards: expected_load.div_ceil(SHARD_POSITIONS).clamp(1, MOST_SHARDS) }
    }

    /// A position's value. It reads through the whole of the position's shard, so it is for rare use.
    pub(crate) fn find(&self, position: &Bitboard<W>) -> Option<V> {
        let shard = lock(&self.shards[self.split.shard_of(position)]);
        let entry = shard.layer.iter().find(|entry| entry.position == *position)?;
        Some(entry.value.clone())
    }

    /// Runs a job on each shard, and gives the results in order. The job gets the shard's number, the shard, and a
    /// counter for its work.
    pub(crate) async fn each_shard<O: Send + 'static>(
        self: &Arc<Self>,
        jobs: &Jobs,
        job: impl Fn(usize, &mut Shard<W, V>, &mut u64) -> O + Send + Sync + 'static,
    ) -> Vec<O> {
        let layer = Arc::clone(self);
        let numbers = (0..self.shards.len()).collect();
        jobs.each(numbers, move |number, work| job(number, &mut lock(&layer.shards[number]), work)).await
    }

    /// The same as [`Self::each_shard`], for a job that gives nothing but may run out of memory.
    pub(crate) async fn try_each_shard(
        self: &Arc<Self>,
        jobs: &Jobs,
        job: impl Fn(usize, &mut Shard<W, V>, &mut u64) -> Result<(), OutOfMemory> + Send + Sync + 'static,
    ) -> Result<(), OutOfMemory> {
        self.each_shard(jobs, job).await.into_iter().collect()
    }

    /// A copy of the layer, with each value converted.
    pub(crate) async fn map<U: Paths<W>>(
        self: &Arc<Self>,
        jobs: &Jobs,
        memory: &MemoryBudget,
        convert: fn(&V) -> U,
    ) -> Result<Arc<ShardedLayer<W, U>>, OutOfMemory> {
        let copy = ShardedLayer::new(self.split, 0, memory);
        let target = Arc::clone(&copy);
        let copy_shard = move |number: usize, shard: &mut Shard<W, V>, _: &mut u64| {
            let converted =
                |entry: &Entry<W, V>| Entry { position: entry.position, value: convert(&entry.value) };
            lock(&target.shards[number]).replace(shard.layer.iter().map(converted).collect())
        };
        self.try_each_shard(jobs, copy_shard).await?;
        Ok(copy)
    }

    /// Visits each position that is also in `other`, which must have the same split.
    ///
    /// `visit` gets an accumulator, the position, its value here and its value in `other`. The result is the
    /// accumulator of each shard.
    pub(crate) async fn fold_common<O: Default + Send + 'static>(
        self: &Arc<Self>,
        other: &Arc<Self>,
        jobs: &Jobs,
        visit: impl Fn(&mut O, &Bitboard<W>, &V, &V) + Send + Sync + 'static,
    ) -> Vec<O> {
        let other = Arc::clone(other);
        let fold_shard = move |number: usize, ours: &mut Shard<W, V>, work: &mut u64| {
            let theirs = lock(&other.shards[number]);
            let mut index = Index::default();
            let our_value = ours.layer.lookup(&mut index);
            let mut accumulator = O::default();
            for entry in theirs.layer.iter() {
                if let Some(value) = our_value(&entry.position) {
                    visit(&mut accumulator, &entry.position, value, &entry.value);
                }
            }
            *work += WORK_PER_PROBE * (ours.layer.len() + theirs.layer.len()) as u64;
            accumulator
        };
        self.each_shard(jobs, fold_shard).await
    }
}
