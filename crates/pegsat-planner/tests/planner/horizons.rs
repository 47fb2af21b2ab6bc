//! iCNF, the incremental and the new solver, each order of horizons, and Fool's dead ends, against exhaustive search.

use fastrand::Rng;
use pegsat_cnf::{Answer, Output, Supervisor};
use pegsat_encode::{ENCODINGS, Encoding};
use pegsat_game::{Problem, Variant, cost};
use pegsat_oracle::{self as oracle, games, scaled};
use pegsat_planner::{Formulation, HorizonOrder, HorizonVerdict, Outcome, Settings, Verdict, solve};
use pegsat_solvers::{Backend, Reuse};

use crate::support::{choices, posed, proved_cost, reread, small_samples, solve_cnf, suits, unless_refused};

/// The variants that have one formula for all costs.
const VARIANTS: [Variant; 4] = [Variant::Fools, Variant::FewestJumps, Variant::FewestPegs, Variant::LongHop];

/// A seeded problem, and its least cost by exhaustive search.
struct Sample {
    seed: u64,
    problem: Problem,
    optimum: Option<usize>,
}

/// So many plain problems of each variant, and as many in all with conditions and open starts.
fn samples(first: u64, each: usize) -> Vec<Sample> {
    let mut samples = Vec::new();
    for variant in VARIANTS {
        for (seed, problem) in small_samples(first, variant, 9).take(scaled(each)) {
            samples.push(Sample { seed, optimum: oracle::optimum(&problem), problem });
        }
    }
    let listed = (first..).map(|seed| (seed, games::problem(seed)));
    let in_variants = listed.filter(|(_, (problem, _))| VARIANTS.contains(&problem.variant));
    for (seed, (problem, games)) in in_variants.take(VARIANTS.len() * scaled(each)) {
        let optimum = games.iter().filter_map(|game| games::cost(&problem, game)).min();
        samples.push(Sample { seed, problem, optimum });
    }
    samples
}

/// Half of the time the usual encoding, and else any that can have one formula for all of a problem's costs.
fn random_settings(problem: &Problem, random: &mut Rng) -> Settings {
    let usual = if problem.variant == Variant::LongHop {
        Encoding::for_moves(&problem.board)
    } else {
        Encoding::OPERATOR
    };
    let counts_jumps = |encoding: &Encoding| encoding.name != "state" || problem.choice.pegs().is_some();
    let able: Vec<&Encoding> = ENCODINGS
        .iter()
        .copied()
        .filter(|&encoding| {
            suits(encoding, problem.variant) && encoding != Encoding::COUNTS && counts_jumps(encoding)
        })
        .collect();
    if random.bool() {
        return Settings { encoding: Some(usual), ..Settings::default() };
    }
    let encoding = random.choice(able).unwrap();
    random.choice(choices(encoding)).unwrap()
}

/// Asserts that each horizon is the one that the order calls for, and has the right verdict.
fn assert_horizons(outcome: &Outcome, variant: Variant, order: HorizonOrder, optimum: usize, context: &str) {
    let mut refuted_below = 0;
    let mut last = None;
    for stats in &outcome.horizons {
        let expected = if stats.horizon < optimum { HorizonVerdict::Unsat } else { HorizonVerdict::Sat };
        assert_eq!(stats.verdict, expected, "{context}");
        assert!(stats.horizon >= refuted_below, "{context}");
        match order {
            HorizonOrder::Ascending => {
                assert!(last.is_none_or(|last| stats.horizon == last + 1), "{context}");
            }
            HorizonOrder::Descending => assert!(stats.horizon + 1 >= optimum, "{context}"),
            HorizonOrder::Bisect => {}
        }
        if expected == HorizonVerdict::Unsat {
            refuted_below = stats.horizon + 1;
        }
        last = Some(stats.horizon);
    }
    // A horizon of Fool's Solitaire has several levels, and one that has a plan may refute its lower levels too.
    assert!(variant == Variant::Fools || refuted_below == 0 || refuted_below == optimum, "{context}");
}

#[test]
fn each_order_and_each_reuse_finds_the_optimum() {
    let samples = samples(20_000, 24);
    let mut with_horizons = 0;
    for Sample { seed, problem, optimum } in &samples {
        let random = &mut Rng::with_seed(*seed).fork();
        for order in HorizonOrder::ALL {
            let backend =
                random.choice([Backend::Tandem, Backend::Tandem, Backend::Batsat, Backend::Varisat]);
            let settings = Settings {
                horizon_order: Some(order),
                reuse: random.choice([Reuse::Incremental, Reuse::Anew]),
                backend,
                threads: Some(random.usize(1..=3)),
                ..random_settings(problem, random)
            };
            let Some(outcome) = unless_refused(solve(problem, &settings, &mut ()), problem, &settings) else {
                continue;
            };
            let context = format!("seed {seed}: {problem:?} {settings:?}");
            assert_eq!(proved_cost(problem, &outcome), *optimum, "{context}");
            if let Some(optimum) = optimum {
                assert_horizons(&outcome, problem.variant, order, *optimum, &context);
            }
            with_horizons += usize::from(!outcome.horizons.is_empty());
        }
    }
    assert!(with_horizons > samples.len(), "{with_horizons}");
}

#[test]
fn each_order_finds_the_optimum_where_each_cost_is_a_problem_of_its_own() {
    let listed = (21_000..).map(|seed| (seed, games::problem(seed)));
    let mut solvable = 0;
    for (seed, (problem, games)) in
        listed.filter(|(_, (problem, _))| problem.variant.is_cumulative()).take(scaled(40))
    {
        let optimum = games.iter().filter_map(|game| games::cost(&problem, game)).min();
        solvable += usize::from(optimum.is_some());
        for order in HorizonOrder::ALL {
            let settings = Settings { horizon_order: Some(order), ..Settings::default() };
            let outcome = solve(&problem, &settings, &mut ()).unwrap();
            assert_eq!(proved_cost(&problem, &outcome), optimum, "seed {seed}, {order:?}");
        }
    }
    assert!(solvable > scaled(10), "{solvable}");
}

#[test]
fn a_cube_of_icnf_has_a_model_just_if_a_plan_costs_no_more() {
    let samples = samples(22_000, 30);
    let mut decoded = 0;
    for Sample { seed, problem, optimum } in &samples {
        let random = &mut Rng::with_seed(*seed).fork();
        let floor = cost::floor(problem);
        let near_optimum = (optimum.unwrap_or(floor + 2) + random.usize(..3)).saturating_sub(1).max(floor);
        let horizon = Some(near_optimum).filter(|_| random.u8(..4) > 0);
        let settings = Settings { horizon, ..random_settings(problem, random) };
        let written = Formulation::ask_up_to(problem, &settings, Supervisor::default())
            .and_then(|asked| asked.incremental(problem));
        let Some(mut written) = unless_refused(written, problem, &settings) else { continue };
        written.shuffle(*seed);
        let file = reread(&written);
        let context = format!("seed {seed}: {problem:?} {settings:?}");
        assert!(file.intact && floor + file.limits.len() == file.horizon + 1, "{context}");

        let answers: Vec<Answer> =
            file.limits.iter().map(|cube| solve_cnf(&file.formula.cnf.assuming(cube))).collect();
        for (cost, answer) in (floor..).zip(&answers) {
            assert_eq!(
                answer.model().is_some(),
                optimum.is_some_and(|least| least <= cost),
                "{cost}, {context}"
            );
        }
        let first = answers.into_iter().find(|answer| answer.model().is_some()).unwrap_or(Answer::Unsat);
        let outcome =
            pegsat_planner::decode(&file, &file.accepted(Output::from(first)).unwrap(), true).unwrap();
        if let Verdict::Unknown(_) = outcome.verdict {
            assert!(horizon.is_some() && outcome.lower_bound == Some(near_optimum + 1), "{context}");
        } else {
            assert_eq!(proved_cost(problem, &outcome), *optimum, "{context}");
        }
        decoded += 1;
    }
    assert!(3 * decoded > 2 * samples.len(), "{decoded}");
}

/// Symmetric starts have their dead ends listed up to symmetry. With `--incremental`, no sweep can find the plan first.
#[test]
fn dead_ends_as_cases_give_the_optimum_on_symmetric_boards() {
    for (board, vacancies) in [
        ("triangle:5", &["a1", "a3", "b3", "a2 b2"][..]),
        ("square:4", &["b1", "b1 c1", "b2 c2 b3 c3", "a1 d4"]),
        ("diamond:3", &["c3", "c1"]),
    ] {
        for (seed, vacancy) in (0..).zip(vacancies) {
            let problem = posed(board, vacancy, "", Variant::Fools);
            let settings = Settings { reuse: Some(Reuse::Incremental), seed, ..Settings::default() };
            let outcome = solve(&problem, &settings, &mut ()).unwrap();
            assert_eq!(proved_cost(&problem, &outcome), oracle::optimum(&problem), "{board} {vacancy}");
        }
    }
}

#[test]
fn a_hunch_removes_no_plan_unless_it_is_assumed() {
    let mut kept_by_hunch = 0;
    for (seed, problem) in small_samples(26_000, Variant::LongHop, 10).take(scaled(60)) {
        let Some(optimum) = oracle::optimum(&problem) else { continue };
        for cost in optimum.saturating_sub(1).max(cost::floor(&problem))..=optimum {
            let settings = Settings { horizon: Some(cost), ..Settings::default() };
            let Formulation { task, config, .. } = Formulation::ask(&problem, &settings).unwrap();
            let (formula, hunch) = config.build_with_hunch(&task, &Supervisor::default()).unwrap();
            assert_eq!(solve_cnf(&formula.cnf) == Answer::Unsat, cost < optimum, "seed {seed}");
            let under_hunch = hunch.map(|hunch| solve_cnf(&formula.cnf.assuming(&[hunch])));
            kept_by_hunch += usize::from(matches!(under_hunch, Some(Answer::Sat(_))));
        }
    }
    assert!(kept_by_hunch > scaled(5), "{kept_by_hunch}");
}

/// The last level of each problem is hard enough to begin with its hunch.
#[test]
fn sat_alone_agrees_with_the_search_on_the_fewest_moves_of_a_full_board() {
    for (threads, empty) in [(1, "b1"), (1, "b2"), (2, "c2")] {
        let problem = posed("rect:6x4", empty, empty, Variant::LongHop);
        let by_search = solve(&problem, &Settings::default(), &mut ()).unwrap();
        let settings = Settings { sat_only: true, threads: Some(threads), ..Settings::default() };
        let by_sat = solve(&problem, &settings, &mut ()).unwrap();
        assert_eq!(proved_cost(&problem, &by_sat), proved_cost(&problem, &by_search), "{empty}");
    }
}
