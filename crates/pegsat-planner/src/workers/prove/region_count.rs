//! The bound that counting full regions gives for Long-hop, where even the first formula is large.

use std::sync::Arc;

use pegsat_bounds::regions;
use pegsat_game::JumpId;

use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Case, Conclusion, Context};
use crate::{Bound, SolveError};

pub(crate) struct RegionCount {
    whole: Arc<Case>,
}

impl RegionCount {
    pub(crate) fn new(analysis: &Analysis) -> Self {
        Self { whole: Arc::clone(&analysis.whole) }
    }
}

impl Worker<Context> for RegionCount {
    const NAME: &'static str = "regions";
    type Report = Conclusion;

    fn step(&mut self, context: &Context, slice: &mut Slice<Conclusion>) -> Result<Status, SolveError> {
        let task = &self.whole.task;
        let jumps: Vec<JumpId> = task.board.jump_ids().collect();
        if let Some(bound) = Bound::by_regions(&context.problem, regions::best_packing(task, &jumps)) {
            slice.reports.push(Conclusion::Bound(bound, None));
        }
        Ok(Status::Done)
    }
}
