//! Large neighbourhood search for Long-hop: a window of the best plan's moves is solved again, with one
//! move fewer or, to get somewhere new, with as many.

use fastrand::Rng;
use pegsat_encode::{Encoding, EncodingConfig, Rules};
use pegsat_game::{JumpId, Reduction, Task};
use pegsat_search::beam::Stretch;
use pegsat_solvers::Backend;

use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Context, Proposal, quick_pruning};
use crate::tuning::{QUICK_BUDGETS, WINDOW};
use crate::workers::runs;
use crate::{FormulaStats, PlanSource, Settings, SolveError};

pub(crate) struct Windows {
    task: Task,
    /// A plan that is as cheap as the best, and drifts away from it; and where it came from.
    drifting: Option<(Vec<JumpId>, PlanSource)>,
    random: Rng,
}

impl Windows {
    pub(crate) fn new(analysis: &Analysis, settings: &Settings) -> Self {
        Self { task: analysis.whole.task.clone(), drifting: None, random: Rng::with_seed(settings.seed) }
    }
}

impl Worker<Context> for Windows {
    const NAME: &'static str = "windows";
    type Report = Proposal;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proposal>) -> Result<Status, SolveError> {
        let Some(best) = context.best() else {
            return Ok(Status::Done);
        };
        let least = self.task.moves(&best.jumps);
        let own = self.drifting.take().filter(|(jumps, _)| self.task.moves(jumps) <= least);
        let (jumps, mut source) = own.unwrap_or_else(|| (best.jumps.clone(), best.source));
        let task = &self.task.for_plan(&jumps);
        // A window keeps only the positions at its ends, so under conditions each change has to be replayed.
        let is_sound = |changed: &Vec<JumpId>| task.allows(Reduction::MergeByMoves) || task.accepts(changed);
        let shuffled = Some(pegsat_search::beam::shuffled(task, &jumps, &mut self.random));
        let mut jumps = shuffled.filter(is_sound).unwrap_or(jumps);
        let window = Stretch::choose(task, &jumps, (self.random.usize(WINDOW.0), WINDOW.1), &mut self.random);
        let horizon = window.moves.saturating_sub(usize::from(self.random.u8(..4) > 0));
        if let Some((found, stats)) =
            within(&window.crop.task, horizon, self.random.u64(1..), context, slice)?
            && let Some(changed) = Some(window.replaced_by(&found)).filter(is_sound)
        {
            (jumps, source) = (changed, source.improved_by(PlanSource::Sat));
            if self.task.moves(&jumps) < least {
                slice.report_plan(jumps.clone(), source, Some(stats));
            }
        }
        self.drifting = Some((jumps, source));
        Ok(Status::Running)
    }
}

/// Makes one short try at a task, in at most so many moves.
fn within(
    task: &Task,
    moves: usize,
    seed: u64,
    context: &Context,
    slice: &mut Slice<Proposal>,
) -> Result<Option<(Vec<JumpId>, FormulaStats)>, SolveError> {
    let board = &task.board;
    let pruning = quick_pruning(task, QUICK_BUDGETS.1, context, slice);
    let config = EncodingConfig {
        horizon: moves,
        regions: pegsat_bounds::regions::best_packing(task, pruning.jumps()),
        pruning,
        rules: Rules { implied: true, ..Rules::default() },
        counting: context.settings.counting,
        ..EncodingConfig::plain(Encoding::for_moves(board), task)
    };
    let (formula, backend) = (context.build(&config, task)?, context.settings.backend(Backend::Batsat));
    let (answer, _, stats) =
        runs::short(&backend, (config.encoding, &formula.cnf), (seed, WINDOW.2), context, slice)?;
    Ok(answer.model().map(|model| (formula.variable_map.jumps(task, model), stats)))
}
