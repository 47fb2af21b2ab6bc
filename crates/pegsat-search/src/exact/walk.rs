//! A depth-first search for the tasks with conditions or an open start, which the search by layers cannot take.
//!
//! It tries each start in turn. It merges two paths to a position only if they leave the same part of the
//! conditions to be met.

use std::iter::Peekable;

use pegsat_game::{Conditions, Hole, JumpId, Position, Pruning, Reduction, Task};

use crate::core::{
    Bitboard, CompiledGoal, Direction, ExactPagodas, ExactSlack, Flip, JumpTable, Lease, Progress, Refusal,
    Step, TranspositionTable, check_any_plan, check_size,
};

/// The words of a position.
const WORDS: usize = 2;
/// The work of trying a jump or a start, or of going back.
const WORK_PER_STEP: u64 = 400;
/// About how many bytes it takes to remember a state.
const BYTES_PER_STATE: usize = 256;

/// What a walk comes to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WalkOutcome {
    /// A plan from one of the starts. It has not been replayed.
    Plan(Vec<JumpId>),
    /// Everything has been tried.
    NoPlan,
}

/// All that the rest of a plan depends on.
#[derive(PartialEq, Eq, Hash)]
struct WalkState {
    pegs: Bitboard<WORDS>,
    /// What is left of the conditions.
    conditions: Conditions,
    /// If moves are counted, the peg that can go on without a new move.
    moving: Option<Hole>,
}

/// A state on the present path.
struct WalkNode {
    state: WalkState,
    /// The jump that led here, unless this is a start.
    last_jump: Option<JumpId>,
    /// The new moves that may still be made. It is zero if moves are not counted.
    moves_left: usize,
    slack: ExactSlack,
    /// Where its jumps begin in [`Walk::untried`].
    first_untried: usize,
}

/// The search on one task.
pub struct Walk {
    /// The task with all its starts.
    whole: Task,
    starts: Peekable<Box<dyn Iterator<Item = Position> + Send>>,
    /// The goal, and the most jumps of a plan, from the present start.
    goal: CompiledGoal<WORDS>,
    most_jumps: usize,
    /// A step's effect is its loss in the pagodas.
    jumps: JumpTable<ExactSlack>,
    pagodas: ExactPagodas,
    most_moves: Option<usize>,
    path: Vec<WalkNode>,
    /// The places of the legal steps that the nodes of the path have yet to try. The next to be tried is on top.
    untried: Vec<usize>,
    /// The states that lead to no plan, each with the moves that it had left.
    failed: TranspositionTable<WalkState, usize>,
}

impl Walk {
    /// The most holes of a board.
    pub const MOST_HOLES: usize = 64 * WORDS;

    /// Refuses a board that is too large, and a task whose conditions the walk's states do not capture.
    pub fn check(task: &Task) -> Result<(), Refusal> {
        check_size(task, Self::MOST_HOLES)?;
        // The walk takes the starts one by one, so an open start is no obstacle.
        check_any_plan(&task.starting(task.start.clone()), Reduction::MergeByConditions)
    }

    /// The search for any plan, or for one of at most so many new moves, unless [`Self::check`] refuses the task.
    pub fn new(
        task: &Task,
        pruning: &Pruning,
        most_moves: Option<usize>,
        lease: Lease,
    ) -> Result<Self, Refusal> {
        Self::check(task)?;
        let board = &task.board;
        let pagodas = ExactPagodas::new(pruning.budgets());
        let step = |&id: &JumpId| Step { id, flip: Flip::new(board[id]), effect: pagodas.loss(board[id]) };
        let steps = pruning.jumps().iter().map(step).collect();
        let starts: Box<dyn Iterator<Item = Position> + Send> = Box::new(task.choice.starts(&task.start));
        Ok(Self {
            whole: task.clone(),
            starts: starts.peekable(),
            goal: CompiledGoal::new(task),
            most_jumps: task.most_jumps(),
            jumps: JumpTable::new(board.size(), Direction::Forward, steps),
            pagodas,
            most_moves,
            path: Vec::new(),
            untried: Vec::new(),
            failed: TranspositionTable::leased(lease, BYTES_PER_STATE),
        })
    }

    /// Does about `budget` work, or less if the search ends.
    pub fn advance(&mut self, budget: u64) -> Progress<WalkOutcome> {
        let mut work = 0;
        while work < budget {
            work += WORK_PER_STEP;
            if self.path.is_empty() && self.starts.peek().is_none() {
                return Progress { work, result: Some(WalkOutcome::NoPlan) };
            }
            let next = if self.path.is_empty() { self.next_start() } else { self.next_child() };
            let Some(node) = next else { continue };
            if self.goal.accepts(&node.state.pegs) && node.state.conditions.unmet().is_none() {
                let jumps = self.path.iter().chain([&node]).filter_map(|node| node.last_jump).collect();
                return Progress { work, result: Some(WalkOutcome::Plan(jumps)) };
            }
            self.enter(node);
        }
        Progress { work, result: None }
    }

    /// Adds a node to the path, and lists the jumps that it is to try.
    fn enter(&mut self, node: WalkNode) {
        let jumps_so_far = self.path.len();
        if jumps_so_far < self.most_jumps {
            self.jumps.for_each_legal(&node.state.pegs, |place| self.untried.push(place));
            self.untried[node.first_untried..].reverse();
        }
        self.path.push(node);
    }

    /// Goes on to the next start, and gives its node, unless its number of pegs or its class rules it out.
    fn next_start(&mut self) -> Option<WalkNode> {
        let task = self.whole.starting(self.starts.next()?);
        // What has failed from one start fails from all, unless the goal counts the jumps.
        if self.whole.choice.jumps.is_some() {
            self.failed.clear();
        }
        if task.jump_range().is_none() || task.board.classes().mismatch(&task).is_some() {
            return None;
        }
        self.goal = CompiledGoal::new(&task);
        self.most_jumps = task.most_jumps();
        let slack = self.pagodas.at_start(&task);
        let moving = if self.most_moves.is_some() { task.moving } else { None };
        Some(WalkNode {
            state: WalkState { pegs: Bitboard::of(task.start.pegs()), conditions: task.conditions, moving },
            last_jump: None,
            moves_left: self.most_moves.unwrap_or(0),
            slack,
            first_untried: 0,
        })
    }

    /// Tries the last node's next jump, and gives the child if that is worth a visit. A node with no jump left is
    /// given up.
    fn next_child(&mut self) -> Option<WalkNode> {
        if self.untried.len() == self.path.last()?.first_untried {
            let exhausted = self.path.pop()?;
            self.failed.make_room();
            self.failed.insert(exhausted.state, exhausted.moves_left);
            return None;
        }
        let place = self.untried.pop()?;
        let child = self.child(self.path.last()?, &self.jumps[place])?;
        let has_failed = self.failed.get(&child.state).is_some_and(|&moves| moves >= child.moves_left);
        if has_failed { None } else { Some(child) }
    }

    /// The node after a step, unless that takes too many moves, spends too much of a pagoda, or breaks a condition.
    fn child(&self, parent: &WalkNode, step: &Step<ExactSlack>) -> Option<WalkNode> {
        let jump = self.whole.board[step.id];
        let counts_moves = self.most_moves.is_some();
        let is_new_move = counts_moves && parent.state.moving != Some(jump.from);
        let moves_left = if is_new_move { parent.moves_left.checked_sub(1)? } else { parent.moves_left };
        let slack = parent.slack.spend(step.effect)?;
        let mut conditions = parent.state.conditions.clone();
        conditions.play(jump);
        if conditions.breach.is_some() {
            return None;
        }
        let pegs = step.flip.apply(parent.state.pegs);
        Some(WalkNode {
            state: WalkState { pegs, conditions, moving: counts_moves.then_some(jump.to) },
            last_jump: Some(step.id),
            moves_left,
            slack,
            first_untried: self.untried.len(),
        })
    }
}
