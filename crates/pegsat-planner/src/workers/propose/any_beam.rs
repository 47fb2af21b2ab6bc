//! The worker that looks for any plan on a small board, with one beam a slice: narrow ones first, then ever wider.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;
use pegsat_game::{Pruning, Task};
use pegsat_search::beam::{Swept, any_plan};

use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Case, Context, Proposal};
use crate::tuning::{NARROW_BEAMS, UNGUIDED_BEAMS, WIDENING};
use crate::{PlanSource, Settings, SolveError, arithmetic};

pub(crate) struct AnyBeam {
    whole: Arc<Case>,
    seed: u64,
    /// The work of its last beam.
    work: u64,
    /// The number of beams that the team has begun.
    begun: Arc<AtomicUsize>,
}

impl AnyBeam {
    pub(crate) fn team(analysis: &Analysis, settings: &Settings, count: usize) -> impl Iterator<Item = Self> {
        let begun = Arc::default();
        (0..count).map(move |_| Self {
            whole: Arc::clone(&analysis.whole),
            seed: settings.seed,
            work: 0,
            begun: Arc::clone(&begun),
        })
    }

    /// About how much work the narrow beams take.
    pub(crate) fn opening(task: &Task) -> u64 {
        let tried = task.board.jumps().len() * task.start.count() / task.board.size();
        (2 * NARROW_BEAMS.iter().sum::<usize>() * task.most_jumps() * tried) as u64
    }
}

impl Worker<Context> for AnyBeam {
    const NAME: &'static str = "beam";
    type Report = Proposal;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proposal>) -> Result<Status, SolveError> {
        let (task, number) = (&self.whole.task, self.begun.fetch_add(1, Ordering::Relaxed));
        let last = NARROW_BEAMS.len() - 1;
        let width = NARROW_BEAMS[number.min(last)] as f64
            * WIDENING.0.powi(number.saturating_sub(last).min(99) as i32);
        // A position takes 16 bytes and its pegs in each layer, and as much for each jump from it in the next.
        let each = (16 + task.board.size().next_power_of_two() / 4)
            * (task.most_jumps() + task.board.jumps().len() / 4 + 1);
        let (most, mut lease) =
            (context.settings.bytes() / context.settings.threads() / each, context.room.lease());
        let width = lease.fit((width as usize).min(WIDENING.1).min(most), each);
        let unguided = || Arc::new(Pruning::none(&task.board));
        let pruning =
            if number < UNGUIDED_BEAMS { unguided() } else { self.whole.guide(self.work, context, slice) };
        let seed = Rng::with_seed(self.seed ^ (number as u64) << 40).u64(..);
        let (swept, work) = any_plan(task, &pruning, width, seed, &|| context.is_stopped());
        (slice.work, self.work) = (slice.work + work, work);
        if let Swept::Plan(jumps) = &swept {
            slice.report_plan(arithmetic::without_idle_jumps(task, jumps), PlanSource::Beam, None);
        }
        Ok(if swept == Swept::Nothing { Status::Running } else { Status::Done })
    }
}
