//! A beam for any plan on a small board, a jump at a time. It keeps the positions whose pegs stand close together and
//! near the goal.

use fastrand::Rng;
use pegsat_game::{Hole, JumpId, Position, Pruning, Reduction, Task};

use super::outcome::BeamOutcome;
use crate::core::{
    Bitboard, CompiledGoal, Direction, Evaluator, Flip, Growth, JumpBeam, JumpTable, Progress, Refusal,
    RoundedPagodas, Slack, Step, check_any_plan, check_size, finishing_holes,
};

/// What a *border* costs on average: two neighbouring holes of which just one holds a peg.
const BORDER_COST: f64 = 24.0;
/// The most that a peg costs for its squared distance from the goal.
const MOST_PULL: f64 = 5.0;
/// The most that a peg gains for being worth the whole slack of a pagoda.
const MOST_THRIFT: f64 = 150.0;
/// A peg counts for at most so many whole slacks, either way.
const MOST_SLACKS: f64 = 20.0;

/// The work of setting a jump up, if trying a jump is 1.
const WORK_PER_JUMP: usize = 300;
/// The work of a new position, besides that of its words.
const WORK_PER_POSITION: usize = 24;
/// The work of each word of a new position.
const WORK_PER_WORD: usize = 8;

/// One run of the beam.
#[derive(Clone, Copy, Debug)]
pub struct AnyPlanBeam {
    /// The most positions in a layer.
    pub width: usize,
    /// The costs vary with this, so that another run goes another way.
    pub seed: u64,
}

impl AnyPlanBeam {
    /// The most holes of a board.
    pub const MOST_HOLES: usize = 2048;

    /// Refuses a board that is too large, and a task on which the paths to a position may not be merged.
    pub fn check(task: &Task) -> Result<(), Refusal> {
        check_size(task, Self::MOST_HOLES)?;
        check_any_plan(task, Reduction::Merge)
    }

    /// Looks for a plan, unless [`Self::check`] refuses the task.
    ///
    /// There is no result if the beam was too narrow, or if `stop` ended it.
    pub fn run(
        self,
        task: &Task,
        pruning: &Pruning,
        stop: &dyn Fn() -> bool,
    ) -> Result<Progress<BeamOutcome>, Refusal> {
        Self::check(task)?;
        Ok(match task.board.size() {
            ..=64 => self.search::<1>(task, pruning, stop),
            65..=128 => self.search::<2>(task, pruning, stop),
            129..=256 => self.search::<4>(task, pruning, stop),
            257..=512 => self.search::<8>(task, pruning, stop),
            _ => self.search::<{ Self::MOST_HOLES / 64 }>(task, pruning, stop),
        })
    }

    fn search<const W: usize>(
        self,
        task: &Task,
        pruning: &Pruning,
        stop: &dyn Fn() -> bool,
    ) -> Progress<BeamOutcome> {
        let goal = CompiledGoal::<W>::new(task);
        let mut evaluator = Compactness::<W>::new(task, pruning, self.seed);
        let mut beam = JumpBeam::new(Bitboard::of(task.start.pegs()), self.width);
        let steps = evaluator.jumps.steps().len();
        let mut work = (WORK_PER_JUMP * steps) as u64;
        let mut has_dropped = false;
        for depth in 0..=task.most_jumps() {
            let pegs = task.start.count() - depth;
            let layer = beam.last_layer();
            if let Some(place) = layer.iter().position(|entry| goal.accepts_counted(&entry.position, pegs)) {
                return Progress {
                    work,
                    result: Some(BeamOutcome::Plan(beam.jumps_to(place, &evaluator.jumps))),
                };
            }
            // Each peg is charged for two tests of each jump from an average hole.
            let tried_jumps = layer.len() * 2 * steps * pegs / task.board.size();
            let Some(Growth { distinct, has_dropped: has_dropped_now, .. }) = beam.grow(&evaluator, stop)
            else {
                return Progress { work, result: None };
            };
            work += (tried_jumps + (WORK_PER_POSITION + WORK_PER_WORD * W) * distinct) as u64;
            has_dropped |= has_dropped_now;
            evaluator.update_slacks(&beam);
        }
        Progress { work, result: if has_dropped { None } else { Some(BeamOutcome::Exhausted) } }
    }
}

/// What a jump changes.
struct JumpCost {
    /// The change in the pegs' own costs.
    pegs: i32,
    loss: Slack,
}

/// Scores a position by the costs of its pegs and of its borders.
struct Compactness<const W: usize> {
    jumps: JumpTable<JumpCost>,
    border_cost: i32,
    /// Each hole's neighbours.
    neighbours: Vec<Bitboard<W>>,
    /// The slack of each position of the beam's last layer.
    slacks: Vec<Slack>,
}

impl<const W: usize> Compactness<W> {
    fn new(task: &Task, pruning: &Pruning, seed: u64) -> Self {
        let board = &task.board;
        let mut random = Rng::with_seed(seed).fork();
        let pagodas = RoundedPagodas::new(task, pruning.budgets());
        let peg_costs = peg_costs(task, pruning, &mut random);
        let border_cost = (BORDER_COST * (0.5 + random.f64())) as i32;
        Self {
            jumps: jump_table(task, pruning, &pagodas, &peg_costs),
            border_cost,
            neighbours: board.holes().map(|hole| Bitboard::of(board.neighbours(hole))).collect(),
            slacks: vec![pagodas.at_start],
        }
    }

    /// Works out the slacks of a new last layer, from those of the layer before.
    fn update_slacks(&mut self, beam: &JumpBeam<W, i32>) {
        let mut slacks = Vec::with_capacity(beam.last_layer().len());
        for entry in beam.last_layer() {
            let loss = self.jumps[entry.value.step as usize].effect.loss;
            slacks.push(self.slacks[entry.value.parent as usize] - loss);
        }
        self.slacks = slacks;
    }
}

impl<const W: usize> Evaluator<W> for Compactness<W> {
    type Effect = JumpCost;
    type Score = i32;

    fn jumps(&self) -> &JumpTable<JumpCost> {
        &self.jumps
    }

    #[inline]
    fn admits(&self, parent: usize, step: &Step<JumpCost>) -> bool {
        !(self.slacks[parent] - step.effect.loss).any_negative()
    }

    #[inline]
    fn score(&self, before: i32, step: &Step<JumpCost>, child: &Bitboard<W>) -> i32 {
        let unchanged = step.flip.apply(Bitboard::FULL);
        // A peg that lands gains a border with each empty neighbour, and loses one with each neighbour that holds a
        // peg. For a peg that leaves, it is the other way round.
        let borders_gained_by_peg = |hole: usize| {
            let neighbours = self.neighbours[hole] & unchanged;
            neighbours.count() as i32 - 2 * (neighbours & *child).count() as i32
        };
        let [from, over, to] = step.flip.holes();
        let borders = borders_gained_by_peg(to) - borders_gained_by_peg(from) - borders_gained_by_peg(over);
        before + step.effect.pegs + self.border_cost * borders
    }
}

/// The jumps that a plan can use, in the order of the holes that they leave.
fn jump_table(
    task: &Task,
    pruning: &Pruning,
    pagodas: &RoundedPagodas,
    peg_costs: &[i32],
) -> JumpTable<JumpCost> {
    let board = &task.board;
    let mut ids = pruning.jumps().to_vec();
    ids.sort_by_key(|&id| board[id].from);
    let step = |id: JumpId| {
        let flip = Flip::new(board[id]);
        let pegs = peg_costs[flip.to()] - peg_costs[flip.from()] - peg_costs[flip.over()];
        Step { id, flip, effect: JumpCost { pegs, loss: pagodas.loss(board[id]) } }
    };
    JumpTable::new(board.size(), Direction::Forward, ids.into_iter().map(step).collect())
}

/// What a peg costs on each hole.
fn peg_costs(task: &Task, pruning: &Pruning, random: &mut Rng) -> Vec<i32> {
    let board = &task.board;
    let attracting = attracting_holes(task, random);
    let pull = MOST_PULL * random.f64();
    let thrift = MOST_THRIFT * random.f64();
    let mut costs = vec![0.0; board.size()];
    for (hole, distance) in board.outward(attracting) {
        costs[hole.index()] = pull * (distance * distance) as f64;
    }
    let neighbours = |hole: Hole| Position::with_pegs(board.size(), board.neighbours(hole)).count() as f64;
    let most_neighbours = board.holes().map(neighbours).fold(0.0, f64::max);
    for hole in board.holes() {
        // A hole with few neighbours is hard to clear, and a pagoda's slack is worth keeping.
        let remoteness = most_neighbours - neighbours(hole) + random.f64();
        let worth = worth_in_slacks(task, pruning, hole).clamp(-MOST_SLACKS, MOST_SLACKS);
        costs[hole.index()] += BORDER_COST * remoteness - thrift * worth;
    }
    costs.into_iter().map(|cost| cost as i32).collect()
}

/// A hole's weight as a share of a pagoda's slack, summed over the pagodas.
fn worth_in_slacks(task: &Task, pruning: &Pruning, hole: Hole) -> f64 {
    let shares = pruning.budgets().iter();
    shares.map(|pagoda| pagoda.weights()[hole.index()] as f64 / pagoda.slack(task).max(1) as f64).sum()
}

/// The holes that the pegs are drawn toward. If a single peg is to be left, that is one of the holes where it may
/// stand.
fn attracting_holes(task: &Task, random: &mut Rng) -> Vec<Hole> {
    let finish = finishing_holes(&task.goal);
    if task.goal.pegs != Some(1) {
        return finish.pegs().collect();
    }
    // On a sparse board, most holes are too far from the pegs. So only the nearest are drawn from.
    let by_distance: Vec<(Hole, usize)> =
        task.board.outward(task.start.pegs()).filter(|&(hole, _)| finish.has(hole)).collect();
    let Some(&(_, least_distance)) = by_distance.first() else { return Vec::new() };
    let nearest = by_distance.partition_point(|&(_, distance)| distance <= least_distance + 1);
    random.choice(&by_distance[..nearest]).map(|&(hole, _)| hole).into_iter().collect()
}
