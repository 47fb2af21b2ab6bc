//! Pagodas side by side, in vector lanes.
//!
//! A position's *slack* is its total less the goal's. Each jump takes its *loss* from the slack. No plan passes through
//! a position whose slack is negative, or greater than the start's.

use std::array;

use pegsat_game::{Jump, Pagoda, Task};

use super::bitboard::Bitboard;
use super::byte_table::ByteTable;
use super::jumps::Direction;
use super::lanes::Lanes;

/// The number of rounded pagodas, which fill one vector.
const ROUNDED_LANES: usize = 16;
/// The number of exact pagodas. More prune little more.
const EXACT_LANES: usize = 8;
/// A pagoda is scaled down until its weights add up to at most this, so that every total fits in a lane.
const HEAVIEST: i128 = 12_000;

/// A slack, a loss or a weight, in each of the [`RoundedPagodas`].
pub(crate) type Slack = Lanes<i16, ROUNDED_LANES>;
/// The same in each of the [`ExactPagodas`].
pub(crate) type ExactSlack = Lanes<i64, EXACT_LANES>;

/// Pagodas whose weights are scaled down to 16 bits, and rounded so that they rule out no plan.
pub(crate) struct RoundedPagodas {
    /// Each hole's weights.
    weights: Vec<Slack>,
    /// The slack of the empty board.
    when_empty: Slack,
    /// The slack of the start.
    pub(crate) at_start: Slack,
    /// The most slack of any position on a plan.
    pub(crate) most: Slack,
}

impl RoundedPagodas {
    /// Takes the first of these pagodas, which must hold for the jumps of every plan.
    pub(crate) fn new(task: &Task, pagodas: &[Pagoda]) -> Self {
        let size = task.board.size();
        let mut weights = vec![Slack::default(); size];
        let mut when_empty = Slack::default();
        let mut most = Slack::default();
        for (lane, pagoda) in pagodas.iter().take(ROUNDED_LANES).enumerate() {
            let total: i128 = pagoda.weights().iter().map(|&weight| i128::from(weight).abs()).sum();
            for (of_hole, &weight) in weights.iter_mut().zip(pagoda.weights()) {
                of_hole.values[lane] = scaled_down(weight, total);
            }
            // Rounding up can only raise a position's total, and by less than one for each hole.
            let rounding = if total > HEAVIEST { size as i16 } else { 0 };
            let at_goal = scaled_down(pagoda.goal_value(&task.goal), total);
            let at_start = scaled_down(pagoda.value(&task.start), total);
            when_empty.values[lane] = -at_goal;
            most.values[lane] = at_start - at_goal + rounding;
        }
        let at_start = task.start.pegs().fold(when_empty, |slack, peg| slack + weights[peg.index()]);
        Self { weights, when_empty, at_start, most }
    }

    /// What a jump takes from the slack.
    pub(crate) fn loss(&self, Jump { from, over, to }: Jump) -> Slack {
        self.weights[from.index()] + self.weights[over.index()] - self.weights[to.index()]
    }

    /// The table of any position's slack, for a search in this direction.
    pub(crate) fn table(&self, direction: Direction) -> SlackTable {
        let size = self.weights.len();
        let sums = match direction {
            Direction::Forward => {
                ByteTable::new(size, self.when_empty, |slack, peg| slack + self.weights[peg])
            }
            Direction::Backward => {
                ByteTable::new(size, self.most - self.when_empty, |slack, peg| slack - self.weights[peg])
            }
        };
        SlackTable { sums }
    }
}

/// A value of a pagoda whose weights add up to `total`, on the scale on which they add up to at most [`HEAVIEST`].
/// It is rounded up.
fn scaled_down(value: i64, total: i128) -> i16 {
    let negated_and_rounded_down = (-i128::from(value) * HEAVIEST).div_euclid(total.max(HEAVIEST));
    -negated_and_rounded_down as i16
}

/// Gives what a position has to spare before the other end of the game is out of reach.
///
/// Forward, that is its slack. Backward, it is how far its slack is below the most. Either way, a step takes its
/// jump's loss.
pub(crate) struct SlackTable {
    sums: ByteTable<Slack>,
}

impl SlackTable {
    #[inline(always)]
    pub(crate) fn slack<const W: usize>(&self, position: &Bitboard<W>) -> Slack {
        self.sums.sum(position, |one, other| one + other)
    }
}

/// Pagodas with their own weights, for the depth-first searches.
///
/// These searches keep only a few slacks at a time, so they can afford wide lanes, and they need them. An army's
/// pagodas have totals of about 10^13. With those rounded, the plain search visits 1.3 times as many positions on a
/// typical army of a 13×13 or 15×15 board, and up to 6 times as many.
pub(crate) struct ExactPagodas {
    pagodas: Vec<Pagoda>,
}

impl ExactPagodas {
    /// Takes the first of these pagodas, which must hold for the jumps of every plan.
    pub(crate) fn new(pagodas: &[Pagoda]) -> Self {
        Self { pagodas: pagodas.iter().take(EXACT_LANES).cloned().collect() }
    }

    /// The slack of a task's start.
    pub(crate) fn at_start(&self, task: &Task) -> ExactSlack {
        self.in_lanes(|pagoda| pagoda.slack(task))
    }

    /// What a jump takes from the slack.
    pub(crate) fn loss(&self, jump: Jump) -> ExactSlack {
        self.in_lanes(|pagoda| pagoda.loss(jump))
    }

    /// A value of each pagoda. A lane that has no pagoda gets zero.
    fn in_lanes(&self, value: impl Fn(&Pagoda) -> i64) -> ExactSlack {
        Lanes { values: array::from_fn(|lane| self.pagodas.get(lane).map_or(0, &value)) }
    }
}
