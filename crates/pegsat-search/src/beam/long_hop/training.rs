//! Learning the evaluation for the task at hand, by playing it.
//!
//! An episode is a very narrow beam with some noise. Then each of its positions, from the last, is moved
//! toward one more than a soft minimum of its children's values. Many episodes start a few moves
//! before the goal: from the start alone, too few would ever reach it.

use crate::core::{Bitboard, Layers, Link};
use fastrand::Rng;

use super::cursor::{Child, Cursor};
use super::evaluation::{Evaluation, MOVE};
use super::space::{Space, Transition};

const WIDTH: usize = 2;
/// The most that chance adds to a value in an episode, in moves.
const NOISE: f32 = 0.3;
/// The part of the rate of learning that is gone by the end.
const DECAY: f32 = 0.9;
/// The chance that a jump which is taken back belongs to the same move as the last, where it can.
const CHAINING: f32 = 0.9;
/// A child that is so many temperatures above the best adds nothing to the soft minimum.
const NEGLIGIBLE: f32 = 6.0;
/// No target is lower. A soft minimum over very many moves could otherwise fall without end.
const LOWEST: f32 = -9.0;
/// The work of a lesson besides its moves, for each patch of each image.
const WORK: u64 = 3;

/// How to learn. No one choice is best on every board, so each round draws its own.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Method {
    /// Of the soft minimum. A high one favours positions with many ways on, which are safe; a low one, short plans.
    pub(super) temperature: f32,
    /// The moves that a dead end counts for: one, and this for each peg that is in the way.
    pub(super) penalty: f32,
    /// The share of an error that is corrected at first.
    pub(super) rate: f32,
    /// The shares of the episodes that start in the backward beam, and in the last forward one.
    pub(super) backward: f32,
    pub(super) forward: f32,
}

pub(super) struct Trainer<const W: usize> {
    layers: Layers<W>,
    /// One for the position, and one for each of its images.
    cursors: Vec<Cursor<W>>,
    lessons: Vec<Bitboard<W>>,
    values: Vec<f32>,
}

impl<const W: usize> Trainer<W> {
    pub(super) fn new(space: &Space<W>) -> Self {
        let cursors = vec![Cursor::new(space); 1 + space.symmetries];
        Self { layers: Layers::default(), cursors, lessons: Vec::new(), values: Vec::new() }
    }

    /// Plays one episode and learns from it, when this share of the training is done. Gives the work.
    pub(super) fn episode(
        &mut self,
        (space, evaluation): (&Space<W>, &mut Evaluation),
        (backward, forward): (&Layers<W>, &Layers<W>),
        (method, done): (Method, f32),
        random: &mut Rng,
    ) -> u64 {
        self.lessons.clear();
        let (chance, any) =
            (random.f32(), |layers: &Layers<W>, random: &mut Rng| random.u32(..layers.nodes().len() as u32));
        let root = if chance < method.backward {
            self.lessons.extend(backward.ancestry(any(backward, random)));
            self.lessons[0]
        } else if chance < method.backward + method.forward && !forward.nodes().is_empty() {
            forward.nodes()[any(forward, random) as usize].0
        } else if random.bool() {
            before_the_goal(space, random)
        } else {
            space.start
        };
        self.play((space, evaluation), root, random);
        let rate = method.rate * (1.0 - DECAY * done) / (self.cursors.len() as f32).sqrt();
        let work = WORK * (self.lessons.len() * self.cursors.len() * space.patches.count()) as u64;
        while let Some(position) = self.lessons.pop() {
            if !space.is_goal(position, position.count()) {
                self.learn((space, evaluation), position, method, rate);
            }
        }
        self.cursors.iter_mut().fold(work, |work, cursor| work + std::mem::take(&mut cursor.work))
    }

    /// Adds the positions of a narrow beam to the lessons.
    fn play(&mut self, (space, evaluation): (&Space<W>, &Evaluation), root: Bitboard<W>, random: &mut Rng) {
        let (layers, cursor, mut arrived) = (&mut self.layers, &mut self.cursors[0], false);
        layers.restart(root, WIDTH, 0);
        loop {
            while let Some((parent, position)) = layers.next_parent() {
                self.lessons.push(position);
                cursor.go_to(space, position);
                cursor.expand((space, evaluation), position, &mut |child: &Child<'_, W>| {
                    arrived |= space.is_goal(child.position, child.pegs);
                    if child.value < layers.threshold {
                        let value = child.value.saturating_add((random.f32() * NOISE * MOVE) as i32);
                        let key = child.keys().least() ^ (layers.depth as u64) << 48;
                        if layers.is_new(key) {
                            layers.offer(child.position, Link { parent, value });
                        }
                    }
                });
            }
            if arrived || layers.close().is_empty() {
                return;
            }
        }
    }

    fn learn(
        &mut self,
        (space, evaluation): (&Space<W>, &mut Evaluation),
        position: Bitboard<W>,
        method: Method,
        rate: f32,
    ) {
        let (cursor, values) = (&mut self.cursors[0], &mut self.values);
        values.clear();
        cursor.go_to(space, position);
        cursor.expand((space, evaluation), position, &mut |child: &Child<'_, W>| {
            values.push(if space.is_goal(child.position, child.pegs) {
                0.0
            } else {
                child.value as f32 / MOVE
            });
        });
        let target = 1.0
            + soft_minimum(values, method.temperature)
                .unwrap_or_else(|| method.penalty * space.shortfall(position) as f32);
        let by_pegs = evaluation.by_pegs[position.count()];
        let error = target.max(LOWEST) * MOVE - evaluation.sum(&cursor.patterns).wrapping_add(by_pegs) as f32;
        let change = (error * rate / space.patches.count() as f32) as i32;
        evaluation.by_pegs[position.count()] = by_pegs.wrapping_add(change);
        evaluation.adjust(&cursor.patterns, change);
        for (symmetry, cursor) in self.cursors[1..].iter_mut().enumerate() {
            cursor.go_to(space, space.image(position, symmetry));
            evaluation.adjust(&cursor.patterns, change);
        }
    }
}

fn soft_minimum(values: &[f32], temperature: f32) -> Option<f32> {
    let least = values.iter().copied().reduce(f32::min)?;
    let gaps = values.iter().map(|value| (value - least) / temperature).filter(|&gap| gap < NEGLIGIBLE);
    Some(least - temperature * gaps.map(|gap| (-gap).exp()).sum::<f32>().ln())
}

/// A position from which the goal can be reached: up to two thirds of a plan's jumps are taken back at random.
fn before_the_goal<const W: usize>(space: &Space<W>, random: &mut Rng) -> Bitboard<W> {
    let (mut position, mut last): (_, Option<&Transition<W>>) = (space.random_goal(random), None);
    for _ in 0..=random.usize(..=space.task.most_jumps() * 2 / 3) {
        let chained = last.filter(|_| random.f32() < CHAINING).map_or(&[][..], |step| &step.previous);
        let undone = choose(chained.iter().filter(|mask| mask.can_undo(position)), random).or_else(|| {
            choose(space.steps.iter().map(|step| &step.mask).filter(|mask| mask.can_undo(position)), random)
        });
        let Some(mask) = undone else {
            break;
        };
        (position, last) = (position ^ mask.holes, Some(&space.steps[mask.step]));
    }
    position
}

fn choose<T>(items: impl Iterator<Item = T>, random: &mut Rng) -> Option<T> {
    items.enumerate().filter(|&(earlier, _)| random.usize(..=earlier) == 0).last().map(|(_, item)| item)
}
