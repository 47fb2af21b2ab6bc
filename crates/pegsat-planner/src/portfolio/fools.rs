//! Who works on Fool's Solitaire: the fewest jumps to a dead end.

use std::sync::Arc;

use super::row::{Row, Share, Team};
use crate::question::Analysis;
use crate::tuning::{FOOLS_BEAM_SHARE, FOOLS_PROVER_SHARE, FOOLS_SEARCH_SHARE};
use crate::workers::{DeadEndBeam, Descent, FoolsProver, Purpose, Searcher};
use crate::{Prover, Settings};

pub(super) const TABLE: &[Row<FoolsFacts>] = &[
    // A beam for an early dead end on a large board.
    Row {
        team: |facts| Team::of([DeadEndBeam::new(&facts.settings)]),
        applies: |facts| {
            !facts.settings.no_beam
                && facts.analysis.has_long_plans()
                && DeadEndBeam::takes(facts.analysis.task())
        },
        share: |_| Share::Fixed(FOOLS_BEAM_SHARE),
        delay: |_| 0,
    },
    // Sweeps for plans that beat the best one.
    Row {
        team: |_| Team::of([Descent::down_to(0)]),
        applies: |_| true,
        share: |_| Share::Fixed(1.0),
        delay: |_| 0,
    },
    // The exact search.
    Row {
        team: |facts| Team::of(facts.searcher.team(&facts.settings)),
        applies: |facts| facts.settings.prover() != Prover::Sat && Searcher::takes(facts.analysis.task()),
        share: |facts| facts.searcher.share(|| FOOLS_SEARCH_SHARE),
        delay: |_| 0,
    },
    // A formula for each number of jumps, from the lower bound up.
    Row {
        team: |_| Team::of([FoolsProver::default()]),
        applies: |facts| facts.settings.prover() != Prover::Search,
        share: |_| Share::Fixed(FOOLS_PROVER_SHARE),
        delay: |_| 0,
    },
];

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
