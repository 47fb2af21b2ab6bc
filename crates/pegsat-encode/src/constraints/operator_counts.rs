//! How often each jump is played in the whole plan, and what those counts must obey.
//!
//! Most lost positions are lost whatever the order of the jumps. What a solver learns about the
//! counts holds for all orders at once.

use pegsat_cnf::{Builder, Clauses, Lit, Name, RunningSum};
use pegsat_game::{Board, Hole, JumpId, Pagoda, Pruning, Task};

use crate::names::Indexed;
use crate::unrolling::{State, Unrolling};

/// A pagoda's slack is scaled down to so many units.
pub(crate) const UNITS: usize = 12;
/// Where only budgets are spent, the counts stop here.
const ROUGH: usize = 2;
/// Up to so many moves, a clause for each two of them costs less than a counter.
pub(crate) const BY_PAIRS: usize = 24;
/// An exact count is kept of a jump that can be played at most so often.
const EXACT: usize = 8;

/// For each jump, the number of times that it is played, in unary.
pub(crate) struct OperatorCounts {
    counts: Vec<Vec<Lit>>,
    /// Whether each count is the true one, and not just no more than that.
    exact: Vec<bool>,
    /// The first state and the last, if their open holes are to spend the budgets too.
    ends: Option<[State; 2]>,
}

impl OperatorCounts {
    /// Counts that are never too high, and cheap.
    pub(crate) fn rough(
        cnf: &mut Builder,
        task: &Task,
        budgets: &[Budget],
        unrolling: &Unrolling,
        by_pairs: bool,
    ) -> Self {
        let cnf = cnf.family("rough");
        let mut count = |id: JumpId| -> Vec<Lit> {
            if budgets.iter().all(|budget| budget.charge(id, ROUGH) == 0) {
                return Vec::new();
            }
            let (name, plays) = (Name::of("count").jump(id), || unrolling.plays(id).collect::<Vec<_>>());
            if cnf.counting().cardinality.is_some() {
                return cnf.count(name, &plays(), ROUGH);
            } else if by_pairs {
                return once_and_twice(cnf, name, &plays());
            }
            let mut count = vec![Lit::FALSE; ROUGH];
            for (number, played) in (1..).zip(unrolling.plays(id)) {
                let before = [&[Lit::TRUE], &count[..]].concat();
                for (times, reached) in
                    count.iter_mut().enumerate().filter(|&(times, _)| before[times] != Lit::FALSE)
                {
                    *reached = cnf.fresh(name.at(number).at(times + 1));
                    cnf.implies(before[times + 1], [*reached]);
                    cnf.implies(played, [!before[times], *reached]);
                }
            }
            count
        };
        Self {
            counts: task.board.jump_ids().map(&mut count).collect(),
            exact: vec![false; task.board.jumps().len()],
            ends: None,
        }
    }

    /// The counts of a formula that has nothing else.
    pub(crate) fn of_bag(task: &Task, unrolling: &Unrolling) -> Self {
        let counts = task.board.jump_ids().map(|id| unrolling.plays(id).collect()).collect();
        let ends = Some([unrolling.states[0].clone(), unrolling.last().clone()]);
        Self { counts, exact: vec![true; task.board.jumps().len()], ends }
    }

    /// True counts, each within its jump's ceiling.
    pub(crate) fn exact(cnf: &mut Builder, task: &Task, pruning: &Pruning, unrolling: &Unrolling) -> Self {
        let cnf = cnf.family("exact");
        let mut count = |id: JumpId| -> (Vec<Lit>, bool) {
            let plays: Vec<Lit> = unrolling.plays(id).collect();
            let (name, ceiling) = (Name::of("count").jump(id), pruning.ceiling(id).min(plays.len()));
            if ceiling > EXACT {
                return (cnf.count(name, &plays, ROUGH), false);
            }
            let mut count = cnf.count(name, &plays, ceiling + 1);
            for over in count.split_off(ceiling) {
                cnf.add([!over]);
            }
            (count, true)
        };
        let (counts, exact) = task.board.jump_ids().map(&mut count).unzip();
        Self { counts, exact, ends: None }
    }

    /// The literals that each jump is played, those that can be played most often first.
    pub(crate) fn played(mut self) -> Vec<Lit> {
        self.counts.sort_by_key(|count| std::cmp::Reverse(count.len()));
        self.counts.iter().filter_map(|count| count.first().copied()).collect()
    }

    /// The losses of the jumps that are played add up to at most the slack, for each pagoda.
    pub(crate) fn budgets(&self, cnf: &mut Builder, task: &Task, budgets: &[Budget]) {
        for (number, budget) in (1..).zip(budgets) {
            self.budget(cnf.family("budget"), Name::of("spent").at(number), task, budget);
        }
    }

    fn budget(&self, cnf: &mut Clauses, name: Name, task: &Task, budget: &Budget) {
        let mut jumps: Vec<JumpId> = task.board.jump_ids().collect();
        // With the dear jumps first, the counter's early stages have few sums to tell apart.
        jumps.sort_by_key(|&id| -budget.losses[id.index()]);
        let mut spent = RunningSum::up_to(budget.units);
        for (end, state) in self.ends.iter().flatten().enumerate() {
            for &(hole, peg, loss) in &budget.at_ends[end] {
                spent.add(cnf, name.at(end).hole(hole), &[(state[hole].equals(peg), budget.units_for(loss))]);
            }
        }
        for id in jumps {
            let terms = self.counts[id.index()]
                .iter()
                .zip(1..)
                .map(|(&reached, times)| (reached, budget.charge(id, times)));
            spent.add(cnf, name.jump(id), &terms.collect::<Vec<_>>());
        }
    }

    /// The state equation, at each hole whose jumps' counts are all exact.
    pub(crate) fn balance(&self, cnf: &mut Builder, task: &Task, unrolling: &Unrolling) {
        let (cnf, board) = (cnf.family("balance"), &task.board);
        for hole in board.holes().filter(|&hole| board.touching(hole).iter().all(|id| self.exact[id.index()]))
        {
            let last = task.goal.value(hole).map_or(unrolling.last()[hole], Lit::constant);
            balance(cnf, board, hole, &self.counts, [unrolling.first(task, hole), last], usize::MAX);
        }
    }
}

/// A hole's first peg and those that land on it are those that leave it and its last peg. No more than `limit` do.
pub(crate) fn balance(
    cnf: &mut Clauses,
    board: &Board,
    hole: Hole,
    counts: &[Vec<Lit>],
    ends: [Lit; 2],
    limit: usize,
) {
    let side = |landing: bool| -> Vec<&[Lit]> {
        let jumps = board.touching(hole).iter().filter(|&&id| (board[id].to == hole) == landing);
        let end = Some(&ends[usize::from(!landing)]).filter(|&&end| end != Lit::FALSE);
        jumps.map(|id| counts[id.index()].as_slice()).chain(end.map(std::slice::from_ref)).collect()
    };
    let (gains, losses) = (side(true), side(false));
    let most = |numbers: &[&[Lit]]| numbers.iter().map(|number| number.len()).sum::<usize>();
    let cap = 1 + most(&gains).min(most(&losses)).min(limit);
    let gains = cnf.sum(Name::of("arrivals").hole(hole), &gains, cap);
    let losses = cnf.sum(Name::of("departures").hole(hole), &losses, cap);
    cnf.equal(&gains, &losses);
    gains.get(limit).into_iter().for_each(|&beyond| cnf.add([!beyond]));
}

/// Literals that are true if one of a jump's plays is, and if two are. No jump is in two moves in a row.
fn once_and_twice(cnf: &mut Clauses, name: Name, plays: &[Lit]) -> Vec<Lit> {
    let count = vec![cnf.fresh(name.at(1)), cnf.fresh(name.at(2))];
    for (step, &played) in plays.iter().enumerate() {
        cnf.implies(played, [count[0]]);
        plays.iter().skip(step + 2).for_each(|&again| cnf.add([!played, !again, count[1]]));
    }
    count
}

/// A pagoda's losses, scaled so that its slack is at most [`UNITS`].
pub(crate) struct Budget {
    losses: Vec<i64>,
    /// For the start and the finish, each open hole's dearer value, and how much of the slack that takes.
    at_ends: [Vec<(Hole, bool, i64)>; 2],
    slack: i64,
    units: usize,
}

impl Budget {
    pub(crate) fn of(task: &Task, pagoda: &Pagoda) -> Self {
        let slack = pagoda.slack(task).max(0);
        let losses = task.board.jumps().iter().map(|&jump| pagoda.loss(jump).max(0)).collect();
        let (weight, choice) = (|hole: Hole| pagoda.weights()[hole.index()], &task.choice);
        let loose = task.goal.pegs.map(|pegs| pegs.saturating_sub(task.goal.full.count()));
        let at_ends = [
            regrets(choice.holes.iter().map(|&hole| (hole, weight(hole))), choice.least, choice.most),
            regrets(
                task.goal.free().map(|hole| (hole, -weight(hole))),
                loose.unwrap_or(0),
                loose.unwrap_or(usize::MAX),
            ),
        ];
        Self { losses, at_ends, slack, units: slack.min(UNITS as i64) as usize }
    }

    /// The units that it costs to play a jump so many times. Rounding down keeps every plan.
    pub(crate) fn charge(&self, id: JumpId, times: usize) -> usize {
        self.units_for(self.losses[id.index()] * times as i64)
    }

    fn units_for(&self, loss: i64) -> usize {
        if loss > self.slack {
            self.units + 1
        } else {
            (loss * self.units as i64 / self.slack.max(1)) as usize
        }
    }
}

/// Pegs stand on some of these holes, from `least` to `most` of them, and each gains its hole's number. For each hole
/// it gives the value that the best choice does not have, and how much any choice with that value gains less.
///
/// Those amounts add up, as each is measured from the gain at which the best choice stops taking holes.
fn regrets(gains: impl Iterator<Item = (Hole, i64)>, least: usize, most: usize) -> Vec<(Hole, bool, i64)> {
    let mut gains: Vec<(Hole, i64)> = gains.collect();
    gains.sort_by_key(|&(_, gain)| -gain);
    let wanted = gains.partition_point(|&(_, gain)| gain > 0);
    let stop = if wanted > most { Some(most) } else { least.checked_sub(1).filter(|_| wanted < least) };
    let threshold = stop.and_then(|place| gains.get(place)).map_or(0, |&(_, gain)| gain);
    gains.into_iter().map(|(hole, gain)| (hole, gain < threshold, (gain - threshold).abs())).collect()
}
