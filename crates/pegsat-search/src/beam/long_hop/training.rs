//! Learning the evaluation for the task at hand, by playing it.
//!
//! An *episode* is a very narrow beam with some noise. Each of its positions is then a *lesson*, from the last to
//! the first: its value is moved toward one more than a soft minimum of its children's values. Many episodes start
//! a few moves before the goal, since too few from the start would ever reach it.

use fastrand::Rng;

use super::cursor::{Child, Cursor};
use super::evaluation::{Evaluation, ONE_MOVE};
use super::layers::{Link, MoveLayers};
use super::space::MoveSpace;
use crate::core::Bitboard;

/// The width of an episode's beam.
const EPISODE_WIDTH: usize = 2;
/// The most that chance adds to a value in an episode, in moves.
const NOISE: f32 = 0.3;
/// The part of the rate of learning that is gone by the end of a round.
const DECAY: f32 = 0.9;
/// The chance that a jump which is taken back belongs to the same move as the last, where it can.
const CHAINING: f32 = 0.9;
/// A child that is so many temperatures above the best adds nothing to the soft minimum.
const NEGLIGIBLE_GAP: f32 = 6.0;
/// No target is lower. A soft minimum over very many moves could otherwise fall without end.
const LOWEST_TARGET: f32 = -9.0;
/// An episode's depth is mixed into its keys from this bit up, so that a position may come again in a later layer.
const DEPTH_SHIFT: u32 = 48;
/// The work of a lesson besides its moves, for each patch of each image.
const WORK_PER_PATCH: u64 = 3;

/// How to learn. No one choice is best on every board, so each round draws its own.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Method {
    /// The temperature of the soft minimum. A high one favours positions with many ways on, which are safe. A low one
    /// favours short plans.
    pub(super) temperature: f32,
    /// A dead end counts for one move, and for this many more for each peg by which it misses the goal.
    pub(super) penalty: f32,
    /// The share of an error that is corrected at first.
    pub(super) rate: f32,
    /// The share of the episodes that start in the backward beam.
    pub(super) backward_share: f32,
    /// The share of the episodes that start in the last forward beam.
    pub(super) forward_share: f32,
}

/// What one episode goes by.
pub(super) struct Episode<'a, const W: usize> {
    pub(super) method: Method,
    /// The share of the round's learning that is done.
    pub(super) done: f32,
    /// The beams that it may start in.
    pub(super) backward: &'a MoveLayers<W>,
    pub(super) forward: &'a MoveLayers<W>,
}

pub(super) struct Trainer<const W: usize> {
    layers: MoveLayers<W>,
    cursor: Cursor<W>,
    /// A cursor for each image of the position, since the images learn the same.
    image_cursors: Vec<Cursor<W>>,
    lessons: Vec<Bitboard<W>>,
    /// A buffer for the values of a lesson's children, in moves.
    values: Vec<f32>,
}

impl<const W: usize> Trainer<W> {
    pub(super) fn new(space: &MoveSpace<W>) -> Self {
        Self {
            layers: MoveLayers::default(),
            cursor: Cursor::new(),
            image_cursors: vec![Cursor::new(); space.symmetries.count()],
            lessons: Vec::new(),
            values: Vec::new(),
        }
    }

    /// Plays one episode and learns from it. Gives the work.
    pub(super) fn train(
        &mut self,
        space: &MoveSpace<W>,
        evaluation: &mut Evaluation,
        episode: &Episode<'_, W>,
        random: &mut Rng,
    ) -> u64 {
        let root = self.choose_root(space, episode, random);
        self.play(space, evaluation, root, random);

        let images = 1 + self.image_cursors.len();
        let rate = episode.method.rate * (1.0 - DECAY * episode.done) / (images as f32).sqrt();
        let mut work = WORK_PER_PATCH * (self.lessons.len() * images * space.patches.count()) as u64;
        while let Some(position) = self.lessons.pop() {
            if !space.goal.accepts(&position) {
                let target = self.target(space, evaluation, position, episode.method);
                self.move_toward(space, evaluation, position, target, rate);
            }
        }
        for cursor in self.image_cursors.iter_mut().chain([&mut self.cursor]) {
            work += std::mem::take(&mut cursor.work);
        }
        work
    }

    /// The position that an episode starts from. If it is in the backward beam, its way to the goal joins the lessons.
    fn choose_root(
        &mut self,
        space: &MoveSpace<W>,
        episode: &Episode<'_, W>,
        random: &mut Rng,
    ) -> Bitboard<W> {
        let Episode { method, backward, forward, .. } = episode;
        let chance = random.f32();
        if chance < method.backward_share {
            let node = random.u32(..backward.node_count());
            self.lessons.extend(backward.path_to_root(node));
            backward.position(node)
        } else if chance < method.backward_share + method.forward_share && forward.node_count() > 0 {
            forward.position(random.u32(..forward.node_count()))
        } else if random.bool() {
            before_the_goal(space, random)
        } else {
            space.start
        }
    }

    /// Runs a narrow beam from `root` until it meets the goal or dies out. Its positions join the lessons.
    fn play(&mut self, space: &MoveSpace<W>, evaluation: &Evaluation, root: Bitboard<W>, random: &mut Rng) {
        let Self { layers, cursor, lessons, .. } = self;
        layers.restart(root, EPISODE_WIDTH, 0);
        let mut has_arrived = false;
        loop {
            while let Some(parent) = layers.next_parent() {
                let position = layers.position(parent);
                lessons.push(position);
                cursor.go_to(space, position);
                cursor.expand(space, evaluation, position, &mut |child: &Child<'_, W>| {
                    has_arrived |= space.goal.accepts_counted(&child.position, child.pegs);
                    if child.value < layers.threshold {
                        let value = child.value.saturating_add((random.f32() * NOISE * ONE_MOVE) as i32);
                        let key = child.keys().least() ^ ((layers.depth as u64) << DEPTH_SHIFT);
                        if layers.record_key(key) {
                            layers.offer(child.position, Link { parent, value });
                        }
                    }
                });
            }
            if has_arrived || layers.close_layer().is_empty() {
                return;
            }
        }
    }

    /// The value that a position should have by its children's values, in moves. It leaves the cursor on the position.
    fn target(
        &mut self,
        space: &MoveSpace<W>,
        evaluation: &Evaluation,
        position: Bitboard<W>,
        method: Method,
    ) -> f32 {
        let Self { cursor, values, .. } = self;
        values.clear();
        cursor.go_to(space, position);
        cursor.expand(space, evaluation, position, &mut |child: &Child<'_, W>| {
            let is_goal = space.goal.accepts_counted(&child.position, child.pegs);
            values.push(if is_goal { 0.0 } else { child.value as f32 / ONE_MOVE });
        });
        let after_one_move = match soft_minimum(values, method.temperature) {
            Some(minimum) => minimum,
            None => method.penalty * space.shortfall(position) as f32,
        };
        (1.0 + after_one_move).max(LOWEST_TARGET)
    }

    /// Corrects the share `rate` of the error in the value of the cursor's position, and makes the same change for
    /// its images.
    fn move_toward(
        &mut self,
        space: &MoveSpace<W>,
        evaluation: &mut Evaluation,
        position: Bitboard<W>,
        target: f32,
        rate: f32,
    ) {
        let pegs = position.count();
        let value = evaluation.sum(&self.cursor.patterns).wrapping_add(evaluation.by_pegs[pegs]);
        let error = target * ONE_MOVE - value as f32;
        let change = (error * rate / space.patches.count() as f32) as i32;
        evaluation.by_pegs[pegs] = evaluation.by_pegs[pegs].wrapping_add(change);
        evaluation.adjust(&self.cursor.patterns, change);
        for (symmetry, cursor) in self.image_cursors.iter_mut().enumerate() {
            cursor.go_to(space, space.symmetries.image(&position, symmetry));
            evaluation.adjust(&cursor.patterns, change);
        }
    }
}

/// A smooth minimum, which is the lower the more values are near the least. There is none of no values.
fn soft_minimum(values: &[f32], temperature: f32) -> Option<f32> {
    let least = values.iter().copied().reduce(f32::min)?;
    let mut total_weight: f32 = 0.0;
    for value in values {
        let gap = (value - least) / temperature;
        if gap < NEGLIGIBLE_GAP {
            total_weight += (-gap).exp();
        }
    }
    Some(least - temperature * total_weight.ln())
}

/// A position from which the goal can be reached: up to two thirds of a plan's jumps are taken back at random.
fn before_the_goal<const W: usize>(space: &MoveSpace<W>, random: &mut Rng) -> Bitboard<W> {
    let mut position = space.random_goal(random);
    let mut last_undone: Option<usize> = None;
    for _ in 0..=random.usize(..=space.task.most_jumps() * 2 / 3) {
        let mut draw = UniformDraw::default();
        if let Some(last) = last_undone
            && random.f32() < CHAINING
        {
            for earlier in &space.jumps[last].effect.previous {
                if earlier.can_undo(position) {
                    draw.add(earlier.place, random);
                }
            }
        }
        if draw.chosen.is_none() {
            space.for_each_undoable(position, |place| draw.add(place, random));
        }
        let Some(place) = draw.chosen else { break };
        position = space.jumps[place].flip.apply(position);
        last_undone = Some(place);
    }
    position
}

/// Chooses one of some places as they come, each with the same chance. This is reservoir sampling.
#[derive(Default)]
struct UniformDraw {
    seen: usize,
    chosen: Option<usize>,
}

impl UniformDraw {
    fn add(&mut self, place: usize, random: &mut Rng) {
        if random.usize(..=self.seen) == 0 {
            self.chosen = Some(place);
        }
        self.seen += 1;
    }
}
