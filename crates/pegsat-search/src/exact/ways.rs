//! Layers with the number of ways to each position: in machine words, and once those overflow, in numbers of any size.
//!
//! A layer holds one position of each set that the symmetries map to one another. Its number is the ways to any
//! position of that set.

use std::ops::AddAssign;
use std::sync::Arc;

use num_bigint::BigUint;

use super::context::SearchContext;
use super::expand::Expander;
use super::filter::NoFilter;
use super::shards::{Paths, Shard, ShardedLayer, Split};
use crate::core::{Bitboard, Direction, Entry, Index, Layer, OutOfMemory};

/// The bytes that the allocator is taken to need for a large number, besides its digits.
const ALLOCATION_OVERHEAD: usize = 32;

/// A number of ways.
pub(crate) trait Ways<const W: usize>: Paths<W> + Into<BigUint> {
    fn has_overflowed(&self) -> bool;
}

impl<const W: usize> Paths<W> for u64 {
    #[inline(always)]
    fn absorb(&mut self, other: &Self) {
        *self = self.saturating_add(*other);
    }
}

impl<const W: usize> Ways<W> for u64 {
    fn has_overflowed(&self) -> bool {
        *self == Self::MAX
    }
}

impl<const W: usize> Paths<W> for BigUint {
    fn absorb(&mut self, other: &Self) {
        *self += other;
    }

    fn heap_bytes(&self) -> usize {
        ALLOCATION_OVERHEAD + self.bits() as usize / 8
    }
}

impl<const W: usize> Ways<W> for BigUint {
    fn has_overflowed(&self) -> bool {
        false
    }
}

/// A number of positions, and the ways to them.
#[derive(Default)]
pub(crate) struct Tally {
    pub(crate) positions: usize,
    pub(crate) ways: BigUint,
}

impl Tally {
    /// The tally of the positions of a layer that pass a test.
    pub(crate) fn of<const W: usize, N: Ways<W>>(
        layer: &Layer<W, N>,
        test: impl Fn(&Bitboard<W>) -> bool,
    ) -> Self {
        let mut tally = Self::default();
        for entry in layer.iter() {
            if test(&entry.position) {
                tally += Self { positions: 1, ways: entry.value.clone().into() };
            }
        }
        tally
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.positions += other.positions;
        self.ways += other.ways;
    }
}

/// A side's first layer, with one way to each of these positions.
pub(crate) fn first_layer<const W: usize>(
    context: &SearchContext<W>,
    positions: &[Bitboard<W>],
) -> Arc<ShardedLayer<W, u64>> {
    let canonical =
        |&position: &Bitboard<W>| Entry { position: context.space.symmetries.least(position), value: 1 };
    let holes_to_shard_by = Bitboard::FULL;
    ShardedLayer::first(holes_to_shard_by, positions.iter().map(canonical).collect(), &context.memory)
}

/// The same layer, with numbers that cannot overflow.
pub(crate) async fn widened<const W: usize>(
    context: &SearchContext<W>,
    layer: Arc<ShardedLayer<W, u64>>,
) -> Result<Arc<ShardedLayer<W, BigUint>>, OutOfMemory> {
    layer.map(&context.jobs, &context.memory, |&ways| BigUint::from(ways)).await
}

/// The complements of a layer's positions, with the same ways and the same split.
pub(crate) async fn complements<const W: usize, N: Ways<W>>(
    context: &SearchContext<W>,
    layer: &Arc<ShardedLayer<W, N>>,
) -> Result<Arc<ShardedLayer<W, N>>, OutOfMemory> {
    let complements = ShardedLayer::new(layer.split, 2 * layer.len(), &context.memory);
    let target = Arc::clone(&complements);
    let space = Arc::clone(&context.space);
    let all_holes = Bitboard::of(space.task.board.holes());
    let complement_shard = move |_, shard: &mut Shard<W, N>, work: &mut u64| {
        let mut gathered = vec![Layer::default(); target.shards.len()];
        for entry in shard.layer.iter() {
            let position = space.symmetries.least(entry.position ^ all_holes);
            gathered[target.split.shard_of(&position)].push(Entry { position, value: entry.value.clone() });
        }
        target.append(&mut gathered, &mut Index::default(), work)
    };
    layer.try_each_shard(&context.jobs, complement_shard).await?;
    Ok(complements)
}

/// The result of one more step.
pub(crate) enum NextLayer<const W: usize, N> {
    Counted(Arc<ShardedLayer<W, N>>),
    /// Some number of ways does not fit in an `N`.
    Overflow,
}

/// The layer that is one step on from `layer`.
pub(crate) async fn next_layer<const W: usize, N: Ways<W>>(
    expander: &Expander<W, N>,
    direction: Direction,
    layer: &Arc<ShardedLayer<W, N>>,
    split: Split<W>,
) -> Result<NextLayer<W, N>, OutOfMemory> {
    let has_overflow =
        |shard: &Layer<W, N>, _: &mut u64| shard.iter().any(|entry| entry.value.has_overflowed());
    let next = expander.expand(direction, layer, split, NoFilter, has_overflow).await?;
    Ok(if next.measures.contains(&true) { NextLayer::Overflow } else { NextLayer::Counted(next.layer) })
}
