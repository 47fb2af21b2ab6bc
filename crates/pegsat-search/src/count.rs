//! The exact number of plans, a layer of positions at a time.
//!
//! A layer holds one position of each set that the task's symmetries map to one another, with the
//! number of ways to reach any in that set. Only two layers are in memory at once.

use num_bigint::BigUint;
use pegsat_game::{Symmetry, Task};
use rustc_hash::FxHashMap;

use crate::bits::{Bits, with_words};
use crate::space::{Canon, Space, capacity};
use crate::{Bounds, Halt, Stop};

/// So many positions are expanded at a time.
const BATCH: usize = 256;

/// A number of ways.
trait Ways: Clone + Default {
    /// Its size in memory, as a multiple of its type's.
    const WEIGHT: usize;
    fn one() -> Self;
    /// Adds another, unless the sum is too large.
    fn add(&mut self, other: &Self) -> Option<()>;
    fn value(self) -> BigUint;
}

impl Ways for u64 {
    const WEIGHT: usize = 1;

    fn one() -> Self {
        1
    }

    fn add(&mut self, other: &Self) -> Option<()> {
        self.checked_add(*other).map(|sum| *self = sum)
    }

    fn value(self) -> BigUint {
        self.into()
    }
}

impl Ways for BigUint {
    const WEIGHT: usize = 2;

    fn one() -> Self {
        1_u8.into()
    }

    fn add(&mut self, other: &Self) -> Option<()> {
        *self += other;
        Some(())
    }

    fn value(self) -> BigUint {
        self
    }
}

/// The number of different sequences of jumps that end in a goal position.
pub fn count(task: &Task, bounds: &Bounds, stop: Stop<'_>) -> Result<BigUint, Halt> {
    with_words!(task.board.size(), count_with(task, bounds, stop))
}

/// A layer's positions, with the ways to each.
type Layer<const W: usize, N> = Vec<(Bits<W>, N)>;

fn count_with<const W: usize>(task: &Task, bounds: &Bounds, stop: Stop<'_>) -> Result<BigUint, Halt> {
    let counter = Counter {
        space: Space::<W>::new(task, bounds),
        canon: Canon::new(Symmetry::of_task(task), task.board.size()),
        bounds,
    };
    let (mut total, mut small) = (BigUint::ZERO, vec![(counter.space.start, u64::one())]);
    // Machine words serve until one of them overflows.
    while !small.is_empty()
        && let Some(next) = counter.next_layer(&small, stop)?
    {
        total += counter.goals(std::mem::replace(&mut small, next));
    }
    let mut large: Layer<W, BigUint> =
        small.into_iter().map(|(position, ways)| (position, ways.value())).collect();
    while !large.is_empty() {
        let next = counter.next_layer(&large, stop)?.unwrap_or_default();
        total += counter.goals(std::mem::replace(&mut large, next));
    }
    Ok(total)
}

struct Counter<'a, const W: usize> {
    space: Space<'a, W>,
    canon: Canon,
    bounds: &'a Bounds,
}

impl<const W: usize> Counter<'_, W> {
    fn goals<N: Ways>(&self, layer: Layer<W, N>) -> BigUint {
        layer
            .into_iter()
            .filter(|(position, _)| self.space.is_goal(position))
            .map(|(_, ways)| ways.value())
            .sum()
    }

    /// The layer after one more jump, or `None` if a number overflows.
    fn next_layer<N: Ways>(&self, layer: &Layer<W, N>, stop: Stop<'_>) -> Result<Option<Layer<W, N>>, Halt> {
        let space = &self.space;
        let most = capacity::<(Bits<W>, N)>(
            (self.bounds.memory / N::WEIGHT).saturating_sub(size_of_val(&layer[..])) / 4 * 3,
        );
        let mut next: FxHashMap<Bits<W>, N> = FxHashMap::default();
        let mut children = Vec::new();
        for batch in layer.chunks(BATCH) {
            for (position, ways) in batch.iter().filter(|(position, _)| space.can_go_on(position)) {
                let slack = space.slack_at(position);
                space.each_legal(position, |action| {
                    children.extend(
                        space
                            .spend(&slack, action)
                            .map(|_| (self.canon.of(space.after(position, action)), ways)),
                    );
                });
            }
            if stop() {
                return Err(Halt::Stopped);
            } else if next.len() + children.len() > most {
                return Err(Halt::Memory);
            }
            // In a loop of their own, the table's cache misses overlap.
            if !children.drain(..).all(|(child, ways)| next.entry(child).or_default().add(ways).is_some()) {
                return Ok(None);
            }
        }
        Ok(Some(next.into_iter().collect()))
    }
}
