//! Who works on a question: for each kind of question, a table with a row for each team of workers.
//!
//! First the workers decide whether there is a plan. In a variant that minimises, provers then raise the lower
//! bound one cost at a time while the others look for cheaper plans, until the two meet.

mod any_plan;
mod facts;
mod fools;
mod long_hop;
mod row;

use std::sync::Arc;

use pegsat_game::{Variant, cost};

use self::facts::Facts;
use self::row::Team;
use crate::Reason;
use crate::question::{Analysis, Conclusion, Context, Stage, Target};
use crate::workers::{OneFormula, OwnEncoder};

/// Chooses the teams for the stages of questions.
#[derive(Default)]
pub(crate) struct Chooser {
    /// The analysis of a question that minimises, kept from one stage to the next.
    analysis: Option<Arc<Analysis>>,
}

impl Chooser {
    /// The teams for a stage. The error is what arithmetic concludes, where that settles the stage.
    pub(crate) fn teams(&mut self, context: &Context, stage: Stage) -> Result<Vec<Team>, Box<Conclusion>> {
        let Context { problem, settings, .. } = context;
        let minimises = problem.variant != Variant::Standard;
        if let Some(encoder) = &settings.encoder {
            return Ok(vec![Team::of([OwnEncoder::new(encoder, problem, settings)])]);
        }
        if minimises && settings.horizon.is_some() {
            return Ok(vec![Team::of([OneFormula])]);
        }
        let refuting = |target: Target| move |reason: Reason| Box::new(target.refuted(reason, None));
        let analysis = match self.analysis.take() {
            Some(kept) => kept,
            None => Analysis::of(problem.task(), settings).map_err(refuting(Target::Problem))?,
        };
        if minimises {
            self.analysis = Some(Arc::clone(&analysis));
        }
        Ok(match stage {
            Stage::Deciding => {
                // The user's choice of encoding is for the formulas that prove the optimum.
                let settings = if minimises { settings.for_helpers() } else { settings.clone() };
                row::teams(any_plan::TABLE, &Facts::new(analysis, problem, settings, Target::Problem))
            }
            Stage::TryingCost(cost) => {
                let target = Target::Cost(cost);
                let analysis =
                    Analysis::of(cost::at_cost(problem, cost), settings).map_err(refuting(target))?;
                row::teams(any_plan::TABLE, &Facts::new(analysis, problem, settings.clone(), target))
            }
            Stage::FewestMoves => {
                row::teams(long_hop::TABLE, &long_hop::LongHopFacts::new(analysis, settings))
            }
            Stage::EarliestDeadEnd => row::teams(fools::TABLE, &fools::FoolsFacts::new(analysis, settings)),
        })
    }
}
