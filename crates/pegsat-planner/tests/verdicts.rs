//! Every encoding, every added constraint and the portfolio, against exhaustive search.

use std::ops::Range;

use pegsat_cnf::{Amo, Cardinality, Counting, Unwatched};
use pegsat_encode::file::FormulaFile;
use pegsat_encode::{ENCODINGS, Encoding};
use pegsat_game::{Goal, Problem, Symmetry};
use pegsat_oracle::{self as oracle, samples};
use pegsat_planner::{Outcome, Pagodas, Settings, SolveError, Symmetries, UnknownReason, Verdict};
use pegsat_solvers::{Backend, Run};

/// The samples with at most so many pegs, and whether each is solvable.
fn samples(seeds: Range<u64>, pegs: usize) -> Vec<(u64, Problem, bool)> {
    let all: Vec<_> = seeds
        .map(|seed| (seed, samples::problem(seed)))
        .filter(|(_, problem)| problem.task().start.count() <= pegs)
        .map(|(seed, problem)| (seed, problem.clone(), oracle::optimum(&problem).is_some()))
        .collect();
    let solvable = all.iter().filter(|sample| sample.2).count();
    assert!(
        5 * solvable > all.len() && 5 * solvable < 4 * all.len(),
        "{solvable} of {} are solvable",
        all.len()
    );
    all
}

fn solvable(outcome: &Outcome) -> Option<bool> {
    match outcome.verdict {
        Verdict::Solved(_) => Some(true),
        Verdict::Unsolvable(_) => Some(false),
        Verdict::Unknown(_) => None,
    }
}

/// Encodes, writes the file, reads it back, solves it and decodes the answer.
fn through_a_file(problem: &Problem, settings: &Settings) -> Result<Outcome, SolveError> {
    let mut text = Vec::new();
    pegsat_planner::encode(problem, settings)?.write(&mut text).unwrap();
    let file = FormulaFile::read(&mut text.as_slice()).unwrap();
    assert_eq!(&file.problem, problem);
    let tautology =
        file.formula.cnf.clauses().find(|clause| clause.iter().any(|&lit| clause.contains(&!lit)));
    assert_eq!(tautology, None, "{settings:?}");
    let answer = Backend::Batsat.solve(&file.formula.cnf, Run::unlimited(0, &Unwatched))?;
    let outcome = pegsat_planner::decode(&file, &answer.into(), true)?;
    // A bag with no order settles nothing, and only the planner can go on from there.
    let is_open = matches!(outcome.verdict, Verdict::Unknown(UnknownReason::Unordered));
    if is_open { pegsat_planner::solve(problem, settings, &mut ()) } else { Ok(outcome) }
}

/// Every choice of pagodas and symmetries for an encoding.
fn choices(encoding: &'static Encoding) -> Vec<Settings> {
    let symmetries = [
        "auto",
        "none",
        "independent",
        "board",
        "independent,board",
        "sequence=3",
        "sequence=4,independent,board",
    ]
    .map(|text| Symmetries::parse(text).unwrap());
    let mut all = Vec::new();
    for (_, pagodas) in Pagodas::NAMED {
        for (symmetries, plain) in
            symmetries.into_iter().flat_map(|symmetries| [(symmetries, false), (symmetries, true)])
        {
            all.push(Settings {
                encoding: Some(encoding),
                pagodas: Some(pagodas),
                symmetries,
                plain,
                threads: Some(1),
                ..Settings::default()
            });
        }
    }
    all
}

#[test]
fn the_portfolio_agrees_with_search() {
    let mut kinds = std::collections::BTreeSet::new();
    for (seed, problem, expected) in samples(0..800, 16) {
        let settings = Settings { seed, threads: Some([1, 2, 5][seed as usize % 3]), ..Settings::default() };
        let outcome = pegsat_planner::solve(&problem, &settings, &mut ()).unwrap();
        assert_eq!(solvable(&outcome), Some(expected), "seed {seed}");
        if let Verdict::Unsolvable(reason) = outcome.verdict {
            kinds.insert(reason.kind());
        }
    }
    assert_eq!(Vec::from_iter(kinds), ["class", "count", "pagoda", "unsat"]);
}

#[test]
fn every_bundled_solver_agrees_with_search() {
    for (seed, problem, expected) in samples(2000..2100, 12) {
        for (_, backend, _) in Backend::BUNDLED {
            let settings = Settings {
                backend: Some(backend),
                threads: Some(1 + seed as usize % 2),
                pagodas: Some(Pagodas::None),
                ..Settings::default()
            };
            assert_eq!(
                solvable(&pegsat_planner::solve(&problem, &settings, &mut ()).unwrap()),
                Some(expected),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn every_encoding_agrees_with_search_under_every_setting() {
    let samples = samples(3000..4000, 10);
    let on_a_lattice = samples.iter().find(|sample| sample.1.board.cells().is_some()).unwrap();
    for &encoding in ENCODINGS {
        let supported = |settings: &Settings| {
            !matches!(pegsat_planner::encode(&on_a_lattice.1, settings), Err(SolveError::Encode(_)))
        };
        let choices: Vec<Settings> = choices(encoding).into_iter().filter(supported).collect();
        assert!(choices.len() >= 4, "{}", encoding.name);
        for ((seed, problem, expected), settings) in samples.iter().zip(choices.iter().cycle()) {
            let outcome = if seed % 7 == 0 {
                pegsat_planner::solve(problem, settings, &mut ())
            } else {
                through_a_file(problem, settings)
            };
            // Two of the choices are only for boards on a lattice.
            if problem.board.cells().is_none() && matches!(outcome, Err(SolveError::Encode(_))) {
                continue;
            }
            assert_eq!(solvable(&outcome.unwrap()), Some(*expected), "seed {seed}: {settings:?}");
        }
    }
}

#[test]
fn every_encoding_agrees_with_search_under_each_way_to_count() {
    let amos = Amo::NAMED.map(|(_, amo)| Counting { amo: Some(amo), ..Counting::default() });
    let counts =
        Cardinality::NAMED.map(|(_, how)| Counting { cardinality: Some(how), ..Counting::default() });
    for (first, counting) in (6000..).step_by(150).zip(amos.into_iter().chain(counts)) {
        for (seed, problem, expected) in samples(first..first + 150, 10) {
            for &encoding in ENCODINGS {
                let pagodas = Some(Pagodas::NAMED[seed as usize % 3].1);
                let settings = Settings {
                    encoding: Some(encoding),
                    counting,
                    pagodas,
                    plain: seed % 2 == 0,
                    ..Settings::default()
                };
                match through_a_file(&problem, &settings) {
                    Err(SolveError::Encode(_))
                        if problem.board.cells().is_none() || pagodas == Some(Pagodas::Paper) => {}
                    outcome => {
                        assert_eq!(solvable(&outcome.unwrap()), Some(expected), "seed {seed}: {settings:?}");
                    }
                }
            }
        }
    }
}

#[test]
fn a_short_horizon_never_gives_a_wrong_verdict() {
    let mut unknown = 0;
    for (seed, problem, expected) in
        samples(4000..4150, 12).into_iter().filter(|sample| sample.1.board.cells().is_some())
    {
        for &encoding in ENCODINGS {
            let settings = Settings {
                encoding: Some(encoding),
                horizon: Some(seed as usize % 4),
                ..Settings::default()
            };
            for outcome in [
                through_a_file(&problem, &settings).unwrap(),
                pegsat_planner::solve(&problem, &settings, &mut ()).unwrap(),
            ] {
                assert!(
                    solvable(&outcome).is_none_or(|found| found == expected),
                    "seed {seed}: {settings:?}"
                );
                unknown +=
                    usize::from(matches!(outcome.verdict, Verdict::Unknown(UnknownReason::Incomplete(_))));
            }
        }
    }
    assert!(unknown > 100);
}

/// Only the symmetries that keep the goal may be broken (the paper's section 4.5).
#[test]
fn symmetric_starts_with_asymmetric_goals_keep_their_plans() {
    let lopsided = |problem: &Problem| {
        let task = problem.task();
        Symmetry::of_task(&task).len()
            < Symmetry::of_task(&task.with_goal(Goal::anything(task.board.size()))).len()
    };
    let solvable_samples = (5000..).map(samples::problem).filter(|problem| {
        problem.start.count() <= 11 && lopsided(problem) && oracle::optimum(problem).is_some()
    });
    for problem in solvable_samples.take(25) {
        for settings in ENCODINGS
            .iter()
            .flat_map(|&encoding| choices(encoding))
            .filter(|settings| settings.plain && settings.pagodas == Some(Pagodas::None))
        {
            match through_a_file(&problem, &settings) {
                Err(SolveError::Encode(_)) => {}
                outcome => assert_eq!(solvable(&outcome.unwrap()), Some(true), "{problem:?} {settings:?}"),
            }
        }
    }
}
