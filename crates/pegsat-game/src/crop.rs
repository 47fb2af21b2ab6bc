//! A task on a part of its board, so that the work on it does not depend on the size of the whole.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{Board, Cell, Goal, Hole, Jump, JumpId, Position, Problem, Task};

/// A task in which only some holes of another may change. Its plans are plans of the other, if the
/// holes that are left out are as that goal wants them. It may have none where the other has. It has a
/// fixed start and no condition.
#[derive(Clone, Debug)]
pub struct Crop {
    /// The task on the smaller board.
    pub task: Task,
    /// What each of its holes and jumps is on the whole board.
    holes: Vec<Hole>,
    jumps: Vec<JumpId>,
}

impl Crop {
    /// Keeps these holes, of which there must be one at least.
    pub fn new(whole: &Task, holes: impl IntoIterator<Item = Hole>) -> Self {
        let mut holes: Vec<Hole> = holes.into_iter().collect();
        holes.sort_unstable();
        holes.dedup();
        let (board, goal) = (&whole.board, &whole.goal);
        let inner = |hole: Hole| holes.binary_search(&hole).ok().map(Hole::new);
        let within = |id: JumpId| {
            let Jump { from, over, to } = board[id];
            Some((id, Jump { from: inner(from)?, over: inner(over)?, to: inner(to)? }))
        };
        let (ids, jumps): (Vec<JumpId>, Vec<Jump>) =
            holes.iter().flat_map(|&hole| board.leaving(hole)).filter_map(within).unzip();
        let smaller = match board.lattice().zip(board.cells()) {
            Some((lattice, cells)) => {
                let cells: Vec<Cell> = holes.iter().map(|hole| cells[hole.index()]).collect();
                Board::on_lattice(lattice, &cells).and_then(|regular| regular.with_jumps(jumps))
            }
            None => Board::named(holes.iter().map(|&hole| board.name(hole).to_owned()).collect(), jumps),
        };
        let part = |all: &Position| {
            Position::with_pegs(
                holes.len(),
                (0..holes.len()).map(Hole::new).filter(|at| all.has(holes[at.index()])),
            )
        };
        let start = part(&whole.start);
        let pegs = goal.pegs.map(|pegs| pegs.saturating_sub(whole.start.count() - start.count()));
        let goal = Goal { full: part(&goal.full), empty: part(&goal.empty), pegs, stuck: goal.stuck };
        let part = Problem::new(smaller.expect("a part of a board is a board"), start, goal);
        let task = Task { variant: whole.variant, moving: whole.moving.and_then(inner), ..part.task() };
        Self { task, holes, jumps: ids }
    }

    /// Keeps the holes that a peg can reach, and those that the goal wants one on. So no plan is lost.
    ///
    /// A peg that lands has used up as many of the start's pegs as the two that it is made of.
    pub fn within_reach(whole: &Task) -> Self {
        let (board, pegs) = (&whole.board, whole.start.count());
        let mut needs: Vec<Option<usize>> = vec![None; board.size()];
        let mut next: BinaryHeap<_> = whole.start.pegs().map(|peg| Reverse((1, peg))).collect();
        while let Some(Reverse((need, hole))) = next.pop() {
            if needs[hole.index()].is_none() {
                needs[hole.index()] = Some(need);
                let landing = |&id: &JumpId| {
                    let Jump { from, over, to } = board[id];
                    Some((needs[from.index()]? + needs[over.index()]?, to))
                        .filter(|landing| landing.0 <= pegs)
                };
                next.extend(board.touching(hole).iter().filter_map(landing).map(Reverse));
            }
        }
        let is_kept = |&hole: &Hole| needs[hole.index()].is_some() || whole.goal.full.has(hole);
        Self::new(whole, board.holes().filter(is_kept).chain(board.holes().take(usize::from(pegs == 0))))
    }

    /// Its board, with the names and the places that its holes have on the whole one.
    pub fn in_place(&self, whole: &Board) -> Board {
        whole.part(&self.holes, self.task.board.jumps().to_vec()).expect("a part of a board is a board")
    }

    /// Some of its jumps, as those of the whole board.
    pub fn lift(&self, jumps: &[JumpId]) -> Vec<JumpId> {
        jumps.iter().map(|id| self.jumps[id.index()]).collect()
    }

    /// Those of some jumps of the whole board that it has, as its own.
    pub fn lower(&self, jumps: &[JumpId]) -> Vec<JumpId> {
        let own =
            |id: &JumpId| self.task.board.jump_ids().nth(self.jumps.iter().position(|known| known == id)?);
        jumps.iter().filter_map(own).collect()
    }
}
