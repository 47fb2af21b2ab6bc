//! The worker that thins a large board by search, with sweeps for what gets stranded and for the last jumps.

use std::sync::Arc;

use fastrand::Rng;
use pegsat_game::{Crop, JumpId, Variant};
use pegsat_search::beam::{Stranded, Thinned, Thinning};

use super::sweeps::Sweeps;
use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Context, Proposal, quick_pruning};
use crate::tuning::{STRANDED_PAGODAS, STRANDED_WORK};
use crate::{FormulaStats, PlanSource, Settings, SolveError, arithmetic};

pub(crate) struct Thinner {
    analysis: Arc<Analysis>,
    random: Rng,
    /// The number of attempts that it has begun.
    attempts: usize,
    /// The last attempt, unless that has ended.
    thinning: Option<Thinning>,
    /// The last formula that the attempt has used.
    stats: Option<FormulaStats>,
}

impl Thinner {
    /// One for each thread.
    pub(crate) fn team(analysis: &Arc<Analysis>, settings: &Settings) -> impl Iterator<Item = Self> {
        let seed = Rng::with_seed(settings.seed).u64(..);
        (0..settings.threads() as u64).map(move |index| Self {
            analysis: Arc::clone(analysis),
            random: Rng::with_seed(seed ^ index),
            attempts: 0,
            thinning: None,
            stats: None,
        })
    }

    /// A new attempt: at first on the likeliest case, and later on any.
    fn begin(&mut self, variant: Variant) -> Result<Thinning, SolveError> {
        let cases = &self.analysis.cases;
        let case = &cases[self.random.usize(..=self.attempts.pow(2)) % cases.len()];
        self.attempts += 1;
        self.stats = None;
        // Where pegs are counted, a game that leaves some behind is still a plan.
        let on_stranded =
            if variant == Variant::FewestPegs { Stranded::LeaveBehind } else { Stranded::GiveUp };
        Ok(Thinning::new(&case.task, on_stranded, self.random.u64(..))?)
    }

    /// A plan for a part of the board, in the whole board's jumps, if a few sweeps find one.
    fn solve(
        &mut self,
        crop: &Crop,
        context: &Context,
        slice: &mut Slice<Proposal>,
    ) -> Result<Option<Vec<JumpId>>, SolveError> {
        let Ok(task) = arithmetic::narrow(&crop.task) else {
            return Ok(None);
        };
        let pruning = quick_pruning(&task, STRANDED_PAGODAS, context, slice);
        let mut sweeps = Sweeps::new(&context.settings.for_helpers(), self.random.usize(..), 1);
        let most_work = slice.work + STRANDED_WORK;
        while !pruning.refutes()
            && let Some(case) = sweeps.next_case()
            && slice.work < most_work
            && !context.is_stopped()
        {
            if let Some(plan) = sweeps.attempt(case, &task, &pruning, context, slice)? {
                self.stats = Some(plan.stats);
                return Ok(Some(crop.whole_jumps(&arithmetic::without_idle_jumps(&task, &plan.jumps))));
            }
        }
        Ok(None)
    }
}

impl Worker<Context> for Thinner {
    const NAME: &'static str = "thinning";
    type Report = Proposal;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proposal>) -> Result<Status, SolveError> {
        let problem = &context.problem;
        let mut thinning = match self.thinning.take() {
            Some(thinning) => thinning,
            None => self.begin(problem.variant)?,
        };
        let mut ended = false;
        while !ended && slice.work < slice.budget && !context.is_stopped() {
            match thinning.advance() {
                Thinned::Partly => {}
                Thinned::Asks(crop) => thinning.resume(self.solve(&crop, context, slice)?.as_deref()),
                Thinned::Ended => ended = true,
            }
            slice.work += std::mem::take(&mut thinning.work);
        }
        if problem.goal.accepts(&problem.board, thinning.position()) {
            let source = if self.stats.is_some() { PlanSource::BeamAndSat } else { PlanSource::Beam };
            slice.reports.push(Proposal {
                jumps: thinning.jumps().to_vec(),
                source,
                stats: self.stats.clone(),
            });
        }
        self.thinning = (!ended).then_some(thinning);
        Ok(Status::Running)
    }
}
