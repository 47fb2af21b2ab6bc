//! The prover for Fool's Solitaire: a dead end after no jump, after one, and so on (the paper's section 7).

use pegsat_cnf::{Answer, Cnf};
use pegsat_encode::{Encoding, EncodingConfig, IncrementalEncoder, VariableMap};
use pegsat_game::{Pruning, Task, cost};
use pegsat_solvers::Backend;

use super::dead_ends::DeadEnds;
use crate::engine::{Slice, Status, Worker};
use crate::question::{Context, Proof};
use crate::tuning::LISTING;
use crate::workers::runs::{LongRun, Prepared};
use crate::{Bound, Evidence, FormulaStats, Logged, Pagodas, SolveError};

#[derive(Default)]
pub(crate) struct FoolsProver {
    /// The formula that grows within `run`, if one solver serves for every horizon.
    encoder: Option<IncrementalEncoder>,
    run: Option<LongRun>,
    /// The work of its solvers so far.
    solving: u64,
    /// What `run` is working on: whether a dead end comes after this many jumps.
    asked: Option<(usize, Task, EncodingConfig, VariableMap)>,
}

impl FoolsProver {
    /// Sets the solver to the lowest cost that is open, unless pagodas refute that.
    fn ask(&mut self, context: &Context, slice: &mut Slice<Proof>) -> Result<(), SolveError> {
        let Context { problem, settings, .. } = context;
        let (jumps, backend) = (context.lower_bound(), settings.backend(Backend::Batsat));
        let task = cost::at_cost(problem, jumps);
        let usual = settings.config(&problem.task(), Pruning::none(&problem.board));
        let mut config = EncodingConfig { horizon: task.most_jumps(), ..usual };
        config.check_size(&task)?;
        if settings.pagodas() == Pagodas::Auto {
            let DeadEnds { excluded, exhausted, work } =
                DeadEnds::list(&task, LISTING + self.solving, &context.supervisor)?;
            slice.work += work;
            if exhausted && settings.proofs.is_none() {
                slice.reports.push(Proof::Bound(Bound::at(jumps, Evidence::DeadEnds(excluded)), None));
                return Ok(());
            }
            config.excluded = excluded;
        }
        let stats = |cnf: &Cnf| FormulaStats::new(config.encoding.name, Some(backend.name()), cnf);
        // A proof is of one formula, so each horizon then gets its own.
        let grows = config.encoding == Encoding::OPERATOR && IncrementalEncoder::takes(config.rules);
        if grows && backend == Backend::Batsat && settings.proofs.is_none() && self.encoder.is_none() {
            self.run = Some(LongRun::start(&backend, Cnf::default(), stats(&Cnf::default()), context)?);
            self.encoder = Some(IncrementalEncoder::new(
                &problem.task(),
                config.pruning.jumps(),
                config.rules,
                config.counting,
            ));
        }
        let variables = if let Some((encoder, run)) = self.encoder.as_mut().zip(self.run.as_mut()) {
            let excluded = config.excluded.iter().map(|(position, _)| position);
            let asked = context.encoding(|| encoder.ask(config.horizon, excluded));
            run.stats = context.solving(stats(encoder.cnf()));
            run.solver.ask(encoder.cnf(), &[asked]);
            encoder.variable_map()
        } else {
            let prepared = Prepared::new(&task, config.clone(), backend, context)?;
            self.run = Some(prepared.run(&[], context)?);
            prepared.formula.variable_map
        };
        self.asked = Some((jumps, task, config, variables));
        Ok(())
    }
}

impl Worker<Context> for FoolsProver {
    const NAME: &'static str = "prover";
    type Report = Proof;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proof>) -> Result<Status, SolveError> {
        let Some(run) = self.run.as_mut().filter(|_| self.asked.is_some()) else {
            return self.ask(context, slice).map(|()| Status::Running);
        };
        let answer = run.advance(slice, &|| true)?;
        self.solving += slice.work;
        let Some((jumps, task, config, variables)) = self.asked.take_if(|_| answer.is_some()) else {
            return Ok(Status::Running);
        };
        if answer == Some(Answer::Unsat) {
            let parts = run.part(&[]);
            let log =
                (!parts.is_empty()).then(|| Logged { specification: config.specification(&task), parts });
            slice
                .reports
                .push(Proof::Bound(Bound::at(jumps, Evidence::Formula(task, log)), Some(run.stats.clone())));
            return Ok(Status::Running);
        } else if let Some(Answer::Sat(model)) = answer {
            slice.report_model(variables.jumps(&task, &model), run.stats.clone());
        }
        Ok(Status::Done)
    }
}
