//! What the refuters of one task share: who has which case, each case's formula, and how the closed ones ended.

use std::sync::{Arc, Mutex};

use pegsat_cnf::Lit;
use pegsat_encode::{Encoding, EncodingConfig};
use pegsat_game::Pruning;
use pegsat_solvers::Backend;

use crate::engine::lock;
use crate::question::{Analysis, Conclusion, Context, Target};
use crate::tuning::{FALLBACK_CLAUSES, MOST_BLOCKED_BAGS};
use crate::workers::runs::Prepared;
use crate::{CaseProof, FormulaStats, Reason, Settings, SolveError, UnknownReason};

/// A case's refutation, or why it will stay open.
pub(super) type CaseEnding = Result<CaseProof, UnknownReason>;

/// The cases go by their places in the analysis.
pub(super) struct SharedCases {
    pub(super) analysis: Arc<Analysis>,
    pub(super) settings: Settings,
    pub(super) target: Target,
    pub(super) assignment: Mutex<Assignment>,
    /// Each case's formula, while it is being solved.
    formulas: Vec<Mutex<Option<Arc<Prepared>>>>,
    retries: Mutex<Retries>,
    closed: Mutex<Closed>,
}

/// How far the handing out of cases has come.
#[derive(Default)]
pub(super) struct Assignment {
    /// Whether somebody has looked for one pagoda against all the cases.
    pub(super) is_weighed: bool,
    /// Whether there is such a pagoda, so that no case needs a refuter.
    pub(super) is_refuted: bool,
    /// The number of cases that have been taken.
    pub(super) taken: usize,
}

/// What has been learnt from formulas that settled nothing.
#[derive(Default)]
struct Retries {
    /// The clauses against the bags that have had no order, each after its case.
    blocked_bags: Vec<(usize, Vec<Lit>)>,
    /// The cases that the chosen encoding cannot settle, and that are left to `operator`.
    fallen_back: Vec<usize>,
}

#[derive(Default)]
struct Closed {
    endings: Vec<(usize, CaseEnding)>,
    /// The last formula that closed a case.
    stats: Option<FormulaStats>,
}

impl SharedCases {
    pub(super) fn new(analysis: &Arc<Analysis>, settings: Settings, target: Target) -> Self {
        Self {
            analysis: Arc::clone(analysis),
            settings,
            target,
            assignment: Mutex::default(),
            formulas: analysis.cases.iter().map(|_| Mutex::default()).collect(),
            retries: Mutex::default(),
            closed: Mutex::default(),
        }
    }

    pub(super) fn backend(&self) -> Backend {
        self.settings.backend(Backend::Tandem)
    }

    /// How to write a case with these pagodas.
    pub(super) fn config(&self, case: usize, pruning: Pruning) -> EncodingConfig {
        let mut settings = self.settings.clone();
        if lock(&self.retries).fallen_back.contains(&case) {
            settings.encoding = None;
        }
        settings.config(&self.analysis.cases[case].task, pruning)
    }

    /// A case's formula. The first refuter to ask builds it.
    pub(super) fn formula(
        &self,
        case: usize,
        config: EncodingConfig,
        context: &Context,
    ) -> Result<Arc<Prepared>, SolveError> {
        let mut kept = lock(&self.formulas[case]);
        if let Some(prepared) = &*kept {
            return Ok(Arc::clone(prepared));
        }
        let task = &self.analysis.cases[case].task;
        let mut formula = context.build(&config, task)?;
        if formula.variable_map.is_bag() {
            for (_, clause) in
                lock(&self.retries).blocked_bags.iter().filter(|(its_case, _)| *its_case == case)
            {
                formula.cnf.add(clause.iter().copied());
                // The bag may have an order that was not found, so an UNSAT no longer refutes.
                formula = formula.incomplete();
            }
        }
        let prepared = Arc::new(Prepared::new(task, config, formula, self.backend(), context)?);
        *kept = Some(Arc::clone(&prepared));
        Ok(prepared)
    }

    /// Drops a formula that has settled nothing. The case's next one gets this clause against a bag with no order. Where
    /// there is no such clause, or there have been too many, the case falls back to `operator`.
    pub(super) fn retry(&self, case: usize, failed: &Arc<Prepared>, blocking: Option<Vec<Lit>>) {
        if lock(&self.formulas[case]).take_if(|kept| Arc::ptr_eq(kept, failed)).is_none() {
            // Another refuter on the same formula has done so.
            return;
        }
        let mut retries = lock(&self.retries);
        let fallback_size = EncodingConfig::plain(Encoding::OPERATOR, &failed.task).size(&failed.task);
        let has_tried_enough =
            retries.blocked_bags.len() >= MOST_BLOCKED_BAGS && fallback_size <= FALLBACK_CLAUSES;
        match blocking {
            Some(clause) if !has_tried_enough => retries.blocked_bags.push((case, clause)),
            Some(_) | None => retries.fallen_back.push(case),
        }
    }

    pub(super) fn drop_formula(&self, case: usize) {
        *lock(&self.formulas[case]) = None;
    }

    /// Records how a case has ended. After the last, it gives what they all come to.
    pub(super) fn close(
        &self,
        case: usize,
        ending: CaseEnding,
        stats: Option<FormulaStats>,
    ) -> Option<Conclusion> {
        let mut closed = lock(&self.closed);
        if !self.analysis.cases[case].close() {
            return None;
        }
        closed.endings.push((case, ending));
        if stats.is_some() {
            closed.stats = stats;
        }
        if closed.endings.len() < self.analysis.cases.len() {
            return None;
        }
        let Closed { mut endings, stats } = std::mem::take(&mut *closed);
        endings.sort_by_key(|&(case, _)| case);
        Some(match endings.into_iter().map(|(_, ending)| ending).collect() {
            Ok(proofs) => self.target.refuted(Reason::Cases(proofs), stats),
            Err(why) => Conclusion::Undecided(why, stats),
        })
    }
}
