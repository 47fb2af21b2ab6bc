//! How often each jump is played in the whole plan, and what those counts must obey.
//!
//! Most lost positions are lost whatever the order of the jumps. What a solver learns about the
//! counts holds for all orders at once.

use std::cmp::Reverse;

use pegsat_cnf::{Builder, Clauses, Lit, Name, RunningSum};
use pegsat_game::{JumpId, Pruning, Task};

use super::budget::{Budget, Regret};
use crate::names::Indexed;
use crate::state_equation::{self, HoleEnds};
use crate::unrolling::{State, Unrolling};

/// A rough count stops at this number.
const ROUGH_LIMIT: usize = 2;
/// Up to this many moves, a clause for each two of them costs less than a counter.
const MOST_MOVES_FOR_PAIRS: usize = 24;
/// A jump gets an exact count only if it can be played at most this often.
const EXACT_LIMIT: usize = 8;

/// How often one jump is played.
struct Count {
    /// The literal at index i is true if the jump is played more than i times.
    unary: Vec<Lit>,
    /// Whether this is the true count. Any other count is only never too high.
    is_exact: bool,
}

/// The first state and the last.
struct EndStates {
    first: State,
    last: State,
}

/// For each jump, the number of times that it is played.
pub(crate) struct OperatorCounts {
    counts: Vec<Count>,
    /// The states whose open and free holes spend the budgets too, if any do.
    end_states: Option<EndStates>,
}

impl OperatorCounts {
    /// Cheap counts that stop at [`ROUGH_LIMIT`]. A jump that costs no budget anything is not counted.
    pub(crate) fn rough(
        cnf: &mut Builder,
        task: &Task,
        budgets: &[Budget],
        unrolling: &Unrolling,
        revision: u32,
    ) -> Self {
        let cnf = cnf.family("rough");
        let by_pairs = revision > 1 && (1..=MOST_MOVES_FOR_PAIRS).contains(&unrolling.moves.len());
        let mut counts = Vec::new();
        for id in task.board.jump_ids() {
            let name = Name::of("count").jump(id);
            let unary = if budgets.iter().all(|budget| budget.charge(id, ROUGH_LIMIT) == 0) {
                Vec::new()
            } else if cnf.counting().cardinality.is_some() {
                cnf.count(name, &unrolling.plays(id), ROUGH_LIMIT)
            } else if by_pairs {
                once_and_twice(cnf, name, &unrolling.plays(id))
            } else {
                rising_count(cnf, name, &unrolling.plays(id))
            };
            counts.push(Count { unary, is_exact: false });
        }
        Self { counts, end_states: None }
    }

    /// The counts of a bag of jumps, whose variables are the counts already.
    pub(crate) fn of_bag(task: &Task, unrolling: &Unrolling) -> Self {
        let counts =
            task.board.jump_ids().map(|id| Count { unary: unrolling.plays(id), is_exact: true }).collect();
        let end_states =
            EndStates { first: unrolling.states[0].clone(), last: unrolling.last_state().clone() };
        Self { counts, end_states: Some(end_states) }
    }

    /// True counts, each within its jump's ceiling. A jump whose ceiling is too high gets a rough count.
    pub(crate) fn exact(cnf: &mut Builder, task: &Task, pruning: &Pruning, unrolling: &Unrolling) -> Self {
        let cnf = cnf.family("exact");
        let mut counts = Vec::new();
        for id in task.board.jump_ids() {
            let name = Name::of("count").jump(id);
            let plays = unrolling.plays(id);
            let ceiling = pruning.ceiling(id).map_or(plays.len(), |most| most.min(plays.len()));
            if ceiling > EXACT_LIMIT {
                counts.push(Count { unary: cnf.count(name, &plays, ROUGH_LIMIT), is_exact: false });
                continue;
            }
            let mut unary = cnf.count(name, &plays, ceiling + 1);
            for above_ceiling in unary.split_off(ceiling) {
                cnf.add([!above_ceiling]);
            }
            counts.push(Count { unary, is_exact: true });
        }
        Self { counts, end_states: None }
    }

    /// The literals that each jump is played at all. The jumps that can be played most often come first.
    pub(crate) fn played(mut self) -> Vec<Lit> {
        self.counts.sort_by_key(|count| Reverse(count.unary.len()));
        self.counts.iter().filter_map(|count| count.unary.first().copied()).collect()
    }

    /// For each pagoda, the losses of the jumps that are played add up to at most the slack.
    pub(crate) fn budgets(&self, cnf: &mut Builder, task: &Task, budgets: &[Budget]) {
        for (number, budget) in (1..).zip(budgets) {
            self.budget(cnf.family("budget"), Name::of("spent").at(number), task, budget);
        }
    }

    fn budget(&self, cnf: &mut Clauses, name: Name, task: &Task, budget: &Budget) {
        let mut spent = RunningSum::up_to(budget.units);
        if let Some(EndStates { first, last }) = &self.end_states {
            let mut add_regrets = |name: Name, regrets: &[Regret], state: &State| {
                for &Regret { hole, peg, loss } in regrets {
                    spent.add(cnf, name.hole(hole), &[(state[hole].equals(peg), budget.units_for(loss))]);
                }
            };
            add_regrets(name.at(0), &budget.start_regrets, first);
            add_regrets(name.at(1), &budget.finish_regrets, last);
        }
        // With the dear jumps first, the counter's early stages have few sums to tell apart.
        let mut jumps: Vec<JumpId> = task.board.jump_ids().collect();
        jumps.sort_by_key(|&id| Reverse(budget.loss(id)));
        let mut charges = Vec::new();
        for id in jumps {
            charges.clear();
            for (times, &reached) in (1..).zip(&self.counts[id.index()].unary) {
                charges.push((reached, budget.charge(id, times)));
            }
            spent.add(cnf, name.jump(id), &charges);
        }
    }

    /// The state equation, at each hole whose jumps all have exact counts.
    pub(crate) fn balance(&self, cnf: &mut Builder, task: &Task, unrolling: &Unrolling) {
        let cnf = cnf.family("balance");
        let board = &task.board;
        let counts: Vec<&[Lit]> = self.counts.iter().map(|count| count.unary.as_slice()).collect();
        for hole in board.holes() {
            if !board.touching(hole).iter().all(|id| self.counts[id.index()].is_exact) {
                continue;
            }
            let last_peg = match task.goal.value(hole) {
                Some(peg) => Lit::constant(peg),
                None => unrolling.last_state()[hole],
            };
            let ends = HoleEnds { hole, first_peg: unrolling.start_peg(task, hole), last_peg };
            state_equation::balance(cnf, board, ends, &counts, None);
        }
    }
}

/// A sequential counter of a jump's plays, up to [`ROUGH_LIMIT`]. It has only the clauses that raise the count.
fn rising_count(cnf: &mut Clauses, name: Name, plays: &[Lit]) -> Vec<Lit> {
    // The literal at index k is true if k or more of the plays so far are.
    let mut at_least = [Lit::FALSE; ROUGH_LIMIT + 1];
    at_least[0] = Lit::TRUE;
    for (number, &played) in (1..).zip(plays) {
        let before = at_least;
        for times in 1..=ROUGH_LIMIT.min(number) {
            let reached = cnf.fresh(name.at(number).at(times));
            cnf.implies(before[times], [reached]);
            cnf.implies(played, [!before[times - 1], reached]);
            at_least[times] = reached;
        }
    }
    at_least[1..].to_vec()
}

/// Two literals: one that is true if a jump is in some move, and one that is true if it is in two moves.
fn once_and_twice(cnf: &mut Clauses, name: Name, plays: &[Lit]) -> Vec<Lit> {
    let once = cnf.fresh(name.at(1));
    let twice = cnf.fresh(name.at(2));
    for (index, &played) in plays.iter().enumerate() {
        cnf.implies(played, [once]);
        // No jump is in two moves in a row.
        for &again in plays.iter().skip(index + 2) {
            cnf.add([!played, !again, twice]);
        }
    }
    vec![once, twice]
}
