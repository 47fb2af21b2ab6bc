//! The exact search for a plan.

use std::cell::Cell;
use std::collections::BTreeSet;

use pegsat_game::{Problem, Symmetry, Variant, cost};
use pegsat_oracle as oracle;
use pegsat_search::core::MemoryBudget;
use pegsat_search::exact::{Aim, ExactOutcome, ExactSolver};

use crate::common::{
    Narrowing, Sample, any_dead_end, assert_share, cost_of, in_turn, in_variant, large_samples, padded,
    plenty_of_memory, pruning_for, reversal, small_samples, usual_options,
};

/// The moves that are asked for where there is no plan. No sample has a plan with more.
const AMPLE_MOVES: usize = 20;
const NARROWINGS: [Narrowing; 7] = [
    Narrowing::Nothing,
    Narrowing::Symmetries,
    Narrowing::Pagodas,
    Narrowing::PapersPagodas,
    Narrowing::Regions,
    Narrowing::Database,
    Narrowing::All,
];

/// The cost in `problem`'s variant of the plan that a search finds, if it finds one.
fn cost_found(solver: &ExactSolver, aim: Aim, problem: &Problem, threads: usize) -> Option<usize> {
    match solver.search(aim, &plenty_of_memory()).finish(threads, &|| false).unwrap() {
        ExactOutcome::Plan(jumps) => Some(cost_of(problem, &jumps)),
        ExactOutcome::NoPlan => None,
        ExactOutcome::OutOfMemory => panic!("the memory should be enough"),
    }
}

/// Holds the search against the oracle, with each narrowing and in each direction. Says whether there is a plan.
fn check_against_oracle(Sample { problem, seed, name }: &Sample) -> bool {
    let by_jumps = in_variant(problem, Variant::Standard);
    let by_moves = in_variant(problem, Variant::LongHop);
    let fewest_jumps = oracle::optimum(&by_jumps);
    let fewest_moves = oracle::optimum(&by_moves);
    let new_moves = fewest_moves.map_or(AMPLE_MOVES, |moves| moves - cost::prefix_moves(&by_moves));
    let task = by_moves.task();
    let pruning = pruning_for(&task);
    for narrowing in NARROWINGS {
        for backward in [false, true] {
            let solver =
                ExactSolver::new(&task, &narrowing.options(&task, &pruning, backward, *seed)).unwrap();
            let moves_within = |limit| cost_found(&solver, Aim::Moves(limit), &by_moves, 1);
            let case = format!("{name}, {narrowing:?}, backward: {backward}");
            assert_eq!(cost_found(&solver, Aim::Jumps, &by_jumps, 1), fewest_jumps, "{case}");
            assert_eq!(moves_within(new_moves), fewest_moves, "{case}");
            assert_eq!(moves_within(new_moves + 2), fewest_moves, "{case}");
            if new_moves > 0 {
                assert_eq!(moves_within(new_moves - 1), None, "{case}");
            }
        }
    }
    fewest_moves.is_some()
}

#[test]
fn each_rule_alone_keeps_the_fewest_moves_and_jumps() {
    const SAMPLES: usize = 240;
    let mut solvable = 0;
    for mut sample in small_samples(SAMPLES) {
        if sample.seed.is_multiple_of(7) {
            sample.problem.goal = any_dead_end(&sample.problem.board);
        }
        if sample.seed.is_multiple_of(10) {
            sample.problem = padded(&sample.problem, in_turn(&[40, 54, 100], sample.seed));
        }
        if check_against_oracle(&sample) {
            solvable += 1;
        }
    }
    assert_share(solvable, oracle::scaled(SAMPLES), 40);
}

#[test]
fn the_same_holds_on_large_symmetric_boards() {
    const SAMPLES: usize = 70;
    let mut solvable = 0;
    let mut symmetric = 0;
    for sample in large_samples(SAMPLES) {
        if check_against_oracle(&sample) {
            solvable += 1;
        }
        if !Symmetry::of_task(&sample.problem.task()).is_empty() {
            symmetric += 1;
        }
    }
    assert_share(solvable, oracle::scaled(SAMPLES), 40);
    assert_share(symmetric, oracle::scaled(SAMPLES), 30);
}

#[test]
fn published_optima_are_found_and_proved_on_several_threads() {
    let optima = [
        ("english", "c1", 16),
        ("english", "c2", 16),
        ("english", "c3", 15),
        ("english", "d3", 16),
        ("english", "d4", 18),
        ("square:6", "a1", 16),
        ("english", "d1", 18),
        ("triangle:8", "a1", 14),
    ];
    // The quick tests leave out the last two, which are the slowest.
    for (board, hole, moves) in optima.into_iter().take(oracle::scaled(6)) {
        let problem = in_variant(&reversal(board, hole), Variant::LongHop);
        let task = problem.task();
        let solver = ExactSolver::new(&task, &usual_options(&task)).unwrap();
        assert_eq!(cost_found(&solver, Aim::Moves(moves - 1), &problem, 3), None, "{board} {hole}");
        assert_eq!(cost_found(&solver, Aim::Moves(moves), &problem, 3), Some(moves), "{board} {hole}");
    }
}

#[test]
fn a_search_that_is_cut_short_claims_nothing() {
    const FEWEST_MOVES: usize = 16;
    let problem = in_variant(&reversal("english", "c2"), Variant::LongHop);
    let task = problem.task();
    let solver = ExactSolver::new(&task, &usual_options(&task)).unwrap();

    let mut results = BTreeSet::new();
    // The quick tests take only the powers of two.
    let powers_of_two = (8..26).map(|bits| 2 << bits);
    let between_them = (8..26).map(|bits| 3 << bits);
    let count = oracle::scaled(powers_of_two.len());
    for bytes in powers_of_two.chain(between_them).take(count) {
        let memory = MemoryBudget::new(bytes);
        let outcome = solver.search(Aim::Moves(FEWEST_MOVES), &memory).finish(2, &|| false).unwrap();
        results.insert(match outcome {
            ExactOutcome::Plan(jumps) => Some(cost_of(&problem, &jumps)),
            ExactOutcome::OutOfMemory => None,
            ExactOutcome::NoPlan => panic!("in {bytes} bytes it claims that there is no plan"),
        });
        assert_eq!(memory.left(), MemoryBudget::new(bytes).left());
    }
    assert_eq!(results, [None, Some(FEWEST_MOVES)].into());

    for polls in [0, 1, 10, 50] {
        let search = solver.search(Aim::Moves(FEWEST_MOVES), &plenty_of_memory());
        let polled = Cell::new(0);
        let stop = || polled.replace(polled.get() + 1) == polls;
        assert_eq!(search.finish(1, &stop), None);
        assert!(matches!(search.finish(1, &|| false), Some(ExactOutcome::Plan(_))));
    }
}
