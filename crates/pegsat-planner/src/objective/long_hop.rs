//! Long-hop: the fewest moves.

use std::sync::{Arc, Mutex};

use pegsat_game::Reduction;

use super::{Team, is_large};
use crate::engine::lock;
use crate::question::{Analysis, Context};
use crate::tuning::{
    BEAM_CAPS, DIFFICULTY, EAGERNESS, INSURANCE, LEAST_SEARCH, PROVER_DELAY, SEARCH_DELAY, SKIPPING,
    STRETCH_SHARE, WINDOW_SHARE,
};
use crate::workers::{
    LongHopProver, Purpose, RegionCount, Searcher, StretchBeam, Walker, WholeBeam, Windows,
};
use crate::{Prover, Settings};

pub(super) fn teams(analysis: &Arc<Analysis>, settings: &Settings) -> Vec<Team> {
    let (task, fixed) = (&analysis.whole.task, analysis.fixed());
    let merging: Vec<&Arc<Analysis>> =
        fixed.iter().filter(|one| one.whole.task.allows(Reduction::MergeByMoves)).collect();
    let (jumps, large) = (task.most_jumps() as u64, is_large(analysis, settings) && !merging.is_empty());
    let difficulty = 2_f64.powf((jumps.min(100) as f64 - DIFFICULTY.1) / DIFFICULTY.0);
    // Where SAT alone may prove, the search still finds plans, and tells the beams when there is no better one.
    let (prover, growth) = (settings.prover(), Arc::new(Mutex::new(SKIPPING)));
    let has_search = prover != Prover::Sat || !settings.no_beam;
    let searcher = Searcher::new(analysis, Purpose::Optimum, has_search);
    let provers =
        LongHopProver::team(analysis, if prover == Prover::Search { 0 } else { settings.threads() }, &growth);
    let search = move || if prover == Prover::Sat { 1.0 } else { *lock(&growth) };
    let (rival, most) = (searcher.clone(), search.clone());
    let beams = move |context: &Context, barren: f64| {
        let lasting = (difficulty * context.gap().powi(2)).min((BEAM_CAPS.0 + difficulty).min(BEAM_CAPS.1));
        // The shares are against both provers together, and the insurance is against all that the search expects.
        let (weight, insurance) = (rival.weight(), INSURANCE.0 / (1.0 + (barren / INSURANCE.1).powi(4)));
        let share = (lasting + EAGERNESS.0 / (1.0 + barren / EAGERNESS.1)) * (1.0 + most() * weight)
            + insurance * (1.0 + most() * (weight / LEAST_SEARCH.0 - 1.0).clamp(0.0, 1.0));
        if rival.has_settled(context) { f64::MIN_POSITIVE } else { share }
    };
    // Windows stand in for the beams, where there can be none.
    let has_beams =
        large || !settings.no_beam && task.board.size() <= pegsat_search::beam::HOLES && !merging.is_empty();
    let windows = |context: &Context, _| WINDOW_SHARE.0 * (context.gap() / WINDOW_SHARE.1).min(1.0);
    // On a large task the first bound is had by counting, and the provers wait, unless it is their proofs that are wanted.
    let counts = large && settings.proofs.is_none();
    vec![
        Team::new(counts.then(|| RegionCount(Arc::clone(&analysis.whole))), 1.0),
        Team::new(StretchBeam::team(analysis, settings, large), STRETCH_SHARE),
        Team::varying(merging.iter().flat_map(|one| WholeBeam::team(one, settings)), beams),
        Team::varying((!has_beams).then(|| Windows::new(analysis, settings)), windows),
        searcher.team(settings, search),
        Team::new(Walker::new(analysis, settings, Purpose::Optimum), 1.0),
        Team::new(provers, 1.0)
            .after(u64::from(counts) * PROVER_DELAY * jumps.pow(3) + u64::from(has_search) * SEARCH_DELAY),
    ]
}
