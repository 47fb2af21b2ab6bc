//! The built-in boards, and the class and the replay against exhaustive search.

use std::collections::BTreeSet;

use pegsat_game::{Classes, Ends, Goal, Plan, Position, Problem, Symmetry, catalog};
use pegsat_oracle::{self as oracle, games, samples, seeds};

#[test]
fn the_class_refutes_only_what_is_unsolvable() {
    let mut refuted = 0;
    for seed in seeds(300) {
        let problem = samples::problem(seed);
        let board = &problem.board;
        let start = problem.task().start;
        let classes = board.classes();
        assert!(classes.basis().iter().all(|colouring| Classes::is_colouring(board, colouring)));
        assert!(
            classes.mismatch(&problem.task()).is_none() || oracle::optimum(&problem).is_none(),
            "seed {seed}"
        );
        let hole = board.holes().nth(seed as usize % board.size()).unwrap();
        let goal = Goal::exact(Position::with_pegs(board.size(), [hole]));
        let mismatch = classes.mismatch(&problem.task().with_goal(goal.clone()));
        assert_eq!(mismatch.is_none(), classes.finishes(&start).has(hole));
        if let Some(colouring) = mismatch {
            assert!(Classes::is_colouring(board, &colouring));
            assert_eq!(oracle::optimum(&Problem { goal, ..problem }), None, "seed {seed}");
            refuted += 1;
        }
    }
    assert!(refuted > 100);
}

#[test]
fn the_rule_of_three_on_known_boards() {
    for (name, finishes) in
        [("english", &["d1", "a4", "d4", "g4", "d7"][..]), ("french", &[]), ("diamond41", &[])]
    {
        let board = catalog::board(name).unwrap();
        let start = Position::with_pegs(board.size(), [catalog::usual_vacancy(&board)]).complement();
        assert_eq!(board.names(&board.classes().finishes(&start)), finishes);
    }
}

#[test]
fn built_in_boards() {
    for (name, holes, jumps, vacancy, symmetries) in [
        ("english", 33, 76, "d4", 7),
        ("European", 37, 92, "d4", 7),
        ("german", 45, 108, "e5", 7),
        ("diamond41", 41, 100, "e5", 7),
        ("asymmetric39", 39, 92, "d5", 1),
        ("square:6", 36, 96, "c3", 7),
        ("rect:5x3", 15, 28, "c2", 3),
        ("triangle:5", 15, 36, "a1", 5),
    ] {
        let board = catalog::board(name).unwrap();
        assert_eq!(board.size(), holes, "{name}");
        assert_eq!(board.jumps().len(), jumps, "{name}");
        assert_eq!(board.name(catalog::usual_vacancy(&board)), vacancy, "{name}");
        assert_eq!(Symmetry::of_board(&board).len(), symmetries, "{name}");
    }
    let wide = catalog::board("rect:28x1").unwrap();
    assert_eq!(
        wide.holes().skip(25).map(|hole| wide.name(hole)).collect::<BTreeSet<_>>(),
        BTreeSet::from(["z1", "aa1", "ab1"])
    );
}

#[test]
fn a_replay_takes_just_the_plans_from_their_smallest_starts() {
    for seed in seeds(games::ROUND) {
        let (problem, games) = games::problem(seed);
        for (_, jumps) in games.iter().step_by(games.len() / 20 + 1) {
            let wins_so = |game: &&games::Game| {
                let (_, its_jumps) = game;
                its_jumps == jumps && games::cost(&problem, game).is_some()
            };
            let starts: Vec<&Position> = games.iter().filter(wins_so).map(|(start, _)| start).collect();
            let ends: Vec<Ends> = jumps.iter().copied().map(Ends::from).collect();
            match Plan::replay(&problem, &ends) {
                Ok(plan) => {
                    assert!(starts.contains(&plan.start()), "seed {seed}");
                    assert!(starts.iter().all(|start| start.count() >= plan.start().count()), "seed {seed}");
                }
                Err(error) => assert!(starts.is_empty(), "seed {seed}: {error}"),
            }
        }
    }
}

#[test]
fn a_symmetry_of_a_task_keeps_the_peg_that_is_moving() {
    let board = catalog::board("english").unwrap();
    let hole = |name: &str| board.holes().find(|&hole| board.name(hole) == name).unwrap();
    let (centre, on_axis, off_axis) = (hole("d4"), hole("d3"), hole("c2"));
    let start = Position::with_pegs(board.size(), [centre]).complement();
    let mut task = Problem::new(board, start, Goal::one_peg(33)).task();
    let unmoved = Symmetry::of_task(&task).len();
    task.moving = Some(on_axis);
    assert_eq!(unmoved - Symmetry::of_task(&task).len(), 6);
    task.moving = Some(off_axis);
    assert_eq!(unmoved - Symmetry::of_task(&task).len(), 7);
}

#[test]
fn the_starts_of_a_choice_are_counted_as_they_are_listed() {
    for seed in seeds(games::ROUND) {
        let (problem, _) = games::problem(seed);
        let listed = problem.choice.starts(&problem.start).count();
        assert!(problem.choice.has_more_starts_than(listed - 1), "seed {seed}");
        assert!(!problem.choice.has_more_starts_than(listed), "seed {seed}");
    }
}
