//! The beam workers for Long-hop. Each thread has a beam of its own, which learns and searches in its own way.

use std::sync::Arc;

use fastrand::Rng;
use pegsat_game::{JumpId, Task, cost};
use pegsat_search::beam::{self, BeamOutcome, LongHopBeam, Stretch, StretchSize};

use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Case, Context, Proposal, quick_pruning};
use crate::tuning::{
    BEAM_PAGODAS, BEAM_SETUP_WORK, BEAM_TURN, FIRST_STRETCH_WORK, MOST_STRETCH_WORK, STRETCH_GROWTH,
    STRETCH_HOLES, STRETCH_MEMORY_DIVISOR, STRETCH_MOVES, STRETCH_PATIENCE,
};
use crate::{PlanSource, Settings, SolveError};

/// A stream of random numbers for each thread.
fn streams(settings: &Settings) -> impl Iterator<Item = Rng> {
    let mut random = Rng::with_seed(settings.seed);
    (0..settings.threads()).map(move |_| random.fork())
}

/// Searches from the start to the goal.
pub(crate) struct WholeBeam {
    whole: Arc<Case>,
    seed: u64,
    /// It is set up in the first slice.
    beam: Option<LongHopBeam>,
}

impl WholeBeam {
    pub(crate) fn takes(task: &Task) -> bool {
        task.board.size() <= LongHopBeam::MOST_HOLES
    }

    /// One for each thread.
    pub(crate) fn team(analysis: &Analysis, settings: &Settings) -> impl Iterator<Item = Self> {
        streams(settings).map(|mut random| Self {
            whole: Arc::clone(&analysis.whole),
            seed: random.u64(..),
            beam: None,
        })
    }
}

impl Worker<Context> for WholeBeam {
    const NAME: &'static str = "move beam";
    type Report = Proposal;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proposal>) -> Result<Status, SolveError> {
        let task = &self.whole.task;
        let beam = if let Some(beam) = &mut self.beam {
            beam
        } else {
            slice.work += BEAM_SETUP_WORK * task.board.size() as u64;
            let pruning = self.whole.pruning(context, slice);
            let beam =
                LongHopBeam::new(task, &pruning, self.seed, context.bytes_per_thread(), &context.memory)?;
            self.beam.insert(beam)
        };
        while slice.work < slice.budget && !context.is_stopped() {
            let moves_to_beat = context.open_costs().end - cost::prefix_moves(&context.problem);
            if moves_to_beat == 0 {
                return Ok(Status::Done);
            }
            let progress = beam.advance(moves_to_beat - 1, BEAM_TURN);
            slice.work += progress.work;
            match progress.result {
                Some(BeamOutcome::Plan(jumps)) => {
                    slice.report_plan(jumps, PlanSource::Beam);
                    break;
                }
                Some(BeamOutcome::Exhausted) => return Ok(Status::Done),
                None => {}
            }
        }
        Ok(Status::Running)
    }
}

/// Searches one stretch of the best plan after another, which works on a board of any size.
pub(crate) struct StretchBeam {
    whole: Arc<Case>,
    random: Rng,
    /// The work for each stretch. It grows after each failure, and the stretches grow with it.
    effort: f64,
}

impl StretchBeam {
    /// One for each thread.
    pub(crate) fn team(analysis: &Analysis, settings: &Settings) -> impl Iterator<Item = Self> {
        streams(settings).map(|random| Self {
            whole: Arc::clone(&analysis.whole),
            random,
            effort: FIRST_STRETCH_WORK,
        })
    }

    /// A random stretch of a plan, after the plan's independent moves have been shuffled.
    fn choose(&mut self, plan: &[JumpId]) -> Stretch {
        let task = &self.whole.task.for_plan(plan);
        let scale = (self.effort / FIRST_STRETCH_WORK).powf(STRETCH_GROWTH);
        let moves = (STRETCH_MOVES * scale) as usize;
        let holes = LongHopBeam::MOST_HOLES.min((STRETCH_HOLES * scale) as usize);
        let jumps = beam::shuffled(task, plan, &mut self.random);
        Stretch::choose(task, &jumps, StretchSize { moves, holes }, &mut self.random)
    }

    /// The best way through a stretch that a beam finds, if that has fewer moves than the stretch.
    fn shorten(
        &mut self,
        stretch: &Stretch,
        context: &Context,
        slice: &mut Slice<Proposal>,
    ) -> Result<Option<Vec<JumpId>>, SolveError> {
        let task = &stretch.crop.task;
        let pruning = quick_pruning(task, BEAM_PAGODAS, context, slice);
        let bytes = context.bytes_per_thread() / STRETCH_MEMORY_DIVISOR;
        slice.work += BEAM_SETUP_WORK * task.board.size() as u64;
        let mut beam = LongHopBeam::new(task, &pruning, self.random.u64(..), bytes, &context.memory)?;
        let most_work = slice.work + self.effort as u64;
        let mut moves_to_beat = stretch.moves;
        let mut best = None;
        while moves_to_beat > 0 && slice.work < most_work && !context.is_stopped() {
            let progress = beam.advance(moves_to_beat - 1, BEAM_TURN);
            slice.work += progress.work;
            match progress.result {
                Some(BeamOutcome::Plan(jumps)) => {
                    moves_to_beat = task.moves(&jumps);
                    best = Some(jumps);
                }
                Some(BeamOutcome::Exhausted) => break,
                None => {}
            }
        }
        Ok(best)
    }
}

impl Worker<Context> for StretchBeam {
    const NAME: &'static str = "stretch beam";
    type Report = Proposal;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proposal>) -> Result<Status, SolveError> {
        let Some(best) = context.best() else {
            return Ok(Status::Done);
        };
        let stretch = self.choose(&best.jumps);
        if !WholeBeam::takes(&stretch.crop.task) {
            // A single move of it covers too many holes. Another stretch may do.
            slice.work += BEAM_TURN;
            return Ok(Status::Running);
        }
        match self.shorten(&stretch, context, slice)? {
            Some(jumps) => {
                slice.report_plan(stretch.replaced_by(&jumps), best.source.improved_by(PlanSource::Beam));
            }
            None => self.effort = (self.effort * STRETCH_PATIENCE).min(MOST_STRETCH_WORK),
        }
        Ok(Status::Running)
    }
}
