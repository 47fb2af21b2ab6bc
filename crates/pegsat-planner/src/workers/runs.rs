//! Running a solver within slices, and the work that it counts for.

use std::cell::Cell;
use std::path::PathBuf;

use pegsat_cnf::{Answer, Call, Cnf, Lit, Model, Monitor};
use pegsat_encode::{EncodingConfig, Formula};
use pegsat_game::{JumpId, Task};
use pegsat_solvers::{Backend, Resumable, Run, SharedFormula};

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
    stats: FormulaStats,
    backend: Backend,
    /// Where any number of runs may join in, this has taken the formula's clauses.
    shared: Option<SharedFormula>,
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
            shared = Some(SharedFormula::new(clauses, context.settings.proof_file().as_deref())?);
        }
        Ok(Self { task: task.clone(), config, formula, stats, backend, shared })
    }

    /// Whether several runs solve it together, and the first to have the answer ends the others.
    pub(super) fn is_shared(&self) -> bool {
        self.shared.is_some()
    }

    /// A run on a cube of it, or on all of it if the cube is empty. A shared formula is never divided.
    ///
    /// Each cube gets a new solver: as assumptions in one, the hardest took several times as long.
    pub(super) fn run(&self, cube: &[Lit], context: &Context) -> Result<LongRun, SolveError> {
        let stats = self.stats.clone();
        let Some(shared) = &self.shared else {
            return LongRun::start(&self.backend, self.formula.cnf.assuming(cube), stats, context);
        };
        let solver = Resumable::joining(shared.clone(), context.settings.seed, &context.supervisor);
        Ok(LongRun { solver, stats, conflicts: 0, proof: shared.proof().map(PathBuf::from) })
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
    pub(super) solver: Resumable,
    pub(super) stats: FormulaStats,
    pub(super) conflicts: u64,
    /// Where its proof goes, if proofs are wanted.
    proof: Option<PathBuf>,
}

impl LongRun {
    pub(super) fn start(
        backend: &Backend,
        cnf: Cnf,
        stats: FormulaStats,
        context: &Context,
    ) -> Result<Self, SolveError> {
        let proof = context.settings.proof_file();
        let solver =
            Resumable::solving(backend, cnf, context.settings.seed, proof.clone(), &context.supervisor)?;
        Ok(Self { solver, stats, conflicts: 0, proof })
    }

    /// Its proof, as that of this cube. The list is empty if no proof is wanted.
    pub(super) fn proofs(&self, cube: &[Lit]) -> Vec<CubeProof> {
        self.proof.iter().map(|file| CubeProof { cube: cube.to_vec(), drat: file.clone() }).collect()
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
