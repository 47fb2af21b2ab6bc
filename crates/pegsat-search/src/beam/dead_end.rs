//! A beam for Fool's Solitaire on a large board, which keeps the positions with the fewest jumps left to play.
//!
//! It does not use the core's `JumpBeam`, which copies the whole position for every child and lists its legal jumps
//! anew. This beam ranks a child before it makes the position, and keeps each position's legal jumps up to date. On
//! a board of 50×50 holes, `JumpBeam` takes 6 times as long.

use fastrand::Rng;
use pegsat_game::{Board, JumpId, Position, Reduction, Task};
use rustc_hash::FxHashSet;

use crate::core::{Progress, Refusal, check_any_plan};

/// The work of a jump, for each jump that shares a hole with it.
const WORK_PER_NEARBY_JUMP: u64 = 10;

/// One run of the beam.
#[derive(Clone, Copy, Debug)]
pub struct DeadEndSearch {
    /// The most positions in a layer.
    pub width: usize,
    /// A plan must have fewer jumps than this.
    pub jumps_to_beat: usize,
    /// It breaks the ties.
    pub seed: u64,
}

impl DeadEndSearch {
    /// Refuses a task on which the paths to a position may not be merged.
    pub fn check(task: &Task) -> Result<(), Refusal> {
        check_any_plan(task, Reduction::Merge)
    }

    /// Looks for jumps to a position that has no jump left and meets the goal, unless [`Self::check`] refuses the task.
    ///
    /// There is no result if it comes upon none, or if `stop` ends it.
    pub fn run(self, task: &Task, stop: &dyn Fn() -> bool) -> Result<Progress<Vec<JumpId>>, Refusal> {
        Self::check(task)?;
        let mut beam = DeadEndLayers::new(task, self.seed);
        let is_finish =
            |node: &&DeadEndNode| node.legal.is_empty() && task.goal.accepts(&task.board, &node.position);
        for _ in 0..self.jumps_to_beat {
            if let Some(finish) = beam.layer.iter().find(is_finish) {
                return Ok(Progress { work: beam.work, result: Some(beam.jumps_to(finish)) });
            }
            if beam.layer.is_empty() || stop() {
                break;
            }
            let mut children = beam.list_children();
            children.sort_unstable();
            children.truncate(self.width);
            beam.layer = children.into_iter().map(|child| beam.make_node(&child)).collect();
        }
        Ok(Progress { work: beam.work, result: None })
    }
}

/// A position of the latest layer.
struct DeadEndNode {
    position: Position,
    legal: Vec<JumpId>,
    /// The Zobrist key of the holes in which it differs from the start.
    key: u64,
    /// Its last jump, by its place in the history.
    last: Option<usize>,
}

/// A position that may enter the next layer. The fields are in the order in which they rank it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct RankedChild {
    legal_jumps: usize,
    key: u64,
    /// The place of the position before, in the latest layer.
    parent: usize,
    jump: JumpId,
}

/// A jump that has led to a position of some layer.
struct PlayedJump {
    id: JumpId,
    /// The jump before it, by its place in the history.
    previous: Option<usize>,
}

struct DeadEndLayers<'a> {
    board: &'a Board,
    /// Each hole's Zobrist key.
    keys: Vec<u64>,
    /// For each jump, the jumps that share a hole with it. Only their legality changes when it is played.
    nearby: Vec<Vec<JumpId>>,
    layer: Vec<DeadEndNode>,
    history: Vec<PlayedJump>,
    work: u64,
}

impl<'a> DeadEndLayers<'a> {
    fn new(task: &'a Task, seed: u64) -> Self {
        let board = &*task.board;
        let mut random = Rng::with_seed(seed);
        let legal = board.legal_jumps(&task.start).collect();
        Self {
            board,
            keys: board.holes().map(|_| random.u64(..)).collect(),
            nearby: board.jump_ids().map(|id| nearby_jumps(board, id)).collect(),
            layer: vec![DeadEndNode { position: task.start.clone(), legal, key: 0, last: None }],
            history: Vec::new(),
            work: 0,
        }
    }

    /// The different children of the latest layer. To rank one, its jump is played on the parent and taken back.
    fn list_children(&mut self) -> Vec<RankedChild> {
        let board = self.board;
        let mut children = Vec::new();
        let mut seen = FxHashSet::default();
        for (parent, node) in self.layer.iter_mut().enumerate() {
            for &id in &node.legal {
                let key = board[id].holes().iter().fold(node.key, |key, hole| key ^ self.keys[hole.index()]);
                if !seen.insert(key) {
                    continue;
                }
                let nearby = &self.nearby[id.index()];
                let legal_nearby = |position: &Position| {
                    nearby.iter().filter(|&&other| position.allows(board[other])).count()
                };
                let legal_elsewhere = node.legal.len() - legal_nearby(&node.position);
                node.position.play(board[id]);
                let legal_jumps = legal_elsewhere + legal_nearby(&node.position);
                node.position.flip(board[id]);
                children.push(RankedChild { legal_jumps, key, parent, jump: id });
                self.work += WORK_PER_NEARBY_JUMP * nearby.len() as u64;
            }
        }
        children
    }

    /// Makes the node of a child that enters the next layer, and adds its jump to the history.
    fn make_node(&mut self, child: &RankedChild) -> DeadEndNode {
        let parent = &self.layer[child.parent];
        let nearby = &self.nearby[child.jump.index()];
        let mut position = parent.position.clone();
        position.play(self.board[child.jump]);
        let legal_elsewhere = parent.legal.iter().filter(|other| !nearby.contains(other));
        let legal_nearby = nearby.iter().filter(|&&other| position.allows(self.board[other]));
        let legal = legal_elsewhere.chain(legal_nearby).copied().collect();
        self.history.push(PlayedJump { id: child.jump, previous: parent.last });
        DeadEndNode { position, legal, key: child.key, last: Some(self.history.len() - 1) }
    }

    /// The jumps from the start to a node.
    fn jumps_to(&self, node: &DeadEndNode) -> Vec<JumpId> {
        let mut jumps = Vec::new();
        let mut last = node.last;
        while let Some(place) = last {
            jumps.push(self.history[place].id);
            last = self.history[place].previous;
        }
        jumps.reverse();
        jumps
    }
}

/// The jumps that share a hole with one, in order. The jump itself is among them.
fn nearby_jumps(board: &Board, id: JumpId) -> Vec<JumpId> {
    let mut nearby: Vec<JumpId> =
        board[id].holes().iter().flat_map(|&hole| board.touching(hole)).copied().collect();
    nearby.sort_unstable();
    nearby.dedup();
    nearby
}
