//! Listing the positions in which a Fool's plan of some length could end.
//!
//! Near the optimum, the number of pegs and the class leave very few dead ends. Each can then be an exact goal, with
//! pagodas of its own.

use std::sync::Arc;

use pegsat_bounds::Derivation;
use pegsat_cnf::Answer;
use pegsat_encode::{FinishFormula, FinishList};
use pegsat_game::{Goal, Pagoda, Position, Pruning, Symmetry, Task};
use pegsat_solvers::{Backend, Query, Reuse, Series};

use crate::engine::Slice;
use crate::question::{Context, derived_pruning};
use crate::tuning::{DEAD_END_WORK, DEAD_ENDS_PER_JUMP, EXCLUDING_WORK, LISTING_CONFLICTS, MOST_DEAD_ENDS};
use crate::workers::runs::LongRun;
use crate::{CubeProof, FormulaStats, SolveError};

/// What `stats.encoding` would call the formula that lists dead ends.
const LISTING: &str = "dead-ends";

/// Dead ends of a task, up to symmetry.
pub(super) enum DeadEnds {
    /// There is no other. Only a solver's UNSAT gives this.
    All(Vec<Position>),
    /// There may be others.
    Some(Vec<Position>),
}

/// A solver that finds one dead end after another.
pub(super) struct Listing {
    formula: FinishFormula,
    series: Series,
    run: LongRun,
    found: Vec<Position>,
    /// It gives up once it has found more.
    most: usize,
    /// The conflicts that went into finding those.
    conflicts: u64,
}

impl Listing {
    pub(super) fn new(task: &Task, context: &Context) -> Result<Self, SolveError> {
        let formula = context.timed_as_encoding(|| FinishFormula::new(task));
        // A solver that starts anew would be started for each dead end.
        let backend =
            context.settings.backend.clone().filter(Backend::is_incremental).unwrap_or(Backend::Tandem);
        let series = Series::new(&backend, Reuse::Incremental)?;
        let stats = FormulaStats::new(LISTING, Some(backend.name()), formula.cnf());
        let run = LongRun::start(series.query(&Arc::new(formula.cnf().clone()), &[])?, stats, context)?;
        let most = MOST_DEAD_ENDS.min(DEAD_ENDS_PER_JUMP.powi(task.most_jumps() as i32) as usize);
        Ok(Self { formula, series, run, found: Vec::new(), most, conflicts: 0 })
    }

    /// Spends a slice on it, and gives the list once that is complete, too long or too hard.
    pub(super) fn advance<R>(
        &mut self,
        context: &Context,
        slice: &mut Slice<R>,
    ) -> Result<Option<DeadEnds>, SolveError> {
        while self.found.len() <= self.most && self.conflicts + self.run.conflicts < LISTING_CONFLICTS {
            match self.run.advance(slice, &|| true)? {
                None => return Ok(None),
                Some(Answer::Unsat) => return Ok(Some(DeadEnds::All(std::mem::take(&mut self.found)))),
                Some(Answer::Unknown) => break,
                Some(Answer::Sat(model)) => self.found.push(self.formula.read_and_exclude(&model)),
            }
            self.conflicts += self.run.conflicts;
            self.run.ask(self.series.query(&Arc::new(self.formula.cnf().clone()), &[])?, context)?;
            if slice.work >= slice.budget {
                return Ok(None);
            }
        }
        Ok(Some(DeadEnds::Some(std::mem::take(&mut self.found))))
    }
}

/// Has a solver prove that a list leaves no dead end out, for a proof that is to be stored.
pub(super) fn prove_complete<R>(
    task: &Task,
    list: &FinishList,
    context: &Context,
    slice: &mut Slice<R>,
) -> Result<Option<Vec<CubeProof>>, SolveError> {
    let cnf = list.formula_of_others(task).map_err(SolveError::Worker)?;
    let backend = context.settings.backend(Backend::Tandem);
    let stats = FormulaStats::new(LISTING, Some(backend.name()), &cnf);
    let query = Query::new(&backend, cnf, context.settings.proof_file().as_deref())?;
    let mut run = LongRun::start(query, stats, context)?;
    loop {
        if let Some(answer) = run.advance(slice, &|| true)? {
            return Ok((answer == Answer::Unsat).then(|| run.proofs(&[])));
        }
    }
}

/// About the work of looking for one pagoda against a dead end.
fn weighing_work(task: &Task) -> u64 {
    DEAD_END_WORK * (task.board.jumps().len() * task.board.size()) as u64 + 1
}

/// The pagodas for the task of reaching one dead end. Most of these tasks fall to the first linear program.
pub(super) fn pagodas<R>(task: &Task, context: &Context, slice: &mut Slice<R>) -> Pruning {
    let work_before = slice.work;
    let pruning = derived_pruning(task, context, slice);
    if pruning.refutes() {
        slice.work = work_before + weighing_work(task);
    }
    pruning
}

/// Those of some dead ends and their images that pagodas put out of reach, each with its pagodas. It tries as many as
/// it can afford.
pub(super) fn out_of_reach<R>(
    task: &Task,
    dead_ends: &[Position],
    context: &Context,
    slice: &mut Slice<R>,
) -> Vec<(Position, Vec<Pagoda>)> {
    let symmetries = Symmetry::of_task(task);
    let mut positions: Vec<Position> = dead_ends.to_vec();
    positions
        .extend(dead_ends.iter().flat_map(|end| symmetries.iter().map(|symmetry| symmetry.position(end))));
    positions.sort();
    positions.dedup();
    let work_for_each = weighing_work(task);
    let mut excluded = Vec::new();
    for position in positions.into_iter().take((EXCLUDING_WORK / work_for_each) as usize) {
        slice.work += work_for_each;
        let reaching_it = task.with_goal(Goal::exact(position.clone()));
        let derivation = Derivation { budgets: 0, ..Derivation::default() };
        let pruning = derivation.run_until(&reaching_it, &mut || context.is_stopped());
        if pruning.refutes() {
            excluded.push((position, pruning.chain().to_vec()));
        }
    }
    excluded
}
