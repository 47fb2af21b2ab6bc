//! Every encoding and every added constraint, against exhaustive search.

use pegsat_cnf::{Amo, Cardinality, Counting};
use pegsat_encode::ENCODINGS;
use pegsat_game::{Goal, Problem, Symmetry, Variant};
use pegsat_oracle::{self as oracle, samples, scaled};
use pegsat_planner::{Outcome, Pagodas, Settings, SolveError, UnknownReason, Verdict, solve};

use crate::support::{choices, is_solved, reread, seeds_from, small_samples, solve_cnf, unless_refused};

struct Sample {
    seed: u64,
    problem: Problem,
    is_solvable: bool,
}

/// So many samples with at most so many pegs. Both verdicts are common among them.
fn judged_samples(first: u64, quick: usize, pegs: usize) -> Vec<Sample> {
    let judge = |(seed, problem)| Sample { seed, is_solvable: oracle::optimum(&problem).is_some(), problem };
    let all: Vec<Sample> =
        small_samples(first, Variant::Standard, pegs).take(scaled(quick)).map(judge).collect();
    let solvable = all.iter().filter(|sample| sample.is_solvable).count();
    assert!(
        5 * solvable > all.len() && 5 * solvable < 4 * all.len(),
        "{solvable} of {} are solvable",
        all.len()
    );
    all
}

/// Encodes, writes the file, reads it back, solves it and decodes the answer.
fn through_a_file(problem: &Problem, settings: &Settings) -> Result<Outcome, SolveError> {
    let file = reread(&pegsat_planner::encode(problem, settings)?);
    assert_eq!(&file.problem, problem);
    let cnf = &file.formula.cnf;
    let tautology = cnf.clauses().find(|clause| clause.iter().any(|&lit| clause.contains(&!lit)));
    assert_eq!(tautology, None, "{settings:?}");
    let outcome = pegsat_planner::decode(&file, &solve_cnf(cnf).into(), true)?;
    // A bag with no order settles nothing, and only the planner can go on from there.
    let is_open = matches!(outcome.verdict, Verdict::Unknown(UnknownReason::Unordered));
    if is_open { solve(problem, settings, &mut ()) } else { Ok(outcome) }
}

/// Holds a result against a sample's verdict, and says whether the settings took the sample.
fn agrees(result: Result<Outcome, SolveError>, sample: &Sample, settings: &Settings) -> bool {
    let Some(outcome) = unless_refused(result, &sample.problem, settings) else { return false };
    assert_eq!(is_solved(&outcome), sample.is_solvable, "seed {}: {settings:?}", sample.seed);
    true
}

#[test]
fn every_encoding_agrees_with_search_under_every_setting() {
    let samples = judged_samples(3000, 250, 10);
    for &encoding in ENCODINGS {
        let mut taken = 0;
        for (sample, settings) in samples.iter().zip(choices(encoding).iter().cycle()) {
            let problem = &sample.problem;
            let result = if sample.seed % 7 == 0 {
                solve(problem, settings, &mut ())
            } else {
                through_a_file(problem, settings)
            };
            taken += usize::from(agrees(result, sample, settings));
        }
        assert!(4 * taken > 3 * samples.len(), "{} took {taken}", encoding.name);
    }
}

#[test]
fn every_encoding_agrees_with_search_under_each_way_to_count() {
    let amos = Amo::ALL.map(|amo| Counting { amo: Some(amo), ..Counting::default() });
    let counts = Cardinality::ALL.map(|how| Counting { cardinality: Some(how), ..Counting::default() });
    let ways: Vec<Counting> = amos.into_iter().chain(counts).collect();
    let samples = judged_samples(6000, 10 * ways.len(), 8);
    for &encoding in ENCODINGS {
        let mut taken = 0;
        for (sample, &counting) in samples.iter().zip(ways.iter().cycle()) {
            let pagodas = if sample.seed % 3 == 0 { Pagodas::None } else { Pagodas::Auto };
            let settings = Settings {
                encoding: Some(encoding),
                counting,
                pagodas: Some(pagodas),
                plain: sample.seed % 2 == 0,
                ..Settings::default()
            };
            taken += usize::from(agrees(through_a_file(&sample.problem, &settings), sample, &settings));
        }
        assert!(2 * taken > samples.len(), "{} took {taken}", encoding.name);
    }
}

#[test]
fn every_encoding_agrees_with_search_on_large_symmetric_boards() {
    for seed in seeds_from(100, ENCODINGS.len()) {
        let problem = samples::sparse_on_large_board(seed);
        let sample = Sample { seed, is_solvable: oracle::optimum(&problem).is_some(), problem };
        let settings =
            Settings { encoding: Some(ENCODINGS[seed as usize % ENCODINGS.len()]), ..Settings::default() };
        assert!(agrees(through_a_file(&sample.problem, &settings), &sample, &settings));
    }
}

#[test]
fn a_short_horizon_never_gives_a_wrong_verdict() {
    let mut incomplete = 0;
    let on_lattices =
        judged_samples(4000, 50, 12).into_iter().filter(|sample| sample.problem.board.cells().is_some());
    for sample in on_lattices {
        for &encoding in ENCODINGS {
            let settings = Settings {
                encoding: Some(encoding),
                horizon: Some(sample.seed as usize % 4),
                ..Settings::default()
            };
            for outcome in
                [through_a_file(&sample.problem, &settings), solve(&sample.problem, &settings, &mut ())]
            {
                if let Ok(Outcome { verdict: Verdict::Unknown(UnknownReason::Incomplete(_)), .. }) = outcome {
                    incomplete += 1;
                } else {
                    assert!(agrees(outcome, &sample, &settings));
                }
            }
        }
    }
    assert!(incomplete > 50, "{incomplete}");
}

/// Only the symmetries that keep the goal may be broken (the paper's section 4.5).
#[test]
fn symmetric_starts_with_asymmetric_goals_keep_their_plans() {
    let is_lopsided = |problem: &Problem| {
        let task = problem.task();
        Symmetry::of_task(&task).len()
            < Symmetry::of_task(&task.with_goal(Goal::anything(task.board.size()))).len()
    };
    let lopsided = small_samples(5000, Variant::Standard, 11).filter(|(_, problem)| is_lopsided(problem));
    let solvable = lopsided.filter(|(_, problem)| oracle::optimum(problem).is_some());
    let mut bare_choices: Vec<Settings> = ENCODINGS.iter().flat_map(|&encoding| choices(encoding)).collect();
    bare_choices.retain(|settings| settings.plain && settings.pagodas == Some(Pagodas::None));
    for (seed, problem) in solvable.take(scaled(15)) {
        let sample = Sample { seed, problem, is_solvable: true };
        for settings in &bare_choices {
            assert!(agrees(through_a_file(&sample.problem, settings), &sample, settings));
        }
    }
}
