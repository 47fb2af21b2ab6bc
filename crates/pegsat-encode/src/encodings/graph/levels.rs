//! The levels of a planning graph: which facts, and which pairs of them, a number of steps can reach.

use bitvec::vec::BitVec;
use pegsat_game::{Board, Hole, Jump, JumpId, Task};

/// That a hole holds a peg, or that it does not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Fact {
    /// The fact's place in a set of facts. Each hole has two places in a row: first for empty, and then for full.
    index: usize,
}

impl Fact {
    fn new(hole: Hole, peg: bool) -> Self {
        let empty = 2 * hole.index();
        Self { index: if peg { empty + 1 } else { empty } }
    }

    fn at(index: usize) -> Self {
        Self { index }
    }

    pub(super) fn hole(self) -> Hole {
        Hole::new(self.index / 2)
    }

    /// Whether the fact is that the hole holds a peg.
    pub(super) fn peg(self) -> bool {
        self.index % 2 == 1
    }

    /// The other fact of the same hole.
    fn opposite(self) -> Self {
        Self { index: self.index ^ 1 }
    }
}

fn preconditions(jump: Jump) -> [Fact; 3] {
    jump.preconditions().map(|(hole, peg)| Fact::new(hole, peg))
}

fn effects(jump: Jump) -> [Fact; 3] {
    preconditions(jump).map(Fact::opposite)
}

/// One level of facts.
pub(super) struct Level {
    /// For each fact, the set of those that are not mutex with it. A reachable fact is in its own set.
    together: Vec<BitVec>,
    /// Whether the graph has levelled off: no later level differs.
    levelled_off: bool,
}

impl Level {
    /// The facts of the start. An open hole has both of its facts, but not together.
    pub(super) fn first(task: &Task) -> Self {
        let facts = (0..2 * task.start.size()).map(Fact::at);
        let may_hold = |fact: Fact| task.start.has(fact.hole()) == fact.peg() || task.choice.has(fact.hole());
        let reachable: BitVec = facts.clone().map(may_hold).collect();
        let mut together = Vec::new();
        for fact in facts {
            let mut row =
                if may_hold(fact) { reachable.clone() } else { BitVec::repeat(false, reachable.len()) };
            row.set(fact.opposite().index, false);
            together.push(row);
        }
        Self { together, levelled_off: false }
    }

    /// Becomes the next level, and gives those of these jumps that lead there.
    pub(super) fn advance(&mut self, board: &Board, jumps: &[JumpId]) -> Vec<JumpId> {
        let possible: Vec<JumpId> = jumps.iter().copied().filter(|&id| self.allows(board[id])).collect();
        if self.levelled_off {
            return possible;
        }
        let mut next = self.together.clone();
        for &id in &possible {
            let facts_after = self.facts_after(board, board[id], &possible);
            for effect in effects(board[id]) {
                let mut newly_together = !next[effect.index].clone();
                newly_together &= &facts_after;
                for other in newly_together.iter_ones() {
                    next[effect.index].set(other, true);
                    next[other].set(effect.index, true);
                }
            }
        }
        self.levelled_off = next == self.together;
        self.together = next;
        possible
    }

    fn are_together(&self, one: Fact, other: Fact) -> bool {
        self.together[one.index][other.index]
    }

    /// Whether a jump's preconditions are reachable, and no two of them are mutex.
    fn allows(&self, jump: Jump) -> bool {
        let [from, over, to] = preconditions(jump);
        self.are_together(from, over) && self.are_together(from, to) && self.are_together(over, to)
    }

    /// The facts that can hold after a step that plays this jump, and perhaps others that are `possible`.
    fn facts_after(&self, board: &Board, jump: Jump, possible: &[JumpId]) -> BitVec {
        let untouched = self.facts_beside(jump);
        let mut after = untouched.clone();
        for effect in effects(jump) {
            after.set(effect.index, true);
        }
        for missing in untouched.iter_zeros().map(Fact::at) {
            if second_jump_gives(board, missing, &untouched, possible) {
                after.set(missing.index, true);
            }
        }
        after
    }

    /// The facts of the other holes that can hold while a jump is legal.
    fn facts_beside(&self, jump: Jump) -> BitVec {
        let [from, over, to] = preconditions(jump);
        let mut facts = self.together[from.index].clone();
        facts &= &self.together[over.index];
        facts &= &self.together[to.index];
        for needed in [from, over, to] {
            facts.set(needed.index, false);
        }
        facts
    }

    /// Whether a hole holds a peg, if only one of its two facts is reachable.
    pub(super) fn known(&self, hole: Hole) -> Option<bool> {
        let full = Fact::new(hole, true);
        let may_be_full = self.are_together(full, full);
        let may_be_empty = self.are_together(full.opposite(), full.opposite());
        (may_be_empty != may_be_full).then_some(may_be_full)
    }

    /// The pairs of facts that cannot hold together. The two are of different holes, and neither hole is known.
    pub(super) fn mutexes(&self) -> Vec<[Fact; 2]> {
        let is_open = |fact: &Fact| self.known(fact.hole()).is_none();
        let mut pairs = Vec::new();
        for later in (0..self.together.len()).map(Fact::at).filter(is_open) {
            let of_earlier_holes = ..Fact::new(later.hole(), false).index;
            let mutex_with_later = self.together[later.index][of_earlier_holes].iter_zeros().map(Fact::at);
            for earlier in mutex_with_later.filter(is_open) {
                pairs.push([earlier, later]);
            }
        }
        pairs
    }
}

/// Whether a second jump in the same step can give a fact. Its preconditions must all be among the facts that the
/// first jump leaves `untouched`, so the two jumps share no hole.
fn second_jump_gives(board: &Board, fact: Fact, untouched: &BitVec, possible: &[JumpId]) -> bool {
    if !untouched[fact.opposite().index] {
        return false;
    }
    board.touching(fact.hole()).iter().any(|id| {
        let needs = preconditions(board[*id]);
        needs.contains(&fact.opposite())
            && needs.iter().all(|need| untouched[need.index])
            && possible.binary_search(id).is_ok()
    })
}
