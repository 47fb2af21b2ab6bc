//! Whether a task has a plan: beams first, and then sweeps beside the search and a refuter.

use std::sync::Arc;

use pegsat_encode::Encoding;
use pegsat_game::{Reduction, Variant};

use super::{Team, is_large};
use crate::question::{Analysis, Context};
use crate::tuning::{
    BACKWARD, BEAM_HOLES, BEAM_SHARES, BRANCHING_SHARES, DOUBTFUL_HASTE, DOUBTFUL_SHARES, NEARLY_FULL,
    PEGS_URGENCY, SEARCH_DELAY, SEARCH_SHARES, THINNING_HEAD_START, THREADS_A_REFUTER,
};
use crate::workers::{
    AnyBeam, Backward, Brancher, DeadEndBeam, PlanFinder, Purpose, Refuter, Searcher, Thinner, Walker,
};
use crate::{Pagodas, Prover, Settings};

/// The task is the whole problem, or else that of a plan with this `cost`.
pub(super) fn teams(
    analysis: &Arc<Analysis>,
    context: &Context,
    settings: &Settings,
    cost: Option<usize>,
) -> Vec<Team> {
    let (task, threads, fixed) = (&analysis.whole.task, settings.threads(), analysis.fixed());
    let merging: Vec<&Arc<Analysis>> =
        fixed.iter().filter(|one| one.whole.task.allows_for_any_plan(Reduction::Merge)).collect();
    let is_large = is_large(analysis, settings) && !merging.is_empty();
    let fits = task.board.size() <= if is_large { BEAM_HOLES } else { pegsat_search::beam::ANY_PLAN_HOLES };
    let has_beams = !settings.no_beam && fits && !task.goal.stuck && !merging.is_empty();
    let searchers = if is_large { threads } else { 0 };
    let finders =
        if settings.sweeps() && Encoding::SWEEP.unconditional(task).is_none() { threads } else { 0 };
    let refuters = threads.div_ceil(THREADS_A_REFUTER).min(analysis.cases.len());
    let is_doubtful = has_beams && task.board.size() - task.peg_range().end() > NEARLY_FULL;
    let (beam, (finder, refuter)) = if is_doubtful {
        (BEAM_SHARES.1, DOUBTFUL_SHARES)
    } else {
        (BEAM_SHARES.0, (threads.saturating_sub(refuters).max(1) as f64, refuters as f64))
    };
    let beam = if searchers > 0 { BEAM_SHARES.2 * threads as f64 / 2.0 } else { beam };
    let patience = THINNING_HEAD_START * task.board.size() as u64;
    let opening = if has_beams { (AnyBeam::opening(&merging[0].whole.task) as f64 / beam) as u64 } else { 0 };
    let head_start = if searchers > 0 { patience } else { opening };
    let beams =
        merging.iter().flat_map(|one| AnyBeam::team(one, settings, if has_beams { threads } else { 0 }));
    // A sweep on all the starts at once is the better one where the end of the plan is what is hard.
    let swept = if fixed.is_empty() || task.conditions.concern_moves() {
        std::slice::from_ref(analysis)
    } else {
        &fixed
    };
    let sweeps = swept.iter().flat_map(|one| (0..finders).map(|index| PlanFinder::new(one, settings, index)));
    let is_army = is_army(analysis, context, settings);
    // On an ordinary problem the beams and the pagodas go first, and a refutation is left to them.
    let is_ordinary = context.problem.is_bare() && context.problem.variant != Variant::FewestJumps;
    let has_use = !is_ordinary || !settings.no_beam;
    let branches = is_army && has_use && settings.encoding.is_none() && settings.pagodas() == Pagodas::Auto;
    let by_counts = Settings {
        encoding: settings.encoding.or((is_army && !is_ordinary).then_some(Encoding::COUNTS)),
        ..settings.clone()
    };
    let (wait, delay) =
        if is_ordinary { (0, opening) } else { (u64::from(branches) * BRANCHING_SHARES.1, 0) };
    let branching = if is_ordinary { 1.0 } else { BRANCHING_SHARES.0 * threads as f64 };
    vec![
        Team::new(branches.then(|| Brancher::new(analysis, cost, !is_ordinary)), branching)
            .after(delay + u64::from(is_ordinary) * SEARCH_DELAY),
        Team::new(beams, beam),
        if task.goal.stuck {
            Team::new(
                (searchers > 0 && task.allows_for_any_plan(Reduction::Merge))
                    .then(|| DeadEndBeam::new(settings)),
                threads as f64,
            )
        } else {
            let thinners =
                merging.iter().flat_map(|one| (0..searchers).map(|index| Thinner::new(one, settings, index)));
            Team::varying(thinners, move |_, barren| {
                threads as f64 / (barren / patience as f64).max(1.0).sqrt()
            })
        },
        Team::new(sweeps, finder).after(wait + head_start),
        Searcher::new(analysis, Purpose::Verdict(cost), settings.prover() != Prover::Sat)
            .team(settings, || SEARCH_SHARES.0)
            .after(u64::from(cost.is_none()) * SEARCH_DELAY),
        Team::new(Backward::team(analysis, settings, cost), BACKWARD.0 * threads as f64),
        Team::new(Walker::new(analysis, settings, Purpose::Verdict(cost)), SEARCH_SHARES.0),
        Team::new(
            Refuter::team(analysis, &by_counts, cost).filter(|_| settings.prover() != Prover::Search),
            if cost.is_some() { PEGS_URGENCY * refuter } else { refuter },
        )
        // Most doubtful starts that the first beams fail on are lost to a pagoda.
        .after(wait + if is_doubtful && searchers == 0 { head_start / DOUBTFUL_HASTE } else { head_start })
        .led_by_one(),
    ]
}

/// Whether the task is to get somewhere with pegs to spare. Then the order of its jumps is seldom what is hard.
fn is_army(analysis: &Analysis, context: &Context, settings: &Settings) -> bool {
    let (task, problem) = (&analysis.whole.task, &context.problem);
    let has_room = task.choice.pegs().is_none() || problem.goal.pegs.is_none() && !problem.goal.is_exact();
    let is_ordered = settings.symmetries.is_some_and(|chosen| chosen.independent || chosen.sequence > 0);
    has_room
        && task.allows_for_any_plan(Reduction::Bag)
        && !problem.variant.chooses_finish()
        && !is_ordered
        && !settings.plain
        && settings.horizon.is_none()
}
