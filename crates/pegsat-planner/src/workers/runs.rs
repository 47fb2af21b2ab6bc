//! Running a solver within slices, and the work that it counts for.

use std::cell::Cell;
use std::path::PathBuf;

use pegsat_cnf::{Answer, Call, Cnf, Lit, Monitor};
use pegsat_encode::{Encoding, EncodingConfig, Formula};
use pegsat_game::Task;
use pegsat_solvers::{Backend, Resumable, Run, SharedFormula};

use crate::engine::Slice;
use crate::question::Context;
use crate::tuning::{LOADING, SHORT_LOADING};
use crate::{FormulaStats, Logged, SolveError};

fn work(clauses: usize, conflicts: u64) -> u64 {
    conflicts * (1 + clauses as u64)
}

/// Runs a solver for at most so many conflicts, and gives the answer, the conflicts that it took and the
/// formula's figures. There is no limit where it would have to be a time and the result must be repeatable.
pub(super) fn short<R>(
    backend: &Backend,
    (encoding, cnf): (&Encoding, &Cnf),
    (seed, limit): (u64, u64),
    context: &Context,
    slice: &mut Slice<R>,
) -> Result<(Answer, u64, FormulaStats), SolveError> {
    let limited = backend.counts_conflicts() || context.settings.threads() > 1;
    // The other solvers get the seed that the user gave, as `{seed}` or as an order of the clauses.
    let seed =
        if matches!(backend, Backend::Batsat | Backend::Tandem) { seed } else { context.settings.seed };
    let stats = context.solving(FormulaStats::new(encoding.name, Some(backend.name()), cnf));
    let counted = Counted { monitor: &context.supervisor, conflicts: Cell::new(0) };
    let answer = backend.solve(cnf, Run::limited(seed, limited.then_some(limit), &counted))?;
    let conflicts = if answer == Answer::Unknown { limit } else { counted.conflicts.get() };
    slice.work += work(cnf.clause_count(), SHORT_LOADING + conflicts);
    Ok((answer, conflicts, stats))
}

/// Counts the conflicts that pass through to another monitor.
struct Counted<'a> {
    monitor: &'a dyn Monitor,
    conflicts: Cell<u64>,
}

impl Monitor for Counted<'_> {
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
    /// It has the clauses, if any number of runs may join in.
    pub(super) shared: Option<SharedFormula>,
}

impl Prepared {
    pub(super) fn new(
        task: &Task,
        config: EncodingConfig,
        backend: Backend,
        context: &Context,
    ) -> Result<Self, SolveError> {
        let formula = context.build(&config, task)?;
        Self::of(task, config, formula, backend, context)
    }

    /// The same for a formula that is built already.
    pub(super) fn of(
        task: &Task,
        config: EncodingConfig,
        mut formula: Formula,
        backend: Backend,
        context: &Context,
    ) -> Result<Self, SolveError> {
        let stats =
            context.solving(FormulaStats::new(config.encoding.name, Some(backend.name()), &formula.cnf));
        let share =
            || SharedFormula::new(std::mem::take(&mut formula.cnf), context.settings.proof_file().as_deref());
        let shared = (backend == Backend::Tandem).then(share).transpose()?;
        Ok(Self { task: task.clone(), config, formula, stats, backend, shared })
    }

    /// A run on it, or on a cube of it. Each cube gets a new solver: as assumptions in one, the hardest took several
    /// times as long.
    pub(super) fn run(&self, cube: &[Lit], context: &Context) -> Result<LongRun, SolveError> {
        let Some(shared) = &self.shared else {
            return LongRun::start(
                &self.backend,
                self.formula.cnf.assuming(cube),
                self.stats.clone(),
                context,
            );
        };
        let solver = Resumable::joining(shared.clone(), context.settings.seed, &context.supervisor);
        Ok(LongRun {
            solver,
            stats: self.stats.clone(),
            conflicts: 0,
            proof: shared.proof().map(PathBuf::from),
        })
    }

    /// The formula with the proofs of its parts, if there are any.
    pub(super) fn log(&self, parts: Vec<(Vec<Lit>, PathBuf)>) -> Option<Logged> {
        (!parts.is_empty()).then(|| Logged { specification: self.config.specification(&self.task), parts })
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

    /// Its proof, as that of this cube.
    pub(super) fn part(&self, cube: &[Lit]) -> Vec<(Vec<Lit>, PathBuf)> {
        self.proof.iter().map(|file| (cube.to_vec(), file.clone())).collect()
    }

    /// Spends a slice on it. The answer is unknown if it stops being `wanted` meanwhile.
    pub(super) fn advance<R>(
        &mut self,
        slice: &mut Slice<R>,
        wanted: &dyn Fn() -> bool,
    ) -> Result<Option<Answer>, SolveError> {
        let turn = self.solver.advance(LOADING.max(slice.budget / work(self.stats.clauses, 1)), wanted)?;
        let loading = if turn.answer.is_some() { LOADING } else { 0 };
        slice.work += work(self.stats.clauses, loading + turn.conflicts);
        self.conflicts += turn.conflicts;
        Ok(turn.answer)
    }
}
