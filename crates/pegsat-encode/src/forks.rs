//! Literals on which a formula divides into parts that, in all, take little longer than the whole.

use std::collections::HashSet;

use pegsat_cnf::Lit;

use crate::StepKind;
use crate::unrolling::Unrolling;

/// No division needs more literals.
const MOST: usize = 32;

/// What an encoding knows of how to divide its formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Forks {
    /// That no move fills a region again. This part is small, and often holds a shortest plan.
    pub(crate) frugal: Lit,
    /// Literals that are true in about half of the search, the best first.
    pub(crate) even: Vec<Lit>,
}

impl Default for Forks {
    fn default() -> Self {
        Self { frugal: Lit::TRUE, even: Vec::new() }
    }
}

impl Forks {
    /// For whole moves, which track each is on, from the middle of the plan outward. Otherwise whether
    /// each jump is `played`; then the holes of a state early in the plan; and then any step's jumps.
    pub(crate) fn of(unrolling: &Unrolling, kind: StepKind, played: Vec<Lit>) -> Self {
        let mut tracks: Vec<(usize, Lit)> =
            unrolling.moves.iter().map(|moved| moved.on_first_track).enumerate().collect();
        tracks.sort_by_key(|&(index, _)| (2 * index + 1).abs_diff(unrolling.moves.len()));
        let early = (unrolling.states.len() / 2).min(match kind {
            StepKind::Jump | StepKind::Move => usize::MAX,
            StepKind::Disjoint => 5,
            StepKind::Round | StepKind::Bag => 1,
        });
        let state = unrolling.states[early].0.iter().copied().filter(|_| unrolling.has_every_state());
        let all = tracks
            .into_iter()
            .map(|(_, lit)| lit)
            .chain(played)
            .chain(state)
            .chain(unrolling.steps.iter().flat_map(super::unrolling::Step::lits));
        let mut seen = HashSet::new();
        Self {
            even: all.filter(|lit| lit.known().is_none() && seen.insert(lit.number())).take(MOST).collect(),
            ..Self::default()
        }
    }

    /// The literals to divide on, the best first.
    pub fn candidates(&self) -> &[Lit] {
        &self.even
    }

    /// Cubes that cover the formula, the frugal ones first. The rest is halved `depth` times, and they once less.
    pub fn cubes(&self, depth: usize) -> Vec<Vec<Lit>> {
        let halve = |cubes: Vec<Vec<Lit>>, &lit: &Lit| -> Vec<Vec<Lit>> {
            cubes.iter().flat_map(|cube| [lit, !lit].map(|lit| [&cube[..], &[lit]].concat())).collect()
        };
        let part = |cube: Vec<Lit>, depth: usize| self.even.iter().take(depth).fold(vec![cube], halve);
        if self.frugal.known().is_some() {
            return part(Vec::new(), depth);
        }
        [part(vec![self.frugal], depth.saturating_sub(1)), part(vec![!self.frugal], depth)].concat()
    }
}
