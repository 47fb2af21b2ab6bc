//! The prover for a variant with a horizon: it solves just the formula that `encode` would write.

use pegsat_encode::file::FormulaFile;
use pegsat_solvers::{Backend, Run};

use crate::engine::{Slice, Status, Worker};
use crate::question::{Context, Proof};
use crate::{Finding, FormulaStats, Formulation, PlanSource, SolveError, decode};

pub(crate) struct OneFormula;

impl Worker<Context> for OneFormula {
    const NAME: &'static str = "prover";
    type Report = Proof;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proof>) -> Result<Status, SolveError> {
        let Context { problem, settings, supervisor, .. } = context;
        let file = context
            .encoding(|| Formulation::under(problem, settings, supervisor.clone())?.formula(problem))?;
        let (finding, stats) = solve(&file, context)?;
        slice.reports.push(Proof::of(finding, PlanSource::Sat, Some(stats)));
        Ok(Status::Done)
    }
}

/// Runs a solver on a formula, to its end. `tandem` takes all the threads.
pub(super) fn solve(file: &FormulaFile, context: &Context) -> Result<(Finding, FormulaStats), SolveError> {
    let (backend, cnf) = (context.settings.backend(Backend::Tandem), &file.formula.cnf);
    let stats = context.solving(FormulaStats::new(&file.encoding, Some(backend.name()), cnf));
    let answer = backend.solve_on(context.settings.threads(), cnf, &|| {
        Run::unlimited(context.settings.seed, &context.supervisor)
    })?;
    Ok((decode::finding(file, &answer), stats))
}
