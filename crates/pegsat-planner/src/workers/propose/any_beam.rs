//! The worker that looks for any plan on a small board, with one beam a slice: narrow ones first, then ever wider.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;
use pegsat_game::Task;
use pegsat_search::beam::{AnyPlanBeam, BeamOutcome};

use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Case, Context, Proposal};
use crate::tuning::{BEAM_WIDENING, NARROW_BEAMS, UNGUIDED_BEAMS, WIDEST_BEAM};
use crate::{PlanSource, Settings, SolveError, arithmetic};

#[derive(Clone)]
pub(crate) struct AnyBeam {
    whole: Arc<Case>,
    seed: u64,
    /// The work of its last beam.
    last_work: u64,
    /// The number of beams that the team has begun.
    begun: Arc<AtomicUsize>,
}

impl AnyBeam {
    /// One for each thread.
    pub(crate) fn team(analysis: &Analysis, settings: &Settings) -> Vec<Self> {
        let worker = Self {
            whole: Arc::clone(&analysis.whole),
            seed: settings.seed,
            last_work: 0,
            begun: Arc::default(),
        };
        vec![worker; settings.threads()]
    }

    /// About how much work the narrow beams take.
    pub(crate) fn narrow_work(task: &Task) -> u64 {
        const WORK_PER_JUMP_TRIED: usize = 2;
        let positions = NARROW_BEAMS.iter().sum::<usize>() * task.most_jumps();
        let jumps_tried = task.board.jumps().len() * task.start.count() / task.board.size();
        (WORK_PER_JUMP_TRIED * positions * jumps_tried) as u64
    }
}

/// The width of the team's beam with this number, if memory allows it.
fn wanted_width(number: usize) -> usize {
    if let Some(&width) = NARROW_BEAMS.get(number) {
        return width;
    }
    let last = NARROW_BEAMS.len() - 1;
    let width = NARROW_BEAMS[last] as f64 * BEAM_WIDENING.powi((number - last) as i32);
    (width as usize).min(WIDEST_BEAM)
}

/// The bytes that a beam takes for each unit of its width: a position in each layer, and its successors in the next.
fn bytes_per_width(task: &Task) -> usize {
    const OVERHEAD_BYTES: usize = 16;
    const HOLES_PER_BYTE: usize = 4;
    /// About one jump in this many is legal.
    const JUMPS_PER_SUCCESSOR: usize = 4;
    let position_bytes = OVERHEAD_BYTES + task.board.size().next_power_of_two() / HOLES_PER_BYTE;
    let layers = task.most_jumps() + 1;
    position_bytes * (layers + task.board.jumps().len() / JUMPS_PER_SUCCESSOR)
}

impl Worker<Context> for AnyBeam {
    const NAME: &'static str = "beam";
    type Report = Proposal;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proposal>) -> Result<Status, SolveError> {
        let task = &self.whole.task;
        let number = self.begun.fetch_add(1, Ordering::Relaxed);
        let bytes_per_width = bytes_per_width(task);
        let affordable = context.bytes_per_thread() / bytes_per_width;
        let mut lease = context.memory.lease();
        let width = lease.fit(wanted_width(number).min(affordable), bytes_per_width);
        let pruning = if number < UNGUIDED_BEAMS {
            self.whole.no_pruning()
        } else {
            self.whole.pruning_if_due(self.last_work, context, slice)
        };
        // The beam's number goes into the high bits, so that it cannot turn one seed into another.
        let seed = Rng::with_seed(self.seed ^ (number as u64) << 40).u64(..);
        let progress = AnyPlanBeam { width, seed }.run(task, &pruning, &|| context.is_stopped())?;
        slice.work += progress.work;
        self.last_work = progress.work;
        match progress.result {
            Some(BeamOutcome::Plan(jumps)) => {
                slice.report_plan(arithmetic::without_idle_jumps(task, &jumps), PlanSource::Beam);
                Ok(Status::Done)
            }
            Some(BeamOutcome::Exhausted) => Ok(Status::Done),
            None => Ok(Status::Running),
        }
    }
}
