//! A pagoda as a budget: its slack is a few units to spend, and each jump costs some of them.

use pegsat_game::{Hole, JumpId, Pagoda, Task};

/// A pagoda's slack is scaled down to at most this many units.
const MOST_UNITS: i64 = 12;

/// A pagoda's losses and its slack.
pub(crate) struct Budget {
    /// The loss of each jump of the board.
    losses: Vec<i64>,
    /// What the start's open holes can lose against the best start.
    pub(super) start_regrets: Vec<Regret>,
    /// What the goal's free holes can lose against the best finish.
    pub(super) finish_regrets: Vec<Regret>,
    slack: i64,
    /// The slack, scaled down.
    pub(super) units: usize,
}

/// The slack assumes the best value for each hole that may have a peg or not. This is what the other value loses.
pub(super) struct Regret {
    pub(super) hole: Hole,
    /// The value that is not the best: whether the hole then has a peg.
    pub(super) peg: bool,
    pub(super) loss: i64,
}

/// A hole that may have a peg or not.
struct OptionalPeg {
    hole: Hole,
    /// What a peg there adds to the slack.
    gain: i64,
}

impl Budget {
    pub(crate) fn of(task: &Task, pagoda: &Pagoda) -> Self {
        let slack = pagoda.slack(task).max(0);
        Self {
            losses: task.board.jumps().iter().map(|&jump| pagoda.loss(jump).max(0)).collect(),
            start_regrets: start_regrets(task, pagoda),
            finish_regrets: finish_regrets(task, pagoda),
            slack,
            units: slack.min(MOST_UNITS) as usize,
        }
    }

    /// What it loses to play a jump once, before any scaling.
    pub(super) fn loss(&self, id: JumpId) -> i64 {
        self.losses[id.index()]
    }

    /// The units that it costs to play a jump this many times.
    pub(super) fn charge(&self, id: JumpId, times: usize) -> usize {
        self.units_for(self.loss(id) * times as i64)
    }

    /// A loss in units. It is rounded down, which keeps every plan. A loss above the slack is more than the budget.
    pub(super) fn units_for(&self, loss: i64) -> usize {
        if loss > self.slack {
            self.units + 1
        } else {
            (loss * self.units as i64 / self.slack.max(1)) as usize
        }
    }
}

fn start_regrets(task: &Task, pagoda: &Pagoda) -> Vec<Regret> {
    let choice = &task.choice;
    let open = choice.holes.iter().map(|&hole| OptionalPeg { hole, gain: pagoda.weights()[hole.index()] });
    regrets(open.collect(), choice.least, choice.most)
}

fn finish_regrets(task: &Task, pagoda: &Pagoda) -> Vec<Regret> {
    let goal = &task.goal;
    let free = goal.free().map(|hole| OptionalPeg { hole, gain: -pagoda.weights()[hole.index()] }).collect();
    match goal.pegs {
        Some(pegs) => {
            let on_free_holes = pegs.saturating_sub(goal.full.count());
            regrets(free, on_free_holes, on_free_holes)
        }
        None => regrets(free, 0, task.board.size()),
    }
}

/// The regret of each of these holes, where from `least` to `most` of them have pegs.
///
/// The best choice puts pegs on the holes whose gain is above a threshold. Each regret is measured from that
/// threshold, so the regrets of any choice add up to no more than it loses.
fn regrets(mut holes: Vec<OptionalPeg>, least: usize, most: usize) -> Vec<Regret> {
    holes.sort_by_key(|optional| -optional.gain);
    let gaining = holes.partition_point(|optional| optional.gain > 0);
    let marginal = if gaining > most {
        // The best hole that must stay empty.
        holes.get(most)
    } else if gaining < least {
        // The worst hole that must have a peg.
        holes.get(least - 1)
    } else {
        None
    };
    let threshold = marginal.map_or(0, |optional| optional.gain);
    let regret =
        |OptionalPeg { hole, gain }| Regret { hole, peg: gain < threshold, loss: (gain - threshold).abs() };
    holes.into_iter().map(regret).collect()
}
