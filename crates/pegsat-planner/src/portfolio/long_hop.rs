//! Who works on Long-hop: the fewest moves.

use std::sync::Arc;

use pegsat_game::Reduction;

use super::row::{Row, Share, Team};
use crate::question::{Analysis, Context};
use crate::tuning::{
    EAGER_SHARE, EAGER_WORK, EDGE_OF_REACH, INSURANCE_SHARE, INSURANCE_WORK, JUMPS_PER_DOUBLING,
    LASTING_MARGIN, LEAST_SEARCH_WEIGHT, MOST_LASTING_SHARE, PROVER_DELAY, SEARCH_DELAY, STRETCH_SHARE,
    WIDE_GAP,
};
use crate::workers::{
    LevelGrowth, LongHopProver, Purpose, RegionCount, Searcher, StretchBeam, Walker, WholeBeam, Windows,
};
use crate::{Prover, Settings};

pub(super) const TABLE: &[Row<LongHopFacts>] = &[
    // A first bound, by counting regions.
    Row {
        team: |facts| Team::of([RegionCount::new(&facts.analysis)]),
        applies: |facts| facts.counts_regions,
        share: |_| Share::Fixed(1.0),
        delay: |_| 0,
    },
    // Beams on stretches of the best plan.
    Row {
        team: |facts| Team::of(StretchBeam::team(&facts.analysis, &facts.settings)),
        applies: |facts| facts.is_large,
        share: |_| Share::Fixed(STRETCH_SHARE),
        delay: |_| 0,
    },
    // Beams from the start to the goal.
    Row {
        team: |facts| {
            Team::of(facts.mergeable_starts.iter().flat_map(|start| WholeBeam::team(start, &facts.settings)))
        },
        applies: |facts| facts.has_whole_beams,
        share: beam_share,
        delay: |_| 0,
    },
    // SAT on windows of the best plan, where there can be no beam.
    Row {
        team: |facts| Team::of([Windows::new(&facts.analysis, &facts.settings)]),
        applies: |facts| !facts.is_large && !facts.has_whole_beams && !facts.settings.steers_horizons(),
        share: |_| Share::varying(|context, _| (gap(context) / WIDE_GAP).min(1.0)),
        delay: |_| 0,
    },
    // The exact search. Where SAT alone may prove, it still finds plans, and tells the beams when there is no better one.
    Row {
        team: |facts| Team::of(facts.provers.searcher.team(&facts.settings)),
        applies: |facts| facts.provers.has_search,
        share: search_share,
        delay: |_| 0,
    },
    // A plain search, where the user wants a search to prove and the exact search cannot.
    Row {
        team: |facts| Team::of([Walker::new(&facts.analysis, Purpose::Optimum)]),
        applies: |facts| {
            facts.settings.prover() == Prover::Search && Walker::is_needed(facts.analysis.task())
        },
        share: |_| Share::Fixed(1.0),
        delay: |_| 0,
    },
    // A formula for each number of moves, from the lower bound up.
    Row {
        team: |facts| {
            Team::of(LongHopProver::team(&facts.analysis, &facts.settings, &facts.provers.level_growth))
        },
        applies: |facts| facts.settings.prover() != Prover::Search,
        share: |_| Share::Fixed(1.0),
        delay: prover_delay,
    },
];

pub(super) struct LongHopFacts {
    analysis: Arc<Analysis>,
    settings: Settings,
    /// The task's fixed starts on which a beam may keep only the path with the fewest moves to a position.
    mergeable_starts: Vec<Arc<Analysis>>,
    /// Whether plans are so long that beams should work on stretches of them, and they may.
    is_large: bool,
    /// Whether beams may work on the whole board, and can.
    has_whole_beams: bool,
    /// Whether the first bound comes from counting. On a large task it does, unless the formulas' proofs are wanted.
    counts_regions: bool,
    /// Whether the settings leave the exact search a use.
    allows_search: bool,
    provers: Provers,
}

impl LongHopFacts {
    pub(super) fn new(analysis: Arc<Analysis>, settings: &Settings) -> Self {
        let task = analysis.task();
        let mut mergeable_starts = analysis.fixed_starts();
        mergeable_starts.retain(|start| start.task().allows(Reduction::MergeByMoves));
        let may_beam = !settings.sat_only && !mergeable_starts.is_empty();
        let is_large = may_beam && analysis.has_long_plans();
        let allows_search = settings.prover() != Prover::Sat || !settings.sat_only;
        Self {
            settings: settings.clone(),
            mergeable_starts,
            is_large,
            has_whole_beams: may_beam && WholeBeam::takes(task),
            counts_regions: is_large && settings.proofs.is_none(),
            allows_search,
            provers: Provers {
                searcher: Searcher::new(&analysis, Purpose::Optimum),
                has_search: allows_search && Searcher::takes(task),
                search_may_prove: settings.prover() != Prover::Sat,
                level_growth: LevelGrowth::default(),
            },
            analysis,
        }
    }
}

/// How the two provers are getting on. The shares follow that.
#[derive(Clone)]
struct Provers {
    searcher: Searcher,
    /// Whether that search runs.
    has_search: bool,
    search_may_prove: bool,
    /// How many times as long each of SAT's levels takes as the last.
    level_growth: LevelGrowth,
}

impl Provers {
    /// The search's share beside SAT's 1, when the search expects to end soon. It is the growth of SAT's levels, since what
    /// SAT has done so far is that much less than what it has yet to do.
    fn full_search_share(&self) -> f64 {
        if self.search_may_prove { self.level_growth.get() } else { 1.0 }
    }

    /// How much of that share the search has now, from 0 to 1.
    fn search_weight(&self) -> f64 {
        if self.has_search { self.searcher.weight() } else { 0.0 }
    }

    /// The share of SAT and of the search together, if the search has this weight.
    fn joint_share(&self, search_weight: f64) -> f64 {
        1.0 + self.full_search_share() * search_weight
    }
}

fn search_share(facts: &LongHopFacts) -> Share {
    let provers = facts.provers.clone();
    facts.provers.searcher.share(move || provers.full_search_share())
}

fn prover_delay(facts: &LongHopFacts) -> u64 {
    let jumps = facts.analysis.task().most_jumps() as u64;
    let for_large_formula = if facts.counts_regions { PROVER_DELAY * jumps.pow(3) } else { 0 };
    let for_search = if facts.allows_search { SEARCH_DELAY } else { 0 };
    for_large_formula + for_search
}

/// By how many moves a plan may yet beat the best.
fn gap(context: &Context) -> f64 {
    context.open_costs().len() as f64
}

/// The beams' share is a multiple of the provers' joint share, and has three parts: a lasting one, an eager one after
/// each gain, and an insurance.
fn beam_share(facts: &LongHopFacts) -> Share {
    let provers = facts.provers.clone();
    let difficulty = difficulty(facts.analysis.task().most_jumps());
    Share::varying(move |context, barren| {
        if provers.searcher.has_settled(context) {
            return f64::MIN_POSITIVE;
        }
        let weight = provers.search_weight();
        let usual = (lasting(difficulty, gap(context)) + eagerness(barren)) * provers.joint_share(weight);
        // The insurance counts the search in full once that has twice its least weight, and not at all at its least.
        let insured_weight = (weight / LEAST_SEARCH_WEIGHT - 1.0).clamp(0.0, 1.0);
        usual + insurance(barren) * provers.joint_share(insured_weight)
    })
}

/// About how long a proof takes, where one at the edge of reach takes 1.
fn difficulty(jumps: usize) -> f64 {
    // Every cap on the share is reached long before this.
    const HOPELESS_JUMPS: usize = 100;
    2_f64.powf((jumps.min(HOPELESS_JUMPS) as f64 - EDGE_OF_REACH) / JUMPS_PER_DOUBLING)
}

/// The further off a proof is, the more a better plan is worth.
fn lasting(difficulty: f64, gap: f64) -> f64 {
    let cap = (LASTING_MARGIN + difficulty).min(MOST_LASTING_SHARE);
    (difficulty * gap.powi(2)).min(cap)
}

/// It is high just after a gain, and fades slowly.
fn eagerness(barren: f64) -> f64 {
    EAGER_SHARE / (1.0 + barren / EAGER_WORK)
}

/// It is nearly constant for a long time, and then falls steeply.
fn insurance(barren: f64) -> f64 {
    INSURANCE_SHARE / (1.0 + (barren / INSURANCE_WORK).powi(4))
}
