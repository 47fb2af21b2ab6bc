//! The prover for Fool's Solitaire: a dead end after no jump, after one, and so on (the paper's section 7).

use pegsat_cnf::{Answer, Cnf};
use pegsat_encode::{Encoding, EncodingConfig, IncrementalEncoder, VariableMap};
use pegsat_game::{Pruning, Task, cost};
use pegsat_solvers::Backend;

use super::dead_ends::DeadEnds;
use crate::engine::{Slice, Status, Worker};
use crate::question::{Conclusion, Context};
use crate::tuning::LISTING_WORK;
use crate::workers::runs::{LongRun, Prepared};
use crate::{Bound, Evidence, FormulaStats, Logged, Pagodas, SolveError};

#[derive(Default)]
pub(crate) struct FoolsProver {
    /// The horizon that is being solved.
    horizon: Option<Horizon>,
    /// The incremental solver and its formula, between two horizons.
    idle: Option<(LongRun, IncrementalEncoder)>,
    /// The work of its solvers so far.
    solving_work: u64,
}

/// The question whether a dead end comes after some number of jumps.
struct Horizon {
    jumps: usize,
    task: Task,
    config: EncodingConfig,
    variables: VariableMap,
    run: LongRun,
    /// The formula that grows within the run, if one solver serves for every horizon.
    encoder: Option<IncrementalEncoder>,
}

impl FoolsProver {
    /// Sets a solver to the lowest cost that is open, unless pagodas refute that cost.
    fn begin(
        &mut self,
        context: &Context,
        slice: &mut Slice<Conclusion>,
    ) -> Result<Option<Horizon>, SolveError> {
        let Context { problem, settings, .. } = context;
        let jumps = context.open_costs().start;
        let task = cost::at_cost(problem, jumps);
        let usual = settings.config(&problem.task(), Pruning::none(&problem.board));
        let mut config = EncodingConfig { horizon: task.most_jumps(), ..usual };
        config.check_size(&task)?;
        if settings.pagodas() == Pagodas::Auto {
            let dead_ends = DeadEnds::list(&task, LISTING_WORK + self.solving_work, &context.supervisor)?;
            slice.work += dead_ends.work;
            if dead_ends.exhausted && settings.proofs.is_none() {
                slice
                    .reports
                    .push(Conclusion::Bound(Bound::at(jumps, Evidence::DeadEnds(dead_ends.excluded)), None));
                return Ok(None);
            }
            config.excluded = dead_ends.excluded;
        }
        let backend = settings.backend(Backend::Batsat);
        // A proof is of one formula, so each horizon then gets its own.
        let is_incremental = settings.proofs.is_none()
            && backend == Backend::Batsat
            && config.encoding == Encoding::OPERATOR
            && IncrementalEncoder::takes(config.rules);
        if is_incremental {
            let (run, encoder) = self.extend(&config, &backend, context)?;
            let variables = encoder.variable_map();
            return Ok(Some(Horizon { jumps, task, config, variables, run, encoder: Some(encoder) }));
        }
        let prepared = Prepared::build(&task, config.clone(), backend, context)?;
        let run = prepared.run(&[], context)?;
        Ok(Some(Horizon {
            jumps,
            task,
            config,
            variables: prepared.formula.variable_map,
            run,
            encoder: None,
        }))
    }

    /// Grows the incremental formula to a horizon, and asks its solver about that.
    fn extend(
        &mut self,
        config: &EncodingConfig,
        backend: &Backend,
        context: &Context,
    ) -> Result<(LongRun, IncrementalEncoder), SolveError> {
        let stats = |cnf: &Cnf| FormulaStats::new(config.encoding.name, Some(backend.name()), cnf);
        let (mut run, mut encoder) = if let Some(idle) = self.idle.take() {
            idle
        } else {
            let run = LongRun::start(backend, Cnf::default(), stats(&Cnf::default()), context)?;
            let task = context.problem.task();
            (run, IncrementalEncoder::new(&task, config.pruning.jumps(), config.rules, config.counting))
        };
        let excluded = config.excluded.iter().map(|(position, _)| position);
        let assumption = context.timed_as_encoding(|| encoder.ask(config.horizon, excluded));
        run.stats = stats(encoder.cnf());
        context.announce(&run.stats);
        run.solver.ask(encoder.cnf(), &[assumption]);
        Ok((run, encoder))
    }

    /// The bound that a refuted horizon gives. An incremental solver is kept for the next.
    fn refute(&mut self, horizon: Horizon) -> Conclusion {
        let Horizon { jumps, task, config, run, encoder, .. } = horizon;
        let parts = run.proofs(&[]);
        let log = (!parts.is_empty()).then(|| Logged { specification: config.specification(&task), parts });
        let stats = run.stats.clone();
        self.idle = encoder.map(|encoder| (run, encoder));
        Conclusion::Bound(Bound::at(jumps, Evidence::Formula(task, log)), Some(stats))
    }
}

impl Worker<Context> for FoolsProver {
    const NAME: &'static str = "prover";
    type Report = Conclusion;

    fn step(&mut self, context: &Context, slice: &mut Slice<Conclusion>) -> Result<Status, SolveError> {
        let Some(mut horizon) = self.horizon.take() else {
            self.horizon = self.begin(context, slice)?;
            return Ok(Status::Running);
        };
        let answer = horizon.run.advance(slice, &|| true)?;
        self.solving_work += slice.work;
        match answer {
            None => self.horizon = Some(horizon),
            Some(Answer::Unsat) => slice.reports.push(self.refute(horizon)),
            Some(Answer::Sat(model)) => {
                slice.report_model(horizon.variables.jumps(&horizon.task, &model), horizon.run.stats);
                return Ok(Status::Done);
            }
            Some(Answer::Unknown) => return Ok(Status::Done),
        }
        Ok(Status::Running)
    }
}
