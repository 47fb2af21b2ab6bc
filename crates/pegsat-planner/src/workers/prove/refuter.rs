//! The prover that tries pagodas and then a complete formula on each case, and so makes sure of a verdict.

use std::sync::Arc;

use pegsat_bounds::Weighing;
use pegsat_cnf::{Answer, Lit};
use pegsat_encode::EncodingConfig;
use pegsat_game::Pruning;
use pegsat_solvers::Backend;

use super::shared_cases::SharedCases;
use crate::engine::{Slice, Status, Worker, lock};
use crate::question::{Analysis, Conclusion, Context, Target};
use crate::tuning::{
    FORMULA_HEAD_START, FORMULA_SIZE_DIVISOR, FULL_BOARD_HEAD_START, THREADS_PER_REFUTER, WEIGHING_TURN,
};
use crate::workers::runs::{LongRun, Prepared};
use crate::{CaseProof, Pagodas, Settings, SolveError, UnknownReason, arithmetic};

pub(crate) struct Refuter {
    shared: Arc<SharedCases>,
    phase: Phase,
}

/// What a refuter does in its next slice.
#[derive(Default)]
enum Phase {
    /// It takes a case.
    #[default]
    Free,
    /// It looks for one pagoda against all the cases of a large task.
    WeighingAll(Box<Weighing>),
    /// It looks for a pagoda against a large case.
    Weighing {
        case: usize,
        weighing: Box<Weighing>,
    },
    /// It builds the formula that it has chosen.
    Building {
        case: usize,
        config: Box<EncodingConfig>,
    },
    Solving {
        case: usize,
        formula: Arc<Prepared>,
        run: Box<LongRun>,
    },
    /// It has nothing more to do.
    Done,
}

impl Refuter {
    /// Refuters that share the cases, and with `tandem` the last one's formula too.
    pub(crate) fn team(analysis: &Arc<Analysis>, settings: Settings, target: Target) -> Vec<Self> {
        let shared = Arc::new(SharedCases::new(analysis, settings, target));
        let threads = shared.settings.threads();
        // A solver that cannot pause holds its thread until it answers. With such a one, the sweeps keep most threads.
        let can_pause = matches!(shared.backend(), Backend::Tandem | Backend::Batsat);
        let count = if can_pause || !shared.settings.allows_sweeps() {
            threads
        } else {
            threads.div_ceil(THREADS_PER_REFUTER)
        };
        (0..count).map(|_| Self { shared: Arc::clone(&shared), phase: Phase::Free }).collect()
    }

    /// Takes the next case, or else joins in on an open one.
    fn take_case(&self, context: &Context, slice: &mut Slice<Conclusion>) -> Phase {
        let Analysis { whole, cases, .. } = &*self.shared.analysis;
        let has_pagodas = self.shared.settings.pagodas() == Pagodas::Auto;
        let mut assignment = lock(&self.shared.assignment);
        // One pagoda is easier to follow than one for each case. On a small board the other refuters wait for this try.
        if has_pagodas && cases.len() > 1 && !assignment.is_weighed {
            assignment.is_weighed = true;
            if Weighing::is_slow(&whole.task) {
                return Phase::WeighingAll(Box::default());
            }
            if let Some(pruning) = Weighing::at_once(&whole.task) {
                self.refute_all(pruning, slice);
                assignment.is_refuted = true;
            }
        }
        if assignment.is_refuted {
            return Phase::Done;
        }
        let case = if assignment.taken < cases.len() {
            let case = assignment.taken;
            assignment.taken += 1;
            if has_pagodas && Weighing::is_slow(&cases[case].task) {
                return Phase::Weighing { case, weighing: Box::default() };
            }
            case
        } else if self.shared.backend() == Backend::Tandem
            && let Some(open) = cases.iter().position(|case| !case.is_closed())
        {
            open
        } else {
            return Phase::Done;
        };
        drop(assignment);
        self.choose_formula(case, Arc::unwrap_or_clone(cases[case].pruning(context, slice)), slice)
    }

    fn refute_all(&self, pruning: Pruning, slice: &mut Slice<Conclusion>) {
        let reason = arithmetic::by_pagoda(self.shared.analysis.task(), pruning);
        slice.reports.push(self.shared.target.refuted(reason, None));
    }

    fn weigh_all(&self, mut weighing: Box<Weighing>, slice: &mut Slice<Conclusion>) -> Phase {
        slice.work += WEIGHING_TURN;
        let Some(pruning) = weighing.advance(self.shared.analysis.task()) else {
            return Phase::WeighingAll(weighing);
        };
        if pruning.refutes() {
            self.refute_all(pruning, slice);
        }
        Phase::Free
    }

    fn weigh(&self, case: usize, mut weighing: Box<Weighing>, slice: &mut Slice<Conclusion>) -> Phase {
        slice.work += WEIGHING_TURN;
        match weighing.advance(&self.shared.analysis.cases[case].task) {
            Some(pruning) => self.choose_formula(case, pruning, slice),
            None => Phase::Weighing { case, weighing },
        }
    }

    /// Closes a case if its pagodas refute it. Otherwise it chooses the case's formula, and lets the other teams work
    /// for a time that grows with the formula's size.
    fn choose_formula(&self, case: usize, pruning: Pruning, slice: &mut Slice<Conclusion>) -> Phase {
        let task = &self.shared.analysis.cases[case].task;
        if pruning.refutes() {
            slice.reports.extend(self.shared.close(case, Ok(CaseProof::by_pagoda(task, pruning)), None));
            return Phase::Free;
        }
        let config = Box::new(self.shared.config(case, pruning));
        let clauses = config.size(task);
        let is_likely_solvable =
            self.shared.target == Target::Problem && self.shared.analysis.is_nearly_full();
        let head_start = if is_likely_solvable { FULL_BOARD_HEAD_START } else { FORMULA_HEAD_START };
        let wait_per_clause = head_start.max(clauses / FORMULA_SIZE_DIVISOR);
        slice.pause = clauses.saturating_mul(wait_per_clause);
        Phase::Building { case, config }
    }

    fn build(&self, case: usize, config: EncodingConfig, context: &Context) -> Result<Phase, SolveError> {
        if self.shared.analysis.cases[case].is_closed() {
            return Ok(Phase::Free);
        }
        let formula = self.shared.formula(case, config, context)?;
        let run = Box::new(LongRun::start(formula.query(&[], context)?, formula.stats.clone(), context)?);
        Ok(Phase::Solving { case, formula, run })
    }

    /// Acts on a solver's answer to a case's formula.
    fn conclude(
        &self,
        case: usize,
        prepared: &Arc<Prepared>,
        run: LongRun,
        answer: Answer,
        slice: &mut Slice<Conclusion>,
    ) -> Phase {
        let Prepared { task, config, formula, .. } = &**prepared;
        let ending = match answer {
            Answer::Sat(model) => {
                let jumps = prepared.jumps(&model);
                if formula.variable_map.is_bag() && !task.accepts(&jumps) {
                    return self.retry(case, prepared, Some(formula.variable_map.blocking(&model)), slice);
                }
                slice.report_model(arithmetic::without_idle_jumps(task, &jumps), run.stats);
                return Phase::Done;
            }
            Answer::Unsat => match formula.unsatisfiable() {
                Some(refuted) => Ok(CaseProof::by_formula(
                    task,
                    config.pruning.clone(),
                    refuted,
                    prepared.log(run.proofs(&[])),
                )),
                None if config.horizon < task.most_jumps() => Err(UnknownReason::Incomplete(config.horizon)),
                // The formula is long enough, and leaves plans out in some other way.
                None => return self.retry(case, prepared, None, slice),
            },
            // Another run on the same formula has the answer.
            Answer::Unknown if prepared.is_shared() => return Phase::Free,
            Answer::Unknown => Err(UnknownReason::GaveUp),
        };
        slice.reports.extend(self.shared.close(case, ending, Some(run.stats)));
        self.shared.drop_formula(case);
        Phase::Free
    }

    /// Chooses another formula for a case. [`SharedCases::retry`] says which.
    fn retry(
        &self,
        case: usize,
        failed: &Arc<Prepared>,
        blocking: Option<Vec<Lit>>,
        slice: &mut Slice<Conclusion>,
    ) -> Phase {
        self.shared.retry(case, failed, blocking);
        self.choose_formula(case, failed.config.pruning.clone(), slice)
    }
}

impl Worker<Context> for Refuter {
    const NAME: &'static str = "refuter";
    type Report = Conclusion;

    fn step(&mut self, context: &Context, slice: &mut Slice<Conclusion>) -> Result<Status, SolveError> {
        self.phase = match std::mem::take(&mut self.phase) {
            Phase::Free => self.take_case(context, slice),
            Phase::WeighingAll(weighing) => self.weigh_all(weighing, slice),
            Phase::Weighing { case, weighing } => self.weigh(case, weighing, slice),
            Phase::Building { case, config } => self.build(case, *config, context)?,
            Phase::Solving { case, formula, mut run } => match run.advance(slice, &|| true)? {
                Some(answer) => self.conclude(case, &formula, *run, answer, slice),
                None => Phase::Solving { case, formula, run },
            },
            Phase::Done => Phase::Done,
        };
        Ok(if matches!(self.phase, Phase::Done) { Status::Done } else { Status::Running })
    }
}
