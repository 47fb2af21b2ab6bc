//! The plain search, against the oracle and against published figures.

use pegsat_bounds::Derivation;
use pegsat_game::{Goal, Pagoda, Plan, Position, Problem, Sequences, Task, Variant, catalog};
use pegsat_oracle::{self as oracle, samples};
use pegsat_search::baseline::{Bounds, Preference, Search};

/// No pagodas, the paper's, or derived ones.
fn bounds(task: &Task, which: u64) -> Bounds {
    let pruning = Derivation::default().run(task);
    let (jumps, pagodas) = match which % 3 {
        0 => (task.board.jump_ids().collect(), Vec::new()),
        1 => (task.board.jump_ids().collect(), Pagoda::of_paper(&task.board).unwrap_or_default()),
        _ => (pruning.jumps().to_vec(), pruning.budgets().to_vec()),
    };
    Bounds { jumps, pagodas, memory: 1 << 30 }
}

#[test]
fn every_order_and_switch_agrees_with_the_oracle() {
    for seed in 0..1500 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut problem =
            Problem { variant: oracle::PLAIN_VARIANTS[random.usize(..4)], ..samples::problem(seed) };
        if matches!(problem.variant, Variant::Fools | Variant::FewestPegs) {
            problem.goal =
                Goal { stuck: problem.variant == Variant::Fools, ..Goal::anything(problem.board.size()) };
        }
        let task = problem.task();
        // With little memory it forgets, and must still be right.
        let bounds = Bounds { memory: if random.bool() { 1 << 30 } else { 1 << 14 }, ..bounds(&task, seed) };
        let search = Search {
            bounds,
            order: Preference::NAMED[random.usize(..9)].0,
            independent: random.bool(),
            symmetric_depth: [0, 3, usize::MAX][random.usize(..3)],
        };
        let cost = search
            .run(&task, problem.variant, &mut || false)
            .0
            .unwrap()
            .map(|jumps| Plan::after_prefix(&problem, &jumps).unwrap().cost(problem.variant));
        let expected = oracle::optimum(&problem);
        assert!(
            cost == expected || problem.variant == Variant::Standard && cost.is_some() == expected.is_some(),
            "seed {seed}: {cost:?}, not {expected:?}"
        );
    }
}

#[test]
fn sequences_of_the_central_game() {
    // These are the positions up to symmetry: OEIS A112737.
    let board = catalog::board("english").unwrap();
    let centre = Position::with_pegs(33, [catalog::usual_vacancy(&board)]);
    let task = Problem::new(board, centre.complement(), Goal::exact(centre)).task();
    let kept: Vec<usize> = Sequences::to_depth(&task, 8).unwrap().kept.iter().map(Vec::len).collect();
    assert_eq!(kept, [1, 2, 8, 39, 171, 719, 2757, 9751]);
}
