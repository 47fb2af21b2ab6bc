//! Who works on Fool's Solitaire: the fewest jumps to a dead end.

use std::sync::Arc;

use super::row::{Row, Share, Team};
use crate::question::Analysis;
use crate::tuning::{FOOLS_BEAM_SHARE, FOOLS_HEAD_START, FOOLS_PROVER_SHARE, FOOLS_SEARCH_SHARE};
use crate::workers::{DeadEndBeam, Descent, FoolsProver, Purpose, Searcher};
use crate::{Prover, Settings};

pub(super) const TABLE: &[Row<FoolsFacts>] = &[
    // A beam for an early dead end on a large board.
    Row {
        team: |facts| Team::of([DeadEndBeam::new(&facts.settings)]),
        applies: |facts| {
            !facts.settings.sat_only
                && facts.analysis.has_long_plans()
                && DeadEndBeam::takes(facts.analysis.task())
        },
        share: |_| Share::Fixed(FOOLS_BEAM_SHARE),
        delay: |_| 0,
    },
    // Sweeps for plans that beat the best one.
    Row {
        team: |_| Team::of([Descent::down_to(0)]),
        applies: |facts| !facts.settings.steers_horizons(),
        share: |_| Share::Fixed(1.0),
        delay: wait_for_prover,
    },
    // The exact search.
    Row {
        team: |facts| Team::of(facts.searcher.team(&facts.settings)),
        applies: |facts| facts.settings.prover() != Prover::Sat && Searcher::takes(facts.analysis.task()),
        share: |facts| facts.searcher.share(|| FOOLS_SEARCH_SHARE),
        delay: wait_for_prover,
    },
    // SAT on each number of jumps.
    Row {
        team: |facts| Team::of(FoolsProver::team(&facts.settings)),
        applies: |facts| facts.settings.prover() != Prover::Search,
        share: |_| Share::Fixed(FOOLS_PROVER_SHARE),
        delay: |_| 0,
    },
];

/// From a nearly full start there are few early dead ends. Unless the board is large, the SAT prover then needs no help.
fn wait_for_prover(facts: &FoolsFacts) -> u64 {
    let needs_no_help = facts.analysis.is_nearly_full()
        && !facts.analysis.has_long_plans()
        && facts.settings.prover() != Prover::Search;
    if needs_no_help { FOOLS_HEAD_START } else { 0 }
}

pub(super) struct FoolsFacts {
    analysis: Arc<Analysis>,
    settings: Settings,
    searcher: Searcher,
}

impl FoolsFacts {
    pub(super) fn new(analysis: Arc<Analysis>, settings: &Settings) -> Self {
        Self { searcher: Searcher::new(&analysis, Purpose::Optimum), analysis, settings: settings.clone() }
    }
}
