//! The beam workers for Long-hop. Each thread has a beam of its own, which learns and searches in its own way.

use std::sync::Arc;

use fastrand::Rng;
use pegsat_game::cost;
use pegsat_search::beam::{Beam, Stretch};

use crate::engine::{Slice, Status, Worker};
use crate::question::{Analysis, Case, Context, Proposal, quick_pruning};
use crate::tuning::{BEAM_WORK, QUICK_BUDGETS, STRETCH, STRETCH_EFFORT};
use crate::{PlanSource, Settings, SolveError};

/// A stream of random numbers for each thread, if there are to be beams.
fn streams(settings: &Settings, wanted: bool) -> impl Iterator<Item = Rng> {
    let mut random = Rng::with_seed(settings.seed);
    (0..if wanted && !settings.no_beam { settings.threads() } else { 0 }).map(move |_| random.fork())
}

/// Searches from the start to the goal.
pub(crate) struct WholeBeam {
    whole: Arc<Case>,
    seed: u64,
    /// It is set up in the first slice.
    beam: Option<Beam>,
}

impl WholeBeam {
    pub(crate) fn team(analysis: &Analysis, settings: &Settings) -> impl Iterator<Item = Self> {
        let worker =
            |mut random: Rng| Self { whole: Arc::clone(&analysis.whole), seed: random.u64(..), beam: None };
        streams(settings, analysis.whole.task.board.size() <= pegsat_search::beam::HOLES).map(worker)
    }
}

impl Worker<Context> for WholeBeam {
    const NAME: &'static str = "move beam";
    type Report = Proposal;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proposal>) -> Result<Status, SolveError> {
        let bytes = context.settings.bytes() / context.settings.threads();
        let beam = self.beam.get_or_insert_with(|| {
            slice.work += BEAM_WORK.1 * self.whole.task.board.size() as u64;
            Beam::new(
                &self.whole.task,
                &self.whole.pruning(context, slice),
                self.seed,
                (bytes, &context.room),
            )
        });
        while slice.work < slice.budget && !context.is_stopped() {
            let Some(most) = context.best_cost().checked_sub(cost::prefix_moves(&context.problem) + 1) else {
                return Ok(Status::Done);
            };
            let progress = beam.advance(most, BEAM_WORK.0);
            slice.work += progress.work;
            if let Some(jumps) = progress.plan {
                slice.report_plan(jumps, PlanSource::Beam, None);
                break;
            } else if progress.exhausted {
                return Ok(Status::Done);
            }
        }
        Ok(Status::Running)
    }
}

/// Searches one stretch of the best plan after another, which works on a board of any size.
pub(crate) struct StretchBeam {
    whole: Arc<Case>,
    random: Rng,
    effort: f64,
}

impl StretchBeam {
    pub(crate) fn team(analysis: &Analysis, settings: &Settings, wanted: bool) -> impl Iterator<Item = Self> {
        streams(settings, wanted).map(|random| Self {
            whole: Arc::clone(&analysis.whole),
            random,
            effort: STRETCH_EFFORT.0,
        })
    }
}

impl Worker<Context> for StretchBeam {
    const NAME: &'static str = "stretch beam";
    type Report = Proposal;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proposal>) -> Result<Status, SolveError> {
        let Some(best) = context.best() else {
            return Ok(Status::Done);
        };
        let task = &self.whole.task.for_plan(&best.jumps);
        let scale = (self.effort / STRETCH_EFFORT.0).powf(STRETCH.2);
        let size =
            ((STRETCH.0 * scale) as usize, pegsat_search::beam::HOLES.min((STRETCH.1 * scale) as usize));
        let jumps = pegsat_search::beam::shuffled(task, &best.jumps, &mut self.random);
        let stretch = Stretch::choose(task, &jumps, size, &mut self.random);
        let part = &stretch.crop.task;
        if part.board.size() > pegsat_search::beam::HOLES {
            slice.work = BEAM_WORK.0;
            return Ok(Status::Running);
        }
        let pruning = quick_pruning(part, QUICK_BUDGETS.2, context, slice);
        // A short search needs little memory, and the beams on the whole task may have all the rest.
        let bytes = context.settings.bytes() / context.settings.threads() / 16;
        slice.work += BEAM_WORK.1 * part.board.size() as u64;
        let mut beam = Beam::new(part, &pruning, self.random.u64(..), (bytes, &context.room));
        let (mut moves, mut found, end) = (stretch.moves, None, slice.work + self.effort as u64);
        while moves > 0 && slice.work < end && !context.is_stopped() {
            let progress = beam.advance(moves - 1, BEAM_WORK.0);
            slice.work += progress.work;
            if let Some(jumps) = progress.plan {
                (moves, found) = (part.moves(&jumps), Some(jumps));
            } else if progress.exhausted {
                break;
            }
        }
        match found {
            Some(jumps) => slice.report_plan(
                stretch.replaced_by(&jumps),
                best.source.improved_by(PlanSource::Beam),
                None,
            ),
            None => self.effort = (self.effort * STRETCH_EFFORT.1).min(STRETCH_EFFORT.2),
        }
        Ok(Status::Running)
    }
}
