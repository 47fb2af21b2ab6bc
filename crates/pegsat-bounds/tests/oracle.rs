//! The pagodas, the branching, the regions and the automorphisms, against exhaustive search.

use std::collections::{BTreeMap, HashSet};

use pegsat_bounds::{Branching, Derivation, Ending, Weighing, automorphisms};
use pegsat_game::{Branch, Goal, Hole, Position, Problem, Pruning, Regions, Task, Variant, catalog, cost};
use pegsat_oracle::{self as oracle, samples, seeds};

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
    let mut refuted = 0;
    let mut pruned = 0;
    for seed in seeds(400) {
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
            assert!(
                task.board
                    .jump_ids()
                    .all(|id| pruning.ceiling(id).is_none_or(|ceiling| most[id.index()] <= ceiling)),
                "seed {seed}"
            );
            pruned += usize::from(pruning.jumps().len() < task.board.jumps().len());
        }
    }
    assert!(refuted > 30 && pruned > 30, "{refuted} refuted and {pruned} pruned");
}

#[test]
fn branching_refutes_only_what_is_unsolvable() {
    let mut refuted = 0;
    for seed in seeds(300) {
        let problem = samples::problem(seed);
        let task = problem.task();
        if let (_, Some(Ending::Refuted(branches))) = Branching::new(&task, seed).unwrap().advance(u64::MAX) {
            assert_eq!(Branch::check(&task, &branches), Ok(()), "seed {seed}");
            assert_eq!(oracle::optimum(&problem), None, "seed {seed}");
            assert!(Branch::check(&task, &branches[..branches.len() - 1]).is_err(), "seed {seed}");
            refuted += 1;
        }
    }
    assert!(refuted > 20, "{refuted} refuted");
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
    let tasks = seeds(20).map(|seed| (seed, samples::problem(seed).task()));
    for (seed, task) in tasks.filter(|(_, task)| task.goal.pegs.is_none_or(|pegs| pegs == 1)) {
        let jumps: Vec<_> = task.board.jump_ids().collect();
        let size = task.board.size();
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

#[test]
fn the_regions_owe_no_more_moves_than_the_best_plan_has() {
    let mut bounded = 0;
    for seed in seeds(500) {
        let problem = Problem { variant: Variant::LongHop, ..samples::problem(seed) };
        let Some(optimum) = oracle::optimum(&problem) else { continue };
        let jumps: Vec<_> = problem.board.jump_ids().collect();
        let owed = pegsat_bounds::regions::best_packing(&problem.task(), &jumps).owed();
        assert!(cost::prefix_moves(&problem) + owed <= optimum, "seed {seed}");
        bounded += usize::from(owed > 0);
    }
    assert!(bounded > 100, "{bounded}");
}

#[test]
fn a_graphs_generators_give_all_its_symmetries() {
    // A path, a ring, the complete graph on 5 vertices, and Petersen's.
    for (name, order) in [("path:6", 2), ("cycle:7", 14), ("graph6:D~{", 120), ("graph6:IheA@GUAo", 120)] {
        let board = catalog::board(name).unwrap();
        let generators = automorphisms::generators(&board, &[], &|| false);
        let mut group = HashSet::new();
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
