//! The queue that the provers for Fool's Solitaire share. A *level* is one number of jumps, which counts the prefix's.
//! It is refuted once all its *parts* are. Those are its dead ends if they are few, and else it is all one part.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::Range;
use std::sync::Arc;

use pegsat_cnf::Lit;
use pegsat_encode::{EncodingConfig, Refuted, VariableMap};
use pegsat_game::{Pagoda, Position, Task};
use pegsat_solvers::Query;

use crate::question::Context;
use crate::{Bound, CaseProof, Evidence, FinishesProof, FormulaStats, HorizonOrder};

/// What a prover is to do next.
pub(super) enum Job {
    /// List a level's dead ends.
    List(Place),
    /// Make a part's formula, and solve it.
    Solve(Place, Part),
    /// Help with a formula that another prover is solving.
    Join(Arc<Attempt>),
    /// There may be more to do once another prover has ended its job.
    Wait,
    Nothing,
}

/// A level, and the horizon for whose sake it is tried.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) level: usize,
    pub(super) horizon: usize,
}

/// Some of a level's plans.
pub(super) enum Part {
    /// Those that end in the dead end with this index in the level's list.
    Case(usize, Position),
    /// All of them. They end in none of these positions, as the pagodas show.
    Whole(Vec<(Position, Vec<Pagoda>)>),
}

/// A part's formula, while it is being solved.
pub(super) struct Attempt {
    pub(super) place: Place,
    /// The index of its dead end, unless it is the whole level.
    pub(super) case: Option<usize>,
    pub(super) task: Task,
    pub(super) query: Query,
    pub(super) variable_map: VariableMap,
    pub(super) stats: FormulaStats,
    pub(super) origin: Origin,
}

/// Where an attempt's clauses come from.
pub(super) enum Origin {
    /// The growing formula, under this assumption.
    Growing(Lit),
    /// A formula of its own, with what its UNSAT proves.
    Own(Box<EncodingConfig>, Option<Refuted>),
}

/// A level that has been listed, and is not refuted yet.
struct Level {
    place: Place,
    /// The parts that nobody has taken.
    waiting: VecDeque<Part>,
    unrefuted_parts: usize,
    /// If a proof is wanted, all of it but the cases.
    proof: Option<FinishesProof>,
    /// The refutations of the cases so far, by their indices.
    cases: BTreeMap<usize, CaseProof>,
}

#[derive(Default)]
pub(super) struct FoolsLevels {
    /// The horizon, if the user has chosen their order.
    horizon: Option<usize>,
    /// The levels that have been handed out to be listed.
    begun: BTreeSet<usize>,
    listed: BTreeMap<usize, Level>,
    /// The attempts that several provers can share.
    shared: Vec<Arc<Attempt>>,
    /// The lowest level that will stay open, because its formula is too large or its solver gave up.
    abandoned: Option<usize>,
}

impl FoolsLevels {
    pub(super) fn take(&mut self, context: &Context) -> Job {
        let open = self.open_levels(context);
        self.listed.retain(|level, _| open.contains(level));
        self.shared.retain(|attempt| open.contains(&attempt.place.level) && !attempt.query.is_over());
        for level in self.listed.values_mut() {
            if let Some(part) = level.waiting.pop_front() {
                return Job::Solve(level.place, part);
            }
        }
        // A whole level is likely to be hard, and the next one harder. A case seldom is.
        if let Some(whole) = self.shared.iter().find(|attempt| attempt.case.is_none()) {
            return Job::Join(Arc::clone(whole));
        }
        if let Some(place) = self.next_level(context) {
            self.begun.insert(place.level);
            return Job::List(place);
        }
        match self.shared.iter().min_by_key(|attempt| attempt.place.level) {
            Some(attempt) => Job::Join(Arc::clone(attempt)),
            None if open.is_empty() => Job::Nothing,
            None => Job::Wait,
        }
    }

    /// Ends the work on a level, and on those above it, which can no longer raise the bound.
    pub(super) fn abandon(&mut self, level: usize) {
        self.abandoned = Some(self.abandoned.map_or(level, |earlier| earlier.min(level)));
    }

    /// The levels that are worth working on.
    fn open_levels(&self, context: &Context) -> Range<usize> {
        let open = context.open_costs();
        open.start..self.abandoned.map_or(open.end, |level| level.min(open.end))
    }

    /// The level to begin next, if one may be begun now.
    fn next_level(&mut self, context: &Context) -> Option<Place> {
        let open = self.open_levels(context);
        if !context.settings.steers_horizons() {
            // A second thread begins on the next level, so that it does not wait for the first one's list.
            let mut in_reach = open.take(context.settings.threads());
            let level = in_reach.find(|level| !self.begun.contains(level))?;
            return Some(Place { level, horizon: level });
        }
        if open.is_empty() {
            return None;
        }
        // A horizon asks for any plan of at most its cost, so it has all the open levels up to that. The highest is the
        // likeliest to have a plan.
        let order = context.settings.horizon_order.unwrap_or(HorizonOrder::Ascending);
        self.horizon.take_if(|horizon| !open.contains(horizon));
        let horizon = *self.horizon.get_or_insert_with(|| order.next(&open));
        let level = (open.start..=horizon).rev().find(|level| !self.begun.contains(level))?;
        Some(Place { level, horizon })
    }

    /// Queues a level's parts. If there is none, it gives the level's bound.
    pub(super) fn add(
        &mut self,
        place: Place,
        parts: Vec<Part>,
        proof: Option<FinishesProof>,
    ) -> Option<Bound> {
        self.listed.insert(
            place.level,
            Level {
                place,
                unrefuted_parts: parts.len(),
                waiting: parts.into(),
                proof,
                cases: BTreeMap::new(),
            },
        );
        self.close_if_refuted(place.level)
    }

    /// Lets other provers help with an attempt, if its solver can.
    pub(super) fn offer(&mut self, attempt: &Arc<Attempt>) {
        if attempt.query.is_shared() {
            self.shared.push(Arc::clone(attempt));
        }
    }

    /// Records that a dead end is out of reach. After a level's last, it gives the level's bound.
    pub(super) fn refute_case(
        &mut self,
        level: usize,
        case: usize,
        proof: Option<CaseProof>,
    ) -> Option<Bound> {
        let listed = self.listed.get_mut(&level)?;
        listed.unrefuted_parts -= 1;
        if listed.proof.is_some() {
            listed.cases.extend(proof.map(|proof| (case, proof)));
        }
        self.close_if_refuted(level)
    }

    fn close_if_refuted(&mut self, level: usize) -> Option<Bound> {
        if self.listed.get(&level)?.unrefuted_parts > 0 {
            return None;
        }
        let Level { proof, cases, .. } = self.listed.remove(&level)?;
        let proof = proof.map(|proof| FinishesProof { cases: cases.into_values().collect(), ..proof });
        Some(Bound::at(level, Evidence::Finishes(proof)))
    }
}
