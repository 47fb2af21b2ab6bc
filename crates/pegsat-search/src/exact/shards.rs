//! A layer in parts, each of which fits in a cache and is one job for a thread.

use std::sync::{Arc, Mutex};

use crate::core::{Bitboard, Index, Layer, Lease, OutOfRoom, Room};
use pegsat_io::lock;

use crate::exact::run::Jobs;
use crate::exact::space::Flip;

/// The positions for a shard, and the most shards. With more, the writes to them all miss the cache.
const SHARDS: (usize, usize) = (8192, 2048);
const SKEW: usize = 8;
const FACTOR: u64 = 0xd6e8_feb8_6659_fd93;
/// The work of merging a position, and of looking one up.
pub(crate) const PROBE: u64 = 10;

/// What is known of the ways to a position.
pub(crate) trait Value<const W: usize>: Clone + Send + Sync + 'static {
    /// The same after one more step, which leaves its peg on one of `ends`.
    #[inline(always)]
    fn after(&self, _step: &Flip, _ends: Bitboard<W>) -> Self {
        self.clone()
    }

    /// Takes in other ways to the same position.
    fn merge(&mut self, other: &Self);

    /// The bytes that it holds elsewhere.
    fn heap(&self) -> usize {
        0
    }
}

/// A position alone.
impl<const W: usize> Value<W> for () {
    fn merge(&mut self, (): &Self) {}
}

pub(crate) struct Shard<const W: usize, V> {
    pub(crate) layer: Layer<W, V>,
    lease: Lease,
}

impl<const W: usize, V: Value<W>> Shard<W, V> {
    /// Takes these positions. When it is full it merges its duplicates, and only grows if that gains too little.
    #[inline(always)]
    fn append(&mut self, more: &mut Layer<W, V>, index: &mut Index, work: &mut u64) -> Result<(), OutOfRoom> {
        if self.layer.len() + more.len() > self.layer.capacity() {
            self.merge(index, work);
            let (known, wanted) = (self.layer.len(), 2 * (self.layer.len() + more.len()));
            if 3 * wanted > 4 * self.layer.capacity() {
                self.lease.resize(self.bytes(wanted))?;
                self.layer.try_reserve_exact(wanted - known).map_err(|_| OutOfRoom)?;
            }
        }
        self.layer.append(more);
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn merge(&mut self, index: &mut Index, work: &mut u64) {
        *work += PROBE * self.layer.len() as u64;
        self.layer.merge(index, V::merge);
    }

    /// What so many positions like its own take.
    fn bytes(&self, positions: usize) -> usize {
        let heap = self.layer.iter().map(|(_, value)| value.heap()).sum::<usize>();
        positions * (size_of::<(Bitboard<W>, V)>() + heap.div_ceil(self.layer.len().max(1)))
    }

    /// Holds just these positions from now on.
    pub(crate) fn fill(&mut self, mut positions: Vec<(Bitboard<W>, V)>) -> Result<(), OutOfRoom> {
        positions.shrink_to_fit();
        self.layer.0 = positions;
        self.lease.resize(self.bytes(self.layer.len()))
    }

    /// Gives back what it does not use. It moves, so that the next layer can have the whole of its old place.
    pub(crate) fn shrink(&mut self) -> Result<(), OutOfRoom> {
        let positions = self.layer.drain(..).collect();
        self.fill(positions)
    }
}

/// Which shard has each position.
#[derive(Clone, Copy)]
pub(crate) struct Split<const W: usize> {
    /// Positions that agree on these holes stay together.
    pub(crate) key: Bitboard<W>,
    pub(crate) shards: usize,
}

impl<const W: usize> Split<W> {
    #[inline(always)]
    pub(crate) fn shard(&self, position: &Bitboard<W>) -> usize {
        ((((*position & self.key).scrambled(FACTOR) >> 32) * self.shards as u64) >> 32) as usize
    }
}

/// All the positions with one number of pegs.
pub(crate) struct Shards<const W: usize, V> {
    pub(crate) split: Split<W>,
    pub(crate) shards: Vec<Mutex<Shard<W, V>>>,
}

impl<const W: usize, V: Value<W>> Shards<W, V> {
    /// Empty ones, with space for about so many positions if that can be had.
    pub(crate) fn new(split: Split<W>, positions: usize, room: &Room) -> Arc<Self> {
        let each = positions.min(room.left() / 2 / size_of::<(Bitboard<W>, V)>()) / split.shards;
        let shard = |_| {
            let mut shard = Shard { layer: Layer::default(), lease: room.lease() };
            if shard.lease.resize(shard.bytes(each)).is_ok() {
                let _ = shard.layer.try_reserve_exact(each);
            }
            Mutex::new(shard)
        };
        Arc::new(Self { split, shards: (0..split.shards).map(shard).collect() })
    }

    /// A few positions, in one shard.
    pub(crate) fn of(
        key: Bitboard<W>,
        positions: impl IntoIterator<Item = (Bitboard<W>, V)>,
        room: &Room,
    ) -> Arc<Self> {
        let mut layer = Layer(positions.into_iter().collect());
        layer.merge(&mut Index::default(), V::merge);
        Arc::new(Self {
            split: Split { key, shards: 1 },
            shards: vec![Mutex::new(Shard { layer, lease: room.lease() })],
        })
    }

    /// Takes the positions that have been gathered for each shard.
    #[inline(always)]
    pub(crate) fn take(
        &self,
        gathered: &mut [Layer<W, V>],
        index: &mut Index,
        work: &mut u64,
    ) -> Result<(), OutOfRoom> {
        for (shard, more) in self.shards.iter().zip(gathered).filter(|(_, more)| !more.is_empty()) {
            lock(shard).append(more, index, work)?;
        }
        Ok(())
    }

    pub(crate) fn len(&self) -> usize {
        self.shards.iter().map(|shard| lock(shard).layer.len()).sum()
    }

    /// A split for the layer after it. If its key has let a shard grow far beyond the others, that takes all the holes.
    pub(crate) fn next_split(&self) -> Split<W> {
        let (all, largest) = (self.len(), self.shards.iter().map(|shard| lock(shard).layer.len()).max());
        let is_even = largest <= Some(SKEW * SHARDS.0.max(all / self.shards.len()));
        let shards = (2 * all * W.div_ceil(2)).div_ceil(SHARDS.0).clamp(1, SHARDS.1);
        Split { key: if is_even { self.split.key } else { !Bitboard::EMPTY }, shards }
    }

    /// A position's value, by a walk through its shard.
    pub(crate) fn find(&self, position: &Bitboard<W>) -> Option<V> {
        let shard = lock(&self.shards[self.split.shard(position)]);
        shard.layer.iter().find(|entry| entry.0 == *position).map(|entry| entry.1.clone())
    }

    /// Makes a job of each shard, which also gets its number.
    pub(crate) async fn each<O: Send + 'static>(
        self: &Arc<Self>,
        jobs: &Jobs,
        job: impl Fn(usize, &mut Shard<W, V>, &mut u64) -> O + Send + Sync + 'static,
    ) -> Vec<O> {
        let all = Arc::clone(self);
        jobs.each((0..self.shards.len()).collect(), move |at, work| job(at, &mut lock(&all.shards[at]), work))
            .await
    }

    /// The same positions with other values.
    pub(crate) async fn map<U: Value<W>>(
        self: &Arc<Self>,
        jobs: &Jobs,
        room: &Room,
        value: fn(&V) -> U,
    ) -> Result<Arc<Shards<W, U>>, OutOfRoom> {
        let mapped = Shards::new(self.split, 0, room);
        let target = Arc::clone(&mapped);
        let job = move |at: usize, shard: &mut Shard<W, V>, _: &mut u64| {
            lock(&target.shards[at])
                .fill(shard.layer.iter().map(|entry| (entry.0, value(&entry.1))).collect())
        };
        self.each(jobs, job).await.into_iter().collect::<Result<(), _>>().map(|()| mapped)
    }

    /// Folds each position that is also in another layer with the same split, with both of its values.
    pub(crate) async fn meet<U: Value<W>, O: Default + Send + 'static>(
        self: &Arc<Self>,
        other: &Arc<Shards<W, U>>,
        jobs: &Jobs,
        fold: impl Fn(&mut O, &Bitboard<W>, &V, &U) + Send + Sync + 'static,
    ) -> Vec<O> {
        let other = Arc::clone(other);
        let job = move |at: usize, shard: &mut Shard<W, V>, work: &mut u64| {
            let (theirs, mut index, mut folded) = (lock(&other.shards[at]), Index::default(), O::default());
            let ours = shard.layer.lookup(&mut index);
            for (position, theirs) in theirs.layer.iter() {
                ours(position).into_iter().for_each(|ours| fold(&mut folded, position, ours, theirs));
            }
            *work += PROBE * (shard.layer.len() + theirs.layer.len()) as u64;
            folded
        };
        self.each(jobs, job).await
    }
}
