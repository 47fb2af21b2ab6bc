//! The prover for a variant with a horizon: it solves just the formula that `encode` would write.

use pegsat_encode::file::FormulaFile;
use pegsat_game::cost;
use pegsat_solvers::{Backend, Query};

use crate::engine::{Slice, Status, Worker};
use crate::question::{Conclusion, Context};
use crate::{Finding, FormulaStats, Formulation, PlanSource, SolveError, decode};

pub(crate) struct OneFormula;

impl Worker<Context> for OneFormula {
    const NAME: &'static str = "prover";
    type Report = Conclusion;

    fn step(&mut self, context: &Context, slice: &mut Slice<Conclusion>) -> Result<Status, SolveError> {
        let Context { problem, settings, supervisor, .. } = context;
        let file = context.timed_as_encoding(|| {
            Formulation::under(problem, settings, supervisor.clone())?.formula(problem)
        })?;
        let (finding, stats) = solve(&file, context)?;
        slice.reports.push(Conclusion::of(finding, PlanSource::Sat, Some(stats)));
        Ok(Status::Done)
    }
}

/// Runs a solver on a formula, to its end. `tandem` takes all the threads.
pub(super) fn solve(file: &FormulaFile, context: &Context) -> Result<(Finding, FormulaStats), SolveError> {
    let horizon = cost::of_figure(&context.problem, file.horizon);
    let Context { settings, supervisor, .. } = &context.at_horizon(horizon);
    let backend = settings.backend(Backend::Tandem);
    let cnf = &file.formula.cnf;
    let stats = FormulaStats::new(&file.encoding, Some(backend.name()), cnf);
    context.announce(&stats);
    let query = Query::new(&backend, cnf.clone(), None);
    let answer = backend.solve_in_turn(
        [query].into_iter(),
        settings.threads(),
        settings.seed,
        supervisor,
        &mut |_| {},
    )?;
    context.answer_horizon(horizon, &answer);
    Ok((decode::finding(file, &answer), stats))
}
