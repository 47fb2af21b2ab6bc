//! A game in progress on a large board, which can be taken back in one place and kept elsewhere.

use std::collections::VecDeque;

use pegsat_game::{Hole, JumpId, Position, Task};

pub(super) struct Game {
    pub(super) task: Task,
    pub(super) jumps: Vec<JumpId>,
    pub(super) position: Position,
}

impl Game {
    pub(super) fn new(task: &Task) -> Self {
        Self { task: task.clone(), jumps: Vec::new(), position: task.start.clone() }
    }

    pub(super) fn play(&mut self, jumps: &[JumpId]) {
        for &id in jumps {
            self.position.play(self.task.board[id]);
            self.jumps.push(id);
        }
    }

    /// Takes back the last so many jumps that change these holes, and each later one that depends on them.
    pub(super) fn take_back(&mut self, holes: &Position, count: usize) {
        let board = &self.task.board;
        let touches = |id: JumpId, holes: &Position| board[id].holes().iter().any(|&hole| holes.has(hole));
        let local = (0..self.jumps.len()).rev().filter(|&at| touches(self.jumps[at], holes));
        let later = self.jumps.split_off(local.take(count).last().unwrap_or(self.jumps.len()));
        let mut changed = holes.clone();
        for id in later {
            if touches(id, &changed) {
                for hole in board[id].holes() {
                    changed.set(hole, true);
                    let peg = self.position.has(hole);
                    self.position.set(hole, !peg);
                }
            } else {
                self.jumps.push(id);
            }
        }
    }

    /// The fewest jumps that bring a vacancy through the pegs to one of these holes, each into the hole that the last has left.
    pub(super) fn tunnel(&self, ends: &[Hole], open: impl Fn(Hole) -> bool) -> Option<Vec<JumpId>> {
        let (board, position) = (&self.task.board, &self.position);
        // For each hole, the jump that goes on toward the ends once it is empty.
        let mut onward: Vec<Option<JumpId>> = vec![None; board.size()];
        let mut queue: VecDeque<Hole> = ends.iter().copied().collect();
        while let Some(hole) = queue.pop_front() {
            if !position.has(hole) {
                let mut position = position.clone();
                let path = std::iter::successors(onward[hole.index()], |&id| onward[board[id].from.index()]);
                // A path that crosses itself is played as far as it goes.
                let play =
                    |id: JumpId| position.allows(board[id]).then(|| position.play(board[id])).map(|()| id);
                return Some(path.map_while(play).collect());
            }
            for id in board.leaving(hole) {
                let jump = board[id];
                let is_new = onward[jump.to.index()].is_none() && !ends.contains(&jump.to);
                if position.has(jump.over) && open(jump.to) && is_new {
                    onward[jump.to.index()] = Some(id);
                    queue.push_back(jump.to);
                }
            }
        }
        None
    }
}
