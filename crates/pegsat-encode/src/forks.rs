//! The literals on which to divide a formula. With these, the parts together take little longer than the whole.

use std::collections::HashSet;

use pegsat_cnf::Lit;

use crate::StepKind;
use crate::unrolling::{State, Step, Unrolling};

/// No division needs more literals.
const MOST_CANDIDATES: usize = 32;
/// Where a step has several disjoint jumps, the state to divide on is at most this many steps into the plan.
const LATEST_DISJOINT_STEP: usize = 5;
/// Where a step is a round, the state to divide on is at most this many steps into the plan.
const LATEST_ROUND: usize = 1;

/// What an encoding knows of how to divide its formula.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Forks {
    /// The literal that no move fills a region again. That part is small, and often holds a shortest plan.
    no_refill: Option<Lit>,
    /// Literals that are true in about half of the search, the best first.
    candidates: Vec<Lit>,
}

impl Forks {
    /// The forks of a formula. `played` has the literals that each jump is played at all, where a lemma has made them.
    ///
    /// The candidates are, in this order: the track of each whole move, whether each jump is played, the holes of an
    /// early state, and the jumps of each step.
    pub(crate) fn of(
        unrolling: &Unrolling,
        kind: StepKind,
        played: Vec<Lit>,
        no_refill: Option<Lit>,
    ) -> Self {
        let is_variable = |lit: &Lit| lit.known().is_none();
        let mut preferred = tracks_from_the_middle(unrolling);
        preferred.extend(played);
        if unrolling.has_every_state() {
            preferred.extend(early_state(unrolling, kind).lits());
        }
        let jumps = unrolling.steps.iter().flat_map(Step::lits);

        let mut candidates = Vec::new();
        let mut seen = HashSet::new();
        for lit in preferred.into_iter().chain(jumps).filter(is_variable) {
            if seen.insert(lit.number()) {
                candidates.push(lit);
            }
            if candidates.len() == MOST_CANDIDATES {
                break;
            }
        }
        Self { no_refill: no_refill.filter(is_variable), candidates }
    }

    /// The literals to divide on, the best first.
    pub fn candidates(&self) -> &[Lit] {
        &self.candidates
    }

    /// Cubes that cover the formula, which is halved `depth` times. If a lemma counts regions, the plans that never
    /// fill one come first. They are set apart beforehand, and halved once less.
    pub fn cubes(&self, depth: usize) -> Vec<Vec<Lit>> {
        let Some(no_refill) = self.no_refill else {
            return self.halve(Vec::new(), depth);
        };
        let mut cubes = self.halve(vec![no_refill], depth.saturating_sub(1));
        cubes.extend(self.halve(vec![!no_refill], depth));
        cubes
    }

    /// Divides a cube on each of the first `depth` candidates.
    fn halve(&self, whole: Vec<Lit>, depth: usize) -> Vec<Vec<Lit>> {
        let mut cubes = vec![whole];
        for &candidate in self.candidates.iter().take(depth) {
            let mut halves = Vec::new();
            for cube in &cubes {
                halves.push([cube.as_slice(), &[candidate]].concat());
                halves.push([cube.as_slice(), &[!candidate]].concat());
            }
            cubes = halves;
        }
        cubes
    }

    /// Gives the variables other numbers.
    pub(crate) fn renumber(&mut self, renumber: impl Fn(Lit) -> Lit) {
        for lit in self.candidates.iter_mut().chain(&mut self.no_refill) {
            *lit = renumber(*lit);
        }
    }
}

/// For each whole move, the literal that it is on the first track. The moves in the middle of the plan come first.
fn tracks_from_the_middle(unrolling: &Unrolling) -> Vec<Lit> {
    let moves = &unrolling.moves;
    let mut indices: Vec<usize> = (0..moves.len()).collect();
    indices.sort_by_key(|&index| (2 * index + 1).abs_diff(moves.len()));
    indices.into_iter().map(|index| moves[index].on_first_track).collect()
}

/// The state whose holes to divide on. It is the middle one, or an earlier one where a step plays many jumps.
fn early_state(unrolling: &Unrolling, kind: StepKind) -> &State {
    let middle = unrolling.states.len() / 2;
    let steps = match kind {
        StepKind::Jump | StepKind::Move => middle,
        StepKind::Disjoint => middle.min(LATEST_DISJOINT_STEP),
        StepKind::Round | StepKind::Bag => middle.min(LATEST_ROUND),
    };
    &unrolling.states[steps]
}
