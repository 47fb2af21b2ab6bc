//! The search for a plan: layers grow from the start and from the goal, always on the smaller side, until they meet.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};

use pegsat_game::JumpId;

use super::context::SearchContext;
use super::expand::Expander;
use super::forecast::positions_left;
use super::front::{Expansion, Front, MoveBounds, Target};
use super::goals::goal_positions;
use super::moves::Moves;
use super::shards::Shard;
use super::trace::{Meeting, Trails};
use crate::core::{Bitboard, Direction, Entry, OutOfMemory};

/// The work of testing whether a position meets the goal.
const WORK_PER_GOAL_TEST: u64 = 4;

/// What an exact search is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// A plan with the fewest jumps.
    Jumps,
    /// A plan with the fewest new moves, if that is at most so many.
    Moves(usize),
}

/// What an exact search comes to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExactOutcome {
    /// The plan that the aim asks for. It has not been replayed.
    Plan(Vec<JumpId>),
    /// There is no such plan.
    NoPlan,
    /// The memory ran out, and the search claims nothing.
    OutOfMemory,
}

/// What a search tells other threads while it runs.
#[derive(Default)]
pub(crate) struct Status {
    /// The work that it expects to have done at its end.
    pub(crate) expected_work: AtomicU64,
    /// For [`Aim::Jumps`]: no plan has fewer jumps than this.
    pub(crate) fewest_jumps: AtomicUsize,
}

pub(crate) struct Bidirectional<const W: usize> {
    expander: Expander<W, Moves<W>>,
    bounds: MoveBounds,
    forward: Front<W>,
    /// There is none if the goal's positions are not listed.
    backward: Option<Front<W>>,
    /// The earlier layers. They only serve to show a plan, so they are dropped when memory is short.
    trails: Option<Trails<W>>,
    /// The most moves of a plan that is still of interest.
    limit: usize,
}

impl<const W: usize> Bidirectional<W> {
    /// A search for plans of at most `limit` moves.
    pub(crate) fn new(context: SearchContext<W>, bounds: MoveBounds, limit: usize) -> Self {
        let space = &context.space;
        let start = Entry { position: space.start, value: Moves::new(0, Bitboard::of(space.task.moving)) };
        let forward = Front::new(Direction::Forward, vec![start], &context, &bounds);
        let backward = goal_positions(space).map(|goals| {
            let canonical = |goal| Entry { position: space.symmetries.least(goal), value: Moves::NONE };
            Front::new(Direction::Backward, goals.into_iter().map(canonical).collect(), &context, &bounds)
        });
        Self {
            expander: Expander::new(context),
            bounds,
            forward,
            backward,
            trails: Some(Trails::default()),
            limit,
        }
    }

    /// Searches to the end.
    pub(crate) async fn run(mut self, aim: Aim, status: &Status) -> ExactOutcome {
        let space = Arc::clone(&self.expander.context.space);
        let Some(lengths) = space.task.jump_range() else { return ExactOutcome::NoPlan };
        let most_jumps = *lengths.end();
        let mut outcome = ExactOutcome::NoPlan;
        // `jumps` is the number of steps that the two sides have taken between them.
        for jumps in 0..=most_jumps {
            if lengths.contains(&jumps)
                && let Some(meeting) = self.best_meeting().await
                && meeting.moves <= self.limit
            {
                let Some(trails) = &self.trails else { return ExactOutcome::OutOfMemory };
                outcome = ExactOutcome::Plan(trails.plan_through(&space, &meeting));
                if aim == Aim::Jumps || meeting.moves == 0 {
                    break;
                }
                // A plan with more jumps may yet have fewer moves.
                self.limit = meeting.moves - 1;
            }
            status.fewest_jumps.store(jumps + 1, Ordering::Relaxed);
            if jumps == most_jumps || self.fronts().any(|front| front.size() == 0) {
                break;
            }
            status.expected_work.store(self.expected_work(jumps, most_jumps), Ordering::Relaxed);
            if self.grow_within_memory(jumps + 1 == most_jumps).await.is_err() {
                return ExactOutcome::OutOfMemory;
            }
        }
        outcome
    }

    fn fronts(&self) -> impl Iterator<Item = &Front<W>> {
        std::iter::once(&self.forward).chain(&self.backward)
    }

    /// The work that the search will have done at its end, as it looks after so many jumps.
    fn expected_work(&self, jumps: usize, most_jumps: usize) -> u64 {
        let next_to_grow = match &self.backward {
            Some(backward) if backward.size() < self.forward.size() => backward,
            Some(_) | None => &self.forward,
        };
        let sizes: Vec<&[usize]> = self.fronts().map(|front| &front.sizes[..]).collect();
        let positions = positions_left(&sizes, most_jumps - jumps, most_jumps);
        let work_left = positions * next_to_grow.work_per_position as f64;
        self.expander.context.jobs.work().saturating_add(work_left as u64)
    }

    /// Grows the smaller side. If the memory runs out, it drops the trails and tries once more.
    async fn grow_within_memory(&mut self, is_last_step: bool) -> Result<(), OutOfMemory> {
        while self.grow_smaller_side(is_last_step).await.is_err() {
            if self.trails.take().is_none() {
                return Err(OutOfMemory);
            }
        }
        Ok(())
    }

    /// Adds a layer to the side whose latest layer is smaller.
    ///
    /// In a tie the start's side grows, so it takes the first step. The peg that a prefix has left moving is then dealt
    /// with, and needs no step back.
    async fn grow_smaller_side(&mut self, is_last_step: bool) -> Result<(), OutOfMemory> {
        let (front, target) = match &mut self.backward {
            Some(backward) if backward.size() < self.forward.size() => (backward, self.forward.as_target()),
            Some(backward) => (&mut self.forward, backward.as_target()),
            None => (&mut self.forward, Target::whole_goal(&self.expander.context.space)),
        };
        let expansion = Expansion {
            expander: &self.expander,
            bounds: &self.bounds,
            target,
            limit: self.limit,
            reaches_target: is_last_step,
        };
        let earlier_layer = front.grow(&expansion).await?;
        if let Some(trails) = &mut self.trails {
            trails.push(front.direction, earlier_layer);
        }
        Ok(())
    }

    /// The position with the fewest moves among those of the start's side's latest layer that complete a plan.
    ///
    /// Such a position is also in the other side's latest layer. If there is no other side, it meets the goal.
    async fn best_meeting(&self) -> Option<Meeting<W>> {
        let SearchContext { space, jobs, .. } = &self.expander.context;
        let layer = &self.forward.layer;
        let best_of_each_shard = if let Some(backward) = &self.backward {
            let consider = |best: &mut _, &position: &Bitboard<W>, &before: &Moves<W>, &after: &Moves<W>| {
                keep_better(best, Meeting { position, before, moves: before.count_joined(after) });
            };
            layer.fold_common(&backward.layer, jobs, consider).await
        } else {
            let space = Arc::clone(space);
            let best_goal = move |_, shard: &mut Shard<W, Moves<W>>, work: &mut u64| {
                *work += WORK_PER_GOAL_TEST * shard.layer.len() as u64;
                let mut best = None;
                for &Entry { position, value: before } in shard.layer.iter() {
                    if space.is_goal(&position) {
                        keep_better(&mut best, Meeting { position, before, moves: before.count() });
                    }
                }
                best
            };
            layer.each_shard(jobs, best_goal).await
        };
        best_of_each_shard.into_iter().flatten().min_by_key(|meeting| meeting.moves)
    }
}

/// Makes a meeting the best, if it has fewer moves than the best so far.
fn keep_better<const W: usize>(best: &mut Option<Meeting<W>>, meeting: Meeting<W>) {
    if best.as_ref().is_none_or(|best| meeting.moves < best.moves) {
        *best = Some(meeting);
    }
}
