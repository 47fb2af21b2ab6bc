//! The beams alone, against exhaustive search. A beam that has left nothing out must have the optimum, so
//! these also test its pruning by pagodas, regions and symmetry.

use pegsat_bounds::Derivation;
use pegsat_game::{Crop, Goal, Plan, Problem, Variant};
use pegsat_oracle::{self as oracle, samples};
use pegsat_search::beam::{Beam, Thinned, Thinning};

#[test]
fn an_exhausted_beam_has_found_the_fewest_moves() {
    let (mut solved, mut continued) = (0, 0);
    for seed in 0..900 {
        let problem = Problem { variant: Variant::LongHop, ..samples::problem(seed) };
        let task = problem.task();
        if task.goal.accepts(&task.board, &task.start) {
            continue;
        }
        let mut beam = Beam::new(
            &task,
            &Derivation::default().run(&task),
            seed,
            (1 << 24, &pegsat_search::core::Room::new(1 << 24)),
        );
        let (mut most, mut best) = (Some(task.board.size()), None);
        while let Some(progress) = most.map(|most| beam.advance(most, u64::MAX)) {
            let Some(jumps) = progress.plan else { break };
            assert!(Some(task.moves(&jumps)) <= most, "seed {seed}");
            (most, best) = (task.moves(&jumps).checked_sub(1), Some(jumps));
        }
        let moves =
            best.as_ref().map(|jumps| Plan::after_prefix(&problem, jumps).unwrap().cost(Variant::LongHop));
        assert_eq!(moves, oracle::optimum(&problem), "seed {seed}");
        solved += usize::from(moves.is_some());
        continued += usize::from(best.is_some_and(|jumps| Some(task.board[jumps[0]].from) == task.moving));
    }
    assert!(solved > 250 && continued > 2, "{solved} are solved, and {continued} continue the prefix's move");
}

#[test]
fn a_wide_beam_finds_the_nearest_dead_end() {
    for seed in 0..100 {
        let problem = samples::problem(seed);
        let goal = Goal { stuck: true, ..Goal::anything(problem.board.size()) };
        let problem = Problem { goal, variant: Variant::Fools, ..problem };
        let (jumps, _) =
            pegsat_search::beam::dead_end(&problem.task(), (1 << 16, usize::MAX), seed, &|| false);
        let plan = Plan::after_prefix(&problem, &jumps.unwrap()).unwrap();
        assert_eq!(Some(plan.cost(Variant::Fools)), oracle::optimum(&problem), "seed {seed}");
    }
}

/// With no solver to help, a thinning takes back and strands pegs all the time.
#[test]
fn a_thinning_ends_and_its_jumps_are_legal_whatever_it_takes_back() {
    let mut asked = 0;
    for seed in 0..80 {
        let problem = samples::problem(seed);
        let mut thinning = Thinning::new(&problem.task(), seed % 2 == 0, seed);
        loop {
            match thinning.advance() {
                Thinned::Partly => {}
                Thinned::Asks(_) => (asked, ()) = (asked + 1, thinning.resume(None)),
                Thinned::Ended => break,
            }
        }
        let (jumps, position) = thinning.game();
        let played = Problem { goal: Goal::exact(position.clone()), ..problem };
        assert_eq!(Plan::after_prefix(&played, jumps).err(), None, "seed {seed}");
    }
    assert!(asked > 25);
}

#[test]
fn a_crop_has_just_the_jumps_within_its_holes() {
    for seed in 0..100 {
        let task = samples::problem(seed).task();
        let holes: Vec<_> = task.board.holes().filter(|hole| hole.index() % 5 != seed as usize % 5).collect();
        let crop = Crop::new(&task, holes.clone());
        let mut legal = crop.lift(&crop.task.board.legal_jumps(&crop.task.start).collect::<Vec<_>>());
        legal.sort_unstable();
        let within = task
            .board
            .legal_jumps(&task.start)
            .filter(|&id| task.board[id].holes().iter().all(|hole| holes.contains(hole)));
        assert_eq!(legal, within.collect::<Vec<_>>(), "seed {seed}");
    }
}
