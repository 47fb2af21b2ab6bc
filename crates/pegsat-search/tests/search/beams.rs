//! The beams alone, against exhaustive search. A beam that has left nothing out must have the optimum, so these
//! also test its pruning by pagodas, regions and symmetry.

use pegsat_game::{Crop, Goal, Hole, JumpId, Plan, Problem, Task, Variant};
use pegsat_oracle as oracle;
use pegsat_search::beam::{
    AnyPlanBeam, BeamOutcome, DeadEndSearch, LongHopBeam, Stranded, Thinned, Thinning,
};
use pegsat_search::core::MemoryBudget;

use crate::common::{
    Sample, any_dead_end, assert_share, cost_of, in_turn, in_variant, large_samples, padded, pruning_for,
    small_samples,
};

/// No sample has so many positions in a layer.
const AMPLE_WIDTH: usize = 1 << 16;

/// Asks a beam for ever fewer moves until it is exhausted, and gives its last plan.
fn fewest_moves(task: &Task, seed: u64, name: &str) -> Option<Vec<JumpId>> {
    const BYTES: usize = 1 << 24;
    let mut beam =
        LongHopBeam::new(task, &pruning_for(task), seed, BYTES, &MemoryBudget::new(BYTES)).unwrap();
    let mut most_moves = task.board.size();
    let mut best = None;
    while let BeamOutcome::Plan(jumps) = beam.advance(most_moves, u64::MAX).result.unwrap() {
        let moves = task.moves(&jumps);
        assert!(moves <= most_moves, "{name}");
        best = Some(jumps);
        let Some(fewer) = moves.checked_sub(1) else { break };
        most_moves = fewer;
    }
    best
}

/// What [`check_long_hop`] has met.
#[derive(Default)]
struct Coverage {
    solved: usize,
    /// The plans whose first jump continues the prefix's last move.
    continued: usize,
}

fn check_long_hop(samples: impl Iterator<Item = Sample>) -> Coverage {
    let mut coverage = Coverage::default();
    for Sample { problem, seed, name } in samples {
        let problem = in_variant(&problem, Variant::LongHop);
        let task = problem.task();
        // The beam does not look for a plan of no jumps.
        if task.goal.accepts(&task.board, &task.start) {
            continue;
        }
        let best = fewest_moves(&task, seed, &name);
        assert_eq!(best.as_ref().map(|jumps| cost_of(&problem, jumps)), oracle::optimum(&problem), "{name}");
        if let Some(jumps) = best {
            coverage.solved += 1;
            if Some(task.board[jumps[0]].from) == task.moving {
                coverage.continued += 1;
            }
        }
    }
    coverage
}

#[test]
fn an_exhausted_beam_has_found_the_fewest_moves() {
    const SAMPLES: usize = 300;
    let Coverage { solved, continued } = check_long_hop(small_samples(SAMPLES));
    assert_share(solved, oracle::scaled(SAMPLES), 28);
    assert!(continued >= oracle::scaled(1), "only {continued} plans continue the prefix's move");
}

#[test]
fn the_same_holds_on_large_symmetric_boards() {
    const SAMPLES: usize = 80;
    assert_share(check_long_hop(large_samples(SAMPLES)).solved, oracle::scaled(SAMPLES), 15);
}

#[test]
fn a_wide_beam_for_any_plan_finds_the_fewest_jumps_or_is_exhausted() {
    const SAMPLES: usize = 45;
    let mut solved = 0;
    for Sample { mut problem, seed, name } in small_samples(SAMPLES).chain(large_samples(SAMPLES)) {
        if seed.is_multiple_of(5) {
            problem = padded(&problem, in_turn(&[130, 300, 600], seed));
        }
        let task = problem.task();
        let beam = AnyPlanBeam { width: AMPLE_WIDTH, seed };
        let jumps = match beam.run(&task, &pruning_for(&task), &|| false).unwrap().result.unwrap() {
            BeamOutcome::Plan(jumps) => Some(cost_of(&problem, &jumps)),
            BeamOutcome::Exhausted => None,
        };
        assert_eq!(jumps, oracle::optimum(&problem), "{name}");
        if jumps.is_some() {
            solved += 1;
        }
    }
    assert_share(solved, 2 * oracle::scaled(SAMPLES), 40);
}

#[test]
fn a_wide_beam_finds_the_nearest_dead_end() {
    for Sample { problem, seed, name } in small_samples(50).chain(large_samples(30)) {
        let problem = Problem { goal: any_dead_end(&problem.board), variant: Variant::Fools, ..problem };
        let beam = DeadEndSearch { width: AMPLE_WIDTH, jumps_to_beat: usize::MAX, seed };
        let jumps = beam.run(&problem.task(), &|| false).unwrap().result.unwrap();
        assert_eq!(Some(cost_of(&problem, &jumps)), oracle::optimum(&problem), "{name}");
    }
}

/// With no solver to help, a thinning takes back and strands pegs all the time.
#[test]
fn a_thinning_ends_and_its_jumps_are_legal_whatever_it_takes_back() {
    const SAMPLES: usize = 80;
    let mut asked = 0;
    for Sample { problem, seed, name } in small_samples(SAMPLES).chain(large_samples(SAMPLES / 2)) {
        let on_stranded = in_turn(&[Stranded::LeaveBehind, Stranded::GiveUp], seed);
        let mut thinning = Thinning::new(&problem.task(), on_stranded, seed).unwrap();
        loop {
            match thinning.advance() {
                Thinned::Partly => {}
                Thinned::Asks(_) => {
                    asked += 1;
                    thinning.resume(None);
                }
                Thinned::Ended => break,
            }
        }
        let played = Problem { goal: Goal::exact(thinning.position().clone()), ..problem };
        assert_eq!(Plan::after_prefix(&played, thinning.jumps()).err(), None, "{name}");
    }
    assert_share(asked, oracle::scaled(SAMPLES), 32);
}

#[test]
fn a_crop_has_just_the_jumps_within_its_holes() {
    for Sample { problem, seed, name } in small_samples(100) {
        let task = problem.task();
        let board = &task.board;
        let holes: Vec<Hole> = board.holes().filter(|hole| hole.index() % 5 != seed as usize % 5).collect();
        let crop = Crop::new(&task, holes.clone());
        let legal_in_crop: Vec<JumpId> = crop.task.board.legal_jumps(&crop.task.start).collect();
        let mut lifted = crop.whole_jumps(&legal_in_crop);
        lifted.sort_unstable();
        let is_within = |&id: &JumpId| board[id].holes().iter().all(|hole| holes.contains(hole));
        assert_eq!(lifted, board.legal_jumps(&task.start).filter(is_within).collect::<Vec<_>>(), "{name}");
    }
}
