//! One part of a divided formula, and the estimate of how hard it is.

use fastrand::Rng;

use pegsat_cnf::Lit;

/// In a part's mean cost, the mean cost of its parent counts as so many probes.
const PARENT_PROBES: f64 = 2.0;
/// A part's weight grows with this power of its mean cost.
/// Probes are cut off, so they understate a hard part.
const COST_EXPONENT: f64 = 1.3;
/// A candidate is lopsided if it leaves less than this share of the probes' cost on one side.
const LEAST_SHARE: f64 = 0.05;

/// A short run of the solver in which every candidate is assumed true or false.
pub(super) struct Probe {
    /// A literal of each candidate.
    pub(super) assumptions: Vec<Lit>,
    /// What it cost to decide the formula under them.
    pub(super) cost: f64,
}

/// The assignments that make a cube true.
pub(super) struct Part {
    pub(super) cube: Vec<Lit>,
    /// The probes that agree with the cube.
    probes: Vec<Probe>,
    /// The mean cost of a probe in the part that this one was split from.
    parent_mean_cost: f64,
    /// The estimate of the work in this part. It is kept up to date, since the parts are compared often.
    weight: f64,
}

impl Part {
    /// The part that is the whole formula.
    pub(super) fn whole() -> Self {
        Self::new(Vec::new(), Vec::new(), 1.0)
    }

    fn new(cube: Vec<Lit>, probes: Vec<Probe>, parent_mean_cost: f64) -> Self {
        let mut part = Self { cube, probes, parent_mean_cost, weight: 0.0 };
        part.update_weight();
        part
    }

    pub(super) fn weight(&self) -> f64 {
        self.weight
    }

    pub(super) fn probe_count(&self) -> usize {
        self.probes.len()
    }

    pub(super) fn add_probe(&mut self, probe: Probe) {
        self.probes.push(probe);
        self.update_weight();
    }

    fn update_weight(&mut self) {
        let share_of_assignments = 0.5_f64.powi(self.cube.len() as i32);
        self.weight = self.mean_cost().powf(COST_EXPONENT) * share_of_assignments;
    }

    fn mean_cost(&self) -> f64 {
        (self.total_cost() + PARENT_PROBES * self.parent_mean_cost)
            / (self.probes.len() as f64 + PARENT_PROBES)
    }

    fn total_cost(&self) -> f64 {
        self.probes.iter().map(|probe| probe.cost).sum()
    }

    /// The total cost of the probes that assumed this literal.
    fn cost_under(&self, lit: Lit) -> f64 {
        self.probes.iter().filter(|probe| probe.assumptions.contains(&lit)).map(|probe| probe.cost).sum()
    }

    /// The cube's literal of a candidate's variable, if it has one.
    fn literal_of(&self, candidate: Lit) -> Option<Lit> {
        self.cube.iter().copied().find(|lit| lit.number() == candidate.number())
    }

    /// The assumptions for a probe: the cube, and a random value for each other candidate.
    pub(super) fn random_assumptions(&self, candidates: &[Lit], random: &mut Rng) -> Vec<Lit> {
        let mut assumptions = Vec::new();
        for &candidate in candidates {
            match self.literal_of(candidate) {
                Some(lit) => assumptions.push(lit),
                None => assumptions.push(candidate.equals(random.bool())),
            }
        }
        assumptions
    }

    /// The candidate to split on: the first unused one that is not lopsided here, or else the first unused
    /// one.
    ///
    /// The candidate that seems to halve the part best would be no better. Among so few probes, some
    /// candidate always seems to, by chance.
    pub(super) fn branching_literal(&self, candidates: &[Lit]) -> Option<Lit> {
        let unused: Vec<Lit> =
            candidates.iter().copied().filter(|&lit| self.literal_of(lit).is_none()).collect();
        let least_cost = LEAST_SHARE * self.total_cost();
        let balanced =
            unused.iter().find(|&&lit| self.cost_under(lit).min(self.cost_under(!lit)) >= least_cost);
        balanced.or(unused.first()).copied()
    }

    /// The half in which `lit` is false, and then the half in which it is true.
    pub(super) fn halves(self, lit: Lit) -> [Self; 2] {
        let mean_cost = self.mean_cost();
        let (probes_if_true, probes_if_false) =
            self.probes.into_iter().partition(|probe| probe.assumptions.contains(&lit));
        let cube_with = |lit: Lit| [&self.cube[..], &[lit]].concat();
        [
            Self::new(cube_with(!lit), probes_if_false, mean_cost),
            Self::new(cube_with(lit), probes_if_true, mean_cost),
        ]
    }
}
