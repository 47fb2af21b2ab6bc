//! From one layer to the next, as jobs for many threads.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use pegsat_io::lock;

use super::context::SearchContext;
use super::filter::StepFilter;
use super::scatter::{Scratch, scatter};
use super::shards::{Paths, Shard, ShardedLayer, Split};
use crate::core::{Direction, Layer, OutOfMemory};

/// A new layer reserves space for so many children of each position. With less, its duplicates are merged more often.
const RESERVED_CHILDREN: usize = 4;

/// The buffers that no thread is using.
struct ScratchPool<const W: usize, V> {
    idle: Mutex<Vec<Scratch<W, V>>>,
}

impl<const W: usize, V> ScratchPool<W, V> {
    /// Runs a job with a set of buffers to itself.
    fn lend<T>(&self, job: impl FnOnce(&mut Scratch<W, V>) -> T) -> T {
        let mut scratch = lock(&self.idle).pop().unwrap_or_default();
        let result = job(&mut scratch);
        lock(&self.idle).push(scratch);
        result
    }
}

/// A new layer, and what was measured in each of its shards.
pub(crate) struct Expanded<const W: usize, V, M> {
    pub(crate) layer: Arc<ShardedLayer<W, V>>,
    pub(crate) measures: Vec<M>,
}

/// Makes layers whose values are of type `V`.
pub(crate) struct Expander<const W: usize, V> {
    pub(crate) context: SearchContext<W>,
    pool: Arc<ScratchPool<W, V>>,
}

impl<const W: usize, V: Paths<W>> Expander<W, V> {
    pub(crate) fn new(context: SearchContext<W>) -> Self {
        Self { context, pool: Arc::new(ScratchPool { idle: Mutex::default() }) }
    }

    /// Makes the layer that is one step on from `parents`, with the steps that `filter` lets pass.
    ///
    /// `measure` sees each finished shard while that is still in the cache. Its second argument counts its work.
    pub(crate) async fn expand<M: Send + 'static>(
        &self,
        direction: Direction,
        parents: &Arc<ShardedLayer<W, V>>,
        split: Split<W>,
        filter: impl StepFilter<W, V>,
        measure: impl Fn(&Layer<W, V>, &mut u64) -> M + Send + Sync + 'static,
    ) -> Result<Expanded<W, V, M>, OutOfMemory> {
        let SearchContext { space, jobs, memory } = &self.context;
        let layer = ShardedLayer::new(split, RESERVED_CHILDREN * parents.len(), memory);

        let space = Arc::clone(space);
        let pool = Arc::clone(&self.pool);
        let target = Arc::clone(&layer);
        // Once one job has run out of memory, the others need not try.
        let has_failed = AtomicBool::new(false);
        let scatter_shard = move |_, shard: &mut Shard<W, V>, work: &mut u64| {
            if has_failed.load(Ordering::Relaxed) {
                return Err(OutOfMemory);
            }
            let side = space.side(direction);
            let result = pool.lend(|scratch| {
                scatter(side, &space.symmetries, &filter, &shard.layer, &target, scratch, work)
            });
            if result.is_err() {
                has_failed.store(true, Ordering::Relaxed);
            }
            result
        };
        parents.try_each_shard(jobs, scatter_shard).await?;

        let pool = Arc::clone(&self.pool);
        let finish_shard = move |_, shard: &mut Shard<W, V>, work: &mut u64| {
            pool.lend(|scratch| shard.merge_duplicates(&mut scratch.index, work));
            shard.shrink()?;
            Ok(measure(&shard.layer, work))
        };
        let finished: Vec<Result<M, OutOfMemory>> = layer.each_shard(jobs, finish_shard).await;
        let measures = finished.into_iter().collect::<Result<_, _>>()?;
        Ok(Expanded { layer, measures })
    }
}
