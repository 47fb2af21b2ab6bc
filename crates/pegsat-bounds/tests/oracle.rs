//! The class, the pagodas and the symmetries of `pegsat-game`, against exhaustive search.

use std::collections::{BTreeMap, BTreeSet};

use pegsat_bounds::{Derivation, Weighing};
use pegsat_game::{Classes, Goal, Position, Problem, Pruning, Regions, Symmetry, Task, catalog};
use pegsat_oracle::{self as oracle, samples};

/// For each jump, the most often that a plan from here plays it, if there is a plan.
fn most_plays(
    task: &Task,
    position: &Position,
    known: &mut BTreeMap<Position, Option<Vec<usize>>>,
) -> Option<Vec<usize>> {
    if let Some(most) = known.get(position) {
        return most.clone();
    }
    let mut most = task.goal.accepts(&task.board, position).then(|| vec![0; task.board.jumps().len()]);
    for id in task.board.legal_jumps(position) {
        let mut after = position.clone();
        after.play(task.board[id]);
        if let Some(mut plays) = most_plays(task, &after, known) {
            plays[id.index()] += 1;
            most = Some(most.map_or(plays.clone(), |most| {
                most.iter().zip(&plays).map(|(one, other)| *one.max(other)).collect()
            }));
        }
    }
    known.insert(position.clone(), most.clone());
    most
}

#[test]
fn pagodas_keep_every_plan() {
    let (mut refuted, mut pruned) = (0, 0);
    for seed in 0..600 {
        let task = samples::problem(seed).task();
        let pruning = Derivation::default().run(&task);
        assert_eq!(Pruning::checked(&task, pruning.chain()), Ok(pruning.with_budgets(0)), "seed {seed}");
        assert!(
            pruning.budgets().iter().all(|budget| budget.holds(&task.board, pruning.jumps())),
            "seed {seed}"
        );
        refuted += usize::from(pruning.refutes());
        if let Some(most) = most_plays(&task, &task.start, &mut BTreeMap::new()) {
            assert!(
                !pruning.refutes() && !Weighing::default().advance(&task).unwrap().refutes(),
                "seed {seed}"
            );
            assert!(task.board.jump_ids().all(|id| most[id.index()] <= pruning.ceiling(id)), "seed {seed}");
            pruned += usize::from(pruning.jumps().len() < task.board.jumps().len());
        }
    }
    assert!(refuted > 50 && pruned > 50, "{refuted} refuted and {pruned} pruned");
}

#[test]
fn the_class_refutes_only_what_is_unsolvable() {
    let mut refuted = 0;
    for seed in 0..300 {
        let problem = samples::problem(seed);
        let (board, start) = (&problem.board, problem.task().start);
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
        let found = (
            board.size(),
            board.jumps().len(),
            board.name(catalog::usual_vacancy(&board)),
            Symmetry::of_board(&board).len(),
        );
        assert_eq!(found, (holes, jumps, vacancy, symmetries), "{name}");
    }
    let wide = catalog::board("rect:28x1").unwrap();
    assert_eq!(
        wide.holes().skip(25).map(|hole| wide.name(hole)).collect::<BTreeSet<_>>(),
        BTreeSet::from(["z1", "aa1", "ab1"])
    );
}

#[test]
fn a_board_too_large_for_the_dense_tableau_is_still_refuted() {
    // Five rows of pegs cannot advance eight rows.
    let board = catalog::board("rect:12x50").unwrap();
    let holes: Vec<_> = board.holes().collect();
    let start = Position::with_pegs(board.size(), holes[..60].iter().copied());
    let task = Problem::new(board, start, Goal::reach(Position::with_pegs(holes.len(), [holes[150]]))).task();
    let mut weighing = Weighing::default();
    let pruning = std::iter::repeat_with(|| weighing.advance(&task)).flatten().next().unwrap();
    assert!(pruning.refutes() && pruning.chain()[0].slack(&task) < 0);
}

/// The most disjoint sets among some, by trying all.
fn largest_packing(sets: &[u64]) -> usize {
    let Some((&first, rest)) = sets.split_first() else { return 0 };
    let beside: Vec<u64> = rest.iter().copied().filter(|set| set & first == 0).collect();
    let with = 1 + largest_packing(&beside);
    if beside.len() == rest.len() { with } else { with.max(largest_packing(rest)) }
}

#[test]
fn the_packing_of_regions_is_the_largest() {
    let owed = |task: &Task| {
        pegsat_bounds::regions::best_packing(task, &task.board.jump_ids().collect::<Vec<_>>()).owed()
    };
    // No puzzle asks for several pegs anywhere, where two regions might break only as one.
    let tasks = (0..40).map(|seed| (seed, samples::problem(seed).task()));
    for (seed, task) in tasks.filter(|(_, task)| task.goal.pegs.is_none_or(|pegs| pegs == 1)) {
        let (jumps, size) = (task.board.jump_ids().collect::<Vec<_>>(), task.board.size());
        let mut regions: Vec<u64> = Vec::new();
        for set in (1..1_u64 << size).filter(|set| set.count_ones() <= 7) {
            let holes = || task.board.holes().filter(|hole| set >> hole.index() & 1 == 1).collect();
            if regions.iter().all(|region| region & !set != 0)
                && Regions::checked(&task, &jumps, vec![holes()]).is_some_and(|one| one.owed() == 1)
            {
                regions.push(set);
            }
        }
        assert_eq!(owed(&task), largest_packing(&regions), "seed {seed}");
    }
    // Its 3 corners, 12 pairs on the edges and 3 hexagons, less the corner that starts empty.
    let board = catalog::board("triangle:10").unwrap();
    let start = Position::with_pegs(55, board.holes().skip(1));
    assert_eq!(owed(&Problem::new(board, start, Goal::one_peg(55)).task()), 17);
}
