//! Cubes: sets of literals that divide a formula's models among them.

mod part;
mod prober;

use fastrand::Rng;

use self::part::{Part, Probe};
use self::prober::Prober;
use crate::{Backend, Run, SolverError};
use pegsat_cnf::{Cnf, Lit};

/// So many more candidates are looked at than an even split would use.
const SPARE_CANDIDATES: usize = 5;
/// The warm-up on the whole formula gets so many conflicts for each part.
const WARM_UP_CONFLICTS_PER_PART: u64 = 70;
/// A split may make so many probes for each part.
const PROBES_PER_PART: usize = 2;
/// A part needs so many probes before it is believed to be the heaviest.
const PROBES_BEFORE_SPLITTING: usize = 6;
/// Once parts times clauses pass this, more parts get no more conflicts or probes. So a split takes seconds.
const MOST_PARTS_TIMES_CLAUSES: usize = 5_000_000;
/// A clause of the warm-up is added to the formula if it has at most so many literals.
const LONGEST_ADDED_CLAUSE: usize = 40;

/// A divided formula.
#[derive(Debug, Default)]
pub struct Split {
    /// The parts.
    pub cubes: Vec<Vec<Lit>>,
    /// The clauses that the warm-up has learnt. Each follows by unit propagation from the formula and the clauses before it.
    pub derived: Vec<DerivedClause>,
}

/// A clause that follows from a formula.
#[derive(Debug)]
pub struct DerivedClause {
    /// Its literals.
    pub clause: Vec<Lit>,
    /// Whether it was added to the formula.
    pub is_kept: bool,
}

/// Divides a formula into `count` cubes of about the same difficulty, or fewer if the candidates run out.
///
/// Difficulty is estimated as Knuth estimates the size of a search tree: by random probes. The part that
/// seems heaviest is probed until that is sure, and then halved.
///
/// A warm-up on the whole formula comes first, and its short learnt clauses are added to the formula.
/// Otherwise every part would have to learn how the game opens and how it ends.
pub fn split(
    cnf: &mut Cnf,
    candidates: &[Lit],
    count: usize,
    seed: u64,
    stop: &dyn Fn() -> bool,
) -> Result<Split, SolverError> {
    if count <= 1 {
        return Ok(Split { cubes: vec![Vec::new()], derived: Vec::new() });
    }
    let even_depth = count.next_power_of_two().ilog2() as usize;
    let candidates = &candidates[..candidates.len().min(even_depth + SPARE_CANDIDATES)];
    let budgeted_parts = count.min(1 + MOST_PARTS_TIMES_CLAUSES / (1 + cnf.clause_count()));

    let prober = Prober::new(stop);
    let mut solver = Backend::Batsat.incremental(Run::unlimited(0, &prober)).expect("batsat is incremental");
    let learnt = prober.warm_up(&mut *solver, cnf, budgeted_parts as u64 * WARM_UP_CONFLICTS_PER_PART)?;

    let mut random = Rng::with_seed(seed);
    let mut probes_left = budgeted_parts * PROBES_PER_PART;
    let mut parts = vec![Part::whole()];
    while parts.len() < count
        && let Some(heaviest) = heaviest_divisible(&parts, candidates)
    {
        let part = &mut parts[heaviest];
        if part.probe_count() < PROBES_BEFORE_SPLITTING && probes_left > 0 {
            let assumptions = part.random_assumptions(candidates, &mut random);
            let cost = prober.probe(&mut *solver, cnf, &assumptions)?;
            part.add_probe(Probe { assumptions, cost });
            probes_left -= 1;
        } else if let Some(lit) = part.branching_literal(candidates) {
            let halves = parts.remove(heaviest).halves(lit);
            parts.splice(heaviest..heaviest, halves);
        } else {
            break;
        }
    }

    let cubes = parts.into_iter().map(|part| part.cube).collect();
    Ok(Split { cubes, derived: add_short_clauses(learnt, cnf) })
}

/// The index of the heaviest part whose cube does not use all the candidates yet.
fn heaviest_divisible(parts: &[Part], candidates: &[Lit]) -> Option<usize> {
    let divisible = (0..parts.len()).filter(|&index| parts[index].cube.len() < candidates.len());
    divisible.max_by(|&one, &other| parts[one].weight().total_cmp(&parts[other].weight()))
}

/// Adds the short ones of some learnt clauses to the formula. Returns each clause with whether it was added.
fn add_short_clauses(learnt: Vec<Vec<Lit>>, cnf: &mut Cnf) -> Vec<DerivedClause> {
    let mut derived = Vec::new();
    for clause in learnt {
        let is_kept = clause.len() <= LONGEST_ADDED_CLAUSE;
        if is_kept {
            cnf.add(clause.iter().copied());
        }
        derived.push(DerivedClause { clause, is_kept });
    }
    derived
}
