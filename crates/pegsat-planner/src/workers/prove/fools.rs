//! The provers for Fool's Solitaire: is there a dead end after no jump, after one, and so on (the paper's section 7)?
//!
//! They take their jobs from one queue. A question about a whole level goes to one growing formula. So does one about a
//! single dead end, if the user has said how the horizons are to be tried.

use std::sync::{Arc, Mutex};

use pegsat_bounds::Weighing;
use pegsat_cnf::Answer;
use pegsat_encode::{EncodeError, EncodingConfig, FinishFormula, FinishList, GrowingFormula};
use pegsat_game::{Goal, Pruning, Task, cost};
use pegsat_solvers::{Backend, Query, Reuse, Series};

use super::dead_ends::{self, DeadEnds, Listing};
use super::fools_levels::{Attempt, FoolsLevels, Job, Origin, Part, Place};
use crate::engine::{Slice, Status, Worker, lock};
use crate::question::{Conclusion, Context};
use crate::tuning::IDLE_WAIT;
use crate::workers::runs::LongRun;
use crate::{
    Bound, CaseProof, CubeProof, Evidence, FinishesProof, FormulaStats, Logged, Pagodas, Settings, SolveError,
};

pub(crate) struct FoolsProver {
    levels: Arc<Mutex<FoolsLevels>>,
    /// The growing formula, once a prover has needed it.
    growing: Arc<Mutex<Option<Growing>>>,
    phase: Phase,
    /// The run on its last attempt. Its solver is kept for the next, if that can be.
    run: Option<LongRun>,
}

struct Growing {
    formula: GrowingFormula,
    series: Series,
}

/// What a prover does in its next slice.
#[derive(Default)]
enum Phase {
    /// It takes a job.
    #[default]
    Free,
    Listing(Place, Box<Listing>),
    Solving(Arc<Attempt>),
    /// It has nothing more to do.
    Done,
}

impl FoolsProver {
    /// One for each thread.
    pub(crate) fn team(settings: &Settings) -> Vec<Self> {
        let levels = Arc::default();
        let growing = Arc::default();
        let prover = |_| Self {
            levels: Arc::clone(&levels),
            growing: Arc::clone(&growing),
            phase: Phase::Free,
            run: None,
        };
        (0..settings.threads()).map(prover).collect()
    }

    fn take_job(&mut self, context: &Context, slice: &mut Slice<Conclusion>) -> Result<Phase, SolveError> {
        let job = lock(&self.levels).take(context);
        match job {
            Job::List(place) => self.unless_too_large(place, self.list(place, context, slice)),
            Job::Solve(place, part) => {
                let begun = self.begin(place, part, &context.at_horizon(place.horizon), slice);
                self.unless_too_large(place, begun)
            }
            Job::Join(attempt) => self.run_on(attempt, context),
            Job::Wait => {
                std::thread::sleep(IDLE_WAIT);
                slice.work += IDLE_WAIT.as_nanos() as u64;
                Ok(Phase::Free)
            }
            Job::Nothing => Ok(Phase::Done),
        }
    }

    /// Begins to list a level's dead ends, unless they could have no pagodas.
    fn list(
        &self,
        place: Place,
        context: &Context,
        slice: &mut Slice<Conclusion>,
    ) -> Result<Phase, SolveError> {
        let settings = &context.settings;
        let task = cost::at_cost(&context.problem, place.level);
        // On a large board that is half full, counting the last state's pegs takes more clauses than the steps do.
        let config = settings.config(&task, Pruning::none(&task.board));
        config.check_size_with(&task, FinishFormula::size(&task))?;
        if settings.pagodas() != Pagodas::Auto || Weighing::is_slow(&task) {
            return self.queue(place, DeadEnds::Some(Vec::new()), context, slice);
        }
        let listing = Listing::new(&task, &context.at_horizon(place.horizon))?;
        Ok(Phase::Listing(place, Box::new(listing)))
    }

    /// Abandons a level if beginning a job on it has failed for a formula's size.
    fn unless_too_large(&self, place: Place, begun: Result<Phase, SolveError>) -> Result<Phase, SolveError> {
        match begun {
            Err(SolveError::Encode(EncodeError::TooLarge { .. })) => Ok(self.abandon(place)),
            other => other,
        }
    }

    /// Leaves a level open. The lower levels, and the other workers, go on.
    fn abandon(&self, place: Place) -> Phase {
        lock(&self.levels).abandon(place.level);
        Phase::Free
    }

    /// Turns a level's list into its parts.
    fn queue(
        &self,
        place: Place,
        dead_ends: DeadEnds,
        context: &Context,
        slice: &mut Slice<Conclusion>,
    ) -> Result<Phase, SolveError> {
        let task = cost::at_cost(&context.problem, place.level);
        let mut proof = None;
        let parts = match dead_ends {
            DeadEnds::All(positions) => {
                if context.settings.proofs.is_some() {
                    let list = FinishList::of(&task, &positions);
                    let Some(no_other) = dead_ends::prove_complete(&task, &list, context, slice)? else {
                        return Ok(self.abandon(place));
                    };
                    proof = Some(FinishesProof { list, no_other, cases: Vec::new() });
                }
                positions
                    .into_iter()
                    .enumerate()
                    .map(|(index, position)| Part::Case(index, position))
                    .collect()
            }
            DeadEnds::Some(positions) => {
                vec![Part::Whole(dead_ends::out_of_reach(&task, &positions, context, slice))]
            }
        };
        let bound = lock(&self.levels).add(place, parts, proof);
        slice.reports.extend(bound.map(|bound| Conclusion::Bound(bound, None)));
        Ok(Phase::Free)
    }

    /// Sets the solver to a part's formula, unless pagodas refute the part.
    fn begin(
        &mut self,
        place: Place,
        part: Part,
        context: &Context,
        slice: &mut Slice<Conclusion>,
    ) -> Result<Phase, SolveError> {
        let settings = &context.settings;
        let level = cost::at_cost(&context.problem, place.level);
        let attempt = match part {
            Part::Case(index, position) => {
                let task = level.with_goal(Goal::exact(position));
                let pruning = dead_ends::pagodas(&task, context, slice);
                if pruning.refutes() {
                    let proof = CaseProof::by_pagoda(&task, pruning);
                    let bound = lock(&self.levels).refute_case(place.level, index, Some(proof));
                    slice.reports.extend(bound.map(|bound| Conclusion::Bound(bound, None)));
                    return Ok(Phase::Free);
                }
                let config = settings.config(&task, pruning);
                self.attempt(place, Some(index), task, config, context)?
            }
            Part::Whole(excluded) => {
                let config =
                    EncodingConfig { excluded, ..settings.config(&level, Pruning::none(&level.board)) };
                self.attempt(place, None, level, config, context)?
            }
        };
        context.announce(&attempt.stats);
        let attempt = Arc::new(attempt);
        lock(&self.levels).offer(&attempt);
        self.run_on(attempt, context)
    }

    /// The question whether a task has a plan: of the growing formula if that can be, and else of one of its own.
    fn attempt(
        &self,
        place: Place,
        case: Option<usize>,
        task: Task,
        config: EncodingConfig,
        context: &Context,
    ) -> Result<Attempt, SolveError> {
        let settings = &context.settings;
        let backend = settings.backend(Backend::Tandem);
        let encoding = config.encoding.name;
        // A case's pagodas rule out most jumps, so a formula of its own is far smaller. A solver that is not
        // incremental would only load the old questions again.
        let pays_to_grow = case.is_none() && backend.is_incremental();
        // A proof is of one formula.
        let grows = (pays_to_grow || settings.steers_horizons())
            && settings.proofs.is_none()
            && GrowingFormula::takes(&config);
        let (query, variable_map, origin) = if grows {
            config.check_size(&task)?;
            let mut kept = lock(&self.growing);
            let Growing { formula, series } = match &mut *kept {
                Some(growing) => growing,
                None => kept.insert(Growing::new(context)?),
            };
            let asked = context.timed_as_encoding(|| match case {
                Some(_) => formula.ask_for(&task, &config.pruning),
                None => formula
                    .ask_any(jumps_of(place, context), config.excluded.iter().map(|(position, _)| position)),
            });
            let query = series.query(&Arc::new(formula.cnf().clone()), &[asked])?;
            (query, formula.variable_map(jumps_of(place, context)), Origin::Growing(asked))
        } else {
            let formula = context.build(&config, &task)?;
            let origin = Origin::Own(Box::new(config), formula.unsatisfiable());
            (
                Query::new(&backend, formula.cnf, settings.proof_file().as_deref())?,
                formula.variable_map,
                origin,
            )
        };
        let stats = FormulaStats::new(encoding, Some(backend.name()), query.cnf());
        Ok(Attempt { place, case, task, query, variable_map, stats, origin })
    }

    fn run_on(&mut self, attempt: Arc<Attempt>, context: &Context) -> Result<Phase, SolveError> {
        let context = &context.at_horizon(attempt.place.horizon);
        self.run =
            Some(LongRun::after(self.run.take(), attempt.query.clone(), attempt.stats.clone(), context)?);
        Ok(Phase::Solving(attempt))
    }

    fn solve(
        &mut self,
        attempt: Arc<Attempt>,
        context: &Context,
        slice: &mut Slice<Conclusion>,
    ) -> Result<Phase, SolveError> {
        let Some(run) = &mut self.run else { return Ok(Phase::Free) };
        let is_wanted = || context.open_costs().contains(&attempt.place.level);
        match run.advance(slice, &is_wanted)? {
            None => return Ok(Phase::Solving(attempt)),
            Some(Answer::Sat(model)) => {
                slice.report_model(attempt.variable_map.jumps(&attempt.task, &model), attempt.stats.clone());
            }
            Some(Answer::Unsat) => {
                let parts = run.proofs(&[]);
                return Ok(self.refute(&attempt, parts, slice));
            }
            Some(Answer::Unknown) if run.is_answered() || !is_wanted() => {}
            Some(Answer::Unknown) => return Ok(self.abandon(attempt.place)),
        }
        Ok(Phase::Free)
    }

    /// Records that an attempt's formula has no model, with the proofs of that if they are wanted.
    fn refute(&self, attempt: &Attempt, parts: Vec<CubeProof>, slice: &mut Slice<Conclusion>) -> Phase {
        let Attempt { place, task, .. } = attempt;
        let mut log = None;
        let mut case_proof = None;
        match &attempt.origin {
            Origin::Growing(asked) => {
                if let Some(growing) = &mut *lock(&self.growing) {
                    growing.formula.retire(*asked);
                }
            }
            Origin::Own(_, None) => return self.abandon(*place),
            Origin::Own(config, Some(refuted)) => {
                log =
                    (!parts.is_empty()).then(|| Logged { specification: config.specification(task), parts });
                case_proof = Some(CaseProof::by_formula(task, config.pruning.clone(), *refuted, log.clone()));
            }
        }
        let bound = match attempt.case {
            Some(case) => lock(&self.levels).refute_case(place.level, case, case_proof),
            None => Some(Bound::at(place.level, Evidence::Formula(task.clone(), log))),
        };
        slice.reports.extend(bound.map(|bound| Conclusion::Bound(bound, Some(attempt.stats.clone()))));
        Phase::Free
    }
}

impl Growing {
    fn new(context: &Context) -> Result<Self, SolveError> {
        let Context { problem, settings, .. } = context;
        let task = problem.task();
        let config = settings.config(&task, Pruning::none(&task.board));
        Ok(Self {
            formula: GrowingFormula::new(&task, config.rules, config.counting),
            series: Series::new(
                &settings.backend(Backend::Tandem),
                settings.reuse.unwrap_or(Reuse::Incremental),
            )?,
        })
    }
}

/// A level's jumps after the prefix.
fn jumps_of(place: Place, context: &Context) -> usize {
    place.level - context.problem.prefix.len()
}

impl Worker<Context> for FoolsProver {
    const NAME: &'static str = "prover";
    type Report = Conclusion;

    fn step(&mut self, context: &Context, slice: &mut Slice<Conclusion>) -> Result<Status, SolveError> {
        self.phase = match std::mem::take(&mut self.phase) {
            Phase::Free => self.take_job(context, slice)?,
            Phase::Listing(place, mut listing) => {
                let context = &context.at_horizon(place.horizon);
                if !context.open_costs().contains(&place.level) {
                    Phase::Free
                } else if let Some(dead_ends) = listing.advance(context, slice)? {
                    self.queue(place, dead_ends, context, slice)?
                } else {
                    Phase::Listing(place, listing)
                }
            }
            Phase::Solving(attempt) => self.solve(attempt, context, slice)?,
            Phase::Done => Phase::Done,
        };
        Ok(if matches!(self.phase, Phase::Done) { Status::Done } else { Status::Running })
    }
}
