//! The worker that thins a large board by search, with sweeps for what gets stranded and for the last jumps.

use std::sync::Arc;

use fastrand::Rng;
use pegsat_game::{Crop, JumpId, Variant};
use pegsat_search::beam::{Thinned, Thinning};

use super::sweeps::Sweeps;
use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Context, Proposal, quick_pruning};
use crate::tuning::{QUICK_BUDGETS, STRANDED};
use crate::{FormulaStats, PlanSource, Settings, SolveError, arithmetic};

pub(crate) struct Thinner {
    analysis: Arc<Analysis>,
    random: Rng,
    /// The attempts that it has begun, and the last one unless that has ended.
    attempts: usize,
    thinning: Option<Thinning>,
    /// The last formula that the attempt has used.
    stats: Option<FormulaStats>,
}

impl Thinner {
    pub(crate) fn new(analysis: &Arc<Analysis>, settings: &Settings, index: usize) -> Self {
        let random = Rng::with_seed(Rng::with_seed(settings.seed).u64(..) ^ index as u64);
        Self { analysis: Arc::clone(analysis), random, attempts: 0, thinning: None, stats: None }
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
        let pruning = quick_pruning(&task, QUICK_BUDGETS.0, context, slice);
        let mut sweeps = Sweeps::new(&context.settings.for_helpers(), self.random.usize(..), 1);
        let end = slice.work + STRANDED;
        while !pruning.refutes() && sweeps.turn().is_some() && slice.work < end && !context.is_stopped() {
            if let Some((jumps, stats)) = sweeps.attempt(0, &task, &pruning, context, slice)? {
                self.stats = Some(stats);
                return Ok(Some(crop.lift(&arithmetic::without_idle_jumps(&task, &jumps))));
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
        let mut thinning = self.thinning.take().unwrap_or_else(|| {
            // The likeliest case first, and later any.
            let case =
                &self.analysis.cases[self.random.usize(..=self.attempts.pow(2)) % self.analysis.cases.len()];
            (self.attempts, self.stats) = (self.attempts + 1, None);
            // Where pegs are counted, a game that leaves some behind is still a plan.
            Thinning::new(&case.task, problem.variant == Variant::FewestPegs, self.random.u64(..))
        });
        let mut ended = false;
        while !ended && slice.work < slice.budget && !context.is_stopped() {
            match thinning.advance() {
                Thinned::Partly => {}
                Thinned::Asks(crop) => thinning.resume(self.solve(&crop, context, slice)?.as_deref()),
                Thinned::Ended => ended = true,
            }
            slice.work += std::mem::take(&mut thinning.work);
        }
        let (jumps, position) = thinning.game();
        if problem.goal.accepts(&problem.board, position) {
            let source = if self.stats.is_some() { PlanSource::BeamAndSat } else { PlanSource::Beam };
            slice.report_plan(jumps.to_vec(), source, self.stats.clone());
        }
        self.thinning = (!ended).then_some(thinning);
        Ok(Status::Running)
    }
}
