//! The plain search.

use fastrand::Rng;
use pegsat_game::{Goal, Pagoda, Problem, Pruning, Task, Variant};
use pegsat_oracle as oracle;
use pegsat_search::baseline::{BaselineOptions, BaselineOutcome, Preference, SymmetricDepth, search};

use crate::common::{
    PLENTY_OF_BYTES, Sample, any_dead_end, assert_share, cost_of, in_turn, large_samples, padded,
    pruning_for, small_samples,
};

/// In so few bytes the search forgets, and must still be right.
const FEW_BYTES: usize = 1 << 14;

/// The problem in a random variant, with the goal that this variant needs.
fn in_random_variant(problem: Problem, random: &mut Rng) -> Problem {
    let variant = random.choice(oracle::PLAIN_VARIANTS).unwrap();
    let goal = match variant {
        Variant::Fools => any_dead_end(&problem.board),
        Variant::FewestPegs => Goal::anything(problem.board.size()),
        _ => problem.goal,
    };
    Problem { goal, variant, ..problem }
}

/// Random options, with no pagodas, the paper's, or derived ones.
fn random_options(task: &Task, random: &mut Rng) -> BaselineOptions {
    let mut pruning = Pruning::none(&task.board);
    match random.u8(..3) {
        0 => {}
        1 => pruning.set_budgets(&task.board, Pagoda::of_paper(&task.board).unwrap_or_default()),
        _ => pruning = pruning_for(task),
    }
    BaselineOptions {
        jumps: pruning.jumps().to_vec(),
        pagodas: pruning.budgets().to_vec(),
        memory: if random.bool() { PLENTY_OF_BYTES } else { FEW_BYTES },
        order: random.choice(Preference::ALL).unwrap(),
        independent: random.bool(),
        symmetric_depth: random
            .choice([SymmetricDepth::UpTo(0), SymmetricDepth::UpTo(3), SymmetricDepth::Any])
            .unwrap(),
    }
}

#[test]
fn every_order_and_switch_agrees_with_the_oracle() {
    const SMALL: usize = 400;
    const LARGE: usize = 60;
    let mut solved = 0;
    for Sample { problem, seed, name } in small_samples(SMALL).chain(large_samples(LARGE)) {
        let mut random = Rng::with_seed(seed).fork();
        let mut problem = in_random_variant(problem, &mut random);
        if seed.is_multiple_of(25) {
            problem = padded(&problem, in_turn(&[200, 600], seed));
        }
        let task = problem.task();
        let cost = match search(&task, &random_options(&task, &mut random), &mut || false).unwrap().outcome {
            BaselineOutcome::Plan(jumps) => Some(cost_of(&problem, &jumps)),
            BaselineOutcome::NoPlan => None,
            BaselineOutcome::Stopped => panic!("nothing has told it to stop"),
        };
        let optimum = oracle::optimum(&problem);
        if problem.variant == Variant::Standard {
            assert_eq!(cost.is_some(), optimum.is_some(), "{name}");
        } else {
            assert_eq!(cost, optimum, "{name}");
        }
        if cost.is_some() {
            solved += 1;
        }
    }
    assert_share(solved, oracle::scaled(SMALL + LARGE), 60);
}
