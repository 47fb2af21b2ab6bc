//! The order in which a sweep's rounds visit the holes.
//!
//! A plan fits into few rounds when its action travels the way that the rounds do, and a formula with
//! barely enough rounds is by far the quickest to solve.

use std::f64::consts::TAU;

use fastrand::Rng;
use pegsat_game::{JumpId, Position, Pruning, Task};

use super::plane;

/// How far, in holes, chance may move a hole in the order.
const JITTER: f64 = 0.4;
/// How far chance may move the point that a round circles.
const WOBBLE: f64 = 1.0;
/// No entry is left out more often than this.
const THINNEST: f64 = 0.7;

/// The way that the rounds travel over the board.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    /// Around the centre, one way and then back.
    #[default]
    Swing,
    /// Around the centre, always the same way.
    Turn,
    /// Outward from the empty holes in the first half of the rounds, then inward to the goal.
    Ripple,
    /// Across the board, one way and then back.
    Shuttle,
}

impl Shape {
    /// Every shape.
    pub const ALL: [Self; 4] = [Self::Swing, Self::Turn, Self::Ripple, Self::Shuttle];
}

/// The list of jumps that a sweep chooses from.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Order {
    /// The way that the rounds travel.
    pub shape: Shape,
    /// Chooses their direction, and their jitter.
    pub seed: u64,
    /// A jump that costs a share of some budget is left out of a round with that probability, times
    /// this. Above 0, the formula is never complete.
    pub thinning: f64,
}

impl Order {
    /// The jumps of each round. Those over one hole stand together.
    pub fn rounds(self, task: &Task, pruning: &Pruning, count: usize) -> Vec<Vec<JumpId>> {
        let board = &task.board;
        let mut random = Rng::with_seed(self.seed);
        let [first, second] = self.ranks(task, &mut random);
        let shares = shares(task, pruning);
        let mut round = |index: usize| {
            let early =
                if self.shape == Shape::Ripple { 2 * index + 1 < count } else { index.is_multiple_of(2) };
            let ranks: Vec<f64> = if early { &first } else { &second }
                .iter()
                .map(|rank| rank + JITTER * random.f64())
                .collect();
            let mut jumps = pruning.jumps().to_vec();
            jumps.retain(|id| random.f64() >= THINNEST.min(self.thinning * shares[id.index()]));
            jumps.sort_by(|&left, &right| {
                let (left, right) = (board[left].over, board[right].over);
                ranks[left.index()].total_cmp(&ranks[right.index()]).then(left.cmp(&right))
            });
            jumps
        };
        (0..count).map(&mut round).collect()
    }

    /// The numbers of rounds after which a long move may come. A thinned sweep has one, mostly near its end, as a
    /// long move needs many empty holes.
    pub fn pauses(self, count: usize) -> Vec<usize> {
        let mut random = Rng::with_seed(self.seed).fork();
        if self.thinning > 0.0 {
            vec![random.usize(..=count).max(random.usize(..=count))]
        } else {
            (0..=count).collect()
        }
    }

    /// Each hole's rank in the two kinds of round that the shape has.
    fn ranks(self, task: &Task, random: &mut Rng) -> [Vec<f64>; 2] {
        let points = plane::points(&task.board);
        let (x, y) = centre(&points, &task.start);
        let (x, y) = (x + WOBBLE * (2.0 * random.f64() - 1.0), y + WOBBLE * (2.0 * random.f64() - 1.0));
        let (angle, sense) = (TAU * random.f64(), if random.bool() { 2.0 } else { -2.0 });
        let ranked = |rank: &dyn Fn(f64, f64) -> f64| {
            points.iter().map(|&(px, py)| rank(px, py)).collect::<Vec<f64>>()
        };
        let around = || ranked(&|px, py| sense * ((py - y).atan2(px - x) + angle).rem_euclid(TAU));
        let away_from = |holes: &Position| {
            let (cx, cy) = centre(&points, holes);
            let sources: Vec<(f64, f64)> = holes
                .pegs()
                .map(|hole| points[hole.index()])
                .chain((holes.count() == 0).then_some((cx, cy)))
                .collect();
            ranked(&|px, py| {
                sources
                    .iter()
                    .map(|(sx, sy)| (px - sx).powi(2) + (py - sy).powi(2))
                    .fold(f64::MAX, f64::min)
                    .sqrt()
            })
        };
        let back = |ranks: &[f64]| ranks.iter().map(|rank| -rank).collect::<Vec<f64>>();
        let there_and_back = |there: Vec<f64>| [back(&there), there];
        match self.shape {
            Shape::Swing => there_and_back(around()),
            Shape::Turn => [around(), around()],
            Shape::Ripple => [away_from(&task.start.complement()), back(&away_from(&task.goal.full))],
            Shape::Shuttle => there_and_back(ranked(&|px, py| px * angle.cos() + py * angle.sin())),
        }
    }
}

/// The centre of some holes, or of the board if there are none.
fn centre(points: &[(f64, f64)], holes: &Position) -> (f64, f64) {
    let chosen: Vec<(f64, f64)> = if holes.count() == 0 {
        points.to_vec()
    } else {
        holes.pegs().map(|hole| points[hole.index()]).collect()
    };
    let (x, y) = chosen.iter().fold((0.0, 0.0), |sum, point| (sum.0 + point.0, sum.1 + point.1));
    (x / chosen.len() as f64, y / chosen.len() as f64)
}

/// For each jump, the largest share of a budget that it costs.
fn shares(task: &Task, pruning: &Pruning) -> Vec<f64> {
    let mut shares = vec![0.0_f64; task.board.jumps().len()];
    for pagoda in pruning.budgets() {
        let slack = pagoda.slack(task).max(1) as f64;
        for (share, &jump) in shares.iter_mut().zip(task.board.jumps()) {
            *share = share.max(pagoda.loss(jump) as f64 / slack);
        }
    }
    shares
}
