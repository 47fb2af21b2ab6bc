//! The table of encodings. The command line, the tests and the benchmarks all read it.

mod graph;
mod operator;
mod sweep;
mod transition;

use pegsat_game::Task;
use pegsat_sat::Cnf;

pub use self::sweep::{Order, Shape};
use crate::Recipe;
use crate::skeleton::Skeleton;

/// Every encoding.
pub static ENCODINGS: &[&Encoding] = &[&operator::OPERATOR, &graph::GRAPH, &sweep::SWEEP];

/// What one step of an encoding's horizon holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepKind {
    /// One jump.
    Jump,
    /// Any jumps that share no hole.
    Disjoint,
    /// Any of the board's jumps, in an order that is fixed beforehand.
    Round,
}

/// A way to write a plan's steps as clauses.
#[derive(Debug)]
pub struct Encoding {
    /// Its name, and its page's.
    pub name: &'static str,
    /// What it is, in a line.
    pub summary: &'static str,
    /// What a step holds.
    pub step: StepKind,
    /// Adds the steps from the task's start. The goal is not its concern.
    pub(crate) build: fn(&mut Cnf, &Task, &Recipe) -> Skeleton,
    /// About how many clauses one jump takes in one step.
    pub(crate) clauses_per_jump: u64,
}

impl Encoding {
    /// One jump a step: the paper's model A.
    pub const OPERATOR: &'static Self = &operator::OPERATOR;
    /// The planning graph.
    pub const GRAPH: &'static Self = &graph::GRAPH;
    /// Rounds over all jumps.
    pub const SWEEP: &'static Self = &sweep::SWEEP;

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
