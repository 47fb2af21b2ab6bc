//! The rounds of a search. Each runs a beam back from the goal, goes on learning the evaluation, and then runs a
//! wider beam from the start than the round before.

use std::ops::Range;

use fastrand::Rng;
use pegsat_game::{Pruning, Task};

use super::backward::BackwardBeam;
use super::evaluation::Evaluation;
use super::forward::{EXTRA_LAYERS, ForwardBeam, ForwardStatus};
use super::layers::MoveLayers;
use super::space::MoveSpace;
use super::training::{Episode, Method, Trainer};
use crate::beam::outcome::BeamOutcome;
use crate::core::{Lease, Progress};

/// The width of the first round's forward beam.
const FIRST_WIDTH: usize = 40;
/// The work of the first round's learning.
const FIRST_LEARNING_WORK: u64 = 2_000_000;
/// The factor on both from round to round.
const GROWTH: f32 = 1.4;
/// The weights have long settled after so much work in one round.
const MOST_LEARNING_WORK: u64 = 5_000_000_000;
/// The least further factor on the width, which keeps the forward beam's work in step with the learning's.
const LEAST_BALANCE: f32 = 0.85;
/// The greatest such factor.
const MOST_BALANCE: f32 = 1.5;
/// The forward beam is so many times as wide as the backward one.
const FORWARD_PER_BACKWARD: usize = 20;
/// Before any learning, each peg that is to go counts for so many moves.
const PRIOR_MOVES_PER_PEG: f32 = 0.1;
/// Before any learning, each full region counts for so many moves.
const PRIOR_MOVES_PER_REGION: f32 = 0.7;

/// What a round draws [`Method::temperature`] from.
const TEMPERATURES: Range<f32> = 0.05..0.3;
/// What a round draws [`Method::penalty`] from.
const PENALTIES: Range<f32> = 0.5..1.0;
/// What a round draws [`Method::rate`] from.
const RATES: Range<f32> = 0.12..0.45;
/// The forward beam counts a full region for so many more moves than it has learnt to. Otherwise it would put off the
/// moves that gain little.
const REGION_BONUSES: Range<f32> = 0.15..1.3;

/// Each round draws one of these. In the last, the backward beam goes deep and many episodes start in it. That
/// teaches long last moves, but on a large board it crowds out the opening.
const ROUND_KINDS: [RoundKind; 3] = [
    RoundKind { backward_depth: 0.3, backward_share: 0.0, forward_share: 0.0 },
    RoundKind { backward_depth: 0.3, backward_share: 0.0, forward_share: 0.5 },
    RoundKind { backward_depth: 0.6, backward_share: 0.3, forward_share: 0.2 },
];

#[derive(Clone, Copy)]
struct RoundKind {
    /// How deep the backward beam goes, as a share of a plan's moves.
    backward_depth: f32,
    /// The share of the episodes that start in the backward beam.
    backward_share: f32,
    /// The share of the episodes that start in the last forward beam.
    forward_share: f32,
}

#[derive(Clone, Copy)]
enum Stage {
    BetweenRounds,
    Backward,
    Learning,
    /// The evaluation has this bonus for each full region, until the stage ends.
    Forward {
        region_bonus: f32,
    },
}

pub(super) struct Rounds<const W: usize> {
    space: MoveSpace<W>,
    evaluation: Evaluation,
    backward: BackwardBeam<W>,
    trainer: Trainer<W>,
    forward: ForwardBeam<W>,
    random: Rng,
    most_bytes: usize,
    lease: Lease,
    stage: Stage,
    /// The work of the present stage so far.
    stage_work: u64,
    /// The width of this round's forward beam.
    width: usize,
    /// The work that this round's learning is to take.
    learning_work: u64,
    method: Method,
}

impl<const W: usize> Rounds<W> {
    pub(super) fn new(task: &Task, pruning: &Pruning, seed: u64, most_bytes: usize, lease: Lease) -> Self {
        let space = MoveSpace::new(task, pruning);
        let mut evaluation = Evaluation::new(&space.patches, PRIOR_MOVES_PER_PEG, space.fewest_pegs());
        evaluation.add_regions(&space.patches, &space.packings.regions, PRIOR_MOVES_PER_REGION);
        Self {
            evaluation,
            backward: BackwardBeam::default(),
            trainer: Trainer::new(&space),
            forward: ForwardBeam::new(),
            random: Rng::with_seed(seed).fork(),
            most_bytes,
            lease,
            stage: Stage::BetweenRounds,
            stage_work: 0,
            width: FIRST_WIDTH,
            learning_work: FIRST_LEARNING_WORK,
            method: Method::default(),
            space,
        }
    }

    /// Looks for a plan of at most so many moves, until it has an outcome or has done about `budget` work.
    ///
    /// The stages' steps are inlined here, so that in WebAssembly they get its vector instructions.
    #[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
    pub(super) fn advance(&mut self, most_moves: usize, budget: u64) -> Progress<BeamOutcome> {
        let most_moves = most_moves.min(self.space.task.most_jumps());
        let mut progress = Progress { work: 0, result: None };
        while progress.work < budget && progress.result.is_none() {
            match self.stage {
                Stage::BetweenRounds => self.begin_round(most_moves),
                Stage::Backward => progress.work += self.step_backward(most_moves),
                Stage::Learning => progress.work += self.step_learning(most_moves),
                Stage::Forward { region_bonus } => {
                    let step = self.step_forward(most_moves, region_bonus);
                    progress.work += step.work;
                    progress.result = step.result;
                }
            }
        }
        progress
    }

    fn enter(&mut self, stage: Stage) {
        self.stage = stage;
        self.stage_work = 0;
    }

    /// Draws the round's settings, takes its memory, and starts its backward beam.
    fn begin_round(&mut self, most_moves: usize) {
        let random = &mut self.random;
        let RoundKind { backward_depth, backward_share, forward_share } =
            ROUND_KINDS[random.usize(..ROUND_KINDS.len())];
        let temperature = draw_logarithmically(TEMPERATURES, random);
        let penalty = draw_logarithmically(PENALTIES, random);
        let rate = draw_logarithmically(RATES, random);
        self.method = Method { temperature, penalty, rate, backward_share, forward_share };
        self.fit_width_to_memory(most_moves);
        let goal = self.space.random_goal(&mut self.random);
        let deepest = (most_moves as f32 * backward_depth) as usize;
        self.backward.restart(&self.space, goal, self.width.div_ceil(FORWARD_PER_BACKWARD), deepest);
        self.enter(Stage::Backward);
    }

    /// Narrows the beams until they fit in the memory, and leases what they need.
    fn fit_width_to_memory(&mut self, most_moves: usize) {
        let forward_layers = most_moves + EXTRA_LAYERS;
        let forward_bytes = MoveLayers::<W>::bytes_per_width(forward_layers);
        let backward_bytes =
            BackwardBeam::<W>::bytes_per_width(most_moves + 1).div_ceil(FORWARD_PER_BACKWARD);
        let bytes_per_width = forward_bytes + backward_bytes;
        // A node's number must fit in 32 bits.
        let widest = (self.most_bytes / bytes_per_width).min(u32::MAX as usize / forward_layers);
        self.width = self.lease.fit(self.width.min(widest), bytes_per_width);
    }

    /// Takes one step of the backward beam, and gives its work.
    #[inline(always)]
    fn step_backward(&mut self, most_moves: usize) -> u64 {
        let has_more = self.backward.advance(&self.space, most_moves, &mut self.random);
        if !has_more {
            self.enter(Stage::Learning);
        }
        std::mem::take(&mut self.backward.work)
    }

    /// Learns from one episode, and gives its work. After the round's last episode, it starts the forward beam.
    #[inline(always)]
    fn step_learning(&mut self, most_moves: usize) -> u64 {
        let episode = Episode {
            method: self.method,
            done: self.stage_work as f32 / self.learning_work as f32,
            backward: &self.backward.layers,
            forward: &self.forward.layers,
        };
        let work = self.trainer.train(&self.space, &mut self.evaluation, &episode, &mut self.random);
        self.stage_work += work;
        if self.stage_work >= self.learning_work {
            let region_bonus = draw_logarithmically(REGION_BONUSES, &mut self.random);
            self.add_to_regions(region_bonus);
            self.forward.restart(&self.space, self.width, most_moves);
            self.enter(Stage::Forward { region_bonus });
        }
        work
    }

    /// Takes one step of the forward beam. After the last, it ends the round.
    #[inline(always)]
    fn step_forward(&mut self, most_moves: usize, region_bonus: f32) -> Progress<BeamOutcome> {
        let status = self.forward.advance(&self.space, &self.evaluation, &self.backward, most_moves);
        let work = self.forward.take_work();
        self.stage_work += work;
        let result = match status {
            ForwardStatus::Running => None,
            ForwardStatus::Found(plan) => Some(BeamOutcome::Plan(plan)),
            ForwardStatus::Ended => {
                self.end_round(region_bonus);
                self.forward.is_exhaustive().then_some(BeamOutcome::Exhausted)
            }
        };
        Progress { work, result }
    }

    /// Takes the bonus out of the evaluation, and makes the next round larger.
    fn end_round(&mut self, region_bonus: f32) {
        self.add_to_regions(-region_bonus);
        // The forward beam should take about as long as the learning.
        let learning_per_search = self.learning_work as f32 / self.stage_work.max(1) as f32;
        let balance = learning_per_search.sqrt().clamp(LEAST_BALANCE, MOST_BALANCE);
        self.width = (self.width as f32 * GROWTH * balance).ceil() as usize;
        self.learning_work = ((self.learning_work as f32 * GROWTH) as u64).min(MOST_LEARNING_WORK);
        self.enter(Stage::BetweenRounds);
    }

    /// Makes each full region count for so many more moves.
    fn add_to_regions(&mut self, moves: f32) {
        self.evaluation.add_regions(&self.space.patches, &self.space.packings.regions, moves);
    }
}

/// A random number in a range, which is uniform on a logarithmic scale.
fn draw_logarithmically(range: Range<f32>, random: &mut Rng) -> f32 {
    range.start * (range.end / range.start).powf(random.f32())
}
