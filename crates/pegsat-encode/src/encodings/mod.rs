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
pub(crate) mod transition;

use pegsat_cnf::{Amo, Builder};
use pegsat_game::{Board, JumpId, Task, limits};

pub use self::sweep::{Order, Shape};
use crate::EncodeError;
use crate::unrolling::Unrolling;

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
pub enum Parts {
    /// Jumps, and the states between them.
    Both,
    /// Jumps, and the last state.
    Jumps,
    /// States.
    States,
}

/// The steps that an encoding is to write.
pub(crate) struct Frame<'a> {
    pub(crate) revision: u32,
    pub(crate) horizon: usize,
    /// Whether an encoding that counts moves must use all of them.
    pub(crate) exactly: bool,
    /// Where steps are jumps, how many of them must have one.
    pub(crate) least: usize,
    /// The most often that each jump can be played.
    pub(crate) ceiling: &'a dyn Fn(JumpId) -> usize,
    /// The jumps that get variables, in the board's order.
    pub(crate) jumps: &'a [JumpId],
    /// Where steps are rounds, the jumps of each.
    pub(crate) rounds: Vec<Vec<JumpId>>,
    /// The numbers of rounds after which a long move may come.
    pub(crate) pauses: &'a [usize],
}

/// A way to write a plan's steps as clauses.
#[derive(Debug)]
pub struct Encoding {
    /// Its name, and its page's.
    pub name: &'static str,
    /// The latest of its revisions, which new formulas get.
    pub(crate) revision: u32,
    /// What it is, in a line.
    pub summary: &'static str,
    /// What a step holds.
    pub step: StepKind,
    /// What it has variables for.
    pub parts: Parts,
    /// Whether its horizon is a number of moves, so that it can do Long-hop.
    pub counts_moves: bool,
    /// Adds the steps from the task's start. The goal is not its concern.
    pub(crate) build: fn(&mut Builder, &Task, &Frame<'_>) -> Unrolling,
    /// Why it cannot encode a board, if it cannot.
    pub(crate) refusal: fn(&Board) -> Option<&'static str>,
    /// About how many clauses one jump takes in one step, of so many.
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
        if (trail::TRAIL.refusal)(board).is_none() { &trail::TRAIL } else { &hops::HOPS }
    }

    /// The steps in a formula with this horizon.
    pub fn steps(&self, task: &Task, horizon: usize) -> usize {
        if self.counts_moves && self.step == StepKind::Jump { task.most_jumps() } else { horizon }
    }

    /// About how many clauses a formula over so many jumps has, if lemmas add so many for each in each step.
    pub(crate) fn size(&self, task: &Task, horizon: usize, jumps: usize, added: u64) -> u64 {
        let steps = self.steps(task, horizon) as u64;
        steps
            * (((self.clauses_per_jump)(steps) + added + 12 * task.conditions.carry.len() as u64)
                * jumps as u64
                + 2 * task.board.size() as u64)
    }

    /// Checks that such a formula is within the limit.
    pub(crate) fn check_size(
        &self,
        task: &Task,
        horizon: usize,
        jumps: usize,
        added: u64,
    ) -> Result<(), EncodeError> {
        match self.size(task, horizon, jumps, added) {
            0..=limits::CLAUSES => Ok(()),
            clauses => Err(EncodeError::TooLarge { encoding: self.name, horizon, clauses }),
        }
    }

    /// About how many more clauses each jump takes in each step, of this many jumps, under a choice of `--amo`.
    pub(crate) fn added_by(&self, amo: Option<Amo>, board: &Board, jumps: usize) -> u64 {
        let at_a_hole = || board.holes().map(|hole| board.touching(hole).len()).max().unwrap_or(0);
        amo.map_or(0, |amo| match self.step {
            StepKind::Jump if self.parts == Parts::States => amo.clauses_per_literal(board.size()) / 3,
            StepKind::Jump => amo.clauses_per_literal(jumps),
            StepKind::Disjoint | StepKind::Round => 3 * amo.clauses_per_literal(at_a_hole()),
            StepKind::Bag => 0,
            StepKind::Move => amo.clauses_per_literal(board.size() / 4 + at_a_hole()),
        })
    }

    /// Why the values of its jump variables are not one to one with the plans, if they are not.
    pub fn uncountable(&self) -> Option<&'static str> {
        match self.step {
            StepKind::Jump if self.parts == Parts::States => Some("it has no jump variables"),
            StepKind::Jump => None,
            StepKind::Disjoint | StepKind::Round => Some("one plan fits into its steps in many ways"),
            StepKind::Bag => Some("its jumps have no order"),
            StepKind::Move => Some("its variables do not fix the order of a move's jumps"),
        }
    }

    /// Why it cannot encode a task's conditions, if it cannot.
    pub fn unconditional(&self, task: &Task) -> Option<&'static str> {
        let conditions = &task.conditions;
        let has_moves =
            !matches!(self.step, StepKind::Disjoint | StepKind::Round) || !conditions.concern_moves();
        match self.step {
            _ if conditions.is_empty() => None,
            StepKind::Bag => Some("its jumps have no order"),
            _ if self.parts == Parts::States => Some("it does not tell which peg jumps"),
            StepKind::Disjoint if conditions.long_move > conditions.last_move => {
                Some("its steps leave no room for a long move")
            }
            _ if has_moves => None,
            _ => (trail::TRAIL.refusal)(&task.board),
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
