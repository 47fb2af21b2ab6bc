//! The variants in which each cost is a task of its own, to be refuted or solved.

use pegsat_game::cost;

use super::{Team, any_plan};
use crate::question::{Analysis, Context, Proof};
use crate::tuning::HALVING_DESCENT;
use crate::workers::Descent;

pub(super) fn teams(context: &Context, cost: usize) -> Result<Vec<Team>, Box<Proof>> {
    let analysis = Analysis::of(cost::at_cost(&context.problem, cost), &context.settings);
    let analysis = analysis.map_err(|reason| Proof::refuting(Some(cost), reason, None))?;
    let mut teams = any_plan::teams(&analysis, context, &context.settings, Some(cost));
    // Where this task has the cheaper plans too, its own sweeps look for those.
    let is_cumulative = context.problem.variant.is_cumulative();
    let (least, share) = if is_cumulative { (cost + 1, HALVING_DESCENT) } else { (0, 1.0) };
    teams.push(Team::new([Descent::down_to(least)], share));
    Ok(teams)
}
