//! Surveys and hints, against exhaustive search.

use std::collections::HashSet;
use std::time::Duration;

use fastrand::Rng;
use pegsat_bounds::automorphisms;
use pegsat_game::{Board, Goal, Hole, Position, Problem, Variant, catalog};
use pegsat_oracle::{self as oracle, samples};
use pegsat_planner::{Outcome, Scope, Settings, Verdict, hint, survey};

fn settings(seed: u64) -> Settings {
    Settings {
        threads: Some(1 + seed as usize % 3),
        no_beam: seed.is_multiple_of(7),
        seed,
        ..Settings::default()
    }
}

fn is_solved(outcome: &Outcome) -> bool {
    assert!(!matches!(outcome.verdict, Verdict::Unknown(_)));
    matches!(outcome.verdict, Verdict::Solved(_))
}

fn pair(board: &Board, empty: Hole, finish: Hole) -> Problem {
    let one = |hole| Position::with_pegs(board.size(), [hole]);
    Problem::new(board.clone(), one(empty).complement(), Goal::exact(one(finish)))
}

#[test]
fn hints_agree_with_exhaustive_search() {
    let mut verdicts = [0; 2];
    for seed in 0..500 {
        let hint = hint(&samples::problem(seed), &settings(seed), &mut (), None).unwrap();
        let position = &hint.problem;
        assert_eq!(is_solved(&hint.outcome), oracle::optimum(position).is_some(), "seed {seed}");
        assert_eq!(hint.options.len(), position.board.legal_jumps(&position.start).count());
        for (jump, outcome) in &hint.options {
            let after = Problem { prefix: vec![position.board.id_of(*jump).unwrap()], ..position.clone() };
            assert_eq!(is_solved(outcome), oracle::optimum(&after).is_some(), "seed {seed}, {jump:?}");
            assert!(!matches!(&outcome.verdict, Verdict::Solved(plan) if plan.jumps()[0] != *jump));
            verdicts[usize::from(is_solved(outcome))] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 300), "{verdicts:?}");
}

#[test]
fn what_the_time_does_not_allow_is_unknown() {
    let board = catalog::board("wiegleb").unwrap();
    let (centre, settings) =
        (catalog::usual_vacancy(&board), Settings { timeout: Some(Duration::ZERO), ..Settings::default() });
    let hint = hint(&pair(&board, centre, centre), &settings, &mut (), None).unwrap();
    let outcomes = hint.options.iter().map(|option| &option.1).chain([&hint.outcome]);
    assert_eq!(outcomes.filter(|outcome| matches!(outcome.verdict, Verdict::Unknown(_))).count(), 5);
}

#[test]
fn surveys_agree_with_exhaustive_search() {
    let mut solvable = 0;
    for seed in 0..90 {
        let random = &mut Rng::with_seed(seed).fork();
        let board =
            if seed % 9 == 0 { (*samples::problem(seed).board).clone() } else { samples::graph(random) };
        let [empty, finish] = [(); 2].map(|()| Hole::new(random.usize(..board.size())));
        let scope = Scope { start: seed % 5 == 1 || board.size() > 12, goal: seed % 5 == 2 };
        let variant = if seed % 4 == 3 { Variant::LongHop } else { Variant::Standard };
        let survey =
            survey(&Problem { variant, ..pair(&board, empty, finish) }, scope, &settings(seed), &mut ())
                .unwrap();
        for from in board.holes().filter(|&hole| !scope.start || hole == empty) {
            for to in board.holes().filter(|&hole| !scope.goal || hole == finish) {
                let problem = Problem { variant, ..pair(&board, from, to) };
                let outcome = &survey.class_of([from.index(), to.index()]).unwrap().outcome;
                let cost = if let Verdict::Solved(plan) = &outcome.verdict {
                    Some(plan.cost(variant))
                } else {
                    None
                };
                assert_eq!(
                    (is_solved(outcome), cost),
                    (cost.is_some(), oracle::optimum(&problem)),
                    "seed {seed}"
                );
                solvable += usize::from(cost.is_some());
            }
        }
    }
    assert!(solvable > 500, "{solvable}");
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
fn a_graphs_generators_give_all_its_symmetries() {
    // A path, a ring, the complete graph on 5 vertices, and Petersen's.
    for (name, order) in [("path:6", 2), ("cycle:7", 14), ("graph6:D~{", 120), ("graph6:IheA@GUAo", 120)] {
        let board = catalog::board(name).unwrap();
        let (generators, mut group) = (automorphisms::generators(&board, &[], &|| false), HashSet::new());
        let mut stack: Vec<Vec<Hole>> = vec![board.holes().collect()];
        while let Some(holes) = stack.pop() {
            if group.insert(holes.clone()) {
                stack.extend(
                    generators.iter().map(|symmetry| holes.iter().map(|&hole| symmetry.hole(hole)).collect()),
                );
            }
        }
        assert_eq!(group.len(), order, "{name}");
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
