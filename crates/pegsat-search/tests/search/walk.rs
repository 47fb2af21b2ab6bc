//! The depth-first search under conditions and on an open start.

use pegsat_game::{JumpId, Pruning, Task, Variant, cost};
use pegsat_oracle::{self as oracle, games};
use pegsat_search::core::MemoryBudget;
use pegsat_search::exact::{Walk, WalkOutcome};

use crate::common::{
    PLENTY_OF_BYTES, Sample, assert_share, cost_of, in_turn, in_variant, large_samples, pruning_for,
    small_samples,
};

/// In so few bytes the walk forgets what has failed, and must still be right.
const FEW_BYTES: usize = 1 << 18;

fn plan(task: &Task, pruning: &Pruning, most_moves: Option<usize>, bytes: usize) -> Option<Vec<JumpId>> {
    let mut walk = Walk::new(task, pruning, most_moves, MemoryBudget::new(bytes).lease()).unwrap();
    match walk.advance(u64::MAX).result.unwrap() {
        WalkOutcome::Plan(jumps) => Some(jumps),
        WalkOutcome::NoPlan => None,
    }
}

#[test]
fn the_verdict_and_the_fewest_moves_agree_with_the_oracle() {
    const SAMPLES: usize = 80;
    let mut solvable = 0;
    for Sample { problem, seed, name } in small_samples(SAMPLES).chain(large_samples(SAMPLES)) {
        let problem = in_variant(&problem, Variant::LongHop);
        let task = problem.task();
        let pruning = pruning_for(&task);
        let bytes = in_turn(&[PLENTY_OF_BYTES, FEW_BYTES], seed);
        let moves_within = |limit| plan(&task, &pruning, limit, bytes).map(|jumps| cost_of(&problem, &jumps));
        let optimum = oracle::optimum(&problem);
        assert_eq!(moves_within(None).is_some(), optimum.is_some(), "{name}");
        let Some(optimum) = optimum else { continue };
        solvable += 1;
        let new_moves = optimum - cost::prefix_moves(&problem);
        assert_eq!(moves_within(Some(new_moves)), Some(optimum), "{name}");
        if new_moves > 0 {
            assert_eq!(moves_within(Some(new_moves - 1)), None, "{name}");
        }
    }
    assert_share(solvable, 2 * oracle::scaled(SAMPLES), 40);
}

#[test]
fn conditions_and_open_starts_agree_with_the_list_of_all_games() {
    let mut solvable = 0;
    let mut unsolvable = 0;
    for seed in oracle::seeds(games::ROUND) {
        let (problem, all_games) = games::problem(seed);
        let task = problem.task();
        let found = plan(&task, &Pruning::none(&task.board), None, PLENTY_OF_BYTES);
        let has_plan = all_games.iter().any(|game| games::cost(&problem, game).is_some());
        assert_eq!(found.is_some(), has_plan, "seed {seed}");
        if let Some(jumps) = found {
            assert!(task.accepts(&jumps), "seed {seed}");
            solvable += 1;
        } else {
            unsolvable += 1;
        }
    }
    assert_share(solvable, solvable + unsolvable, 30);
    assert_share(unsolvable, solvable + unsolvable, 5);
}
