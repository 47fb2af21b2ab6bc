//! Whatever `solve` proves, `check` accepts; and a checker that is not ours accepts its LRAT.

use std::path::Path;

use pegsat_encode::{ENCODINGS, EncodeError};
use pegsat_game::{Goal, Problem, Variant};
use pegsat_io::Clock;
use pegsat_oracle::{PLAIN_VARIANTS, games, samples, scaled, seeds};
use pegsat_planner::{Pagodas, ProofFiles, Settings, SolveError};
use pegsat_proof::proof::{Stored, Writer};
use pegsat_solvers::Backend;

/// A problem with more pegs takes too long to prove.
const MOST_PEGS: usize = 10;
/// The seeds go through the encodings in a cycle of this length. The spare places leave the choice to the planner.
const ENCODING_CYCLE: usize = 13;
/// The length of the same kind of cycle through the bundled solvers.
const BACKEND_CYCLE: usize = 5;
/// One seed in so many gets `--plain`.
const PLAIN_CYCLE: u64 = 7;

#[test]
fn every_proof_of_a_random_problem_is_accepted() {
    let mut with_formulas = 0;
    for seed in seeds(700) {
        if has_accepted_formulas(&problem_without_conditions(seed), seed) {
            with_formulas += 1;
        }
    }
    assert!(with_formulas > scaled(60), "{with_formulas}");
}

#[test]
fn every_proof_of_a_random_problem_with_conditions_is_accepted() {
    let mut with_formulas = 0;
    for seed in seeds(500) {
        let (problem, _games) = games::problem(seed);
        if has_accepted_formulas(&problem, seed) {
            with_formulas += 1;
        }
    }
    assert!(with_formulas > scaled(40), "{with_formulas}");
}

fn problem_without_conditions(seed: u64) -> Problem {
    let variant = PLAIN_VARIANTS[seed as usize % PLAIN_VARIANTS.len()];
    let mut problem = Problem { variant, ..samples::problem(seed) };
    if matches!(variant, Variant::Fools | Variant::FewestPegs) {
        problem.goal = Goal { stuck: variant == Variant::Fools, ..Goal::anything(problem.board.size()) };
    }
    problem
}

/// Whether a puzzle's file can state the problem. It has no way to ask for several pegs anywhere, or for the smallest
/// army of a fixed start.
fn fits_a_file(problem: &Problem) -> bool {
    let asks_for_several_pegs = problem.goal.pegs.is_some_and(|pegs| pegs != 1);
    let is_fixed_army = problem.variant == Variant::SmallestArmy && problem.choice.is_empty();
    !asks_for_several_pegs && !is_fixed_army
}

fn settings_for(problem: &Problem, seed: u64, scratch: &Path) -> Settings {
    let index = seed as usize;
    let encoding = ENCODINGS.get(index % ENCODING_CYCLE).copied();
    let pagodas = Pagodas::ALL[index % Pagodas::ALL.len()];
    Settings {
        encoding: encoding.filter(|encoding| encoding.counts_moves || problem.variant != Variant::LongHop),
        pagodas: Some(pagodas),
        plain: seed.is_multiple_of(PLAIN_CYCLE),
        backend: Backend::ALL.get(index % BACKEND_CYCLE).cloned(),
        seed,
        proofs: Some(ProofFiles::new(scratch.to_owned())),
        ..Settings::default()
    }
}

/// Solves a problem, writes the proof, and asserts that both checkers accept it. Says whether the proof rests on a
/// formula. A problem that cannot be proved under this seed's settings is passed over.
fn has_accepted_formulas(problem: &Problem, seed: u64) -> bool {
    if !fits_a_file(problem) || problem.start.count() > MOST_PEGS {
        return false;
    }
    let scratch = tempfile::tempdir().unwrap();
    let settings = settings_for(problem, seed, scratch.path());
    let outcome = match pegsat_planner::solve(problem, &settings, &mut ()) {
        Ok(outcome) => outcome,
        Err(SolveError::Encode(EncodeError::Unsupported { .. })) => return false,
        Err(error) => panic!("seed {seed}: {error}"),
    };
    let folder = tempfile::tempdir().unwrap();
    Writer::new(folder.path().to_owned()).write(problem, &outcome).unwrap();

    let lrat = tempfile::tempdir().unwrap();
    let checked = Stored::open(folder.path()).unwrap().check(Some(lrat.path()), &Clock::default());
    assert_eq!(checked.problem, *problem);
    let proved = checked.verdict.unwrap_or_else(|flaw| panic!("seed {seed}: {flaw}")).proved;
    for number in 1..=proved.refutations {
        let stem = lrat.path().join(format!("formula-{number:03}"));
        let cnf = std::fs::read_to_string(stem.with_extension("cnf")).unwrap();
        let steps = std::fs::read_to_string(stem.with_extension("lrat")).unwrap();
        // The other checker has no RAT, which splr uses now and then for a literal that no clause opposes.
        if settings.backend == Some(Backend::Splr) && steps.contains(" 0 0\n") {
            continue;
        }
        let verdict = ordeal_lrat::check(&clauses_of(&cnf), &steps).map_err(|error| error.to_string());
        assert_eq!(verdict, Ok(()), "seed {seed}");
    }
    proved.refutations > 0
}

/// The clauses of a DIMACS file that has a header and then one clause on each line.
fn clauses_of(cnf: &str) -> Vec<Vec<i32>> {
    let clause =
        |line: &str| line.split(' ').map(|word| word.parse().unwrap()).take_while(|&lit| lit != 0).collect();
    cnf.lines().skip(1).map(clause).collect()
}
