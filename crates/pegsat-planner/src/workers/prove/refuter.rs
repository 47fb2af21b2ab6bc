//! The prover that runs each case's complete formula, and so makes sure of a verdict.

use std::sync::{Arc, Mutex};

use pegsat_bounds::Weighing;
use pegsat_cnf::{Answer, Lit};
use pegsat_encode::{Encoding, EncodingConfig};
use pegsat_game::Pruning;
use pegsat_solvers::Backend;

use crate::engine::{Slice, Status, Worker, lock};
use crate::question::{Analysis, Context, Proof};
use crate::tuning::{BLOCKED_BAGS, FORMULA_HEAD_START, FORMULA_SIZE_DIVISOR, PAGODA_WORK, THREADS_A_REFUTER};
use crate::workers::runs::{LongRun, Prepared};
use crate::{CaseProof, FormulaStats, Pagodas, Reason, Settings, SolveError, UnknownReason, arithmetic};

/// What the refuters of one task share.
struct Ledger {
    analysis: Arc<Analysis>,
    settings: Settings,
    /// The cost that a refutation rules out, unless it rules out every plan.
    cost: Option<usize>,
    /// Each case's formula, while it is being solved.
    formulas: Vec<Mutex<Option<Arc<Prepared>>>>,
    standing: Mutex<Standing>,
}

#[derive(Default)]
struct Standing {
    /// Whether one pagoda for all the cases has been looked for, and the number of cases that have been taken.
    is_weighed: bool,
    taken: usize,
    /// The closed cases, and how each ended.
    closed: Vec<(usize, Result<CaseProof, UnknownReason>)>,
    stats: Option<FormulaStats>,
    /// The clauses against the bags that have had no order, each with its case.
    blocked: Vec<(usize, Vec<Lit>)>,
    /// The cases that the chosen encoding cannot settle, and that are left to `operator`.
    fallen_back: Vec<usize>,
}

#[derive(Default)]
enum Phase {
    /// It has no case.
    #[default]
    Free,
    /// It looks for a pagoda for a large case, or else for all the cases at once.
    Weighing(Option<usize>, Box<Weighing>),
    /// It has chosen a case's formula.
    Chosen(usize, Box<EncodingConfig>),
    Solving(usize, Arc<Prepared>, Box<LongRun>),
}

pub(crate) struct Refuter(Arc<Ledger>, Phase);

impl Refuter {
    /// Refuters that share the cases, and with `tandem` the last one's formula too.
    pub(crate) fn team(
        analysis: &Arc<Analysis>,
        settings: &Settings,
        cost: Option<usize>,
    ) -> impl Iterator<Item = Self> {
        let (formulas, standing) =
            (analysis.cases.iter().map(|_| Mutex::default()).collect(), Mutex::default());
        let ledger = Arc::new(Ledger {
            analysis: Arc::clone(analysis),
            settings: settings.clone(),
            cost,
            formulas,
            standing,
        });
        // Another solver keeps its thread until it has an answer, so most threads must be left to the sweeps.
        let can_pause = matches!(settings.backend(Backend::Tandem), Backend::Tandem | Backend::Batsat);
        let count =
            settings.threads().div_ceil(if can_pause || !settings.sweeps() { 1 } else { THREADS_A_REFUTER });
        (0..count).map(move |_| Self(Arc::clone(&ledger), Phase::Free))
    }
}

impl Ledger {
    /// Takes the next case, or else joins in on an open one.
    fn take(&self, context: &Context, slice: &mut Slice<Proof>) -> Option<Phase> {
        let (Analysis { whole, cases, .. }, mut standing) = (&*self.analysis, lock(&self.standing));
        let (has_pagodas, is_slow) =
            (self.settings.pagodas() == Pagodas::Auto, Weighing::is_slow(&whole.task));
        // One pagoda is easier to follow than one for each case. On a small board the others wait for this try.
        if has_pagodas && cases.len() > 1 && !std::mem::replace(&mut standing.is_weighed, true) {
            if is_slow {
                return Some(Phase::Weighing(None, Box::default()));
            } else if let Some(pruning) = Weighing::default().advance(&whole.task).filter(Pruning::refutes) {
                slice.reports.push(Proof::refuting(
                    self.cost,
                    arithmetic::by_pagoda(&whole.task, pruning),
                    None,
                ));
                standing.taken = usize::MAX;
            }
        }
        let is_new = standing.taken < cases.len();
        let may_join =
            standing.taken == cases.len() && self.settings.backend(Backend::Tandem) == Backend::Tandem;
        let index = if is_new {
            standing.taken
        } else {
            cases.iter().position(|case| may_join && !case.is_closed())?
        };
        standing.taken += usize::from(is_new);
        drop(standing);
        Some(if has_pagodas && is_new && Weighing::is_slow(&cases[index].task) {
            Phase::Weighing(Some(index), Box::default())
        } else {
            self.choose(index, Arc::unwrap_or_clone(cases[index].pruning(context, slice)), slice)
        })
    }

    /// Closes a case if its pagodas refute it, and else chooses its formula.
    fn choose(&self, index: usize, pruning: Pruning, slice: &mut Slice<Proof>) -> Phase {
        let task = &self.analysis.cases[index].task;
        if pruning.refutes() {
            self.close(index, Ok(CaseProof::by_pagoda(task, pruning)), None, slice);
            return Phase::Free;
        }
        let encoding = self.settings.encoding.filter(|_| !lock(&self.standing).fallen_back.contains(&index));
        let config = Settings { encoding, ..self.settings.clone() }.config(task, pruning);
        let size = config.size(task);
        slice.pause = size.saturating_mul(FORMULA_HEAD_START.max(size / FORMULA_SIZE_DIVISOR));
        Phase::Chosen(index, Box::new(config))
    }

    /// A case's formula, which all its refuters share. With a bag blocked, it no longer refutes.
    fn prepared(
        &self,
        index: usize,
        config: EncodingConfig,
        context: &Context,
    ) -> Result<Arc<Prepared>, SolveError> {
        let (mut kept, task) = (lock(&self.formulas[index]), &self.analysis.cases[index].task);
        if let Some(prepared) = &*kept {
            return Ok(Arc::clone(prepared));
        }
        let mut formula = context.build(&config, task)?;
        for (_, clause) in lock(&self.standing)
            .blocked
            .iter()
            .filter(|(case, _)| *case == index && formula.variable_map.is_bag())
            .cloned()
            .collect::<Vec<_>>()
        {
            formula.cnf.add(clause);
            formula = formula.incomplete();
        }
        let prepared = Prepared::of(task, config, formula, self.settings.backend(Backend::Tandem), context)?;
        Ok(Arc::clone(kept.insert(Arc::new(prepared))))
    }

    /// Goes on with a case whose formula has settled nothing: with this bag blocked, or else with `operator`.
    fn retry(
        &self,
        index: usize,
        prepared: &Arc<Prepared>,
        bag: Option<Vec<Lit>>,
        slice: &mut Slice<Proof>,
    ) -> Phase {
        if lock(&self.formulas[index]).take_if(|kept| Arc::ptr_eq(kept, prepared)).is_some() {
            let mut standing = lock(&self.standing);
            let is_small = EncodingConfig::plain(Encoding::OPERATOR, &prepared.task).size(&prepared.task)
                <= BLOCKED_BAGS.1;
            match bag.filter(|_| standing.blocked.len() < BLOCKED_BAGS.0 || !is_small) {
                Some(clause) => standing.blocked.push((index, clause)),
                None => standing.fallen_back.push(index),
            }
        }
        self.choose(index, prepared.config.pruning.clone(), slice)
    }

    /// Records how a case has ended. After the last, it reports what they come to.
    fn close(
        &self,
        index: usize,
        proof: Result<CaseProof, UnknownReason>,
        stats: Option<FormulaStats>,
        slice: &mut Slice<Proof>,
    ) {
        let mut standing = lock(&self.standing);
        if !self.analysis.cases[index].close() {
            return;
        }
        standing.closed.push((index, proof));
        standing.stats = stats.or(standing.stats.take());
        if standing.closed.len() == self.analysis.cases.len() {
            standing.closed.sort_by_key(|&(index, _)| index);
            let stats = standing.stats.take();
            slice.reports.push(match standing.closed.drain(..).map(|(_, proof)| proof).collect() {
                Ok(proofs) => Proof::refuting(self.cost, Reason::Cases(proofs), stats),
                Err(why) => Proof::Undecided(why, stats),
            });
        }
    }
}

impl Worker<Context> for Refuter {
    const NAME: &'static str = "refuter";
    type Report = Proof;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proof>) -> Result<Status, SolveError> {
        let (ledger, Analysis { whole, cases, .. }) = (&self.0, &*self.0.analysis);
        self.1 = match std::mem::take(&mut self.1) {
            Phase::Free => match ledger.take(context, slice) {
                Some(phase) => phase,
                None => return Ok(Status::Done),
            },
            Phase::Weighing(index, mut weighing) => {
                slice.work += PAGODA_WORK.1;
                match (weighing.advance(&index.map_or(whole, |index| &cases[index]).task), index) {
                    (None, _) => Phase::Weighing(index, weighing),
                    (Some(pruning), Some(index)) => ledger.choose(index, pruning, slice),
                    (Some(pruning), None) => {
                        let reason = pruning.refutes().then(|| arithmetic::by_pagoda(&whole.task, pruning));
                        slice.reports.extend(reason.map(|reason| Proof::refuting(ledger.cost, reason, None)));
                        Phase::Free
                    }
                }
            }
            Phase::Chosen(index, _) if cases[index].is_closed() => Phase::Free,
            Phase::Chosen(index, config) => {
                let prepared = ledger.prepared(index, *config, context)?;
                let run = Box::new(prepared.run(&[], context)?);
                Phase::Solving(index, prepared, run)
            }
            Phase::Solving(index, prepared, mut run) => {
                let Prepared { task, config, formula, .. } = &*prepared;
                let proof = match (run.advance(slice, &|| true)?, formula.unsatisfiable()) {
                    (None, _) => {
                        self.1 = Phase::Solving(index, prepared, run);
                        return Ok(Status::Running);
                    }
                    (Some(Answer::Sat(model)), _) => {
                        let (map, jumps) = (&formula.variable_map, formula.variable_map.jumps(task, &model));
                        if map.is_bag() && !task.accepts(&jumps) {
                            self.1 = ledger.retry(index, &prepared, Some(map.blocking(&model)), slice);
                            return Ok(Status::Running);
                        }
                        slice.report_model(arithmetic::without_idle_jumps(task, &jumps), run.stats);
                        return Ok(Status::Done);
                    }
                    (Some(Answer::Unsat), Some(refuted)) => Ok(CaseProof::by_formula(
                        task,
                        config.pruning.clone(),
                        refuted,
                        prepared.log(run.part(&[])),
                    )),
                    (Some(Answer::Unsat), None) if config.horizon >= task.most_jumps() => {
                        self.1 = ledger.retry(index, &prepared, None, slice);
                        return Ok(Status::Running);
                    }
                    (Some(Answer::Unsat), None) => Err(UnknownReason::Incomplete(config.horizon)),
                    // Another run on the same formula has the answer.
                    (Some(Answer::Unknown), _) if prepared.shared.is_some() => return Ok(Status::Running),
                    (Some(Answer::Unknown), _) => Err(UnknownReason::GaveUp),
                };
                ledger.close(index, proof, Some(run.stats), slice);
                *lock(&ledger.formulas[index]) = None;
                Phase::Free
            }
        };
        Ok(Status::Running)
    }
}
