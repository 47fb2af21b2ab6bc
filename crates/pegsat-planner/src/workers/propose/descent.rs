//! The worker that improves plans whose cost is no number of moves, with sweeps at a few costs below the best.

use pegsat_encode::Encoding;
use pegsat_game::{Pruning, Task, cost};

use super::sweeps::Sweeps;
use crate::engine::{Slice, Status, Worker};
use crate::question::{Context, Proposal};
use crate::tuning::STRIDES;
use crate::{SolveError, arithmetic};

pub(crate) struct Descent {
    /// It tries no lower cost.
    least: usize,
    /// The cost to beat, the tasks that would beat it, and the sweeps on those.
    aim: Option<(usize, Vec<Task>, Sweeps)>,
}

impl Descent {
    pub(crate) fn down_to(least: usize) -> Self {
        Self { least, aim: None }
    }
}

impl Worker<Context> for Descent {
    const NAME: &'static str = "descent";
    type Report = Proposal;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proposal>) -> Result<Status, SolveError> {
        let (problem, best) = (&context.problem, context.best_cost());
        let (_, tasks, sweeps) = match &mut self.aim {
            Some(aim) if aim.0 == best => aim,
            stale => {
                let tasks: Vec<Task> = targets(context.lower_bound().max(self.least), best)
                    .filter_map(|target| arithmetic::narrow(&cost::at_cost(problem, target)).ok())
                    .filter(|task| Encoding::SWEEP.unconditional(task).is_none())
                    .collect();
                let sweeps = Sweeps::new(&context.settings.for_helpers(), best, tasks.len());
                stale.insert((best, tasks, sweeps))
            }
        };
        let Some(case) = sweeps.turn() else {
            return Ok(Status::Done);
        };
        if let Some((jumps, stats)) =
            sweeps.attempt(case, &tasks[case], &Pruning::none(&problem.board), context, slice)?
        {
            slice.report_model(jumps, stats);
        }
        Ok(Status::Running)
    }
}

/// A long stride toward the bound, a shorter one, and the costs just below the best: some costs have no plan.
fn targets(lower_bound: usize, best: usize) -> impl Iterator<Item = usize> {
    let gap = best.saturating_sub(lower_bound);
    let long = STRIDES.1.map(|divisor| gap / divisor).into_iter().filter(|&stride| stride > STRIDES.0);
    long.chain(1..=gap.min(STRIDES.0)).map(move |stride| best - stride)
}
