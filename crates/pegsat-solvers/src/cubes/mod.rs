//! Cubes: sets of literals that divide a formula's models among them.

mod prober;

use fastrand::Rng;

use self::prober::Prober;
use crate::{Backend, Run, SolverError};
use pegsat_cnf::{Cnf, Lit};

/// So many more candidates are looked at than an even split would use.
const SPARE_CANDIDATES: usize = 5;
/// For each part: the conflicts on the whole formula, and the most probes.
const WARM_UP: u64 = 70;
const PROBES: usize = 2;
/// The probes that a part needs before it is believed to be the heaviest.
const EVIDENCE: usize = 6;
/// A part's parent counts as so many probes of it.
const INHERITANCE: f64 = 2.0;
/// Hard parts take longer than their probes suggest, as the probes are cut off.
const STEEPNESS: f64 = 1.3;
/// A candidate is passed over if it leaves less than this share of the work on one side.
const LEAST_SHARE: f64 = 0.05;
/// Parts times clauses, beyond which the effort does not grow.
const MOST_EFFORT: usize = 5_000_000;

/// A value for each candidate, and what it cost to refute the formula under them.
struct Probe {
    corner: Vec<Lit>,
    cost: f64,
}

struct Part {
    cube: Vec<Lit>,
    probes: Vec<Probe>,
    /// The mean cost of a probe in the part that this was split from.
    inherited: f64,
}

impl Part {
    fn mean_cost(&self) -> f64 {
        (total(self.probes.iter()) + INHERITANCE * self.inherited) / (self.probes.len() as f64 + INHERITANCE)
    }

    fn weight(&self) -> f64 {
        self.mean_cost().powf(STEEPNESS) * 0.5_f64.powi(self.cube.len() as i32)
    }

    fn fixed(&self, candidate: Lit) -> Option<Lit> {
        self.cube.iter().copied().find(|lit| lit.number() == candidate.number())
    }

    fn random_corner(&self, candidates: &[Lit], random: &mut Rng) -> Vec<Lit> {
        candidates.iter().map(|&lit| self.fixed(lit).unwrap_or_else(|| lit.equals(random.bool()))).collect()
    }

    /// The first candidate that is not lopsided here. The one that seems to halve the part best is
    /// no better: among so few probes some candidate always does, by chance.
    fn fork(&self, candidates: &[Lit]) -> Option<Lit> {
        let mut unused = candidates.iter().copied().filter(|&lit| self.fixed(lit).is_none()).peekable();
        let (first, least) = (unused.peek().copied(), LEAST_SHARE * total(self.probes.iter()));
        let side = |lit: Lit| total(self.probes.iter().filter(|probe| probe.corner.contains(&lit)));
        unused.find(|&lit| side(lit).min(side(!lit)) >= least).or(first)
    }

    fn halves(self, fork: Lit) -> [Self; 2] {
        let inherited = self.mean_cost();
        let (yes, no) = self.probes.into_iter().partition(|probe| probe.corner.contains(&fork));
        [(no, !fork), (yes, fork)].map(|(probes, lit)| Self {
            cube: [&self.cube[..], &[lit]].concat(),
            probes,
            inherited,
        })
    }
}

fn total<'a>(probes: impl Iterator<Item = &'a Probe>) -> f64 {
    probes.map(|probe| probe.cost).sum()
}

/// A divided formula.
#[derive(Debug, Default)]
pub struct Split {
    /// The parts.
    pub cubes: Vec<Vec<Lit>>,
    /// Clauses that each follow by unit propagation from the formula and those before, and whether each was added to it.
    pub derived: Vec<(Vec<Lit>, bool)>,
}

/// Divides a formula into `count` cubes of about the same difficulty, or fewer if the candidates run out.
///
/// Difficulty is estimated as Knuth estimates the size of a search tree: by probing random corners of it.
/// The part that seems heaviest is probed until that is sure, and then halved. What the solver learns
/// first is added to the formula: otherwise every part would have to learn how the game opens and how it ends.
pub fn split(
    cnf: &mut Cnf,
    candidates: &[Lit],
    count: usize,
    seed: u64,
    stop: &dyn Fn() -> bool,
) -> Result<Split, SolverError> {
    let candidates =
        &candidates[..candidates.len().min(count.next_power_of_two().ilog2() as usize + SPARE_CANDIDATES)];
    let prober = Prober::new(stop);
    let solver = Backend::Batsat.incremental(Run::unlimited(0, &prober));
    let Some(mut solver) = solver.filter(|_| count > 1) else {
        return Ok(Split { cubes: vec![Vec::new()], derived: Vec::new() });
    };
    // Large formulas get less effort, so that the split takes seconds.
    let effort = count.min(1 + MOST_EFFORT / (1 + cnf.clause_count()));
    prober.warm_up(&mut *solver, cnf, effort as u64 * WARM_UP)?;
    let derived = prober.learnt();
    let (mut random, mut probes_left) = (Rng::with_seed(seed), effort * PROBES);
    let mut parts = vec![(1.0, Part { cube: Vec::new(), probes: Vec::new(), inherited: 1.0 })];
    while parts.len() < count {
        let divisible = (0..parts.len()).filter(|&index| parts[index].1.cube.len() < candidates.len());
        let Some(heaviest) = divisible.max_by(|&one, &other| f64::total_cmp(&parts[one].0, &parts[other].0))
        else {
            break;
        };
        let (weight, part) = &mut parts[heaviest];
        if part.probes.len() < EVIDENCE && probes_left > 0 {
            let corner = part.random_corner(candidates, &mut random);
            part.probes.push(Probe { cost: prober.probe(&mut *solver, cnf, &corner)?, corner });
            (*weight, probes_left) = (part.weight(), probes_left - 1);
        } else if let Some(fork) = part.fork(candidates) {
            let halves = parts.remove(heaviest).1.halves(fork);
            parts.splice(heaviest..heaviest, halves.map(|half| (half.weight(), half)));
        } else {
            break;
        }
    }
    derived.iter().filter(|(_, kept)| *kept).for_each(|(clause, _)| cnf.add(clause.iter().copied()));
    Ok(Split { cubes: parts.into_iter().map(|(_, part)| part.cube).collect(), derived })
}
