//! A start that is left open in some holes, and the start that a plan's jumps imply.

use std::iter::successors;

use crate::{Board, Ends, Goal, Hole, Position};

/// No more sets of pegs are tried for the holes of a dead end that no jump has touched.
const TRIES: usize = 2_000_000;

/// The holes that start as the solver chooses. With none, the start is fixed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Choice {
    /// Those holes, in order. The start has no peg on them yet.
    pub holes: Vec<Hole>,
    /// The fewest pegs on them.
    pub least: usize,
    /// The most pegs on them.
    pub most: usize,
    /// The number of jumps, where that is prescribed. With a fixed number of pegs, the goal prescribes it.
    pub jumps: Option<usize>,
}

impl Choice {
    /// These holes, with any number of pegs or with exactly this many.
    pub fn new(holes: &Position, pegs: Option<usize>) -> Self {
        Self {
            holes: holes.pegs().collect(),
            least: pegs.unwrap_or(0),
            most: pegs.unwrap_or(holes.count()),
            jumps: None,
        }
    }

    /// Whether it leaves nothing open.
    pub fn is_empty(&self) -> bool {
        self.holes.is_empty()
    }

    /// Whether a hole is open.
    pub fn has(&self, hole: Hole) -> bool {
        self.holes.binary_search(&hole).is_ok()
    }

    /// The number of pegs on its holes, if that is prescribed.
    pub fn pegs(&self) -> Option<usize> {
        (self.least == self.most).then_some(self.most)
    }

    /// Its holes, as a set on a board of `size` holes.
    pub fn set(&self, size: usize) -> Position {
        Position::with_pegs(size, self.holes.iter().copied())
    }

    /// Decides whether an open hole of a start has a peg. The wish is overruled if the number of pegs leaves no choice.
    pub fn settle(&mut self, start: &mut Position, hole: Hole, wants_peg: bool) {
        let Ok(index) = self.holes.binary_search(&hole) else { return };
        let all_must_be_full = self.least == self.holes.len();
        let has_peg = self.most > 0 && (wants_peg || all_must_be_full);
        self.holes.remove(index);
        start.set(hole, has_peg);
        if has_peg {
            self.least = self.least.saturating_sub(1);
            self.most -= 1;
        }
        self.most = self.most.min(self.holes.len());
    }

    /// Decides the open holes that some jumps use, as they need them. Gives the position after the jumps.
    pub fn settle_for(&mut self, board: &Board, start: &mut Position, jumps: &[Ends]) -> Position {
        let mut position = start.clone();
        for &ends in jumps {
            // Where two jumps have these ends, the one over a known peg is meant.
            let over_peg = board.fitting(ends).find(|&id| position.has(board[id].over));
            let over_open_hole = || board.fitting(ends).find(|&id| self.has(board[id].over));
            let Some(id) = over_peg.or_else(over_open_hole) else { break };
            for (hole, peg) in board[id].preconditions() {
                if self.has(hole) {
                    self.settle(start, hole, peg);
                    position.set(hole, start.has(hole));
                }
            }
            position.play(board[id]);
        }
        position
    }

    /// The start with the fewest pegs from which some jumps reach a goal. If there is none, a replay from this one shows why.
    pub fn start_for(
        &self,
        board: &Board,
        start: &Position,
        goal: Option<&Goal>,
        jumps: &[Ends],
    ) -> Position {
        let mut start = start.clone();
        if self.is_empty() {
            return start;
        }
        let mut open = self.clone();
        let mut finish = open.settle_for(board, &mut start, jumps);
        // No jump touches the holes that are still open, so each ends as it starts.
        let mut dead_end = None;
        if let Some(goal) = goal {
            open.settle_by_goal(goal, &mut start, &mut finish);
            if goal.stuck {
                dead_end = open.dead_end(board, &finish);
            }
        }
        let filled: Vec<Hole> = match dead_end {
            Some(dead_end) => {
                open.holes.iter().copied().filter(|&hole| dead_end.has(hole)).take(open.most).collect()
            }
            None => open.holes.iter().copied().take(open.least).collect(),
        };
        for hole in filled {
            start.set(hole, true);
        }
        start
    }

    /// Decides the open holes that a goal prescribes, and how many pegs it leaves for the others.
    fn settle_by_goal(&mut self, goal: &Goal, start: &mut Position, finish: &mut Position) {
        for hole in self.holes.clone() {
            if let Some(has_peg) = goal.value(hole) {
                self.settle(start, hole, has_peg);
                finish.set(hole, start.has(hole));
            }
        }
        if let Some(pegs) = goal.pegs {
            self.least = pegs.saturating_sub(finish.count()).clamp(self.least, self.most);
            self.most = self.least;
        }
    }

    /// Adds pegs on open holes to a finish, so that no jump is left. It is a depth-first search through those holes.
    fn dead_end(&self, board: &Board, finish: &Position) -> Option<Position> {
        // Each entry has the pegs so far, and the number of open holes, from the first, that are decided.
        let mut stack = vec![(finish.clone(), 0)];
        for _ in 0..TRIES {
            let (mut position, decided) = stack.pop()?;
            // The only way to spoil a jump with more pegs is to fill the hole where it lands.
            let landing = |position: &Position| board.legal_jumps(position).next().map(|id| board[id].to);
            while let Some(hole) = landing(&position).filter(|hole| self.holes[decided..].contains(hole)) {
                position.set(hole, true);
            }
            let pegs = position.count() - finish.count();
            let mut empty = (decided..self.holes.len()).filter(|&index| !position.has(self.holes[index]));
            let has_too_few = pegs + empty.clone().count() < self.least;
            if landing(&position).is_some() || pegs > self.most || has_too_few {
                continue;
            }
            if pegs >= self.least {
                return Some(position);
            }
            let next = empty.next()?;
            stack.push((position.clone(), next + 1));
            position.set(self.holes[next], true);
            stack.push((position, next + 1));
        }
        None
    }

    /// Whether it has more starts than this. It makes none of them.
    pub fn has_more_starts_than(&self, most: usize) -> bool {
        let mut starts: usize = 0;
        (self.least..=self.most).any(|pegs| {
            starts = starts.saturating_add(subset_count(self.holes.len(), pegs));
            starts > most
        })
    }

    /// Every start, those with the fewest pegs first.
    pub fn starts(&self, start: &Position) -> impl Iterator<Item = Position> + Send + use<> {
        let holes = self.holes.clone();
        let count = holes.len();
        let start = start.clone();
        let subsets_of_size = move |pegs: usize| {
            successors(Some((0..pegs).collect()), move |last: &Vec<usize>| next_subset(last, count))
        };
        (self.least..=self.most).flat_map(subsets_of_size).map(move |subset| {
            let chosen = subset.into_iter().map(|index| holes[index]);
            Position::with_pegs(start.size(), start.pegs().chain(chosen))
        })
    }
}

/// The number of subsets of `0..count` that have this size, or `usize::MAX` if they are too many to count.
fn subset_count(count: usize, size: usize) -> usize {
    let smaller_side = size.min(count.saturating_sub(size));
    let take_one_more =
        |subsets: usize, taken: usize| Some(subsets.checked_mul(count - taken)? / (taken + 1));
    (0..smaller_side).try_fold(1, take_one_more).unwrap_or(usize::MAX)
}

/// The subset of `0..count` of the same size that comes next in lexicographic order.
fn next_subset(subset: &[usize], count: usize) -> Option<Vec<usize>> {
    let size = subset.len();
    // The last member that can grow and still leave room for those after it.
    let growing = (0..size).rfind(|&index| subset[index] + (size - index) < count)?;
    Some(subset[..growing].iter().copied().chain(subset[growing] + 1..).take(size).collect())
}
