//! Layers with the number of ways to each position: in machine words, and once those overflow, in numbers of any size.
//!
//! A layer holds one position of each set that the symmetries map to one another, with the ways to any in that set.

use std::ops::AddAssign;
use std::sync::Arc;

use crate::core::{Bitboard, Index, Layer, OutOfRoom};
use num_bigint::BigUint;

use crate::exact::expand::Expander;
use crate::exact::shards::{Shard, Shards, Split, Value};

pub(crate) trait Ways<const W: usize>: Value<W> + Into<BigUint> {
    fn has_overflowed(&self) -> bool;
}

impl<const W: usize> Value<W> for u64 {
    #[inline(always)]
    fn merge(&mut self, other: &Self) {
        *self = self.saturating_add(*other);
    }
}

impl<const W: usize> Ways<W> for u64 {
    fn has_overflowed(&self) -> bool {
        *self == Self::MAX
    }
}

impl<const W: usize> Value<W> for BigUint {
    fn merge(&mut self, other: &Self) {
        *self += other;
    }

    fn heap(&self) -> usize {
        32 + self.bits() as usize / 8
    }
}

impl<const W: usize> Ways<W> for BigUint {
    fn has_overflowed(&self) -> bool {
        false
    }
}

/// Some positions, and the ways to them.
#[derive(Default)]
pub(crate) struct Tally {
    pub(crate) positions: usize,
    pub(crate) ways: BigUint,
}

impl Tally {
    /// Those of a layer that are of some kind.
    pub(crate) fn of<const W: usize, N: Ways<W>>(
        layer: &Layer<W, N>,
        is_one: impl Fn(&Bitboard<W>) -> bool,
    ) -> Self {
        let mut tally = Self::default();
        for (_, ways) in layer.iter().filter(|(position, _)| is_one(position)) {
            tally += Self { positions: 1, ways: ways.clone().into() };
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

impl<const W: usize> Expander<W, u64> {
    /// A layer of these positions, with one way to each.
    pub(crate) fn first(&self, positions: Vec<Bitboard<W>>) -> Arc<Shards<W, u64>> {
        Shards::of(
            !Bitboard::EMPTY,
            positions.into_iter().map(|position| (self.space.least(position), 1)),
            &self.room,
        )
    }

    /// One that has no limit on its numbers.
    pub(crate) fn widened(&self) -> Expander<W, BigUint> {
        Expander::new(&self.space, &self.jobs, &self.room)
    }
}

impl<const W: usize, N: Ways<W>> Expander<W, N> {
    /// The complements of a layer's positions, with the same ways and the same split.
    pub(crate) async fn complements(
        &self,
        layer: &Arc<Shards<W, N>>,
    ) -> Result<Arc<Shards<W, N>>, OutOfRoom> {
        let turned = Shards::new(layer.split, 2 * layer.len(), &self.room);
        let (space, target, all) =
            (Arc::clone(&self.space), Arc::clone(&turned), Bitboard::of(self.space.task.board.holes()));
        let turn = move |_, shard: &mut Shard<W, N>, work: &mut u64| {
            let (mut gathered, mut index) = (vec![Layer::default(); target.shards.len()], Index::default());
            for (position, ways) in shard.layer.iter() {
                let least = space.least(*position ^ all);
                gathered[target.split.shard(&least)].push((least, ways.clone()));
            }
            target.take(&mut gathered, &mut index, work)
        };
        layer.each(&self.jobs, turn).await.into_iter().collect::<Result<(), _>>().map(|()| turned)
    }

    /// The next layer on a side, unless a number overflows.
    pub(crate) async fn step(
        &self,
        side: usize,
        layer: &Arc<Shards<W, N>>,
        split: Split<W>,
    ) -> Result<Option<Arc<Shards<W, N>>>, OutOfRoom> {
        let measure = |layer: &Layer<W, N>, _: &mut u64| layer.iter().any(|(_, ways)| ways.has_overflowed());
        let (next, overflows) = self.expand((side, layer), split, (), measure).await?;
        Ok((!overflows.contains(&true)).then_some(next))
    }
}
