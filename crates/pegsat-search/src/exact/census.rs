//! The census of a game: every position that play can reach, and those of them that can still win.

use std::sync::Arc;

use num_bigint::BigUint;
use pegsat_game::{JumpId, Reduction, Task};
use pegsat_io::lock;

use super::context::SearchContext;
use super::expand::Expander;
use super::filter::NoFilter;
use super::run::Run;
use super::shards::{Shard, ShardedLayer};
use super::space::{ExactOptions, ExactSpace};
use super::ways::{NextLayer, Tally, Ways, first_layer, next_layer, widened};
use crate::core::{Direction, Entry, Index, MemoryBudget, OutOfMemory, Refusal, check_any_plan, with_words};

/// What there is after some number of jumps. Positions are counted up to the task's symmetries.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Level {
    /// The positions.
    pub positions: usize,
    /// The positions from which the goal can be reached.
    pub winning: usize,
    /// The positions with no jump left.
    pub stuck: usize,
    /// The sequences of jumps that end in a position with no jump left.
    pub games: BigUint,
    /// The sequences of jumps that end in the goal.
    pub plans: BigUint,
}

/// Begins the census, which has a level for each number of jumps from none to the most that can be played.
///
/// It refuses a task on which the paths to a position may not be merged.
pub fn census(task: &Task, memory: &MemoryBudget) -> Result<Run<Result<Vec<Level>, OutOfMemory>>, Refusal> {
    check_any_plan(task, Reduction::Merge)?;
    Ok(with_words!(task.board.size(), begin(task, memory)))
}

fn begin<const W: usize>(task: &Task, memory: &MemoryBudget) -> Run<Result<Vec<Level>, OutOfMemory>> {
    let all_jumps: Vec<JumpId> = task.board.jump_ids().collect();
    let space = Arc::new(ExactSpace::<W>::new(task, &ExactOptions::new(&all_jumps, &[])));
    Run::new(|jobs| take_census(SearchContext { space, jobs, memory: memory.clone() }))
}

/// Goes forward through the whole game, and then back to find the positions that can win.
async fn take_census<const W: usize>(context: SearchContext<W>) -> Result<Vec<Level>, OutOfMemory> {
    let expander = Expander::new(context.clone());
    let mut census = Census { context: context.clone(), levels: Vec::new(), reached: Vec::new() };
    let mut layer = first_layer(&context, &[context.space.start]);
    census.add_level(&layer).await?;
    let is_complete = census.add_later_levels(&expander, &mut layer).await?;
    if is_complete {
        drop(layer);
    } else {
        let mut wide = widened(&context, layer).await?;
        census.add_later_levels(&Expander::new(context), &mut wide).await?;
    }
    census.count_winning(&expander).await?;
    Ok(census.levels)
}

struct Census<const W: usize> {
    context: SearchContext<W>,
    levels: Vec<Level>,
    /// Each level's positions.
    reached: Vec<Arc<ShardedLayer<W, ()>>>,
}

/// The positions of a layer in which a game can end.
#[derive(Default)]
struct FinalPositions {
    stuck: Tally,
    won: Tally,
}

impl<const W: usize> Census<W> {
    /// Adds the levels after `layer`, and says whether it got to the end of the game.
    ///
    /// It stops early if a number overflows. `layer` is then the last in which none has.
    async fn add_later_levels<N: Ways<W>>(
        &mut self,
        expander: &Expander<W, N>,
        layer: &mut Arc<ShardedLayer<W, N>>,
    ) -> Result<bool, OutOfMemory> {
        loop {
            match next_layer(expander, Direction::Forward, layer, layer.next_split()).await? {
                NextLayer::Overflow => return Ok(false),
                NextLayer::Counted(next) if next.len() == 0 => return Ok(true),
                NextLayer::Counted(next) => *layer = next,
            }
            self.add_level(layer).await?;
        }
    }

    /// Adds the level of a layer, with all but its winning positions.
    async fn add_level<N: Ways<W>>(&mut self, layer: &Arc<ShardedLayer<W, N>>) -> Result<(), OutOfMemory> {
        let SearchContext { space, jobs, memory } = &self.context;
        let may_end = space.may_end_after(self.levels.len());
        let space = Arc::clone(space);
        let tally_shard = move |_, shard: &mut Shard<W, N>, _: &mut u64| FinalPositions {
            stuck: Tally::of(&shard.layer, |position| space.forward.jumps.is_stuck(position)),
            won: Tally::of(&shard.layer, |position| may_end && space.is_goal(position)),
        };
        let mut all = FinalPositions::default();
        for of_shard in layer.each_shard(jobs, tally_shard).await {
            all.stuck += of_shard.stuck;
            all.won += of_shard.won;
        }
        self.levels.push(Level {
            positions: layer.len(),
            winning: 0,
            stuck: all.stuck.positions,
            games: all.stuck.ways,
            plans: all.won.ways,
        });
        self.reached.push(layer.map(jobs, memory, |_| ()).await?);
        Ok(())
    }

    /// Fills in each level's winning positions, from the last level to the first.
    ///
    /// A position that play reaches is winning if it meets the goal, or if a jump leads from it to a winning position.
    /// The layers' numbers mean nothing here. They are only kept so that the same expander serves.
    async fn count_winning(&mut self, expander: &Expander<W, u64>) -> Result<(), OutOfMemory> {
        let mut winning = first_layer(&self.context, &[]);
        while let Some(reached) = self.reached.pop() {
            let jumps = self.reached.len();
            let one_jump_earlier =
                expander.expand(Direction::Backward, &winning, reached.split, NoFilter, |_, _| ());
            winning = one_jump_earlier.await?.layer;

            let space = Arc::clone(&self.context.space);
            let may_end = space.may_end_after(jumps);
            let keep_winning = move |number: usize, shard: &mut Shard<W, u64>, _: &mut u64| {
                let mut index = Index::default();
                let before_a_win = shard.layer.lookup(&mut index);
                let mut kept = Vec::new();
                for &Entry { position, .. } in lock(&reached.shards[number]).layer.iter() {
                    if before_a_win(&position).is_some() || (may_end && space.is_goal(&position)) {
                        kept.push(Entry { position, value: 0 });
                    }
                }
                drop(before_a_win);
                shard.replace(kept)
            };
            winning.try_each_shard(&self.context.jobs, keep_winning).await?;
            self.levels[jumps].winning = winning.len();
        }
        Ok(())
    }
}
