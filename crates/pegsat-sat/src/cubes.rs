//! Cubes: sets of literals that divide a formula's models among them.

use std::cell::{Cell, RefCell};

use fastrand::Rng;

use crate::{Answer, Backend, Cnf, Lit, Monitor, Run, SolverError};

/// Whether every assignment is in one of the cubes. They must come from splitting on one variable at a time.
pub fn cover(cubes: &[&[Lit]]) -> bool {
    let Some(first) = cubes.first() else {
        return false;
    };
    if cubes.iter().any(|cube| cube.is_empty()) {
        return true;
    }
    // Each level of the recursion takes a cube away, and so many levels would be no split of pegsat's.
    first.len() < 1000
        && [first[0], !first[0]]
            .iter()
            .all(|lit| cover(&cubes.iter().filter_map(|cube| cube.strip_prefix(&[*lit])).collect::<Vec<_>>()))
}

/// So many more candidates are looked at than an even split would use.
const SPARE_CANDIDATES: usize = 6;
/// How much better a candidate must halve a part than the one before it in the list.
const PREFERENCE: f64 = 0.01;
/// For each part: the conflicts on the whole formula, the probes, and the conflicts of a probe.
const WARM_UP: u64 = 400;
const PROBES: usize = 6;
const PROBE_CONFLICTS: u64 = 60;
const LONGEST_LEMMA: usize = 40;
/// Parts times clauses, beyond which the effort does not grow.
const MOST_EFFORT: usize = 10_000_000;

/// A random value for each candidate, and the conflicts that it took to refute the formula under them.
struct Probe {
    values: Vec<bool>,
    cost: f64,
}

struct Part {
    cube: Vec<Lit>,
    probes: Vec<Probe>,
    weight: f64,
}

/// Divides a formula into `count` cubes of about the same difficulty, or fewer if the candidates run out. The formula gains some clauses that follow from it.
///
/// Difficulty is estimated as Knuth estimates the size of a search tree: by probing random corners of it.
/// The heaviest part is split again and again, on the candidate that halves it best, early ones preferred.
pub fn split(
    cnf: &mut Cnf,
    candidates: &[Lit],
    count: usize,
    seed: u64,
    stop: &dyn Fn() -> bool,
) -> Result<Vec<Vec<Lit>>, SolverError> {
    let candidates =
        &candidates[..candidates.len().min(count.next_power_of_two().ilog2() as usize + SPARE_CANDIDATES)];
    let probes = if count > 1 { explore(cnf, candidates, count, seed, stop)? } else { Vec::new() };
    let mut parts = vec![Part { cube: Vec::new(), weight: total(probes.iter()), probes }];
    while parts.len() < count {
        let divisible = parts.iter().enumerate().filter(|(_, part)| part.cube.len() < candidates.len());
        let Some((heaviest, _)) = divisible.max_by(|left, right| left.1.weight.total_cmp(&right.1.weight))
        else {
            break;
        };
        let Part { cube, probes, weight } = parts.remove(heaviest);
        let imbalance = |index: usize| {
            (total(probes.iter().filter(|probe| probe.values[index])) / total(probes.iter()).max(1.0) - 0.5)
                .abs()
                + PREFERENCE * index as f64
        };
        let unused = (0..candidates.len())
            .filter(|&index| cube.iter().all(|lit| lit.number() != candidates[index].number()));
        let Some(index) = unused.min_by(|&left, &right| imbalance(left).total_cmp(&imbalance(right))) else {
            return Ok(parts.into_iter().map(|part| part.cube).chain([cube]).collect());
        };
        let (yes, no): (Vec<Probe>, Vec<Probe>) = probes.into_iter().partition(|probe| probe.values[index]);
        let whole = total(yes.iter().chain(&no)) + 2.0;
        for (probes, value) in [(yes, true), (no, false)] {
            let cube = [&cube[..], &[candidates[index].equals(value)]].concat();
            parts.insert(
                heaviest,
                Part { cube, weight: weight * (total(probes.iter()) + 1.0) / whole, probes },
            );
        }
    }
    Ok(parts.into_iter().map(|part| part.cube).collect())
}

fn total<'a>(probes: impl Iterator<Item = &'a Probe>) -> f64 {
    probes.map(|probe| probe.cost).sum()
}

/// Stops each run of the solver at a limit, and keeps its short lemmas.
struct Scout<'a> {
    conflicts: Cell<u64>,
    limit: Cell<u64>,
    lemmas: RefCell<Vec<Vec<Lit>>>,
    stop: &'a dyn Fn() -> bool,
}

impl Monitor for Scout<'_> {
    fn proceed(&self, conflicts: u64) -> bool {
        self.conflicts.set(self.conflicts.get() + conflicts);
        self.conflicts.get() < self.limit.get() && !(self.stop)()
    }

    fn learnt(&self, clause: &mut dyn ExactSizeIterator<Item = Lit>) {
        if clause.len() <= LONGEST_LEMMA {
            self.lemmas.borrow_mut().push(clause.collect());
        }
    }
}

/// Runs a solver on the whole formula for a while, then on random corners of it. What it learns is added
/// to the formula: otherwise every part would have to learn how the game opens and how it ends.
fn explore(
    cnf: &mut Cnf,
    candidates: &[Lit],
    parts: usize,
    seed: u64,
    stop: &dyn Fn() -> bool,
) -> Result<Vec<Probe>, SolverError> {
    // Large formulas get less of both, so that the split takes seconds.
    let effort = parts.min(1 + MOST_EFFORT / (1 + cnf.clause_count()));
    let scout = Scout {
        conflicts: 0.into(),
        limit: (effort as u64 * WARM_UP).into(),
        lemmas: RefCell::default(),
        stop,
    };
    let (mut random, mut probes) = (Rng::with_seed(seed), Vec::new());
    if let Some(mut solver) = Backend::Batsat.incremental(Run::unlimited(0, &scout)) {
        solver.solve(cnf, &[])?;
        scout.limit.set(PROBE_CONFLICTS);
        for _ in 0..effort * PROBES {
            let values: Vec<bool> = candidates.iter().map(|_| random.bool()).collect();
            scout.conflicts.set(0);
            let answer = solver.solve(
                cnf,
                &candidates.iter().zip(&values).map(|(lit, &value)| lit.equals(value)).collect::<Vec<_>>(),
            )?;
            probes.push(Probe {
                values,
                cost: scout.conflicts.get() as f64 * if answer == Answer::Unknown { 2.0 } else { 1.0 },
            });
        }
    }
    let mut lemmas = scout.lemmas.into_inner();
    lemmas.sort_by_key(Vec::len);
    lemmas.truncate(cnf.clause_count());
    lemmas.into_iter().for_each(|lemma| cnf.add(lemma));
    Ok(probes)
}
