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

    /// Decides an open hole of a start. Once the number of pegs leaves no choice, that decides the others.
    pub fn settle(&mut self, start: &mut Position, hole: Hole, peg: bool) {
        if let Ok(index) = self.holes.binary_search(&hole) {
            let peg = self.most > 0 && (peg || self.least == self.holes.len());
            self.holes.remove(index);
            start.set(hole, peg);
            self.least = self.least.saturating_sub(peg.into());
            self.most = (self.most - usize::from(peg)).min(self.holes.len());
        }
    }

    /// Decides the open holes that some jumps use, as they need them.
    pub fn settle_for(&mut self, board: &Board, start: &mut Position, jumps: &[Ends]) -> Position {
        let mut position = start.clone();
        for &ends in jumps {
            let over =
                |is_wanted: &dyn Fn(Hole) -> bool| board.fitting(ends).find(|&id| is_wanted(board[id].over));
            let Some(id) = over(&|hole| position.has(hole)).or_else(|| over(&|hole| self.has(hole))) else {
                break;
            };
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
        let (mut open, mut start) = (self.clone(), start.clone());
        if self.is_empty() {
            return start;
        }
        let mut finish = open.settle_for(board, &mut start, jumps);
        for (hole, peg) in open.holes.clone().into_iter().filter_map(|hole| Some((hole, goal?.value(hole)?)))
        {
            open.settle(&mut start, hole, peg);
            finish.set(hole, start.has(hole));
        }
        if let Some(pegs) = goal.and_then(|goal| goal.pegs) {
            open.least = pegs.saturating_sub(finish.count()).clamp(open.least, open.most);
            open.most = open.least;
        }
        let stuck = goal.filter(|goal| goal.stuck).and_then(|_| open.dead_end(board, &finish));
        let idle = |&hole: &Hole| stuck.as_ref().is_none_or(|finish| finish.has(hole));
        let count = if stuck.is_some() { open.most } else { open.least };
        open.holes.iter().copied().filter(idle).take(count).for_each(|hole| start.set(hole, true));
        start
    }

    /// A position with pegs on some open holes, in which no jump is left.
    fn dead_end(&self, board: &Board, finish: &Position) -> Option<Position> {
        // Each entry has the pegs so far, and the number of open holes that may get no more.
        let mut stack = vec![(finish.clone(), 0)];
        for _ in 0..TRIES {
            let (mut position, passed) = stack.pop()?;
            // The only way to spoil a jump with more pegs is to fill the hole where it lands.
            let landing = |position: &Position| board.legal_jumps(position).next().map(|id| board[id].to);
            while let Some(hole) = landing(&position).filter(|hole| self.holes[passed..].contains(hole)) {
                position.set(hole, true);
            }
            let pegs = position.count() - finish.count();
            let mut empty = (passed..self.holes.len()).filter(|&index| !position.has(self.holes[index]));
            if landing(&position).is_some() || pegs > self.most || pegs + empty.clone().count() < self.least {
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

    /// Every start, those with the fewest pegs first.
    pub fn starts(&self, start: &Position) -> impl Iterator<Item = Position> + Send + use<> {
        let (holes, start, size) = (self.holes.clone(), start.clone(), self.holes.len());
        let next = move |chosen: &Vec<usize>| {
            let last = (0..chosen.len()).rfind(|&index| chosen[index] + chosen.len() - index < size)?;
            Some(chosen[..last].iter().copied().chain(chosen[last] + 1..).take(chosen.len()).collect())
        };
        let subsets =
            (self.least..=self.most).flat_map(move |pegs| successors(Some((0..pegs).collect()), next));
        subsets.map(move |chosen| {
            Position::with_pegs(
                start.size(),
                start.pegs().chain(chosen.into_iter().map(|index| holes[index])),
            )
        })
    }
}
