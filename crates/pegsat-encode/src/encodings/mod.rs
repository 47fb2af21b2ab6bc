//! The table of encodings. The command line, the tests and the benchmarks all read it.

mod causal;
mod channel;
mod counts;
mod graph;
pub(crate) mod hops;
pub(crate) mod operator;
mod state;
mod sweep;
pub(crate) mod trail;
mod transition;

use pegsat_cnf::{Amo, Builder};
use pegsat_game::{Board, JumpId, Pruning, Task, limits};

pub use self::sweep::{Order, Shape};
use crate::error::EncodeError;
use crate::unrolling::Unrolling;

/// About how many clauses a carried peg adds, for each jump in each step.
const CLAUSES_PER_CARRIED_PEG: u64 = 12;
/// About how many clauses a hole takes in each step, beside those of its jumps.
const CLAUSES_PER_HOLE: u64 = 2;
/// The number of holes that a jump uses.
const HOLES_PER_JUMP: u64 = 3;
/// The number of tracks on a square lattice, which stands for any board in an estimate.
const USUAL_TRACKS: usize = 4;

/// Every encoding.
pub static ENCODINGS: &[&Encoding] = &[
    &operator::OPERATOR,
    &graph::GRAPH,
    &sweep::SWEEP,
    &trail::TRAIL,
    &hops::HOPS,
    &causal::CAUSAL,
    &channel::CHANNEL,
    &state::STATE,
    &counts::COUNTS,
];

/// What one step of an encoding's horizon holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepKind {
    /// One jump.
    Jump,
    /// Any jumps that share no hole.
    Disjoint,
    /// Any of the board's jumps, in an order that is fixed beforehand.
    Round,
    /// One whole move.
    Move,
    /// No step in time: the k-th has the jumps that are played k times or more.
    Bag,
}

/// What an encoding has variables for. An added constraint may need either.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variables {
    /// Jumps, and the states between them.
    Both,
    /// Jumps, and the last state.
    Jumps,
    /// States.
    States,
}

/// The steps that an encoding is to write.
pub(crate) struct Layout<'a> {
    /// The revision of the encoding.
    pub(crate) revision: u32,
    pub(crate) horizon: usize,
    /// Whether an encoding that counts moves must use all of them.
    pub(crate) exactly: bool,
    /// Where steps are jumps, how many of them must have one.
    pub(crate) busy_steps: usize,
    /// The jumps that can be played, and how often.
    pub(crate) pruning: &'a Pruning,
    /// Where steps are rounds, the jumps of each.
    pub(crate) rounds: Vec<Vec<JumpId>>,
    /// The numbers of rounds after which a long move may come.
    pub(crate) pauses: &'a [usize],
}

impl Layout<'_> {
    /// The jumps that get variables, in the board's order.
    pub(crate) fn jumps(&self) -> &[JumpId] {
        self.pruning.jumps()
    }
}

/// A way to write a plan's steps as clauses.
#[derive(Debug)]
pub struct Encoding {
    /// The name, which its page in `encodings/` has too.
    pub name: &'static str,
    /// The latest of its revisions, which new formulas get.
    pub(crate) revision: u32,
    /// What it is, in a line.
    pub summary: &'static str,
    /// What a step holds.
    pub step: StepKind,
    /// What it has variables for.
    pub variables: Variables,
    /// Whether its horizon is a number of moves, so that it can do Long-hop.
    pub counts_moves: bool,
    /// Adds the steps from the task's start, but not the goal.
    pub(crate) build: fn(&mut Builder, &Task, &Layout<'_>) -> Unrolling,
    /// Why it cannot encode a board, if it cannot.
    pub(crate) refusal: fn(&Board) -> Option<&'static str>,
    /// About how many clauses one jump takes in one step, given the number of steps.
    pub(crate) clauses_per_jump: fn(u64) -> u64,
}

impl Encoding {
    /// One jump a step: the paper's model A.
    pub const OPERATOR: &'static Self = &operator::OPERATOR;
    /// Any jumps that share no hole in a step.
    pub const GRAPH: &'static Self = &graph::GRAPH;
    /// Rounds over all jumps.
    pub const SWEEP: &'static Self = &sweep::SWEEP;
    /// How often each jump is played, in no order.
    pub const COUNTS: &'static Self = &counts::COUNTS;

    /// The best encoding that counts moves and can take this board.
    pub fn for_moves(board: &Board) -> &'static Self {
        if trail::refusal(board).is_none() { &trail::TRAIL } else { &hops::HOPS }
    }

    /// The number of steps in a formula with this horizon. Where a horizon of moves is counted over single jumps, that is
    /// the most jumps that a plan can have.
    pub fn steps(&self, task: &Task, horizon: usize) -> usize {
        if self.counts_moves && self.step == StepKind::Jump { task.most_jumps() } else { horizon }
    }

    /// About how many clauses a formula has, if `jumps` jumps get variables, and lemmas give each of them `added` more
    /// clauses in each step.
    pub(crate) fn size(&self, task: &Task, horizon: usize, jumps: usize, added: u64) -> u64 {
        let steps = self.steps(task, horizon) as u64;
        let for_carried_pegs = CLAUSES_PER_CARRIED_PEG * task.conditions.carry.len() as u64;
        let per_jump = (self.clauses_per_jump)(steps) + added + for_carried_pegs;
        let per_step = per_jump * jumps as u64 + CLAUSES_PER_HOLE * task.board.size() as u64;
        steps * per_step
    }

    /// Checks that the [`Self::size`] is within the limit.
    pub(crate) fn check_size(
        &self,
        task: &Task,
        horizon: usize,
        jumps: usize,
        added: u64,
    ) -> Result<(), EncodeError> {
        self.check_clauses(horizon, self.size(task, horizon, jumps, added))
    }

    /// Checks that a formula of so many clauses is within the limit.
    pub(crate) fn check_clauses(&self, horizon: usize, clauses: u64) -> Result<(), EncodeError> {
        if clauses > limits::CLAUSES {
            return Err(EncodeError::TooLarge { encoding: self.name, horizon, clauses });
        }
        Ok(())
    }

    /// About how many clauses a choice of `--amo` adds for each jump in each step, if `jumps` jumps get variables.
    pub(crate) fn clauses_for_amo(&self, amo: Option<Amo>, board: &Board, jumps: usize) -> u64 {
        let Some(amo) = amo else {
            return 0;
        };
        let jumps_at_a_hole = board.holes().map(|hole| board.touching(hole).len()).max().unwrap_or(0);
        match self.step {
            // The constraint is on the holes, and a board has fewer of those than jumps.
            StepKind::Jump if self.variables == Variables::States => {
                amo.clauses_per_literal(board.size()) / HOLES_PER_JUMP
            }
            StepKind::Jump => amo.clauses_per_literal(jumps),
            StepKind::Disjoint | StepKind::Round => HOLES_PER_JUMP * amo.clauses_per_literal(jumps_at_a_hole),
            StepKind::Move => amo.clauses_per_literal(board.size() / USUAL_TRACKS + jumps_at_a_hole),
            StepKind::Bag => 0,
        }
    }

    /// The error that the encoding cannot take something.
    pub(crate) fn unsupported(&self, what: &'static str, why: &'static str) -> EncodeError {
        EncodeError::Unsupported { encoding: self.name, what, why }
    }

    /// Why the values of its jump variables are not one to one with the plans, if they are not.
    pub fn refusal_of_counting(&self) -> Option<&'static str> {
        match self.step {
            StepKind::Jump if self.variables == Variables::States => Some("it has no jump variables"),
            StepKind::Jump => None,
            StepKind::Disjoint | StepKind::Round => Some("one plan fits into its steps in many ways"),
            StepKind::Bag => Some("its jumps have no order"),
            StepKind::Move => Some("its variables do not fix the order of a move's jumps"),
        }
    }

    /// Why it cannot encode a task's conditions, if it cannot.
    pub fn refusal_of_conditions(&self, task: &Task) -> Option<&'static str> {
        let conditions = &task.conditions;
        if conditions.is_empty() {
            return None;
        }
        match self.step {
            StepKind::Bag => Some("its jumps have no order"),
            StepKind::Jump if self.variables == Variables::States => Some("it does not tell which peg jumps"),
            StepKind::Disjoint if conditions.long_move > conditions.last_move => {
                Some("its steps leave no room for a long move")
            }
            // These can only see a move as an inserted step of `trail`.
            StepKind::Disjoint | StepKind::Round if conditions.concern_moves() => trail::refusal(&task.board),
            StepKind::Jump | StepKind::Move | StepKind::Disjoint | StepKind::Round => None,
        }
    }

    /// The encoding with this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        ENCODINGS.iter().copied().find(|encoding| encoding.name == name)
    }
}

impl PartialEq for Encoding {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
