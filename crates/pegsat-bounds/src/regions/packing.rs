//! Heavy packings of sets of holes, by simulated annealing.

use fastrand::Rng;

use pegsat_game::Hole;

/// The first and the last temperature, as shares of the heaviest weight.
const TEMPERATURES: (f64, f64) = (0.25, 0.08);
/// The steps for each set, and at most in all.
const STEPS: (usize, usize) = (150, 1_000_000);

/// Weighted sets of holes, some of which are chosen and disjoint.
pub(super) struct Packing<'a> {
    sets: &'a [(Vec<Hole>, u32)],
    /// The chosen set that holds each hole.
    owners: Vec<Option<usize>>,
    weight: u32,
}

impl<'a> Packing<'a> {
    /// The heaviest choice that annealing comes upon. It starts from the first fit, which no random
    /// search matches on a large rectangle.
    pub(super) fn anneal(sets: &'a [(Vec<Hole>, u32)], holes: usize, random: &mut Rng) -> Self {
        let mut packing = Self { sets, owners: vec![None; holes], weight: 0 };
        packing.fill();
        let (mut owners, mut weight) = (packing.owners.clone(), packing.weight);
        let heaviest = f64::from(sets.iter().map(|&(_, weight)| weight).max().unwrap_or(0));
        let steps = STEPS.1.min(STEPS.0 * sets.len());
        for step in 0..steps {
            let set = random.usize(..sets.len());
            let loss = f64::from(packing.in_the_way(set)) - f64::from(sets[set].1);
            let cooled = (TEMPERATURES.0 - TEMPERATURES.1) * step as f64 / steps as f64;
            if loss <= 0.0 || random.f64() < (-loss / (heaviest * (TEMPERATURES.0 - cooled))).exp() {
                if loss > 0.0 && packing.weight >= weight {
                    owners.clone_from(&packing.owners);
                    weight = packing.weight;
                }
                packing.choose(set);
            }
        }
        if packing.weight < weight {
            packing = Self { sets, owners, weight };
        }
        packing.fill();
        packing
    }

    pub(super) fn weight(&self) -> u32 {
        self.weight
    }

    /// The chosen sets, in the order in which they were given.
    pub(super) fn chosen(&self) -> Vec<Vec<Hole>> {
        let sets = self.sets.iter().enumerate();
        sets.filter(|(set, (holes, _))| self.owners[holes[0].index()] == Some(*set))
            .map(|(_, (holes, _))| holes.clone())
            .collect()
    }

    /// Chooses each set that fits.
    fn fill(&mut self) {
        for set in 0..self.sets.len() {
            if self.in_the_way(set) == 0 {
                self.choose(set);
            }
        }
    }

    /// The weight of the chosen sets that share a hole with one.
    fn in_the_way(&self, set: usize) -> u32 {
        let holes = &self.sets[set].0;
        let owner = |hole: &Hole| self.owners[hole.index()];
        let first_met =
            |&(at, other): &(usize, usize)| holes[..at].iter().all(|hole| owner(hole) != Some(other));
        let owners = holes.iter().enumerate().filter_map(|(at, hole)| Some((at, owner(hole)?)));
        owners.filter(first_met).map(|(_, other)| self.sets[other].1).sum()
    }

    /// Chooses a set, in place of those that are in its way.
    fn choose(&mut self, set: usize) {
        let (holes, weight) = &self.sets[set];
        for hole in holes {
            if let Some((theirs, weight)) = self.owners[hole.index()].map(|other| &self.sets[other]) {
                theirs.iter().for_each(|hole| self.owners[hole.index()] = None);
                self.weight -= weight;
            }
        }
        holes.iter().for_each(|hole| self.owners[hole.index()] = Some(set));
        self.weight += weight;
    }
}
