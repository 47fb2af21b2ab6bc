//! Fool's Solitaire: the fewest jumps to a dead end.

use std::sync::Arc;

use super::{Team, is_large};
use crate::question::Analysis;
use crate::tuning::{FOOLS_SHARES, SEARCH_SHARES};
use crate::workers::{DeadEndBeam, Descent, FoolsProver, Purpose, Searcher};
use crate::{Prover, Settings};

pub(super) fn teams(analysis: &Arc<Analysis>, settings: &Settings) -> Vec<Team> {
    vec![
        Team::new(is_large(analysis, settings).then(|| DeadEndBeam::new(settings)), FOOLS_SHARES.0),
        Team::new([Descent::down_to(0)], 1.0),
        Searcher::new(analysis, Purpose::Optimum, settings.prover() != Prover::Sat)
            .team(settings, || SEARCH_SHARES.1),
        Team::new((settings.prover() != Prover::Search).then(FoolsProver::default), FOOLS_SHARES.1),
    ]
}
