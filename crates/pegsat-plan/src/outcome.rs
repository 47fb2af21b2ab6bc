//! What solving or decoding comes to.

use pegsat_encode::{EncodeError, Formula, Refuted};
use pegsat_game::{JumpId, Plan, PlanError, Position, Problem, Pruning, Task};
use pegsat_sat::SolverError;

/// Why there is no outcome.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs)]
pub enum SolveError {
    #[error("{0}")]
    Settings(String),
    #[error(transparent)]
    Encode(#[from] EncodeError),
    #[error(transparent)]
    Solver(#[from] SolverError),
    #[error("the model does not give a valid plan: {0}")]
    Replay(#[from] PlanError),
    #[error("a worker thread {0}")]
    Worker(String),
}

/// Why a task has no plan.
#[derive(Clone, Debug)]
pub enum Reason {
    /// No number of jumps leaves a number of pegs that the goal allows.
    Count,
    /// Each of these colourings keeps the parity of its pegs, and between them they rule out the goal.
    Class(Vec<Position>),
    /// The goal falls into these cases, each of which is refuted.
    Cases(Vec<CaseProof>),
}

/// The refutation of one case.
#[derive(Clone, Debug)]
pub struct CaseProof {
    /// The task with this case's goal.
    pub task: Task,
    /// Its pagodas. They refute it, or else were part of the formula.
    pub pruning: Pruning,
    /// That a complete formula has no model, where the pagodas were not enough.
    pub formula: Option<Refuted>,
}

impl Reason {
    /// The strongest tool that the proof needs: `count`, `class`, `pagoda` or `unsat`.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Count => "count",
            Self::Class(_) => "class",
            Self::Cases(cases) if cases.iter().all(|case| case.formula.is_none()) => "pagoda",
            Self::Cases(_) => "unsat",
        }
    }
}

/// Why a problem is still open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// The time ran out.
    Timeout,
    /// The user asked to stop.
    Interrupted,
    /// The solver stopped without an answer.
    GaveUp,
    /// The formula has no model, but its horizon is too short for that to prove anything more.
    Incomplete,
    /// The formula has no model, but its file was changed after it was written.
    Edited,
}

/// What is known of a problem.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// It has this plan.
    Solved(Plan),
    /// It has none.
    Unsolvable(Reason),
    /// It may have one.
    Unknown(Doubt),
}

/// The formula that settled a question.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Effort {
    /// Its encoding.
    pub encoding: String,
    /// The solver, if pegsat ran it.
    pub solver: Option<String>,
    /// Its number of variables.
    pub variables: usize,
    /// Its number of clauses.
    pub clauses: usize,
}

impl Effort {
    pub(crate) fn new(encoding: &str, solver: Option<String>, formula: &Formula) -> Self {
        Self {
            encoding: encoding.to_owned(),
            solver,
            variables: formula.cnf.variables(),
            clauses: formula.cnf.clause_count(),
        }
    }
}

/// The result of solving or decoding.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// What is known.
    pub verdict: Verdict,
    /// The last formula that mattered, unless arithmetic was enough.
    pub effort: Option<Effort>,
}

/// What is known of a task. Its jumps have not been replayed yet.
#[derive(Clone, Debug)]
pub(crate) enum Finding {
    Found(Vec<JumpId>),
    Refuted(Reason),
    Open(Doubt),
}

/// A finding, and the formula behind it.
#[derive(Clone, Debug)]
pub(crate) struct Decision {
    pub(crate) finding: Finding,
    pub(crate) effort: Option<Effort>,
}

impl Decision {
    pub(crate) fn into_outcome(self, problem: &Problem) -> Result<Outcome, SolveError> {
        let verdict = match self.finding {
            Finding::Found(jumps) => Verdict::Solved(Plan::after_prefix(problem, &jumps)?),
            Finding::Refuted(reason) => Verdict::Unsolvable(reason),
            Finding::Open(doubt) => Verdict::Unknown(doubt),
        };
        Ok(Outcome { verdict, effort: self.effort })
    }
}
