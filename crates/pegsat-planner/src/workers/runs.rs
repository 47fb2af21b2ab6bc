//! Running a solver within slices, and the work that it counts for.

use std::cell::Cell;
use std::sync::Arc;

use pegsat_cnf::{Answer, Call, Lit, Model, Monitor};
use pegsat_encode::{EncodingConfig, Formula};
use pegsat_game::{JumpId, Task};
use pegsat_solvers::{Backend, Query, Resumable, Reuse, Run, Series};

use crate::engine::Slice;
use crate::question::Context;
use crate::tuning::{LOADING, SHORT_LOADING};
use crate::{CubeProof, FormulaStats, Logged, SolveError};

/// The work of one conflict on a formula of so many clauses.
fn conflict_work(clauses: usize) -> u64 {
    1 + clauses as u64
}

/// The plan of a model, and the formula that it is a model of.
pub(super) struct SatPlan {
    pub(super) jumps: Vec<JumpId>,
    pub(super) stats: FormulaStats,
}

/// A run that gives up after so many conflicts.
pub(super) struct ShortRun<'a> {
    pub(super) backend: &'a Backend,
    pub(super) seed: u64,
    pub(super) most_conflicts: u64,
}

/// How a short run has ended.
pub(super) enum ShortEnding {
    Plan(SatPlan),
    /// The formula has no model. If it is complete, its task has no plan.
    Unsat {
        conflicts: u64,
        is_complete: bool,
    },
    GaveUp,
}

impl ShortRun<'_> {
    /// Builds a task's formula, and runs the solver on it.
    pub(super) fn solve<R>(
        &self,
        config: &EncodingConfig,
        task: &Task,
        context: &Context,
        slice: &mut Slice<R>,
    ) -> Result<ShortEnding, SolveError> {
        let formula = context.build(config, task)?;
        let stats = FormulaStats::new(config.encoding.name, Some(self.backend.name()), &formula.cnf);
        context.announce(&stats);
        // For a solver that counts no conflicts the limit would be a time, and one thread must give repeatable results.
        let is_limited = self.backend.counts_conflicts() || context.settings.threads() > 1;
        // The other solvers get the seed that the user gave, as `{seed}` or as an order of the clauses.
        let takes_any_seed = matches!(self.backend, Backend::Batsat | Backend::Tandem);
        let seed = if takes_any_seed { self.seed } else { context.settings.seed };
        let counter = ConflictCounter { monitor: &context.supervisor, conflicts: Cell::new(0) };
        let run = Run::limited(seed, is_limited.then_some(self.most_conflicts), &counter);
        let answer = self.backend.solve(&formula.cnf, run)?;
        let conflicts = if answer == Answer::Unknown { self.most_conflicts } else { counter.conflicts.get() };
        slice.work += (SHORT_LOADING + conflicts) * conflict_work(stats.clauses);
        Ok(match answer {
            Answer::Sat(model) => {
                ShortEnding::Plan(SatPlan { jumps: formula.variable_map.jumps(task, &model), stats })
            }
            Answer::Unsat => ShortEnding::Unsat { conflicts, is_complete: formula.is_complete() },
            Answer::Unknown => ShortEnding::GaveUp,
        })
    }
}

/// Counts the conflicts that pass through to another monitor.
struct ConflictCounter<'a> {
    monitor: &'a dyn Monitor,
    conflicts: Cell<u64>,
}

impl Monitor for ConflictCounter<'_> {
    fn proceed(&self, conflicts: u64) -> bool {
        self.conflicts.set(self.conflicts.get() + conflicts);
        self.monitor.proceed(conflicts)
    }

    fn spent(&self, call: Call<'_>) {
        self.monitor.spent(call);
    }
}

/// A task's formula, ready for runs that go on until they have an answer.
pub(super) struct Prepared {
    pub(super) task: Task,
    pub(super) config: EncodingConfig,
    pub(super) formula: Formula,
    pub(super) stats: FormulaStats,
    backend: Backend,
    /// Where any number of runs may join in, this has taken the formula's clauses.
    shared: Option<Query>,
    /// A part of a shared formula that is likely to hold a plan. What is learnt on it serves for the whole.
    hunch: Option<Query>,
}

impl Prepared {
    /// Builds a task's formula.
    pub(super) fn build(
        task: &Task,
        config: EncodingConfig,
        backend: Backend,
        context: &Context,
    ) -> Result<Self, SolveError> {
        let formula = context.build(&config, task)?;
        Self::new(task, config, formula, backend, context)
    }

    pub(super) fn new(
        task: &Task,
        config: EncodingConfig,
        mut formula: Formula,
        backend: Backend,
        context: &Context,
    ) -> Result<Self, SolveError> {
        let stats = FormulaStats::new(config.encoding.name, Some(backend.name()), &formula.cnf);
        context.announce(&stats);
        let mut shared = None;
        if backend == Backend::Tandem {
            let clauses = std::mem::take(&mut formula.cnf);
            shared = Some(Query::new(&backend, clauses, context.settings.proof_file().as_deref())?);
        }
        Ok(Self { task: task.clone(), config, formula, stats, backend, shared, hunch: None })
    }

    /// Builds a task's formula for `tandem`, with a hunch. It gets no proof, as that adds clauses.
    pub(super) fn with_hunch(
        task: &Task,
        config: EncodingConfig,
        context: &Context,
    ) -> Result<Self, SolveError> {
        let (mut formula, hunch) =
            context.timed_as_encoding(|| config.build_with_hunch(task, &context.supervisor))?;
        let backend = Backend::Tandem;
        let stats = FormulaStats::new(config.encoding.name, Some(backend.name()), &formula.cnf);
        context.announce(&stats);
        let cnf = Arc::new(std::mem::take(&mut formula.cnf));
        let series = Series::new(&backend, Reuse::Incremental)?;
        let hunch = hunch.map(|hunch| series.query(&cnf, &[hunch])).transpose()?;
        let shared = Some(series.query(&cnf, &[])?);
        Ok(Self { task: task.clone(), config, formula, stats, backend, shared, hunch })
    }

    /// Its hunch, until that has an answer.
    pub(super) fn open_hunch(&self) -> Option<&Query> {
        self.hunch.as_ref().filter(|hunch| !hunch.is_over())
    }

    /// Whether several runs solve it together, and the first to have the answer ends the others.
    pub(super) fn is_shared(&self) -> bool {
        self.shared.is_some()
    }

    /// The question about a cube of it, or about all of it if the cube is empty. A shared formula is never divided.
    ///
    /// Each cube gets a new solver: as assumptions in one, the hardest took several times as long.
    pub(super) fn query(&self, cube: &[Lit], context: &Context) -> Result<Query, SolveError> {
        if let Some(shared) = &self.shared {
            return Ok(shared.clone());
        }
        Ok(Query::new(
            &self.backend,
            self.formula.cnf.assuming(cube),
            context.settings.proof_file().as_deref(),
        )?)
    }

    /// The jumps of a model.
    pub(super) fn jumps(&self, model: &Model) -> Vec<JumpId> {
        self.formula.variable_map.jumps(&self.task, model)
    }

    /// The formula with the proofs of its cubes, if there are any.
    pub(super) fn log(&self, proofs: Vec<CubeProof>) -> Option<Logged> {
        (!proofs.is_empty())
            .then(|| Logged { specification: self.config.specification(&self.task), parts: proofs })
    }
}

/// A run that goes on from slice to slice until it has an answer.
pub(super) struct LongRun {
    solver: Resumable,
    pub(super) stats: FormulaStats,
    /// The conflicts on its current query.
    pub(super) conflicts: u64,
}

impl LongRun {
    pub(super) fn start(query: Query, stats: FormulaStats, context: &Context) -> Result<Self, SolveError> {
        let solver = Resumable::new(query, context.settings.seed, &context.supervisor)?;
        Ok(Self { solver, stats, conflicts: 0 })
    }

    /// A run on a query. It goes on with the solver of an `earlier` run, if that can be kept.
    pub(super) fn after(
        earlier: Option<Self>,
        query: Query,
        stats: FormulaStats,
        context: &Context,
    ) -> Result<Self, SolveError> {
        let Some(mut run) = earlier else { return Self::start(query, stats, context) };
        run.ask(query, context)?;
        Ok(Self { stats, ..run })
    }

    /// Turns to another query.
    pub(super) fn ask(&mut self, query: Query, context: &Context) -> Result<(), SolveError> {
        self.conflicts = 0;
        Ok(self.solver.ask(query, &context.supervisor)?)
    }

    /// Whether this run or another has the answer to its query.
    pub(super) fn is_answered(&self) -> bool {
        self.solver.query().is_over()
    }

    /// Its proof, as that of this cube. The list is empty if no proof is wanted.
    pub(super) fn proofs(&self, cube: &[Lit]) -> Vec<CubeProof> {
        let file = self.solver.query().proof();
        file.iter().map(|&file| CubeProof { cube: cube.to_vec(), drat: file.to_owned() }).collect()
    }

    /// Spends a slice on it, and gives the answer if it has one. That is unknown if it stops being wanted meanwhile.
    pub(super) fn advance<R>(
        &mut self,
        slice: &mut Slice<R>,
        is_wanted: &dyn Fn() -> bool,
    ) -> Result<Option<Answer>, SolveError> {
        let conflict_work = conflict_work(self.stats.clauses);
        let turn = self.solver.advance(LOADING.max(slice.budget / conflict_work), is_wanted)?;
        self.conflicts += turn.conflicts;
        slice.work += turn.conflicts * conflict_work;
        if turn.answer.is_some() {
            slice.work += LOADING * conflict_work;
        }
        Ok(turn.answer)
    }
}
