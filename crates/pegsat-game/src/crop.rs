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
        let Task { board, goal, .. } = whole;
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
        let pegs_outside = whole.start.count() - start.count();
        let pegs = goal.pegs.map(|pegs| pegs.saturating_sub(pegs_outside));
        let goal = Goal { full: part(&goal.full), empty: part(&goal.empty), pegs, stuck: goal.stuck };
        let part = Problem::new(smaller.expect("a part of a board is a board"), start, goal);
        let task = Task { variant: whole.variant, moving: whole.moving.and_then(inner), ..part.task() };
        Self { task, holes, jumps: ids }
    }

    /// Keeps the holes that a peg can reach, and those that the goal wants one on. So no plan is lost.
    pub fn within_reach(whole: &Task) -> Self {
        let needs = pegs_needed(whole);
        let is_kept = |&hole: &Hole| needs[hole.index()].is_some() || whole.goal.full.has(hole);
        let mut kept: Vec<Hole> = whole.board.holes().filter(is_kept).collect();
        if whole.start.count() == 0 {
            // A board needs a hole.
            kept.push(Hole::new(0));
        }
        Self::new(whole, kept)
    }

    /// Its board, with the names and the places that its holes have on the whole one.
    pub fn in_place(&self, whole: &Board) -> Board {
        whole.part(&self.holes, self.task.board.jumps().to_vec()).expect("a part of a board is a board")
    }

    /// Some of its jumps, as those of the whole board.
    pub fn whole_jumps(&self, jumps: &[JumpId]) -> Vec<JumpId> {
        jumps.iter().map(|id| self.jumps[id.index()]).collect()
    }

    /// Some jumps of the whole board, as its own. Those that it does not have are left out.
    pub fn cropped_jumps(&self, jumps: &[JumpId]) -> Vec<JumpId> {
        let place = |id: &JumpId| self.jumps.iter().position(|known| known == id);
        jumps.iter().filter_map(place).map(JumpId::new).collect()
    }
}

/// For each hole, a lower bound on the pegs that it takes to get one there, unless the start has too few.
///
/// A peg that lands has used up the pegs behind the jumper and those behind the peg that it takes. The cheapest holes
/// are settled first, as in Dijkstra's algorithm.
fn pegs_needed(task: &Task) -> Vec<Option<usize>> {
    let board = &task.board;
    let pegs = task.start.count();
    let mut needs: Vec<Option<usize>> = vec![None; board.size()];
    let mut queue: BinaryHeap<_> = task.start.pegs().map(|peg| Reverse((1, peg))).collect();
    while let Some(Reverse((need, hole))) = queue.pop() {
        if needs[hole.index()].is_some() {
            continue;
        }
        needs[hole.index()] = Some(need);
        for jump in board.touching(hole).iter().map(|&id| board[id]) {
            if let Some(jumper) = needs[jump.from.index()]
                && let Some(taken) = needs[jump.over.index()]
                && jumper + taken <= pegs
            {
                queue.push(Reverse((jumper + taken, jump.to)));
            }
        }
    }
    needs
}
