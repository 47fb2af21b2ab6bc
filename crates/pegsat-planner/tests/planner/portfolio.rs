//! SAT, the exact search and the two together, against the oracle.

use std::collections::BTreeSet;
use std::time::Duration;

use pegsat_game::{Goal, Problem, Variant, catalog};
use pegsat_oracle::{self as oracle, samples, scaled};
use pegsat_planner::{BoundSource, Memory, Pagodas, Prover, Settings, UnknownReason, Verdict, solve};
use pegsat_solvers::Backend;

use crate::support::{holes, is_solved, posed, proved_cost, sample, seeds_from, small_samples};

fn by(prover: Prover, threads: usize) -> Settings {
    Settings { prover: Some(prover), threads: Some(threads), ..Settings::default() }
}

/// Each prover has the oracle's answer, and names only itself or arithmetic as the source.
fn each_prover_agrees(problem: &Problem, seed: u64) {
    let least = oracle::optimum(problem);
    for prover in Prover::ALL {
        // Without beams, the provers must find the plans too.
        let settings =
            Settings { seed, sat_only: seed.is_multiple_of(2), ..by(prover, 1 + seed as usize % 3) };
        let outcome = solve(problem, &settings, &mut ()).unwrap();
        let context = format!("seed {seed}, {prover:?}");
        let source = outcome.bound_source(problem);
        if problem.variant == Variant::Standard {
            assert_eq!(is_solved(&outcome), least.is_some(), "{context}");
            assert_eq!(source.is_none(), least.is_some(), "{context}");
        } else {
            assert_eq!(proved_cost(problem, &outcome), least, "{context}");
            assert!(source.is_some(), "{context}");
        }
        assert!(prover != Prover::Sat || source != Some(BoundSource::Search), "{context}");
        assert!(prover != Prover::Search || source != Some(BoundSource::Sat), "{context}");
    }
}

fn each_prover_agrees_on(variant: Variant, first: u64, quick: usize) {
    for seed in seeds_from(first, quick) {
        each_prover_agrees(&sample(seed, variant), seed);
    }
}

#[test]
fn the_provers_agree_on_verdicts() {
    each_prover_agrees_on(Variant::Standard, 10_000, 200);
}

#[test]
fn the_provers_agree_on_the_fewest_moves() {
    each_prover_agrees_on(Variant::LongHop, 11_000, 200);
}

#[test]
fn the_provers_agree_on_the_fewest_jumps_and_pegs() {
    each_prover_agrees_on(Variant::Fools, 13_000, 100);
    each_prover_agrees_on(Variant::FewestPegs, 14_000, 80);
}

#[test]
fn the_provers_agree_on_large_symmetric_boards() {
    for seed in seeds_from(0, 12) {
        let variant = if seed / 12 % 2 == seed % 2 { Variant::Standard } else { Variant::LongHop };
        each_prover_agrees(&Problem { variant, ..samples::sparse_on_large_board(seed) }, seed);
    }
}

#[test]
fn the_default_gives_each_kind_of_reason() {
    let mut kinds = BTreeSet::new();
    for seed in seeds_from(0, 300) {
        let problem = samples::problem(seed);
        let threads = [1, 2, 5][seed as usize % 3];
        let outcome =
            solve(&problem, &Settings { seed, threads: Some(threads), ..Settings::default() }, &mut ())
                .unwrap();
        assert_eq!(is_solved(&outcome), oracle::optimum(&problem).is_some(), "seed {seed}");
        if let Verdict::Unsolvable(reason) = outcome.verdict {
            kinds.insert(reason.kind());
        }
    }
    assert_eq!(Vec::from_iter(kinds), ["class", "count", "pagoda", "unsat"]);
}

#[test]
fn every_bundled_solver_agrees_with_search() {
    for (seed, problem) in small_samples(2000, Variant::Standard, 12).take(scaled(60)) {
        for backend in Backend::ALL {
            let settings = Settings {
                backend: Some(backend),
                threads: Some(1 + seed as usize % 2),
                pagodas: Some(Pagodas::None),
                ..Settings::default()
            };
            let outcome = solve(&problem, &settings, &mut ()).unwrap();
            assert_eq!(is_solved(&outcome), oracle::optimum(&problem).is_some(), "seed {seed}");
        }
    }
}

#[test]
fn a_search_that_is_cut_short_gives_no_bound_that_it_has_not_finished() {
    let problem = posed("english", "d4", "d4", Variant::LongHop);
    let little_memory =
        [1, 2, 3].map(|memory| Settings { memory: within(memory), sat_only: true, ..by(Prover::Search, 2) });
    let little_time = (0..8)
        .map(|steps| Settings { timeout: Some(Duration::from_millis(8 * steps)), ..by(Prover::Search, 2) });
    let mut ran_out_of_memory = false;
    for settings in little_memory.into_iter().chain(little_time) {
        let outcome = solve(&problem, &settings, &mut ()).unwrap();
        assert!(outcome.lower_bound <= Some(18), "{outcome:?}");
        assert!(!matches!(outcome.verdict, Verdict::Unsolvable(_)), "{outcome:?}");
        ran_out_of_memory |= settings.memory.mebibytes.is_some() && outcome.lower_bound < Some(18);
    }
    assert!(ran_out_of_memory);
    let lost = posed("wiegleb", "e1", "e1", Variant::Standard);
    let outcome = solve(&lost, &Settings { memory: within(1), ..by(Prover::Search, 2) }, &mut ()).unwrap();
    assert!(matches!(outcome.verdict, Verdict::Unknown(UnknownReason::Memory(_))), "{outcome:?}");
}

#[test]
fn without_memory_the_search_gives_way_to_sat() {
    let problem = posed("english", "d4", "d4", Variant::LongHop);
    let outcome = solve(&problem, &Settings { memory: within(1), ..by(Prover::Auto, 2) }, &mut ()).unwrap();
    assert_eq!(outcome.lower_bound, Some(18));
    assert_eq!(outcome.bounds.last().unwrap().source(), BoundSource::Sat);
}

#[test]
fn the_papers_pagodas_work_on_an_army() {
    let board = catalog::board("square:5").unwrap();
    let start = holes(&board, "a1 a2 a3 b1 b2 b3");
    let goal = Goal::reach(holes(&board, "d1"));
    let problem = Problem { variant: Variant::FewestJumps, ..Problem::new(board, start, goal) };
    let settings = Settings { pagodas: Some(Pagodas::Paper), sat_only: true, ..Settings::default() };
    let outcome = solve(&problem, &settings, &mut ()).unwrap();
    assert_eq!(proved_cost(&problem, &outcome), oracle::optimum(&problem));
}

fn within(mebibytes: u32) -> Memory {
    Memory { mebibytes: Some(mebibytes), ..Memory::default() }
}
