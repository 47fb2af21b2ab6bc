//! Large neighbourhood search for Long-hop: a window of the best plan's moves is solved again, with one
//! move fewer or, to get somewhere new, with as many.

use fastrand::Rng;
use pegsat_bounds::regions;
use pegsat_encode::{Encoding, EncodingConfig, Rules};
use pegsat_game::{JumpId, Reduction, Task};
use pegsat_search::beam::{Stretch, StretchSize, shuffled};
use pegsat_solvers::Backend;

use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Context, Proposal, quick_pruning};
use crate::tuning::{SIDEWAYS_WINDOWS, WINDOW_CONFLICTS, WINDOW_HOLES, WINDOW_MOVES, WINDOW_PAGODAS};
use crate::workers::runs::{SatPlan, ShortEnding, ShortRun};
use crate::{PlanSource, Settings, SolveError};

pub(crate) struct Windows {
    task: Task,
    /// A plan that is as cheap as the best, and drifts away from it.
    drifting: Option<Drifting>,
    random: Rng,
}

struct Drifting {
    jumps: Vec<JumpId>,
    source: PlanSource,
}

impl Windows {
    pub(crate) fn new(analysis: &Analysis, settings: &Settings) -> Self {
        Self { task: analysis.task().clone(), drifting: None, random: Rng::with_seed(settings.seed) }
    }

    /// Solves a random window of a plan again, and gives the whole plan with that change.
    fn rework(
        &mut self,
        task: &Task,
        plan: &[JumpId],
        context: &Context,
        slice: &mut Slice<Proposal>,
    ) -> Result<Option<SatPlan>, SolveError> {
        let size = StretchSize { moves: self.random.usize(WINDOW_MOVES), holes: WINDOW_HOLES };
        let window = Stretch::choose(task, plan, size, &mut self.random);
        let is_sideways = self.random.u8(..SIDEWAYS_WINDOWS) == 0;
        let horizon = if is_sideways { window.moves } else { window.moves.saturating_sub(1) };
        let config = config(&window.crop.task, horizon, context, slice);
        let backend = &context.settings.backend(Backend::Batsat);
        let run = ShortRun { backend, seed: self.random.u64(1..), most_conflicts: WINDOW_CONFLICTS };
        Ok(match run.solve(&config, &window.crop.task, context, slice)? {
            ShortEnding::Plan(SatPlan { jumps, stats }) => {
                Some(SatPlan { jumps: window.replaced_by(&jumps), stats })
            }
            ShortEnding::Unsat { .. } | ShortEnding::GaveUp => None,
        })
    }
}

impl Worker<Context> for Windows {
    const NAME: &'static str = "windows";
    type Report = Proposal;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proposal>) -> Result<Status, SolveError> {
        let Some(best) = context.best() else {
            return Ok(Status::Done);
        };
        let best_moves = self.task.moves(&best.jumps);
        let mut plan = match self.drifting.take() {
            Some(own) if self.task.moves(&own.jumps) <= best_moves => own,
            Some(_) | None => Drifting { jumps: best.jumps.clone(), source: best.source },
        };
        let task = &self.task.for_plan(&plan.jumps);
        // A change keeps only the positions at its ends, so under conditions each has to be replayed.
        let is_plan = |changed: &[JumpId]| task.allows(Reduction::MergeByMoves) || task.accepts(changed);
        let reordered = shuffled(task, &plan.jumps, &mut self.random);
        if is_plan(&reordered) {
            plan.jumps = reordered;
        }
        if let Some(SatPlan { jumps, stats }) = self.rework(task, &plan.jumps, context, slice)?
            && is_plan(&jumps)
        {
            plan = Drifting { jumps, source: plan.source.improved_by(PlanSource::Sat) };
            if self.task.moves(&plan.jumps) < best_moves {
                slice.reports.push(Proposal {
                    jumps: plan.jumps.clone(),
                    source: plan.source,
                    stats: Some(stats),
                });
            }
        }
        self.drifting = Some(plan);
        Ok(Status::Running)
    }
}

/// The formula for a window's task, in at most so many moves.
fn config(task: &Task, moves: usize, context: &Context, slice: &mut Slice<Proposal>) -> EncodingConfig {
    let pruning = quick_pruning(task, WINDOW_PAGODAS, context, slice);
    EncodingConfig {
        horizon: moves,
        regions: regions::best_packing(task, pruning.jumps()),
        pruning,
        rules: Rules { implied: true, ..Rules::default() },
        counting: context.settings.counting,
        ..EncodingConfig::plain(Encoding::for_moves(&task.board), task)
    }
}
