//! Surveys and hints, against exhaustive search.

use std::time::Duration;

use fastrand::Rng;
use pegsat_game::{Board, Goal, Hole, Position, Problem, Variant, catalog};
use pegsat_oracle::{self as oracle, samples};
use pegsat_planner::{End, Prover, Scope, Settings, Verdict, hint, survey};

use crate::support::{is_solved, seeds_from};

fn settings(seed: u64) -> Settings {
    Settings {
        threads: Some(1 + seed as usize % 3),
        sat_only: seed.is_multiple_of(7) || seed % 4 == 1,
        prover: (seed % 4 == 1).then_some(Prover::Search),
        seed,
        ..Settings::default()
    }
}

fn pair(board: &Board, empty: Hole, finish: Hole) -> Problem {
    let one = |hole| Position::with_pegs(board.size(), [hole]);
    Problem::new(board.clone(), one(empty).complement(), Goal::exact(one(finish)))
}

#[test]
fn hints_agree_with_exhaustive_search() {
    let mut winning = 0;
    let mut losing = 0;
    for seed in seeds_from(0, 150) {
        let hint = hint(&samples::problem(seed), &settings(seed), &mut (), None).unwrap();
        let position = &hint.problem;
        assert_eq!(is_solved(&hint.outcome), oracle::optimum(position).is_some(), "seed {seed}");
        assert_eq!(hint.options.len(), position.board.legal_jumps(&position.start).count());
        for (jump, outcome) in &hint.options {
            let after = Problem { prefix: vec![position.board.id_of(*jump).unwrap()], ..position.clone() };
            assert_eq!(is_solved(outcome), oracle::optimum(&after).is_some(), "seed {seed}, {jump:?}");
            assert!(!matches!(&outcome.verdict, Verdict::Solved(plan) if plan.jumps()[0] != *jump));
            if is_solved(outcome) {
                winning += 1;
            } else {
                losing += 1;
            }
        }
    }
    assert!(winning > 80 && losing > 80, "{winning} jumps win and {losing} lose");
}

#[test]
fn what_the_time_does_not_allow_is_unknown() {
    let board = catalog::board("wiegleb").unwrap();
    let centre = catalog::usual_vacancy(&board);
    let settings = Settings { timeout: Some(Duration::ZERO), ..Settings::default() };
    let hint = hint(&pair(&board, centre, centre), &settings, &mut (), None).unwrap();
    let outcomes = hint.options.iter().map(|(_, outcome)| outcome).chain([&hint.outcome]);
    assert_eq!(outcomes.filter(|outcome| matches!(outcome.verdict, Verdict::Unknown(_))).count(), 5);
}

#[test]
fn surveys_agree_with_exhaustive_search() {
    let mut solvable = 0;
    for seed in seeds_from(0, 40) {
        let random = &mut Rng::with_seed(seed).fork();
        let board =
            if seed % 9 == 0 { (*samples::problem(seed).board).clone() } else { samples::graph(random) };
        let empty = Hole::new(random.usize(..board.size()));
        let finish = Hole::new(random.usize(..board.size()));
        let scope = Scope { start: seed % 5 == 1 || board.size() > 12, goal: seed % 5 == 2 };
        let variant = if seed % 4 == 3 { Variant::LongHop } else { Variant::Standard };
        let survey =
            survey(&Problem { variant, ..pair(&board, empty, finish) }, scope, &settings(seed), &mut ())
                .unwrap();
        for from in board.holes().filter(|&hole| !scope.start || hole == empty) {
            for to in board.holes().filter(|&hole| !scope.goal || hole == finish) {
                let problem = Problem { variant, ..pair(&board, from, to) };
                let outcome = &survey.class_of(End::Hole(from), End::Hole(to)).unwrap().outcome;
                assert_eq!(outcome.plan_cost(variant), oracle::optimum(&problem), "seed {seed}");
                solvable += usize::from(is_solved(outcome));
            }
        }
    }
    assert!(solvable > 200, "{solvable}");
}

#[test]
fn surveys_give_the_published_counts() {
    // The triangles are OEIS A130516. By Beeler and Hoilman, only a path of even length or of 3 can be solved.
    let triangles =
        (4..).zip([1, 12, 29, 27, 80, 125, 108]).map(|(side, count)| (format!("triangle:{side}"), count));
    let solvable = |name: &str| {
        let problem = pair(&catalog::board(name).unwrap(), Hole::new(0), Hole::new(0));
        let pairs = survey(&problem, Scope::default(), &Settings::default(), &mut ()).unwrap().pairs;
        pairs.iter().filter(|pair| is_solved(&pair.outcome)).count()
    };
    for (name, count) in triangles.chain([("english".to_owned(), 21), ("hexagon:3".to_owned(), 0)]) {
        assert_eq!(solvable(&name), count, "{name}");
    }
    for length in 2..14 {
        assert_eq!(solvable(&format!("path:{length}")) > 0, length % 2 == 0 || length == 3, "{length}");
    }
}

#[test]
fn a_survey_with_an_end_of_several_holes_has_each_class_once() {
    // All permutations of a complete graph's vertices are symmetries, so a vacancy is either in the goal or not.
    let board = catalog::board("graph6:D~{").unwrap();
    for goal in [[0, 4], [1, 3], [0, 1]] {
        let goal = Goal::exact(Position::with_pegs(5, goal.map(Hole::new)));
        let problem = Problem { goal, ..pair(&board, Hole::new(0), Hole::new(0)) };
        let scope = Scope { start: false, goal: true };
        assert_eq!(survey(&problem, scope, &Settings::default(), &mut ()).unwrap().pairs.len(), 2);
    }
}
