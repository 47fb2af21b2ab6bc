//! The rounds of a search. Each runs a beam back from the goal, goes on learning the evaluation, and runs
//! a wider beam from the start than the round before.

use std::mem::take;
use std::ops::Range;

use crate::core::{Layers, Lease, Room};
use fastrand::Rng;
use pegsat_game::{Pruning, Task};

use super::Progress;
use super::backward::Backward;
use super::evaluation::Evaluation;
use super::forward::Forward;
use super::space::Space;
use super::training::{Method, Trainer};

/// The first round's width and its work for learning, and the factor on both from round to round.
const FIRST: (usize, u64) = (40, 2_000_000);
const GROWTH: f32 = 1.4;
/// The weights have long settled after so much work in one round.
const LONGEST_LEARNING: u64 = 5_000_000_000;
/// The forward beam is so many times as wide as the backward one.
const BACKWARD_RATIO: usize = 20;
/// Before any learning, the moves for each peg that is to go, and for each full region.
const PRIOR: (f32, f32) = (0.1, 0.7);
/// What a round draws its [`Method`] from.
const TEMPERATURES: Range<f32> = 0.05..0.3;
const PENALTIES: Range<f32> = 0.5..1.0;
const RATES: Range<f32> = 0.12..0.45;
/// In some rounds the backward beam goes deep, and many episodes start in it. That teaches long last
/// moves, but on a large board it crowds out the opening. For each kind of round: how deep that beam
/// goes, as a share of the moves, and the shares of the episodes that start in each beam.
const KINDS: [(f32, f32, f32); 3] = [(0.3, 0.0, 0.0), (0.3, 0.0, 0.5), (0.6, 0.3, 0.2)];
/// The forward beam counts a full region for so many more moves than it has learnt to, as it would
/// otherwise put off the moves that gain little.
const BONUSES: Range<f32> = 0.15..1.3;

#[derive(Clone, Copy)]
enum Stage {
    Begin,
    Backward,
    Learning,
    /// With this bonus in the evaluation.
    Forward(f32),
}

pub(super) struct Rounds<const W: usize> {
    space: Space<W>,
    evaluation: Evaluation,
    backward: Backward<W>,
    trainer: Trainer<W>,
    forward: Forward<W>,
    random: Rng,
    bytes: usize,
    lease: Lease,
    stage: Stage,
    /// The work of the stage so far.
    spent: u64,
    width: usize,
    /// The work for the round's learning, and how it goes about that.
    learning: u64,
    method: Method,
}

impl<const W: usize> Rounds<W> {
    pub(super) fn new(task: &Task, pruning: &Pruning, seed: u64, (bytes, room): (usize, &Room)) -> Self {
        let space = Space::new(task, pruning);
        let mut evaluation = Evaluation::new(&space.patches, PRIOR.0, *space.pegs.start());
        evaluation.add_regions(&space.patches, &space.packings.regions, PRIOR.1);
        Self {
            evaluation,
            backward: Backward::default(),
            trainer: Trainer::new(&space),
            forward: Forward::new(&space),
            random: Rng::with_seed(seed).fork(),
            bytes,
            lease: room.lease(),
            stage: Stage::Begin,
            spent: 0,
            width: FIRST.0,
            learning: FIRST.1,
            method: Method::default(),
            space,
        }
    }

    #[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
    pub(super) fn advance(&mut self, most: usize, budget: u64) -> Progress {
        let (mut progress, most) = (Progress::default(), most.min(self.space.task.most_jumps()));
        while progress.work < budget && progress.plan.is_none() && !progress.exhausted {
            let Self { space, evaluation, backward, forward, random, .. } = self;
            let (more, work) = match self.stage {
                Stage::Begin => (false, 0),
                Stage::Backward => (backward.advance(space, most, random), take(&mut backward.work)),
                Stage::Learning => {
                    let course = (self.method, self.spent as f32 / self.learning as f32);
                    let work = self.trainer.episode(
                        (space, evaluation),
                        (&backward.layers, &forward.layers),
                        course,
                        random,
                    );
                    (self.spent + work < self.learning, work)
                }
                Stage::Forward(_) => {
                    let more = forward.advance((space, evaluation), backward, most, &mut progress);
                    progress.exhausted = !more && forward.is_exhaustive();
                    (more, take(&mut forward.cursor.work))
                }
            };
            progress.work += work;
            self.spent += work;
            if !more {
                (self.stage, self.spent) = (self.next_stage(most), 0);
            }
        }
        progress
    }

    fn next_stage(&mut self, most: usize) -> Stage {
        let Self { space, evaluation, random, .. } = self;
        match self.stage {
            Stage::Begin => {
                let (depth, backward, forward) = KINDS[random.usize(..KINDS.len())];
                let [temperature, penalty, rate] =
                    [TEMPERATURES, PENALTIES, RATES].map(|range| draw(range, random));
                self.method = Method { temperature, penalty, rate, backward, forward };
                let deepest = (most as f32 * depth) as usize;
                let each =
                    Layers::<W>::bytes(most + 2) + Backward::<W>::bytes(most + 1).div_ceil(BACKWARD_RATIO);
                self.width = self
                    .lease
                    .fit(self.width.min(self.bytes / each).min(u32::MAX as usize / (most + 2)), each);
                self.backward.restart(
                    space,
                    space.random_goal(random),
                    (self.width.div_ceil(BACKWARD_RATIO), deepest),
                );
                Stage::Backward
            }
            Stage::Backward => Stage::Learning,
            Stage::Learning => {
                let bonus = draw(BONUSES, random);
                evaluation.add_regions(&space.patches, &space.packings.regions, bonus);
                self.forward.restart(space, self.width, most);
                Stage::Forward(bonus)
            }
            Stage::Forward(bonus) => {
                evaluation.add_regions(&space.patches, &space.packings.regions, -bonus);
                // The search should take about as long as the learning, while that grows.
                let balance = (self.learning as f32 / self.spent.max(1) as f32).sqrt().clamp(0.85, 1.5);
                self.width = (self.width as f32 * GROWTH * balance).ceil() as usize;
                self.learning = ((self.learning as f32 * GROWTH) as u64).min(LONGEST_LEARNING);
                Stage::Begin
            }
        }
    }
}

/// A random number, as likely in the lower as in the upper half of a logarithmic scale.
fn draw(range: Range<f32>, random: &mut Rng) -> f32 {
    range.start * (range.end / range.start).powf(random.f32())
}
