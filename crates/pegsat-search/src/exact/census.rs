//! The census of a game: every position that play can reach, and those of them that can still win.

use std::sync::Arc;

use crate::core::{Bitboard, Index, OutOfRoom, Room, with_words};
use num_bigint::BigUint;
use pegsat_game::{JumpId, Task};
use pegsat_io::lock;

use crate::exact::expand::Expander;
use crate::exact::run::Run;
use crate::exact::shards::{Shard, Shards};
use crate::exact::space::{Bounds, Space};
use crate::exact::ways::{Tally, Ways};

/// What there is after some number of jumps. Positions are counted up to the task's symmetries.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Level {
    /// The positions.
    pub positions: usize,
    /// Those from which the goal can be reached.
    pub winning: usize,
    /// Those with no jump left.
    pub stuck: usize,
    /// The sequences of jumps that end in those.
    pub games: BigUint,
    /// The sequences of jumps that end in the goal.
    pub plans: BigUint,
}

/// Takes the census, from no jump to the most that can be played.
pub fn census(task: &Task, room: &Room) -> Run<Result<Vec<Level>, OutOfRoom>> {
    with_words!(task.board.size(), begin(task, room))
}

fn begin<const W: usize>(task: &Task, room: &Room) -> Run<Result<Vec<Level>, OutOfRoom>> {
    let bounds = Bounds::new(&task.board.jump_ids().collect::<Vec<JumpId>>(), &[]);
    Run::new(|jobs| levels(Expander::new(&Arc::new(Space::<W>::new(task, &bounds)), &jobs, room)))
}

async fn levels<const W: usize>(expander: Expander<W, u64>) -> Result<Vec<Level>, OutOfRoom> {
    let Expander { space, jobs, room, .. } = &expander;
    let (mut census, start) =
        (Census { levels: Vec::new(), reached: Vec::new() }, expander.first(vec![space.start]));
    census.take_in(&expander, &start).await?;
    if let Some(layer) = census.go_on(&expander, start).await? {
        let wide = layer.map(jobs, room, |&ways| BigUint::from(ways)).await?;
        drop(layer);
        census.go_on(&expander.widened(), wide).await?;
    }
    // On the way back, this has the winning positions after one more jump.
    let mut winning = expander.first(Vec::new());
    while let Some(reached) = census.reached.pop() {
        let is_goal = goal_after(space, census.reached.len());
        winning = expander.expand((1, &winning), reached.split, (), |_, _| ()).await?.0;
        let sift = move |at: usize, shard: &mut Shard<W, u64>, _: &mut u64| {
            let (reached, mut index) = (lock(&reached.shards[at]), Index::default());
            let wins = shard.layer.lookup(&mut index);
            let kept =
                reached.layer.iter().filter(|(position, ())| wins(position).is_some() || is_goal(position));
            let kept = kept.map(|&(position, ())| (position, 0)).collect();
            drop(wins);
            shard.fill(kept)
        };
        winning.each(jobs, sift).await.into_iter().collect::<Result<(), _>>()?;
        census.levels[census.reached.len()].winning = winning.len();
    }
    Ok(census.levels)
}

/// Whether a position that so many jumps lead to meets the goal.
fn goal_after<const W: usize>(space: &Arc<Space<W>>, jumps: usize) -> impl Fn(&Bitboard<W>) -> bool + use<W> {
    let (space, may_end) =
        (Arc::clone(space), space.task.jump_range().is_some_and(|range| range.contains(&jumps)));
    move |position| may_end && space.is_goal(position)
}

struct Census<const W: usize> {
    levels: Vec<Level>,
    /// Each level's positions.
    reached: Vec<Arc<Shards<W, ()>>>,
}

impl<const W: usize> Census<W> {
    /// Takes in the layers after one. If a number overflows, it gives the last in which none has.
    async fn go_on<N: Ways<W>>(
        &mut self,
        expander: &Expander<W, N>,
        mut layer: Arc<Shards<W, N>>,
    ) -> Result<Option<Arc<Shards<W, N>>>, OutOfRoom> {
        while let Some(next) = expander.step(0, &layer, layer.next_split()).await? {
            if next.len() == 0 {
                return Ok(None);
            }
            layer = next;
            self.take_in(expander, &layer).await?;
        }
        Ok(Some(layer))
    }

    async fn take_in<N: Ways<W>>(
        &mut self,
        expander: &Expander<W, N>,
        layer: &Arc<Shards<W, N>>,
    ) -> Result<(), OutOfRoom> {
        let Expander { space, jobs, room, .. } = expander;
        let (is_goal, space) = (goal_after(space, self.levels.len()), Arc::clone(space));
        let tally = move |_, shard: &mut Shard<W, N>, _: &mut u64| {
            (
                Tally::of(&shard.layer, |position| space.sides[0].is_stuck(position)),
                Tally::of(&shard.layer, &is_goal),
            )
        };
        let (mut stuck, mut won) = (Tally::default(), Tally::default());
        for part in layer.each(jobs, tally).await {
            stuck += part.0;
            won += part.1;
        }
        self.levels.push(Level {
            positions: layer.len(),
            winning: 0,
            stuck: stuck.positions,
            games: stuck.ways,
            plans: won.ways,
        });
        self.reached.push(layer.map(jobs, room, |_| ()).await?);
        Ok(())
    }
}
