//! A game in progress on a large board, which can be taken back in one place and kept elsewhere.

use std::collections::VecDeque;

use pegsat_game::{Hole, JumpId, Position, Task};

pub(super) struct Game {
    pub(super) task: Task,
    pub(super) jumps: Vec<JumpId>,
    /// Where those jumps lead.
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

    /// Takes back the last `count` jumps that change any of these holes, and each later jump that depends on them.
    pub(super) fn take_back(&mut self, holes: &Position, count: usize) {
        let board = &self.task.board;
        let touches = |id: JumpId, holes: &Position| board[id].holes().iter().any(|&hole| holes.has(hole));
        let latest_first = (0..self.jumps.len()).rev().filter(|&place| touches(self.jumps[place], holes));
        let Some(earliest) = latest_first.take(count).last() else { return };
        let mut undone_holes = holes.clone();
        for id in self.jumps.split_off(earliest) {
            if touches(id, &undone_holes) {
                self.position.flip(board[id]);
                for hole in board[id].holes() {
                    undone_holes.set(hole, true);
                }
            } else {
                self.jumps.push(id);
            }
        }
    }

    /// The fewest jumps that bring a vacancy through the pegs to one of the holes `ends`.
    ///
    /// Each jump lands on the hole that the jump before it has left. Only the holes that `may_land` allows are
    /// landed on.
    pub(super) fn tunnel(&self, ends: &[Hole], may_land: impl Fn(Hole) -> bool) -> Option<Vec<JumpId>> {
        let board = &self.task.board;
        // For each hole, the jump that goes on toward the ends once that hole is empty.
        let mut onward: Vec<Option<JumpId>> = vec![None; board.size()];
        // The search is breadth first, from the ends out to the nearest vacancy.
        let mut queue: VecDeque<Hole> = ends.iter().copied().collect();
        while let Some(hole) = queue.pop_front() {
            if !self.position.has(hole) {
                return Some(self.follow_tunnel(hole, &onward));
            }
            for id in board.leaving(hole) {
                let jump = board[id];
                let is_new = onward[jump.to.index()].is_none() && !ends.contains(&jump.to);
                if is_new && self.position.has(jump.over) && may_land(jump.to) {
                    onward[jump.to.index()] = Some(id);
                    queue.push_back(jump.to);
                }
            }
        }
        None
    }

    /// The jumps that `onward` leads through, from a vacancy. A tunnel that crosses itself is followed as far as it
    /// is legal.
    fn follow_tunnel(&self, mut vacancy: Hole, onward: &[Option<JumpId>]) -> Vec<JumpId> {
        let board = &self.task.board;
        let mut position = self.position.clone();
        let mut jumps = Vec::new();
        while let Some(id) = onward[vacancy.index()]
            && position.allows(board[id])
        {
            position.play(board[id]);
            jumps.push(id);
            vacancy = board[id].from;
        }
        jumps
    }
}
