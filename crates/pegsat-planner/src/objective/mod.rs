//! Which workers a question gets, and their shares of the time.
//!
//! First they decide whether there is a plan. In a variant that minimises, provers then raise the lower
//! bound one cost at a time while the others look for cheaper plans, until the two meet.

mod any_plan;
mod fools;
mod ladder;
mod long_hop;

use std::ops::Range;
use std::sync::Arc;

use pegsat_encode::Encoding;
use pegsat_game::{Problem, Reduction, Variant};

use crate::Settings;
use crate::question::{Analysis, Context, Proof, Stage};
use crate::tuning::LARGE;
use crate::workers::{OneFormula, OwnEncoder};

type Team = crate::engine::Team<Context>;

/// What is kept from one stage or question to the next.
#[derive(Default)]
pub(crate) struct Staff {
    /// Of a question that minimises.
    analysis: Option<Arc<Analysis>>,
}

impl Staff {
    /// The teams for a stage, or else what arithmetic says of it.
    pub(crate) fn teams(&mut self, context: &Context, stage: Stage) -> Result<Vec<Team>, Box<Proof>> {
        let Context { problem, settings, .. } = context;
        let minimises = problem.variant != Variant::Standard;
        if let Some(encoder) = &settings.encoder {
            return Ok(vec![Team::new([OwnEncoder::new(encoder, problem, settings)], 1.0)]);
        } else if minimises && settings.horizon.is_some() {
            return Ok(vec![Team::new([OneFormula], 1.0)]);
        }
        let analysis = self.analysis.clone().map_or_else(|| Analysis::of(problem.task(), settings), Ok);
        let analysis = analysis.map_err(|reason| Proof::Unsolvable(reason, None))?;
        self.analysis = minimises.then(|| Arc::clone(&analysis));
        Ok(match (stage, problem.variant) {
            (_, Variant::Standard) => any_plan::teams(&analysis, context, settings, None),
            (Stage::Deciding, _) => any_plan::teams(&analysis, context, &settings.for_helpers(), None),
            (Stage::Minimising(Some(cost)), _) => ladder::teams(context, cost)?,
            (_, Variant::LongHop) => long_hop::teams(&analysis, settings),
            _ => fools::teams(&analysis, settings),
        })
    }
}

/// Whether each cost is a task of its own. If not, one crew serves for them all.
pub(crate) fn is_ladder(problem: &Problem, settings: &Settings) -> bool {
    match problem.variant {
        Variant::LongHop => false,
        // Its own prover merges dead ends, and takes every model for a plan.
        Variant::Fools => {
            !problem.unplayed().allows(Reduction::Merge) || settings.encoding == Some(Encoding::COUNTS)
        }
        _ => true,
    }
}

/// Of the costs that are still `open`, the one whose task is next. Where a task has the cheaper plans too, either
/// answer halves them.
pub(crate) fn aim(variant: Variant, open: Range<usize>) -> usize {
    if variant.is_cumulative() { open.start.midpoint(open.end - 1) } else { open.start }
}

/// Whether the searches for large tasks should look for plans.
fn is_large(analysis: &Analysis, settings: &Settings) -> bool {
    !settings.no_beam && analysis.whole.task.most_jumps() > LARGE
}
