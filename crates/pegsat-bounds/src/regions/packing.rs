//! Heavy packings of sets of holes, by simulated annealing.

use fastrand::Rng;

use pegsat_game::Hole;

/// The temperature at the first step and at the last, as shares of the heaviest weight.
const FIRST_TEMPERATURE: f64 = 0.25;
const LAST_TEMPERATURE: f64 = 0.08;
const STEPS_PER_SET: usize = 150;
const MOST_STEPS: usize = 1_000_000;

/// A set of holes, and what it is worth to a packing.
pub(super) struct WeightedSet {
    pub(super) holes: Vec<Hole>,
    pub(super) weight: u32,
}

/// Weighted sets of holes, some of which are chosen and disjoint.
#[derive(Clone)]
pub(super) struct Packing<'a> {
    sets: &'a [WeightedSet],
    /// The chosen set that holds each hole.
    owners: Vec<Option<usize>>,
    weight: u32,
}

impl<'a> Packing<'a> {
    /// The heaviest choice that annealing comes upon. It starts from the first fit, which no random
    /// search matches on a large rectangle.
    pub(super) fn anneal(sets: &'a [WeightedSet], holes: usize, random: &mut Rng) -> Self {
        let mut packing = Self { sets, owners: vec![None; holes], weight: 0 };
        packing.fill();
        let mut best = packing.clone();
        let heaviest = f64::from(sets.iter().map(|set| set.weight).max().unwrap_or(0));
        let steps = MOST_STEPS.min(STEPS_PER_SET * sets.len());
        for step in 0..steps {
            let set = random.usize(..sets.len());
            let loss = f64::from(packing.weight_in_the_way(set)) - f64::from(sets[set].weight);
            let cooled = (FIRST_TEMPERATURE - LAST_TEMPERATURE) * step as f64 / steps as f64;
            let temperature = heaviest * (FIRST_TEMPERATURE - cooled);
            if loss <= 0.0 {
                packing.choose(set);
            } else if random.f64() < (-loss / temperature).exp() {
                // A peak is saved only on the way down from it.
                if packing.weight >= best.weight {
                    best.owners.clone_from(&packing.owners);
                    best.weight = packing.weight;
                }
                packing.choose(set);
            }
        }
        if packing.weight >= best.weight {
            best = packing;
        }
        best.fill();
        best
    }

    pub(super) fn weight(&self) -> u32 {
        self.weight
    }

    /// The chosen sets, in the order in which they were given.
    pub(super) fn chosen(&self) -> Vec<Vec<Hole>> {
        let is_chosen = |&set: &usize| self.owner(self.sets[set].holes[0]) == Some(set);
        (0..self.sets.len()).filter(is_chosen).map(|set| self.sets[set].holes.clone()).collect()
    }

    fn owner(&self, hole: Hole) -> Option<usize> {
        self.owners[hole.index()]
    }

    /// Chooses each set that fits.
    fn fill(&mut self) {
        for set in 0..self.sets.len() {
            if self.weight_in_the_way(set) == 0 {
                self.choose(set);
            }
        }
    }

    /// The weight of the chosen sets that share a hole with this one. Each counts once.
    fn weight_in_the_way(&self, set: usize) -> u32 {
        let holes = &self.sets[set].holes;
        let mut weight = 0;
        for (place, &hole) in holes.iter().enumerate() {
            if let Some(other) = self.owner(hole)
                && holes[..place].iter().all(|&earlier| self.owner(earlier) != Some(other))
            {
                weight += self.sets[other].weight;
            }
        }
        weight
    }

    /// Chooses a set, in place of those that are in its way.
    fn choose(&mut self, set: usize) {
        for &hole in &self.sets[set].holes {
            if let Some(other) = self.owner(hole) {
                self.assign(other, None);
                self.weight -= self.sets[other].weight;
            }
        }
        self.assign(set, Some(set));
        self.weight += self.sets[set].weight;
    }

    /// Gives all the holes of a set to an owner.
    fn assign(&mut self, set: usize, owner: Option<usize>) {
        for hole in &self.sets[set].holes {
            self.owners[hole.index()] = owner;
        }
    }
}
