//! The worker that improves plans whose cost is no number of moves, with sweeps at a few costs below the best.

use std::ops::Range;

use pegsat_encode::Encoding;
use pegsat_game::{Pruning, Task, cost};

use super::sweeps::Sweeps;
use crate::engine::{Slice, Status, Worker};
use crate::question::{Context, Proposal};
use crate::tuning::{LONG_STRIDE_DIVISORS, SHORT_STRIDES};
use crate::{SolveError, arithmetic};

pub(crate) struct Descent {
    /// It tries no lower cost.
    least: usize,
    attempt: Option<Attempt>,
}

/// The work against one best plan.
struct Attempt {
    cost_to_beat: usize,
    /// The tasks of a few lower costs.
    tasks: Vec<Task>,
    sweeps: Sweeps,
}

impl Descent {
    pub(crate) fn down_to(least: usize) -> Self {
        Self { least, attempt: None }
    }
}

impl Attempt {
    fn new(costs: Range<usize>, context: &Context) -> Self {
        let tasks: Vec<Task> = targets(&costs)
            .filter_map(|target| arithmetic::narrow(&cost::at_cost(&context.problem, target)).ok())
            .filter(|task| Encoding::SWEEP.refusal_of_conditions(task).is_none())
            .collect();
        let sweeps = Sweeps::new(&context.settings.for_helpers(), costs.end, tasks.len());
        Self { cost_to_beat: costs.end, tasks, sweeps }
    }
}

impl Worker<Context> for Descent {
    const NAME: &'static str = "descent";
    type Report = Proposal;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proposal>) -> Result<Status, SolveError> {
        let open = context.open_costs();
        self.attempt.take_if(|attempt| attempt.cost_to_beat != open.end);
        let Attempt { tasks, sweeps, .. } =
            self.attempt.get_or_insert_with(|| Attempt::new(open.start.max(self.least)..open.end, context));
        let Some(case) = sweeps.next_case() else {
            return Ok(Status::Done);
        };
        let pruning = Pruning::none(&context.problem.board);
        if let Some(plan) = sweeps.attempt(case, &tasks[case], &pruning, context, slice)? {
            slice.report_model(plan.jumps, plan.stats);
        }
        Ok(Status::Running)
    }
}

/// Which of some costs to try: the lowest, two long strides down from their end, and the highest few, since some costs
/// have no plan.
fn targets(costs: &Range<usize>) -> impl Iterator<Item = usize> {
    let gap = costs.len();
    let long = LONG_STRIDE_DIVISORS
        .map(|divisor| gap / divisor)
        .into_iter()
        .filter(|&stride| stride > SHORT_STRIDES);
    let short = 1..=gap.min(SHORT_STRIDES);
    long.chain(short).map(|stride| costs.end - stride)
}
