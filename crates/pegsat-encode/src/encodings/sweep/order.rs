//! The order in which a sweep's rounds visit the holes.
//!
//! A plan fits into few rounds when its action travels the way that the rounds do, and a formula with
//! barely enough rounds is by far the quickest to solve.

use std::f64::consts::TAU;

use fastrand::Rng;
use pegsat_game::{JumpId, Position, Pruning, Task};

use super::plane::{self, Point};

/// How far, in holes, chance may move a hole in the order.
const JITTER: f64 = 0.4;
/// How far chance may move the point that a round circles.
const WOBBLE: f64 = 1.0;
/// No jump is left out of a round with a higher probability than this.
const MOST_THINNING: f64 = 0.7;
/// What one radian around the centre adds to a hole's rank. That makes it comparable with a distance in holes.
const RANK_PER_RADIAN: f64 = 2.0;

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
    /// How often dear jumps are left out. A jump is left out of a round with the probability of this number times the
    /// largest share of a budget that the jump costs. Above 0, the formula is never complete.
    pub thinning: f64,
}

/// Each hole's rank in the two kinds of round that a shape has. A round visits the holes from the lowest rank up.
struct Ranks {
    first_kind: Vec<f64>,
    second_kind: Vec<f64>,
}

impl Order {
    /// The jumps of each of `count` rounds. The jumps over one hole stand together.
    pub fn rounds(self, task: &Task, pruning: &Pruning, count: usize) -> Vec<Vec<JumpId>> {
        let board = &task.board;
        let mut random = Rng::with_seed(self.seed);
        let ranks = self.ranks(task, &mut random);
        let shares = budget_shares(task, pruning);
        let mut rounds = Vec::new();
        for index in 0..count {
            let exact =
                if self.is_of_first_kind(index, count) { &ranks.first_kind } else { &ranks.second_kind };
            let jittered: Vec<f64> = exact.iter().map(|rank| rank + JITTER * random.f64()).collect();
            let mut jumps = pruning.jumps().to_vec();
            jumps.retain(|id| random.f64() >= self.chance_to_leave_out(shares[id.index()]));
            jumps.sort_by(|&left, &right| {
                let left_hole = board[left].over;
                let right_hole = board[right].over;
                let by_rank = jittered[left_hole.index()].total_cmp(&jittered[right_hole.index()]);
                by_rank.then(left_hole.cmp(&right_hole))
            });
            rounds.push(jumps);
        }
        rounds
    }

    /// The probability that a round lacks a jump which costs this share of a budget.
    fn chance_to_leave_out(self, share: f64) -> f64 {
        MOST_THINNING.min(self.thinning * share)
    }

    /// The share of a pruning's jumps that a round has, on average.
    pub fn kept_share(self, task: &Task, pruning: &Pruning) -> f64 {
        let shares = budget_shares(task, pruning);
        let left_out: f64 =
            pruning.jumps().iter().map(|id| self.chance_to_leave_out(shares[id.index()])).sum();
        1.0 - left_out / pruning.jumps().len().max(1) as f64
    }

    /// The [`Self::rounds`] with the jumps by their numbers, as a [`Base`](crate::Base) has them.
    pub fn numbered_rounds(self, task: &Task, pruning: &Pruning, count: usize) -> Vec<Vec<usize>> {
        let rounds = self.rounds(task, pruning, count);
        rounds.iter().map(|round| round.iter().map(|id| id.index()).collect()).collect()
    }

    /// Whether the round at this index, of `count` rounds, is of the shape's first kind.
    fn is_of_first_kind(self, index: usize, count: usize) -> bool {
        match self.shape {
            Shape::Ripple => index < count / 2,
            Shape::Swing | Shape::Turn | Shape::Shuttle => index.is_multiple_of(2),
        }
    }

    /// The numbers of rounds after which a long move may come. A thinned sweep has only one. That is mostly near its
    /// end, because a long move needs many empty holes.
    pub fn pauses(self, count: usize) -> Vec<usize> {
        if self.thinning > 0.0 {
            let mut random = Rng::with_seed(self.seed).fork();
            let first_draw = random.usize(..=count);
            let second_draw = random.usize(..=count);
            vec![first_draw.max(second_draw)]
        } else {
            (0..=count).collect()
        }
    }

    /// Every shape makes the same random draws here, whether it uses them or not.
    fn ranks(self, task: &Task, random: &mut Rng) -> Ranks {
        let points = plane::points(&task.board);
        let mut pivot = centre(&points, &task.start);
        pivot.x += WOBBLE * (2.0 * random.f64() - 1.0);
        pivot.y += WOBBLE * (2.0 * random.f64() - 1.0);
        let angle = TAU * random.f64();
        let rank_per_radian = if random.bool() { RANK_PER_RADIAN } else { -RANK_PER_RADIAN };
        match self.shape {
            Shape::Swing => {
                let around = ranks_around(&points, pivot, angle, rank_per_radian);
                Ranks { first_kind: reversed(&around), second_kind: around }
            }
            Shape::Turn => {
                let around = ranks_around(&points, pivot, angle, rank_per_radian);
                Ranks { first_kind: around.clone(), second_kind: around }
            }
            Shape::Ripple => Ranks {
                first_kind: ranks_away_from(&points, &task.start.complement()),
                second_kind: reversed(&ranks_away_from(&points, &task.goal.full)),
            },
            Shape::Shuttle => {
                let across = ranks_across(&points, angle);
                Ranks { first_kind: reversed(&across), second_kind: across }
            }
        }
    }
}

/// Ranks the points by their direction from a pivot, turned by `angle`.
fn ranks_around(points: &[Point], pivot: Point, angle: f64, rank_per_radian: f64) -> Vec<f64> {
    let rank = |point: &Point| {
        let direction = (point.y - pivot.y).atan2(point.x - pivot.x);
        rank_per_radian * (direction + angle).rem_euclid(TAU)
    };
    points.iter().map(rank).collect()
}

/// Ranks the points by how far they lie in the direction of `angle`.
fn ranks_across(points: &[Point], angle: f64) -> Vec<f64> {
    points.iter().map(|point| point.x * angle.cos() + point.y * angle.sin()).collect()
}

/// Ranks the points by their distance from the nearest of some holes, or from the board's centre if there are none.
fn ranks_away_from(points: &[Point], holes: &Position) -> Vec<f64> {
    let sources = if holes.count() == 0 { vec![centre(points, holes)] } else { points_of(points, holes) };
    let rank = |point: &Point| {
        let squares =
            sources.iter().map(|source| (point.x - source.x).powi(2) + (point.y - source.y).powi(2));
        squares.fold(f64::MAX, f64::min).sqrt()
    };
    points.iter().map(rank).collect()
}

/// The ranks that visit the holes in the opposite order.
fn reversed(ranks: &[f64]) -> Vec<f64> {
    ranks.iter().map(|rank| -rank).collect()
}

fn points_of(points: &[Point], holes: &Position) -> Vec<Point> {
    holes.pegs().map(|hole| points[hole.index()]).collect()
}

/// The centre of some holes, or of the board if there are none.
fn centre(points: &[Point], holes: &Position) -> Point {
    let chosen = if holes.count() == 0 { points.to_vec() } else { points_of(points, holes) };
    let mut sum = Point { x: 0.0, y: 0.0 };
    for point in &chosen {
        sum.x += point.x;
        sum.y += point.y;
    }
    let count = chosen.len() as f64;
    Point { x: sum.x / count, y: sum.y / count }
}

/// For each jump, the largest share of a budget that it costs.
fn budget_shares(task: &Task, pruning: &Pruning) -> Vec<f64> {
    let mut shares = vec![0.0_f64; task.board.jumps().len()];
    for pagoda in pruning.budgets() {
        let slack = pagoda.slack(task).max(1) as f64;
        for (share, &jump) in shares.iter_mut().zip(task.board.jumps()) {
            *share = share.max(pagoda.loss(jump) as f64 / slack);
        }
    }
    shares
}
