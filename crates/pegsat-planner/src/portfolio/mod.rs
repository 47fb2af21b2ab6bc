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
use crate::workers::{HorizonProver, OneFormula, OwnEncoder};

/// Chooses the teams for the stages of questions.
#[derive(Default)]
pub(crate) struct Chooser {
    /// The analysis of a question that minimises, kept from one stage to the next.
    analysis: Option<Arc<Analysis>>,
}

/// What is to be done about a stage.
pub(crate) enum Choice {
    /// These teams work on it.
    Teams(Vec<Team>),
    /// Arithmetic has settled it.
    Settled(Box<Conclusion>),
}

impl Choice {
    fn refuted(target: Target, reason: Reason) -> Self {
        Self::Settled(Box::new(target.refuted(reason, None)))
    }
}

impl Chooser {
    /// The teams for a stage, unless arithmetic settles it.
    pub(crate) fn choose(&mut self, context: &Context, stage: Stage) -> Choice {
        let Context { problem, settings, .. } = context;
        let minimises = problem.variant != Variant::Standard;
        if let Some(encoder) = &settings.encoder {
            return Choice::Teams(vec![Team::of([OwnEncoder::new(encoder, problem, settings)])]);
        }
        if minimises && settings.horizon.is_some() {
            return Choice::Teams(vec![Team::of([OneFormula])]);
        }
        let analysis = match self.analysis(context) {
            Ok(analysis) => analysis,
            Err(reason) => return Choice::refuted(Target::Problem, reason),
        };
        Choice::Teams(match stage {
            Stage::Deciding => {
                // The user's choice of encoding is for the formulas that prove the optimum.
                let settings = if minimises { settings.for_helpers() } else { settings.clone() };
                row::teams(any_plan::TABLE, &Facts::new(analysis, problem, settings, Target::Problem))
            }
            Stage::TryingCost(cost) => {
                let target = Target::Cost(cost);
                let analysis =
                    match Analysis::of(cost::at_cost(problem, cost), settings, &context.supervisor.clock) {
                        Ok(analysis) => analysis,
                        Err(reason) => return Choice::refuted(target, reason),
                    };
                row::teams(any_plan::TABLE, &Facts::new(analysis, problem, settings.clone(), target))
            }
            Stage::FewestMoves => {
                row::teams(long_hop::TABLE, &long_hop::LongHopFacts::new(analysis, settings))
            }
            Stage::AllCosts => vec![Team::of(HorizonProver::team(settings))],
            Stage::EarliestDeadEnd => row::teams(fools::TABLE, &fools::FoolsFacts::new(analysis, settings)),
        })
    }

    /// The analysis of the question's whole task, or the reason why that has no plan.
    fn analysis(&mut self, context: &Context) -> Result<Arc<Analysis>, Reason> {
        if let Some(kept) = &self.analysis {
            return Ok(Arc::clone(kept));
        }
        let analysis = Analysis::of(context.problem.task(), &context.settings, &context.supervisor.clock)?;
        if context.problem.variant != Variant::Standard {
            self.analysis = Some(Arc::clone(&analysis));
        }
        Ok(analysis)
    }
}
