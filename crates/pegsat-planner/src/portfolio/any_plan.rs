//! Who decides whether a task has a plan: beams first, and then sweeps beside the exact search and a refuter.
//!
//! The task is the whole problem, or that of one cost in a variant that minimises.

use std::sync::Arc;

use pegsat_encode::Encoding;

use super::facts::Facts;
use super::row::{Row, Share, Team};
use crate::Prover;
use crate::question::Target;
use crate::tuning::{
    BACKWARD_SHARE, BEAM_SHARE, BRANCHING_HEAD_START, BRANCHING_SHARE, COST_URGENCY, DOUBTFUL_HASTE,
    DOUBTFUL_REFUTER_SHARE, DOUBTFUL_SWEEP_SHARE, LARGE_BEAM_SHARE, SEARCH_DELAY, SEARCH_SHARE,
    THINNING_HEAD_START, THREADS_PER_REFUTER,
};
use crate::workers::{
    AnyBeam, Backward, Brancher, DeadEndBeam, Descent, Purpose, Refuter, Searcher, Sweeper, Thinner, Walker,
};

pub(super) const TABLE: &[Row<Facts>] = &[
    // Branching where it may refute. It settles most armies alone.
    Row {
        team: |facts| Team::of([Brancher::proving(&facts.analysis, facts.target)]),
        applies: |facts| facts.has_branching() && !facts.is_ordinary,
        share: |facts| Share::Fixed(BRANCHING_SHARE * facts.threads as f64),
        delay: |_| 0,
    },
    // Branching on an ordinary problem, only for plans.
    Row {
        team: |facts| Team::of([Brancher::finding_plans(&facts.analysis)]),
        applies: |facts| facts.has_branching() && facts.is_ordinary,
        share: |_| Share::Fixed(1.0),
        delay: |facts| narrow_beams(facts) + SEARCH_DELAY,
    },
    // Beams for any plan.
    Row {
        team: |facts| {
            Team::of(facts.mergeable_starts.iter().flat_map(|start| AnyBeam::team(start, &facts.settings)))
        },
        applies: |facts| facts.has_beams,
        share: |facts| Share::Fixed(beam_share(facts)),
        delay: |_| 0,
    },
    // A beam for a dead end on a large board.
    Row {
        team: |facts| Team::of([DeadEndBeam::new(&facts.settings)]),
        applies: |facts| facts.is_large && facts.task().goal.stuck && DeadEndBeam::takes(facts.task()),
        share: |facts| Share::Fixed(facts.threads as f64),
        delay: |_| 0,
    },
    // Thinning, for any other goal on a large board.
    Row {
        team: |facts| {
            Team::of(facts.mergeable_starts.iter().flat_map(|start| Thinner::team(start, &facts.settings)))
        },
        applies: |facts| facts.is_large && !facts.task().goal.stuck,
        share: thinning_share,
        delay: |_| 0,
    },
    // Short SAT runs on sweeps.
    Row {
        team: sweepers,
        applies: |facts| {
            facts.settings.allows_sweeps() && Encoding::SWEEP.refusal_of_conditions(facts.task()).is_none()
        },
        share: sweep_share,
        delay: |facts| wait_for_branching(facts) + wait_for_searches(facts),
    },
    // The exact search.
    Row {
        team: |facts| Team::of(facts.searcher.team(&facts.settings)),
        applies: |facts| facts.settings.prover() != Prover::Sat && Searcher::takes(facts.task()),
        share: |facts| facts.searcher.share(|| SEARCH_SHARE),
        delay: |facts| if facts.target == Target::Problem { SEARCH_DELAY } else { 0 },
    },
    // Playing a long last move backward.
    Row {
        team: |facts| Team::of(Backward::team(&facts.analysis, &facts.settings, facts.target)),
        applies: |facts| Backward::takes(facts.task(), &facts.settings),
        share: |facts| Share::Fixed(BACKWARD_SHARE * facts.threads as f64),
        delay: |_| 0,
    },
    // A plain search, where the user wants a search to prove and the exact search cannot.
    Row {
        team: |facts| Team::of([Walker::new(&facts.analysis, Purpose::Verdict(facts.target))]),
        applies: |facts| facts.settings.prover() == Prover::Search && Walker::is_needed(facts.task()),
        share: |_| Share::Fixed(SEARCH_SHARE),
        delay: |_| 0,
    },
    // Pagodas and complete formulas.
    Row {
        team: |facts| {
            Team::of(Refuter::team(&facts.analysis, facts.refuter_settings(), facts.target)).led_by_one()
        },
        applies: |facts| facts.settings.prover() != Prover::Search,
        share: refuter_share,
        delay: refuter_delay,
    },
    // Sweeps for plans that beat the best one, while this cost is being tried.
    Row {
        team: |facts| Team::of([Descent::down_to(lowest_for_descent(facts))]),
        applies: |facts| facts.target != Target::Problem && !facts.settings.steers_horizons(),
        share: |_| Share::Fixed(1.0),
        delay: |_| 0,
    },
];

fn beam_share(facts: &Facts) -> f64 {
    if facts.is_large { LARGE_BEAM_SHARE * facts.threads as f64 } else { BEAM_SHARE }
}

/// The delay that lets the narrow beams finish.
fn narrow_beams(facts: &Facts) -> u64 {
    match facts.mergeable_starts.first() {
        Some(start) if facts.has_beams => {
            (AnyBeam::narrow_work(start.task()) as f64 / beam_share(facts)) as u64
        }
        Some(_) | None => 0,
    }
}

fn thinning_head_start(facts: &Facts) -> u64 {
    THINNING_HEAD_START * facts.task().board.size() as u64
}

/// A share for each thread. Once thinning has been barren for longer than its head start, that falls with the square root
/// of the barren work.
fn thinning_share(facts: &Facts) -> Share {
    let threads = facts.threads as f64;
    let head_start = thinning_head_start(facts) as f64;
    Share::varying(move |_, barren| threads / (barren / head_start).max(1.0).sqrt())
}

/// How long SAT waits for branching.
fn wait_for_branching(facts: &Facts) -> u64 {
    if facts.has_branching() && !facts.is_ordinary { BRANCHING_HEAD_START } else { 0 }
}

/// How long SAT waits for thinning or for the narrow beams.
fn wait_for_searches(facts: &Facts) -> u64 {
    if facts.is_large { thinning_head_start(facts) } else { narrow_beams(facts) }
}

/// Sweeps take each fixed start in turn. They take all the starts at once where there are too many, and where the end of
/// the plan is what is hard.
fn sweepers(facts: &Facts) -> Team {
    let mut swept = facts.analysis.fixed_starts();
    if swept.is_empty() || facts.task().conditions.concern_moves() {
        swept = vec![Arc::clone(&facts.analysis)];
    }
    Team::of(swept.iter().flat_map(|analysis| Sweeper::team(analysis, &facts.settings)))
}

/// The threads' worth of work that goes to refuting. The sweeps get the rest.
fn refuting_threads(facts: &Facts) -> usize {
    facts.threads.div_ceil(THREADS_PER_REFUTER).min(facts.analysis.cases.len())
}

fn sweep_share(facts: &Facts) -> Share {
    let other_threads = facts.threads.saturating_sub(refuting_threads(facts)).max(1);
    Share::Fixed(if facts.is_doubtful { DOUBTFUL_SWEEP_SHARE } else { other_threads as f64 })
}

fn refuter_share(facts: &Facts) -> Share {
    let share = if facts.is_doubtful { DOUBTFUL_REFUTER_SHARE } else { refuting_threads(facts) as f64 };
    Share::Fixed(match facts.target {
        Target::Problem => share,
        Target::Cost(_) => COST_URGENCY * share,
    })
}

fn refuter_delay(facts: &Facts) -> u64 {
    let haste = if facts.is_doubtful && !facts.is_large { DOUBTFUL_HASTE } else { 1 };
    wait_for_branching(facts) + wait_for_searches(facts) / haste
}

/// In a cumulative variant the task has the cheaper plans too, so its own sweeps look for those.
fn lowest_for_descent(facts: &Facts) -> usize {
    match facts.target {
        Target::Cost(cost) if facts.variant.is_cumulative() => cost + 1,
        Target::Cost(_) | Target::Problem => 0,
    }
}
