//! The levels of a planning graph: which facts, and which pairs of them, so many steps can reach.

use bitvec::vec::BitVec;
use pegsat_game::{Board, Hole, Jump, JumpId, Task};

/// That a hole holds a peg, or that it does not.
type Fact = (Hole, bool);

fn number((hole, peg): Fact) -> usize {
    2 * hole.index() + usize::from(peg)
}

fn fact(number: usize) -> Fact {
    (Hole::new(number / 2), number % 2 == 1)
}

/// One level of facts.
pub(super) struct Level {
    /// For each fact, those that are not mutex with it. A fact that is reachable is among its own.
    together: Vec<BitVec>,
    /// Whether the graph has levelled off: no later level differs.
    settled: bool,
}

impl Level {
    /// The facts of the start. An open hole has both of its own, but not together.
    pub(super) fn first(Task { start, choice, .. }: &Task) -> Self {
        let holds = |number: usize| start.has(fact(number).0) == fact(number).1 || choice.has(fact(number).0);
        let facts: BitVec = (0..2 * start.size()).map(holds).collect();
        let row = |number: usize| {
            let mut row = if holds(number) { facts.clone() } else { BitVec::repeat(false, facts.len()) };
            row.set(number ^ 1, false);
            row
        };
        Self { together: (0..facts.len()).map(row).collect(), settled: false }
    }

    /// Becomes the next level, and gives the jumps that lead there: those whose preconditions are
    /// reachable and free of mutexes.
    pub(super) fn advance(&mut self, board: &Board, jumps: &[JumpId]) -> Vec<JumpId> {
        let possible = |&id: &JumpId| {
            let [from, over, to] = board[id].preconditions().map(number);
            self.together[from][over] && self.together[from][to] && self.together[over][to]
        };
        let possible: Vec<JumpId> = jumps.iter().copied().filter(possible).collect();
        if !self.settled {
            let mut next = self.together.clone();
            for &id in &possible {
                let beside = self.after(board, board[id], &possible);
                for effect in effects(board[id]) {
                    let mut news = !next[effect].clone();
                    news &= &beside;
                    for other in news.iter_ones() {
                        next[effect].set(other, true);
                        next[other].set(effect, true);
                    }
                }
            }
            self.settled = next == self.together;
            self.together = next;
        }
        possible
    }

    /// The facts that can hold after a step that plays this jump.
    fn after(&self, board: &Board, jump: Jump, possible: &[JumpId]) -> BitVec {
        let needs = jump.preconditions().map(number);
        let mut kept = self.together[needs[0]].clone();
        kept &= &self.together[needs[1]];
        kept &= &self.together[needs[2]];
        for need in needs {
            kept.set(need, false);
        }
        let mut beside = kept.clone();
        for effect in effects(jump) {
            beside.set(effect, true);
        }
        // Any other fact needs a second jump in the same step. `kept` has no fact of this jump's
        // holes, so a jump whose preconditions are all in it shares none.
        let flipped = |missing: usize| kept[missing ^ 1];
        let made = |&missing: &usize| {
            board.touching(fact(missing).0).iter().any(|&id| {
                let needs = board[id].preconditions().map(number);
                needs.contains(&(missing ^ 1))
                    && needs.iter().all(|&need| kept[need])
                    && possible.binary_search(&id).is_ok()
            })
        };
        for missing in kept.iter_zeros().filter(|&missing| flipped(missing)).filter(made) {
            beside.set(missing, true);
        }
        beside
    }

    /// Whether a hole holds a peg, if only one of its two facts is reachable.
    pub(super) fn known(&self, hole: Hole) -> Option<bool> {
        let [empty, full] =
            [false, true].map(|peg| number((hole, peg))).map(|number| self.together[number][number]);
        (empty != full).then_some(full)
    }

    /// The pairs of facts, of different holes that are not known, that cannot hold together.
    pub(super) fn mutexes(&self) -> impl Iterator<Item = [Fact; 2]> + '_ {
        let open = |&number: &usize| self.known(fact(number).0).is_none();
        (0..self.together.len()).filter(open).flat_map(move |first| {
            self.together[first][..first & !1]
                .iter_zeros()
                .filter(open)
                .map(move |second| [fact(second), fact(first)])
        })
    }
}

fn effects(jump: Jump) -> [usize; 3] {
    jump.preconditions().map(|need| number(need) ^ 1)
}
