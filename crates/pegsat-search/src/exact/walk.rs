//! A depth-first search for the tasks that the search by layers cannot take, as it merges the ways to a position.
//!
//! It tries each start in turn, and takes two ways for one only if they leave the same of the conditions.

use std::iter::Peekable;

use crate::core::Lease;
use pegsat_game::{Conditions, Hole, JumpId, Pagoda, Position, Pruning, Task};
use rustc_hash::FxHashMap;

/// The pagodas that prune.
const PAGODAS: usize = 8;
/// The work for a position, and about how many bytes it takes to remember one.
const NODE: (u64, usize) = (400, 256);

/// The pegs, the rest of the conditions, and the peg that can go on if moves are counted.
type Key = (u128, Conditions, Option<Hole>);

struct Node {
    key: Key,
    /// The new moves that are left, what each pagoda has to spare, and the place of the next jump to try.
    moves: usize,
    slack: [i64; PAGODAS],
    next: usize,
}

/// The search on one task of at most [`HOLES`](crate::exact::HOLES) holes.
pub struct Walk {
    whole: Task,
    starts: Peekable<Box<dyn Iterator<Item = Position> + Send>>,
    /// The task from the present start.
    task: Task,
    /// Each jump, with its three holes and the two of them that must be full.
    jumps: Vec<(JumpId, u128, u128)>,
    pagodas: Vec<Pagoda>,
    most_moves: Option<usize>,
    path: Vec<Node>,
    /// The nodes that lead to no plan, each with the most moves that it has had.
    failed: FxHashMap<Key, usize>,
    lease: Lease,
}

fn bits(holes: impl IntoIterator<Item = Hole>) -> u128 {
    holes.into_iter().fold(0, |bits, hole| bits | 1 << hole.index())
}

impl Walk {
    /// The search for any plan, or for one of at most so many new moves.
    pub fn new(task: &Task, pruning: &Pruning, most_moves: Option<usize>, lease: Lease) -> Self {
        let starts: Box<dyn Iterator<Item = Position> + Send> = Box::new(task.choice.starts(&task.start));
        let masks = |&id: &JumpId| {
            (id, bits(task.board[id].holes()), bits([task.board[id].from, task.board[id].over]))
        };
        Self {
            whole: task.clone(),
            starts: starts.peekable(),
            task: task.clone(),
            jumps: pruning.jumps().iter().map(masks).collect(),
            pagodas: pruning.budgets().iter().take(PAGODAS).cloned().collect(),
            most_moves,
            path: Vec::new(),
            failed: FxHashMap::default(),
            lease,
        }
    }

    /// Does about this much work, or less if it ends. Then it gives a plan, or none if it has tried everything.
    pub fn advance(&mut self, budget: u64) -> (u64, Option<Option<Vec<JumpId>>>) {
        let mut work = 0;
        while work < budget {
            work += NODE.0;
            if self.path.is_empty() && self.starts.peek().is_none() {
                return (work, Some(None));
            } else if let Some(node) = if self.path.is_empty() { self.begin() } else { self.descend() } {
                if self.is_goal(&node.key) {
                    return (
                        work,
                        Some(Some(self.path.iter().map(|node| self.jumps[node.next - 1].0).collect())),
                    );
                }
                self.path.push(node);
            }
        }
        (work, None)
    }

    /// The first node of the next start, unless the class rules that out.
    fn begin(&mut self) -> Option<Node> {
        self.task = self.whole.starting(self.starts.next()?);
        // What has failed from one start fails from all, unless the goal counts the jumps.
        if self.whole.choice.jumps.is_some() {
            self.failed.clear();
        }
        let task = &self.task;
        let slack =
            std::array::from_fn(|index| self.pagodas.get(index).map_or(0, |pagoda| pagoda.slack(task)));
        let key = (
            bits(task.start.pegs()),
            task.conditions.clone(),
            task.moving.filter(|_| self.most_moves.is_some()),
        );
        let node = Node { key, moves: self.most_moves.unwrap_or(0), slack, next: 0 };
        (task.jump_range().is_some() && task.board.classes().mismatch(task).is_none()).then_some(node)
    }

    /// The next child of the last node, if it is worth a visit. A node that has no more is given up.
    fn descend(&mut self) -> Option<Node> {
        let has_jumps = self.path.len() <= self.task.most_jumps();
        let node = self.path.last_mut()?;
        let (pegs, conditions, moving) = &node.key;
        let legal =
            self.jumps[node.next..].iter().position(|&(_, holes, full)| has_jumps && pegs & holes == full);
        let Some(skipped) = legal else {
            let Node { key, moves, .. } = self.path.pop()?;
            if self.lease.resize((self.failed.len() + 1) * NODE.1).is_err() {
                self.failed.clear();
            }
            self.failed.insert(key, moves);
            return None;
        };
        let (id, holes, _) = self.jumps[node.next + skipped];
        node.next += skipped + 1;
        let (jump, mut conditions, mut slack) = (self.task.board[id], conditions.clone(), node.slack);
        conditions.play(jump);
        slack.iter_mut().zip(&self.pagodas).for_each(|(slack, pagoda)| *slack -= pagoda.loss(jump));
        let moves =
            node.moves.checked_sub(usize::from(self.most_moves.is_some() && *moving != Some(jump.from)))?;
        let key = (pegs ^ holes, conditions, self.most_moves.map(|_| jump.to));
        let is_alive = key.1.breach.is_none() && slack.iter().all(|&slack| slack >= 0);
        (is_alive && self.failed.get(&key).is_none_or(|&tried| tried < moves)).then_some(Node {
            key,
            moves,
            slack,
            next: 0,
        })
    }

    fn is_goal(&self, (pegs, conditions, _): &Key) -> bool {
        let Task { board, goal, .. } = &self.task;
        let position =
            || Position::with_pegs(board.size(), board.holes().filter(|hole| pegs >> hole.index() & 1 == 1));
        goal.peg_range().contains(&(pegs.count_ones() as usize))
            && conditions.unmet().is_none()
            && goal.accepts(board, &position())
    }
}
