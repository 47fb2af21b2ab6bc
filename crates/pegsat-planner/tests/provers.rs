//! SAT, the exact search and the two together, against the oracle.

use std::time::Duration;

use pegsat_game::{Goal, Position, Problem, Variant, catalog};
use pegsat_oracle::{self as oracle, samples};
use pegsat_planner::{BoundSource, Outcome, Prover, Settings, UnknownReason, Verdict, hint, solve};

fn by(prover: Prover, threads: usize) -> Settings {
    Settings { prover: Some(prover), threads: Some(threads), ..Settings::default() }
}

fn agree(variant: Variant, seeds: std::ops::Range<u64>) {
    for seed in seeds {
        let mut problem = Problem { variant, ..samples::problem(seed) };
        if matches!(variant, Variant::Fools | Variant::FewestPegs) {
            let is_partial = !problem.goal.is_exact() && problem.goal.pegs.is_none();
            let loose = if is_partial { problem.goal } else { Goal::anything(problem.board.size()) };
            problem.goal = Goal { stuck: variant == Variant::Fools, ..loose };
        }
        let least = oracle::optimum(&problem);
        for (_, prover) in Prover::NAMED {
            // Without beams, the provers must find the plans too.
            let settings = Settings { no_beam: seed % 2 == 0, ..by(prover, 1 + seed as usize % 3) };
            let outcome = solve(&problem, &settings, &mut ()).unwrap();
            let found = match &outcome.verdict {
                Verdict::Solved(_) if variant == Variant::Standard => least.or(Some(usize::MAX)),
                Verdict::Solved(plan) => Some(plan.cost(variant))
                    .filter(|&cost| outcome.lower_bound == Some(cost))
                    .or(Some(usize::MAX)),
                Verdict::Unsolvable(_) => None,
                Verdict::Unknown(why) => panic!("seed {seed}, {prover:?}: {why:?}"),
            };
            assert_eq!(found, least, "seed {seed}, {prover:?}");
            let source = outcome.bound_source(&problem);
            assert_eq!(
                source.is_none(),
                variant == Variant::Standard && least.is_some(),
                "seed {seed}, {prover:?}"
            );
            assert!(
                !matches!(
                    (prover, source),
                    (Prover::Sat, Some(BoundSource::Search)) | (Prover::Search, Some(BoundSource::Sat))
                ),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn on_verdicts() {
    agree(Variant::Standard, 10_000..11_000);
}

#[test]
fn on_the_fewest_moves() {
    agree(Variant::LongHop, 11_000..12_500);
}

#[test]
fn on_the_fewest_jumps_and_pegs() {
    agree(Variant::Fools, 13_000..13_500);
    agree(Variant::FewestPegs, 14_000..14_500);
}

#[test]
fn on_hints() {
    for seed in 15_000..15_200 {
        let problem = samples::problem(seed);
        let hinted =
            hint(&problem, &Settings { no_beam: true, ..by(Prover::Search, 2) }, &mut (), None).unwrap();
        for (jump, Outcome { verdict, .. }) in hinted.options {
            let after =
                Problem { prefix: vec![problem.board.id_of(jump).unwrap()], ..hinted.problem.clone() };
            let wins = oracle::optimum(&after).is_some();
            assert!(
                matches!((verdict, wins), (Verdict::Solved(_), true) | (Verdict::Unsolvable(_), false)),
                "seed {seed}"
            );
        }
    }
}

fn reversal(board: &str) -> Problem {
    let board = catalog::board(board).unwrap();
    let centre = Position::with_pegs(board.size(), [catalog::usual_vacancy(&board)]);
    Problem { variant: Variant::LongHop, ..Problem::new(board, centre.complement(), Goal::exact(centre)) }
}

#[test]
fn a_search_that_is_cut_short_gives_no_bound_that_it_has_not_finished() {
    let limits = [1, 2, 3].map(|mebibytes| Settings {
        memory: Some(mebibytes),
        no_beam: true,
        ..by(Prover::Search, 2)
    });
    let times = (0..8)
        .map(|steps| Settings { timeout: Some(Duration::from_millis(8 * steps)), ..by(Prover::Search, 2) });
    let mut short = 0;
    for settings in limits.into_iter().chain(times) {
        let outcome = solve(&reversal("english"), &settings, &mut ()).unwrap();
        assert!(
            outcome.lower_bound <= Some(18) && !matches!(outcome.verdict, Verdict::Unsolvable(_)),
            "{outcome:?}"
        );
        short += usize::from(settings.memory.is_some() && outcome.lower_bound < Some(18));
    }
    assert!(short > 0);
    let mut lost = Problem { variant: Variant::Standard, ..reversal("wiegleb") };
    let hole = Position::with_pegs(45, lost.board.holes().filter(|&hole| lost.board.name(hole) == "e1"));
    (lost.start, lost.goal) = (hole.complement(), Goal::exact(hole));
    let outcome = solve(&lost, &Settings { memory: Some(1), ..by(Prover::Search, 2) }, &mut ()).unwrap();
    assert!(matches!(outcome.verdict, Verdict::Unknown(UnknownReason::Memory)), "{outcome:?}");
}

#[test]
fn without_room_it_gives_way_to_sat() {
    let problem = reversal("english");
    let outcome = solve(&problem, &Settings { memory: Some(1), ..by(Prover::Auto, 2) }, &mut ()).unwrap();
    assert!(
        outcome.lower_bound == Some(18) && outcome.bounds.last().unwrap().source() == BoundSource::Sat,
        "{outcome:?}"
    );
}
