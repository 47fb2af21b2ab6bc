//! The exact number of plans, from both ends.

use std::sync::Arc;

use crate::core::{Bitboard, OutOfRoom, Room, with_words};
use num_bigint::BigUint;
use pegsat_game::{Goal, Task};

use crate::exact::expand::Expander;
use crate::exact::run::Run;
use crate::exact::shards::{Shard, Shards};
use crate::exact::space::{Bounds, Space};
use crate::exact::ways::{Tally, Ways};

/// Counts the different sequences of jumps that end in a goal position.
pub fn count(task: &Task, bounds: &Bounds, room: &Room) -> Run<Result<BigUint, OutOfRoom>> {
    with_words!(task.board.size(), begin(task, bounds, room))
}

fn begin<const W: usize>(task: &Task, bounds: &Bounds, room: &Room) -> Run<Result<BigUint, OutOfRoom>> {
    Run::new(|jobs| plans(Expander::new(&Arc::new(Space::<W>::new(task, bounds)), &jobs, room)))
}

async fn plans<const W: usize>(expander: Expander<W, u64>) -> Result<BigUint, OutOfRoom> {
    let Expander { space, jobs, room, .. } = &expander;
    let mut layers = vec![expander.first(vec![space.start])];
    layers.extend(space.goals().map(|goals| expander.first(goals)));
    let mut count = Count { jumps: 0, total: BigUint::ZERO, has_turned: false };
    count.take_in(&expander, &layers).await;
    if !count.go_on(&expander, &mut layers).await? {
        let mut wide = Vec::new();
        for layer in layers {
            wide.push(layer.map(jobs, room, |&ways| BigUint::from(ways)).await?);
        }
        count.go_on(&expander.widened(), &mut wide).await?;
    }
    Ok(count.total)
}

/// The plans of up to so many jumps.
struct Count {
    jumps: usize,
    total: BigUint,
    /// Whether the second half of a reversal has been had from its first.
    has_turned: bool,
}

impl Count {
    /// Grows the start's layer, and the goal's if it has one. Says whether it got to the end with no overflow.
    async fn go_on<const W: usize, N: Ways<W>>(
        &mut self,
        expander: &Expander<W, N>,
        layers: &mut [Arc<Shards<W, N>>],
    ) -> Result<bool, OutOfRoom> {
        let (space, most) = (&expander.space, expander.space.task.most_jumps());
        // A reversal's jumps, taken back from its goal, lead to the complements of where they lead from its start.
        let is_reversal =
            layers.len() == 2 && most > 1 && space.task.goal == Goal::exact(space.task.start.complement());
        while self.jumps < most && layers.iter().all(|layer| layer.len() > 0) {
            if is_reversal && !self.has_turned && self.jumps == most / 2 {
                layers[1] = expander.complements(&layers[0]).await?;
                (self.jumps, self.has_turned) = (2 * self.jumps, true);
                self.take_in(expander, layers).await;
                continue;
            }
            let side =
                usize::from(!is_reversal && layers.get(1).is_some_and(|other| other.len() < layers[0].len()));
            let meets = layers.get(1 - side).filter(|_| self.jumps + 1 == most);
            let split = meets.map_or_else(|| layers[side].next_split(), |other| other.split);
            let Some(next) = expander.step(side, &layers[side], split).await? else { return Ok(false) };
            (layers[side], self.jumps) = (next, self.jumps + 1);
            self.take_in(expander, layers).await;
        }
        Ok(true)
    }

    /// Adds the plans of just so many jumps.
    async fn take_in<const W: usize, N: Ways<W>>(
        &mut self,
        expander: &Expander<W, N>,
        layers: &[Arc<Shards<W, N>>],
    ) {
        let (space, jobs) = (Arc::clone(&expander.space), &expander.jobs);
        let parts = if !space.task.jump_range().is_some_and(|range| range.contains(&self.jumps)) {
            Vec::new()
        } else if let [ours, theirs] = layers {
            // Each position of a set has the same share of the set's ways to the goal.
            let add = move |sum: &mut BigUint, position: &Bitboard<W>, before: &N, after: &N| {
                let same = space.orbit(*position).filter(|image| image == position).count();
                *sum += before.clone().into() * after.clone().into() * same / (1 + space.symmetries.len());
            };
            ours.meet(theirs, jobs, add).await
        } else {
            let add = move |_, shard: &mut Shard<W, N>, _: &mut u64| {
                Tally::of(&shard.layer, |position| space.is_goal(position)).ways
            };
            layers[0].each(jobs, add).await
        };
        self.total += parts.into_iter().sum::<BigUint>();
    }
}
