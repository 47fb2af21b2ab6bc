//! The prover for `--incremental` and `--horizons`. It has one formula for all the costs below the first plan's, which
//! is the one that `encode --format icnf` writes. Each horizon asks whether some plan costs at most so much.

use std::sync::{Arc, Mutex};

use pegsat_cnf::{Answer, Cnf, Lit};
use pegsat_encode::VariableMap;
use pegsat_game::cost;
use pegsat_solvers::{Backend, Query, Reuse, Series};

use crate::engine::{Slice, Status, Worker, lock};
use crate::question::{Conclusion, Context};
use crate::workers::runs::LongRun;
use crate::{Bound, Evidence, FormulaStats, Formulation, HorizonOrder, Settings, SolveError};

pub(crate) struct HorizonProver {
    /// The formula, once the first prover has built it.
    shared: Arc<Mutex<Option<AllCosts>>>,
    /// The solver, which is kept from one horizon to the next.
    run: Option<LongRun>,
    /// The horizon that the solver is on.
    horizon: Option<usize>,
}

/// The formula for all the costs, and the question that is being asked of it.
struct AllCosts {
    cnf: Arc<Cnf>,
    variable_map: VariableMap,
    stats: FormulaStats,
    /// For each cost from the least up, the literals which say that a plan costs at most that.
    limits: Vec<Vec<Lit>>,
    series: Series,
    current: Option<(usize, Query)>,
}

impl AllCosts {
    fn build(context: &Context) -> Result<Self, SolveError> {
        let Context { problem, settings, supervisor, .. } = context;
        let below_best = Settings { horizon: Some(context.open_costs().end - 1), ..settings.clone() };
        let file = context.timed_as_encoding(|| {
            Formulation::ask_up_to(problem, &below_best, supervisor.clone())?.incremental(problem)
        })?;
        let backend = settings.backend(Backend::Tandem);
        let stats = FormulaStats::new(&file.encoding, Some(backend.name()), &file.formula.cnf);
        context.announce(&stats);
        Ok(Self {
            cnf: Arc::new(file.formula.cnf),
            variable_map: file.formula.variable_map,
            stats,
            limits: file.limits,
            series: Series::new(&backend, settings.reuse.unwrap_or(Reuse::Incremental))?,
            current: None,
        })
    }

    /// The horizon to work on, and its query. A new one is chosen once the last is no longer open.
    fn question(&mut self, context: &Context) -> Result<Option<(usize, Query)>, SolveError> {
        let open = context.open_costs();
        self.current.take_if(|(horizon, _)| !open.contains(horizon));
        if self.current.is_none() && !open.is_empty() {
            let horizon = context.settings.horizon_order.unwrap_or(HorizonOrder::Ascending).next(&open);
            let least = cost::floor(&context.problem);
            let mut assumptions = self.limits[horizon - least].clone();
            // A solver that starts anew is told the bound too.
            if open.start > least {
                assumptions.extend(self.limits[open.start - 1 - least].iter().map(|&within| !within));
            }
            self.current = Some((horizon, self.series.query(&self.cnf, &assumptions)?));
        }
        Ok(self.current.clone())
    }
}

impl HorizonProver {
    /// One for each thread if their solver can share a query, and else just one.
    pub(crate) fn team(settings: &Settings) -> Vec<Self> {
        let count = if settings.backend(Backend::Tandem) == Backend::Tandem { settings.threads() } else { 1 };
        let shared = Arc::default();
        (0..count).map(|_| Self { shared: Arc::clone(&shared), run: None, horizon: None }).collect()
    }

    /// Sets the solver to the current horizon. Says whether there is one.
    fn begin(&mut self, context: &Context) -> Result<bool, SolveError> {
        let mut shared = lock(&self.shared);
        let all_costs = match &mut *shared {
            Some(built) => built,
            None => shared.insert(AllCosts::build(context)?),
        };
        let Some((horizon, query)) = all_costs.question(context)? else { return Ok(false) };
        let stats = all_costs.stats.clone();
        drop(shared);
        // If another prover has the answer, the next horizon comes as soon as it has reported that.
        if !query.is_over() {
            self.run = Some(LongRun::after(self.run.take(), query, stats, &context.at_horizon(horizon))?);
            self.horizon = Some(horizon);
        }
        Ok(true)
    }
}

impl Worker<Context> for HorizonProver {
    const NAME: &'static str = "prover";
    type Report = Conclusion;

    fn step(&mut self, context: &Context, slice: &mut Slice<Conclusion>) -> Result<Status, SolveError> {
        let (Some(horizon), Some(run)) = (self.horizon, &mut self.run) else {
            return Ok(if self.begin(context)? { Status::Running } else { Status::Done });
        };
        let Some(answer) = run.advance(slice, &|| true)? else { return Ok(Status::Running) };
        self.horizon = None;
        let task = context.problem.task();
        match answer {
            Answer::Sat(model) => {
                if let Some(all_costs) = &*lock(&self.shared) {
                    slice.report_model(all_costs.variable_map.jumps(&task, &model), run.stats.clone());
                }
            }
            Answer::Unsat => {
                let bound = Bound::up_to(horizon, Evidence::Formula(task, None));
                slice.reports.push(Conclusion::Bound(bound, Some(run.stats.clone())));
            }
            // Another run has the answer.
            Answer::Unknown if run.is_answered() => {}
            Answer::Unknown => return Ok(Status::Done),
        }
        Ok(Status::Running)
    }
}
