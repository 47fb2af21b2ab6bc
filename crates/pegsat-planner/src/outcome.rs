//! What solving or decoding comes to.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use pegsat_cnf::{Cnf, Effort, Lit};
use pegsat_encode::encoder::EncoderError;
use pegsat_encode::{EncodeError, Refuted, Specification};
use pegsat_game::{Branch, JumpId, Plan, PlanError, Position, Problem, Pruning, Task, Variant, cost};
use pegsat_io::{Halt, MemoryLimit};
use pegsat_search::core::Refusal;
use pegsat_solvers::SolverError;

use crate::{Bound, BoundSource, HorizonStats};

/// Why there is no outcome.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs)]
pub enum SolveError {
    #[error("{0}")]
    Settings(String),
    #[error(transparent)]
    Encode(#[from] EncodeError),
    #[error(transparent)]
    Search(#[from] Refusal),
    #[error(transparent)]
    Solver(#[from] SolverError),
    #[error(transparent)]
    Encoder(#[from] EncoderError),
    #[error("the model does not give a valid plan: {0}")]
    Replay(#[from] PlanError),
    #[error("the warm start is not a plan: {0}")]
    WarmStart(PlanError),
    #[error(
        "the solver's verdict is false: it says that {0}. Its output may be for another file, or its input cut off"
    )]
    Contradicted(String),
    #[error("the encoder's verdict is false: its formulas say that {0}. `pegsat test-encoder` may show why")]
    LostPlan(String),
    #[error("a worker thread {0}")]
    Worker(String),
}

/// Why a task has no plan.
#[derive(Clone, Debug)]
pub enum Reason {
    /// No number of jumps leaves a number of pegs that the goal allows.
    Count,
    /// The conditions plainly cannot be met, as this clause says.
    Conflict(Arc<str>),
    /// Each of these colourings keeps the parity of its pegs, and between them they rule out the goal.
    Class(Vec<Position>),
    /// The goal falls into these cases, each of which is refuted.
    Cases(Arc<[CaseProof]>),
    /// A solver has refuted a complete model, whose evidence is not at hand.
    Exhausted,
    /// A search has tried everything.
    Searched,
}

/// The refutation of one case.
#[derive(Clone, Debug)]
pub struct CaseProof {
    /// The task with this case's goal.
    pub task: Task,
    /// Its pagodas. They refute it, or else were part of the formula.
    pub pruning: Pruning,
    /// Its refutation by branches, if that is what it has.
    pub branches: Vec<Branch>,
    /// Where those were not enough: that a complete formula has no model, and its proofs if they were asked for.
    pub formula: Option<(Refuted, Option<Logged>)>,
}

/// A formula that was refuted with proofs.
#[derive(Clone, Debug)]
pub struct Logged {
    /// What gives the formula.
    pub specification: Specification,
    /// The proofs of cubes that cover it.
    pub parts: Vec<CubeProof>,
}

/// The refutation of one cube of a formula.
#[derive(Clone, Debug)]
pub struct CubeProof {
    /// The cube. With no literal, it is the whole formula.
    pub cube: Vec<Lit>,
    /// The file of DRAT.
    pub drat: PathBuf,
}

impl CaseProof {
    /// The refutation of a task by a chain of pagodas.
    pub fn by_pagoda(task: &Task, pruning: Pruning) -> Self {
        Self { task: task.clone(), pruning, branches: Vec::new(), formula: None }
    }

    /// The refutation of a task by a formula with these pagodas.
    pub fn by_formula(task: &Task, pruning: Pruning, refuted: Refuted, log: Option<Logged>) -> Self {
        Self { formula: Some((refuted, log)), ..Self::by_pagoda(task, pruning) }
    }
}

impl Reason {
    /// The strongest tool that the proof needs: `count`, `condition`, `class`, `pagoda` or `unsat`.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Count => "count",
            Self::Conflict(_) => "condition",
            Self::Class(_) => "class",
            Self::Cases(cases) if cases.iter().all(|case| case.formula.is_none()) => "pagoda",
            Self::Cases(_) | Self::Exhausted | Self::Searched => "unsat",
        }
    }

    /// What has proved it.
    pub fn source(&self) -> BoundSource {
        match self {
            Self::Searched => BoundSource::Search,
            Self::Exhausted => BoundSource::Sat,
            Self::Cases(cases) if cases.iter().any(|case| case.formula.is_some()) => BoundSource::Sat,
            Self::Count | Self::Conflict(_) | Self::Class(_) | Self::Cases(_) => BoundSource::Arithmetic,
        }
    }
}

/// Why a problem is still open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnknownReason {
    /// The time ran out.
    Timeout,
    /// The user asked to stop.
    Interrupted,
    /// The process has reached this limit, or else the search has, which alone was to prove.
    Memory(MemoryLimit),
    /// The solver stopped without an answer.
    GaveUp,
    /// The solver says that there is no solution, in words that it also uses when its time runs out.
    Ambiguous,
    /// The formula has no model at this horizon, which does not cover every plan.
    Incomplete(usize),
    /// No plan costs this or less, and the higher costs were not asked about.
    CostsAbove(usize),
    /// The model is a bag of jumps, and no order for them was found.
    Unordered,
    /// So many of its parts have no answer yet.
    Missing(usize),
    /// One part of a divided formula has no model.
    OnePart,
    /// The formula has no model, but its file was changed after it was written.
    Edited,
}

impl From<Halt> for UnknownReason {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Timeout => Self::Timeout,
            Halt::Interrupted => Self::Interrupted,
            Halt::Memory(limit) => Self::Memory(limit),
        }
    }
}

/// What is known of a problem.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// It has this plan.
    Solved(Plan),
    /// It has none.
    Unsolvable(Reason),
    /// It may have one.
    Unknown(UnknownReason),
}

/// The formula that settled a question.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FormulaStats {
    /// Its encoding.
    pub encoding: String,
    /// The solver, if pegsat ran it.
    pub solver: Option<String>,
    /// Its number of variables.
    pub variables: usize,
    /// Its number of clauses.
    pub clauses: usize,
}

impl FormulaStats {
    /// Those of some clauses.
    pub fn new(encoding: &str, solver: Option<String>, cnf: &Cnf) -> Self {
        Self {
            encoding: encoding.to_owned(),
            solver,
            variables: cnf.variables(),
            clauses: cnf.clause_count(),
        }
    }
}

/// What has found a plan. Users see it, so a new kind of finder needs its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlanSource {
    /// A SAT solver alone.
    Sat,
    /// A beam search alone.
    Beam,
    /// Each of the two found a part.
    BeamAndSat,
    /// The exact search.
    Search,
    /// The search for a bag of jumps, by linear programs.
    Branching,
    /// It was given as the plan to beat.
    WarmStart,
}

impl PlanSource {
    /// Its name in the JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sat => "sat",
            Self::Beam => "beam",
            Self::BeamAndSat => "beam+sat",
            Self::Search | Self::Branching => "search",
            Self::WarmStart => "warm-start",
        }
    }

    /// The source of a plan from this one, after another has found a better way through a part of it.
    pub fn improved_by(self, other: Self) -> Self {
        match self {
            _ if self == other => other,
            Self::WarmStart | Self::Search => other,
            Self::Sat | Self::Beam | Self::BeamAndSat | Self::Branching => Self::BeamAndSat,
        }
    }
}

/// The result of solving or decoding.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// What is known.
    pub verdict: Verdict,
    /// In a variant that minimises, a cost that no plan is below.
    pub lower_bound: Option<usize>,
    /// If it has a plan that is not proved optimal: why the work has ended, where that is known.
    pub cut_short: Option<UnknownReason>,
    /// The evidence against the lower costs, the lowest first.
    pub bounds: Vec<Arc<Bound>>,
    /// If a refutation is about only the holes that a peg can reach: the problem on those.
    pub within: Option<Arc<Problem>>,
    /// Who has spent the time, and who has gained.
    pub workers: Vec<WorkerStats>,
    /// The costs that SAT has tried, in the order in which it began on them.
    pub horizons: Vec<HorizonStats>,
    /// The last formula that mattered, unless arithmetic was enough.
    pub stats: Option<FormulaStats>,
    /// What all of its formulas and solvers took.
    pub effort: Effort,
    /// What found the plan, if it was `solve`.
    pub plan_source: Option<PlanSource>,
    /// Where a refutation or a bound came from another program: whether pegsat has verified it.
    pub checked: Option<bool>,
}

impl Outcome {
    /// The cost of its plan, if it has one.
    pub fn plan_cost(&self, variant: Variant) -> Option<usize> {
        match &self.verdict {
            Verdict::Solved(plan) => Some(plan.cost(variant)),
            Verdict::Unsolvable(_) | Verdict::Unknown(_) => None,
        }
    }

    /// What has proved its refutation or its bound, if it has one.
    pub fn bound_source(&self, problem: &Problem) -> Option<BoundSource> {
        if let Verdict::Unsolvable(reason) = &self.verdict {
            return Some(reason.source());
        }
        let lower_bound = self.lower_bound?;
        let floor = cost::floor(problem);
        // A bound that reaches down to the floor needs none of those before it.
        let first_needed = self.bounds.iter().rposition(|bound| bound.covers(floor));
        let needed = &self.bounds[first_needed.unwrap_or(0)..];
        let mut source = needed.iter().map(|bound| bound.source()).max();
        if first_needed.is_none() && lower_bound > floor {
            // The lowest costs have no evidence here, so they were ruled out by a solver's output or a stored proof.
            source = source.max(Some(BoundSource::Sat));
        }
        let says_something = lower_bound > 0 || self.plan_cost(problem.variant) == Some(lower_bound);
        source.or(says_something.then_some(BoundSource::Arithmetic))
    }

    /// A verdict, and nothing more.
    pub fn of(verdict: Verdict) -> Self {
        Self {
            verdict,
            lower_bound: None,
            cut_short: None,
            bounds: Vec::new(),
            within: None,
            workers: Vec::new(),
            horizons: Vec::new(),
            stats: None,
            effort: Effort::default(),
            plan_source: None,
            checked: None,
        }
    }
}

/// What is known of a task. Its jumps have not been replayed yet.
#[derive(Clone, Debug)]
pub enum Finding {
    /// These jumps follow the prefix.
    Found(Vec<JumpId>),
    /// There is no plan.
    Refuted(Reason),
    /// There may be one.
    Open(UnknownReason),
}

impl Finding {
    /// Replays any plan. In a variant that minimises, the bound is only what the finding itself shows.
    pub fn into_outcome(self, problem: &Problem) -> Result<Outcome, SolveError> {
        let lower_bound = match (problem.variant, &self) {
            (Variant::Standard, _) | (_, Self::Refuted(_)) => None,
            // Here a horizon holds all the cheaper plans too, so its refutation is a bound.
            (variant, Self::Open(UnknownReason::Incomplete(horizon))) if !variant.fixes_jumps() => {
                Some(cost::floor(problem).max(cost::of_figure(problem, *horizon).saturating_add(1)))
            }
            (_, Self::Open(UnknownReason::CostsAbove(cost))) => Some(cost.saturating_add(1)),
            _ => Some(cost::floor(problem)),
        };
        let verdict = match self {
            Self::Found(jumps) => Verdict::Solved(Plan::after_prefix(problem, &jumps)?),
            Self::Refuted(reason) => Verdict::Unsolvable(reason),
            Self::Open(why) => Verdict::Unknown(why),
        };
        Ok(Outcome { lower_bound, ..Outcome::of(verdict) })
    }
}

/// What the workers of one kind have spent and gained.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct WorkerStats {
    pub name: &'static str,
    pub time: Duration,
    /// How often one has found a better plan, a higher bound or a refutation.
    pub gains: usize,
}

impl WorkerStats {
    /// Adds it to the one of its kind.
    pub fn add_to(&self, all: &mut Vec<Self>) {
        match all.iter_mut().find(|known| known.name == self.name) {
            Some(known) => {
                known.time += self.time;
                known.gains += self.gains;
            }
            None => all.push(self.clone()),
        }
    }
}
