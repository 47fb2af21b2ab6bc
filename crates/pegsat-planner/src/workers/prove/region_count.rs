//! The bound that counting full regions gives for Long-hop, where even the first formula is large.

use std::sync::Arc;

use pegsat_game::JumpId;

use crate::engine::{Slice, Status, Worker};
use crate::question::{Case, Context, Proof};
use crate::{Bound, SolveError};

pub(crate) struct RegionCount(pub(crate) Arc<Case>);

impl Worker<Context> for RegionCount {
    const NAME: &'static str = "regions";
    type Report = Proof;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proof>) -> Result<Status, SolveError> {
        let jumps: Vec<JumpId> = self.0.task.board.jump_ids().collect();
        let bound =
            Bound::by_regions(&context.problem, pegsat_bounds::regions::best_packing(&self.0.task, &jumps));
        slice.reports.extend(bound.map(|bound| Proof::Bound(bound, None)));
        Ok(Status::Done)
    }
}
