//! The exact number of plans, counted from both ends.

use std::sync::Arc;

use num_bigint::BigUint;
use pegsat_game::{Goal, Reduction, Task};

use super::context::SearchContext;
use super::expand::Expander;
use super::goals::goal_positions;
use super::run::Run;
use super::shards::{Shard, ShardedLayer};
use super::space::{ExactOptions, ExactSpace};
use super::ways::{NextLayer, Tally, Ways, complements, first_layer, next_layer, widened};
use crate::core::{Bitboard, Direction, MemoryBudget, OutOfMemory, Refusal, check_any_plan, with_words};

/// Begins to count the different sequences of jumps that end in a goal position, on a board of any size.
///
/// It refuses a task on which the paths to a position may not be merged.
pub fn count(
    task: &Task,
    options: &ExactOptions,
    memory: &MemoryBudget,
) -> Result<Run<Result<BigUint, OutOfMemory>>, Refusal> {
    check_any_plan(task, Reduction::Merge)?;
    Ok(with_words!(task.board.size(), begin(task, options, memory)))
}

fn begin<const W: usize>(
    task: &Task,
    options: &ExactOptions,
    memory: &MemoryBudget,
) -> Run<Result<BigUint, OutOfMemory>> {
    let space = Arc::new(ExactSpace::<W>::new(task, options));
    Run::new(|jobs| count_plans(SearchContext { space, jobs, memory: memory.clone() }))
}

/// Counts in machine words for as long as they hold the numbers, and then in numbers of any size.
async fn count_plans<const W: usize>(context: SearchContext<W>) -> Result<BigUint, OutOfMemory> {
    let mut narrow = Counter {
        expander: Expander::new(context.clone()),
        forward: first_layer(&context, &[context.space.start]),
        backward: goal_positions(&context.space).map(|goals| first_layer(&context, &goals)),
        jumps: 0,
        total: BigUint::ZERO,
    };
    narrow.add_plans().await;
    if narrow.count_on().await? == Ending::Finished {
        return Ok(narrow.total);
    }
    let forward = widened(&context, narrow.forward).await?;
    let backward = match narrow.backward {
        Some(layer) => Some(widened(&context, layer).await?),
        None => None,
    };
    let mut wide = Counter {
        expander: Expander::new(context),
        forward,
        backward,
        jumps: narrow.jumps,
        total: narrow.total,
    };
    wide.count_on().await?;
    Ok(wide.total)
}

/// Why a counter has stopped.
#[derive(PartialEq, Eq)]
enum Ending {
    Finished,
    /// The numbers of the next layer do not fit. The counter is as it was before that layer.
    Overflow,
}

/// A count that is under way, with numbers of type `N`.
struct Counter<const W: usize, N> {
    expander: Expander<W, N>,
    /// The latest layer from the start.
    forward: Arc<ShardedLayer<W, N>>,
    /// The latest layer from the goal, if the goal's positions are listed.
    backward: Option<Arc<ShardedLayer<W, N>>>,
    /// The steps that the two sides have taken between them.
    jumps: usize,
    /// The plans of up to so many jumps.
    total: BigUint,
}

impl<const W: usize, N: Ways<W>> Counter<W, N> {
    /// Grows the layers and adds up the plans, until the game ends or a number overflows.
    async fn count_on(&mut self) -> Result<Ending, OutOfMemory> {
        let task = &self.expander.context.space.task;
        let most_jumps = task.most_jumps();
        // In a reversal, the goal is the start's complement. The jumps that are taken back from the goal then lead
        // to the complements of where they lead from the start. So the start's side does the other side's work too.
        let is_reversal =
            self.backward.is_some() && most_jumps > 1 && task.goal == Goal::exact(task.start.complement());
        while self.jumps < most_jumps && !self.has_empty_layer() {
            if is_reversal && self.jumps == most_jumps / 2 {
                self.backward = Some(complements(&self.expander.context, &self.forward).await?);
                self.jumps *= 2;
            } else {
                let direction = if is_reversal { Direction::Forward } else { self.smaller_side() };
                let NextLayer::Counted(next) = self.step(direction, self.jumps + 1 == most_jumps).await?
                else {
                    return Ok(Ending::Overflow);
                };
                match direction {
                    Direction::Forward => self.forward = next,
                    Direction::Backward => self.backward = Some(next),
                }
                self.jumps += 1;
            }
            self.add_plans().await;
        }
        Ok(Ending::Finished)
    }

    /// The direction of the side whose latest layer is smaller. In a tie it is the start's.
    fn smaller_side(&self) -> Direction {
        match &self.backward {
            Some(backward) if backward.len() < self.forward.len() => Direction::Backward,
            Some(_) | None => Direction::Forward,
        }
    }

    /// The latest layer of the side that grows in this direction, if there is such a side.
    fn layer(&self, direction: Direction) -> Option<&Arc<ShardedLayer<W, N>>> {
        match direction {
            Direction::Forward => Some(&self.forward),
            Direction::Backward => self.backward.as_ref(),
        }
    }

    /// The next layer of one side, which must exist.
    async fn step(&self, direction: Direction, is_last_step: bool) -> Result<NextLayer<W, N>, OutOfMemory> {
        let layer = self.layer(direction).expect("only a side that exists is chosen");
        // The last layer meets the other side's, so the two must be split alike.
        let split = match self.layer(direction.opposite()) {
            Some(other) if is_last_step => other.split,
            Some(_) | None => layer.next_split(),
        };
        next_layer(&self.expander, direction, layer, split).await
    }

    fn has_empty_layer(&self) -> bool {
        self.forward.len() == 0 || self.backward.as_ref().is_some_and(|layer| layer.len() == 0)
    }

    /// Adds to the total the plans of exactly as many jumps as the sides have taken.
    async fn add_plans(&mut self) {
        let SearchContext { space, jobs, .. } = &self.expander.context;
        if !space.may_end_after(self.jumps) {
            return;
        }
        let space = Arc::clone(space);
        let plans_of_each_shard = if let Some(backward) = &self.backward {
            let add = move |plans: &mut BigUint, position: &Bitboard<W>, before: &N, after: &N| {
                // Both numbers are for all the position's images together. Each image has an equal share of the
                // ways on.
                let ways_through = before.clone().into() * after.clone().into();
                *plans += ways_through / distinct_images(&space, position);
            };
            self.forward.fold_common(backward, jobs, add).await
        } else {
            let ways_to_goals = move |_, shard: &mut Shard<W, N>, _: &mut u64| {
                Tally::of(&shard.layer, |position| space.is_goal(position)).ways
            };
            self.forward.each_shard(jobs, ways_to_goals).await
        };
        self.total += plans_of_each_shard.into_iter().sum::<BigUint>();
    }
}

/// The number of different positions among a position and its images.
fn distinct_images<const W: usize>(space: &ExactSpace<W>, position: &Bitboard<W>) -> usize {
    // The symmetries are a group, so every image comes up as often as the position itself.
    let repeats = space.symmetries.orbit(*position).filter(|image| image == position).count();
    (1 + space.symmetries.count()) / repeats
}
