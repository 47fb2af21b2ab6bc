//! The formulas for optima, against exhaustive search and against published figures.

use fastrand::Rng;
use pegsat_cnf::{Builder, Cnf, Counting, Name, RunningSum};
use pegsat_encode::file::FormulaFile;
use pegsat_encode::{ENCODINGS, Encoding};
use pegsat_game::{Jump, Plan, Problem, Variant};
use pegsat_oracle::{self as oracle, scaled};
use pegsat_planner::{
    Finding, Formulation, Outcome, Reason, Settings, SolveError, UnknownReason, Verdict, solve,
};
use pegsat_solvers::Backend;

use crate::support::{
    choices, has_weights, posed, proved_cost, random_counting, reread, sample, seeds_from, small_samples,
    solve_cnf, suits, unless_refused,
};

const VARIANTS: [Variant; 3] = [Variant::Fools, Variant::LongHop, Variant::FewestPegs];

fn encodings_for(variant: Variant) -> Vec<&'static Encoding> {
    ENCODINGS.iter().copied().filter(|encoding| suits(encoding, variant)).collect()
}

fn random_settings_agree_with_search(variant: Variant, quick: usize) {
    let mut taken = 0;
    for (seed, problem) in small_samples(1000, variant, 8).take(scaled(quick)) {
        let random = &mut Rng::with_seed(seed).fork();
        let encoding = random.choice(encodings_for(variant)).unwrap();
        let settings = Settings {
            backend: random.choice(Backend::ALL),
            counting: random_counting(random),
            ..random.choice(choices(encoding)).unwrap()
        };
        if let Some(outcome) = unless_refused(solve(&problem, &settings, &mut ()), &problem, &settings) {
            assert_eq!(
                proved_cost(&problem, &outcome),
                oracle::optimum(&problem),
                "seed {seed}: {settings:?}"
            );
            taken += 1;
        }
    }
    assert!(3 * taken > 2 * scaled(quick), "{taken}");
}

#[test]
fn fools() {
    random_settings_agree_with_search(Variant::Fools, 120);
}

#[test]
fn long_hop() {
    random_settings_agree_with_search(Variant::LongHop, 120);
}

#[test]
fn fewest_pegs() {
    random_settings_agree_with_search(Variant::FewestPegs, 80);
}

/// The plan of a formula for so many moves. It must have one just if the horizon is at least the optimum.
fn plan_within(problem: &Problem, settings: &Settings, optimum: usize) -> Option<Plan> {
    let horizon = settings.horizon.unwrap();
    let file = unless_refused(pegsat_planner::encode(problem, settings), problem, settings)?;
    let cnf = &file.formula.cnf;
    let outcome = pegsat_planner::decode(&file, &solve_cnf(cnf).into(), true).unwrap();
    let some_cube_has_model =
        file.formula.forks.cubes(2).iter().any(|cube| solve_cnf(&cnf.assuming(cube)).model().is_some());
    assert_eq!(some_cube_has_model, horizon >= optimum, "{problem:?} {settings:?}");
    let Verdict::Solved(plan) = outcome.verdict else {
        assert_eq!(horizon + 1, optimum, "{problem:?} {settings:?}");
        assert_eq!(outcome.lower_bound, Some(optimum));
        return None;
    };
    assert!((optimum..=horizon).contains(&plan.cost(Variant::LongHop)), "{problem:?} {settings:?}");
    Some(plan)
}

/// Whether a move comes back to a hole that it has left.
fn loops(jumps: &[Jump]) -> bool {
    (0..jumps.len()).any(|last| jumps[..=last].iter().any(|earlier| earlier.from == jumps[last].to))
}

/// Here no helper can find the plan: the formula alone must hold one at the optimum, and none below.
#[test]
fn each_formula_for_moves_is_exact_with_every_rule_on() {
    let mut looping_moves = 0;
    let mut continued_prefixes = 0;
    for (seed, problem) in small_samples(0, Variant::LongHop, 10).take(scaled(250)) {
        let Some(optimum) = oracle::optimum(&problem) else { continue };
        // One in three also gets a move to spare.
        let highest = if seed % 3 == 0 { optimum + 1 } else { optimum };
        for encoding in encodings_for(Variant::LongHop) {
            for horizon in optimum.saturating_sub(1)..=highest {
                let settings =
                    Settings { encoding: Some(encoding), horizon: Some(horizon), ..Settings::default() };
                let Some(plan) = plan_within(&problem, &settings, optimum) else { continue };
                looping_moves += plan.moves().filter(|jumps| loops(jumps)).count();
                let first_new_jump = plan.jumps().get(problem.prefix.len());
                continued_prefixes +=
                    usize::from(first_new_jump.is_some_and(|jump| Some(jump.from) == problem.task().moving));
            }
        }
    }
    assert!(looping_moves > 5, "{looping_moves}");
    assert!(continued_prefixes > 5, "{continued_prefixes}");
}

#[test]
fn published_optima() {
    let optimum = |board, empty, goal, variant| {
        let problem = posed(board, empty, goal, variant);
        proved_cost(&problem, &solve(&problem, &Settings::default(), &mut ()).unwrap()).unwrap()
    };
    let fools = ["c1", "c2", "c3", "d1", "d2", "d3", "d4"]
        .map(|hole| optimum("english", hole, "any", Variant::Fools));
    assert_eq!(fools, [9, 13, 13, 6, 10, 9, 6]);
    assert_eq!(optimum("triangle:5", "a1", "a1", Variant::LongHop), 10);
    assert_eq!(optimum("triangle:5", "c5", "c5", Variant::LongHop), 9);
    assert_eq!(optimum("triangle:5", "b3", "any", Variant::LongHop), 11);
    assert_eq!(optimum("french", "d4", "any", Variant::FewestPegs), 2);
}

/// A formula's hard clauses, and more that let its soft ones cost at most so much.
fn with_cost_at_most(cnf: &Cnf, file: &FormulaFile, most: usize) -> Cnf {
    let mut builder = Builder::new(Counting::default(), None);
    let name = Name::of("any");
    let limited = builder.family("limited");
    for _ in 0..cnf.variables() {
        limited.fresh(name);
    }
    for clause in cnf.clauses() {
        limited.add(clause.iter().copied());
    }
    let mut sum = RunningSum::up_to(most);
    for soft in &file.soft {
        sum.add(limited, name, &[(!soft.lit, soft.weight as _)]);
    }
    let (limited, _) = builder.finish();
    limited
}

/// The least cost of a weighted formula. Each model must pay less than the last, until there is none.
fn least_cost(file: &FormulaFile) -> Option<usize> {
    let problem = &file.problem;
    let mut cnf = file.formula.cnf.clone();
    let mut least = None;
    while let Some(model) = solve_cnf(&cnf).model() {
        let cost: usize =
            file.soft.iter().filter(|soft| !model.holds(soft.lit)).map(|soft| soft.weight as usize).sum();
        let plan =
            Plan::after_prefix(problem, &file.formula.variable_map.jumps(&problem.task(), model)).unwrap();
        assert!(plan.cost(problem.variant) <= cost, "{problem:?}");
        least = Some(cost);
        if cost == 0 {
            break;
        }
        cnf = with_cost_at_most(&cnf, file, cost - 1);
    }
    least
}

#[test]
fn a_weighted_formulas_least_cost_is_the_optimum() {
    for variant in VARIANTS {
        let mut compared = 0;
        let samples = small_samples(0, variant, 10).take(scaled(60));
        for ((seed, problem), encoding) in samples.zip(encodings_for(variant).into_iter().cycle()) {
            let settings = Settings { encoding: Some(encoding), plain: seed % 5 == 0, ..Settings::default() };
            let written =
                Formulation::ask_all(&problem, &settings).and_then(|asked| asked.weighted(&problem));
            if !has_weights(encoding, variant) {
                assert!(written.is_err(), "{}", encoding.name);
                continue;
            }
            let Some(written) = unless_refused(written, &problem, &settings) else { continue };
            let file = reread(&FormulaFile { classic: seed % 2 == 0, ..written });
            assert!(file.intact && file.formula.is_complete(), "seed {seed}");
            assert_eq!(least_cost(&file), oracle::optimum(&problem), "seed {seed}");
            compared += 1;
        }
        assert!(compared > scaled(36), "{variant:?}: {compared}");
    }
}

/// Claims that are true, and claims that are false by one.
#[test]
fn a_second_opinion_agrees_with_search() {
    let mut unconfirmed = 0;
    for seed in seeds_from(0, 120) {
        let problem = sample(seed, VARIANTS[seed as usize % VARIANTS.len()]);
        let refuted = Finding::Refuted(Reason::Exhausted).into_outcome(&problem).unwrap();
        let confirm =
            |outcome: Outcome| pegsat_planner::confirm(&problem, outcome).map(|outcome| outcome.checked);
        let Some(least) = oracle::optimum(&problem) else {
            assert_eq!(confirm(refuted).unwrap(), Some(true), "seed {seed}");
            continue;
        };
        let bound = |bound| Outcome {
            lower_bound: Some(bound),
            ..Outcome::of(Verdict::Unknown(UnknownReason::GaveUp))
        };
        unconfirmed += usize::from(confirm(bound(least)).unwrap() == Some(false));
        for claim in [bound(least + 1), refuted.clone()] {
            assert!(matches!(confirm(claim), Err(SolveError::Contradicted(_))), "seed {seed}");
        }
    }
    assert!(unconfirmed < scaled(4), "{unconfirmed}");
}
