//! Conditions, open starts and every variant, against a plain list of all games.

use fastrand::Rng;
use pegsat_encode::{ENCODINGS, EncodeError, Encoding};
use pegsat_game::{Plan, Problem, Variant, cost};
use pegsat_oracle::games::{self, Game, ROUND};
use pegsat_oracle::scaled;
use pegsat_planner::{Outcome, PairEnds, Prover, Scope, Settings, SolveError, UnknownReason, Verdict, solve};

use crate::support::{
    all_symmetries, choices, is_solved, proved_cost, reread, seeds_from, solve_cnf, suits, unless_refused,
};

fn least(problem: &Problem, games: &[Game]) -> Option<usize> {
    games.iter().filter_map(|game| games::cost(problem, game)).min()
}

/// What a plan costs by the list, which must have it.
fn listed_cost(problem: &Problem, games: &[Game], plan: &Plan) -> usize {
    let game = (plan.start().clone(), plan.jumps().to_vec());
    assert!(games.contains(&game));
    games::cost(problem, &game).unwrap()
}

fn assert_agrees(problem: &Problem, games: &[Game], outcome: &Outcome, seed: u64) {
    let proved = proved_cost(problem, outcome);
    let Verdict::Solved(plan) = &outcome.verdict else {
        return assert_eq!(least(problem, games), None, "seed {seed}");
    };
    let cost = listed_cost(problem, games, plan);
    assert_eq!(Some(cost), least(problem, games), "seed {seed}");
    assert!(problem.variant == Variant::Standard || proved == Some(cost), "seed {seed}");
}

/// Seeded problems whose variant an encoding suits, each with one of the encoding's choices of settings. The seeds are
/// spread over the variants and the conditions.
fn cases(
    encoding: &'static Encoding,
    first: u64,
) -> impl Iterator<Item = (u64, Problem, Vec<Game>, Settings)> {
    let choices = choices(encoding);
    // The step shares no factor with the length of a round.
    (first..).step_by(11).filter_map(move |seed| {
        let (problem, games) = games::problem(seed);
        let settings = Rng::with_seed(seed).fork().choice(&choices).unwrap().clone();
        suits(encoding, problem.variant).then_some((seed, problem, games, settings))
    })
}

/// The least share of [`cases`] that an encoding takes. Two take no condition, and two only some.
fn least_taken(encoding: &Encoding, cases: usize) -> usize {
    match encoding.name {
        "state" | "counts" => cases / 30,
        "graph" => cases / 4,
        _ => cases / 2,
    }
}

#[test]
fn each_prover_agrees_under_each_symmetry_setting() {
    let mut solvable = 0;
    for seed in seeds_from(1000, ROUND) {
        let (problem, games) = games::problem(seed);
        solvable += usize::from(least(&problem, &games).is_some());
        let mut random = Rng::with_seed(seed).fork();
        for prover in Prover::ALL {
            let settings = Settings {
                prover: Some(prover),
                threads: Some(random.usize(1..=2)),
                symmetries: random.choice(all_symmetries()).unwrap(),
                sat_only: seed % 5 == 0,
                ..Settings::default()
            };
            let result = solve(&problem, &settings, &mut ());
            if problem.variant == Variant::LongHop
                && settings.symmetries.is_some_and(|chosen| chosen.sequence > 0)
            {
                assert!(
                    matches!(result, Err(SolveError::Encode(EncodeError::Unsupported { .. }))),
                    "seed {seed}"
                );
            } else {
                assert_agrees(&problem, &games, &result.unwrap(), seed);
            }
        }
    }
    assert!((scaled(100)..scaled(200)).contains(&solvable), "{solvable}");
}

#[test]
fn each_encoding_agrees_or_refuses_as_the_manual_says() {
    let count = scaled(70);
    for (first, &encoding) in (3000..).zip(ENCODINGS) {
        let mut taken = 0;
        for (seed, problem, games, settings) in cases(encoding, first).take(count) {
            if let Some(outcome) = unless_refused(solve(&problem, &settings, &mut ()), &problem, &settings) {
                assert_agrees(&problem, &games, &outcome, seed);
                taken += 1;
            }
        }
        assert!(taken >= least_taken(encoding, count), "{} took {taken}", encoding.name);
    }
}

/// Asks a formula about the optimum, or about one less, and holds its answer against the list. Gives whether there is such
/// a plan, unless the encoding refuses.
fn check_formula(problem: &Problem, games: &[Game], settings: Settings, seed: u64) -> Option<bool> {
    let variant = problem.variant;
    let optimum = least(problem, games).unwrap_or(5);
    let asked =
        if seed.is_multiple_of(4) { optimum.saturating_sub(1) } else { optimum }.max(cost::floor(problem));
    let horizon = (variant != Variant::Standard).then(|| cost::figure(problem, asked));
    let settings = Settings { horizon, ..settings };
    let mut written = unless_refused(pegsat_planner::encode(problem, &settings), problem, &settings)?;
    written.shuffle(seed);
    let file = reread(&written);
    assert_eq!(&file.problem, problem, "seed {seed}");
    let is_asked_for = |cost: usize| {
        variant == Variant::Standard || cost == asked || (cost < asked && !variant.fixes_jumps())
    };
    let has_plan = games.iter().filter_map(|game| games::cost(problem, game)).any(is_asked_for);
    let outcome = pegsat_planner::decode(&file, &solve_cnf(&file.formula.cnf).into(), true);
    match outcome.unwrap_or_else(|error| panic!("seed {seed}: {error}")).verdict {
        Verdict::Solved(plan) => assert!(is_asked_for(listed_cost(problem, games, &plan)), "seed {seed}"),
        Verdict::Unknown(UnknownReason::Unordered) => assert_eq!(file.encoding, "counts"),
        Verdict::Unknown(_) | Verdict::Unsolvable(_) => assert!(!has_plan, "seed {seed}: {settings:?}"),
    }
    Some(has_plan)
}

/// The planner's other workers find most plans first, so here each formula stands alone.
#[test]
fn a_written_formula_has_a_model_just_if_there_is_a_plan() {
    let count = scaled(100);
    let mut all_verdicts = Vec::new();
    for (first, &encoding) in (6000..).zip(ENCODINGS) {
        // The horizon of the fewest pegs counts jumps, and not its cost.
        let by_cost =
            cases(encoding, first).filter(|(_, problem, ..)| problem.variant != Variant::FewestPegs);
        let check = |(seed, problem, games, settings): (_, _, Vec<Game>, _)| {
            check_formula(&problem, &games, settings, seed)
        };
        let verdicts: Vec<bool> = by_cost.take(count).filter_map(check).collect();
        assert!(verdicts.len() >= least_taken(encoding, count), "{} took {}", encoding.name, verdicts.len());
        all_verdicts.extend(verdicts);
    }
    let with_plans = all_verdicts.iter().filter(|&&has_plan| has_plan).count();
    assert!(4 * with_plans > all_verdicts.len() && 4 * with_plans < 3 * all_verdicts.len(), "{with_plans}");
}

#[test]
fn hints_keep_the_conditions() {
    let settings = Settings { threads: Some(1), ..Settings::default() };
    let mut options = 0;
    for seed in seeds_from(13_000, ROUND) {
        let (problem, games) = games::problem(seed);
        if !problem.choice.is_empty() || problem.variant.chooses_finish() {
            continue;
        }
        for (jump, outcome) in pegsat_planner::hint(&problem, &settings, &mut (), None).unwrap().options {
            let begins_so = |(_, jumps): &&Game| jumps.get(problem.prefix.len()) == Some(&jump);
            let wins = games.iter().filter(begins_so).any(|game| games::cost(&problem, game).is_some());
            assert_eq!(is_solved(&outcome), wins, "seed {seed}");
            options += 1;
        }
    }
    assert!(options > scaled(200), "{options}");
}

#[test]
fn surveys_keep_the_conditions() {
    let settings = Settings { threads: Some(1), ..Settings::default() };
    let mut pairs = 0;
    for seed in seeds_from(13_000, ROUND) {
        let (problem, _) = games::problem(seed);
        if problem.board.size() > 9 {
            continue;
        }
        let scope = Scope { start: seed % 2 == 0, goal: seed % 3 == 0 };
        let survey =
            pegsat_planner::survey(&Problem { prefix: Vec::new(), ..problem }, scope, &settings, &mut ())
                .unwrap();
        for &vacancy in &survey.vacancies {
            for &finish in &survey.finishes {
                let posed = survey.posed(PairEnds { vacancy, finish });
                let Some(games) = games::all(&posed) else { continue };
                let has_marked_pegs = posed.conditions.marked().all(|hole| posed.start.has(hole));
                let expected = least(&posed, &games).filter(|_| has_marked_pegs);
                let outcome = &survey.class_of(vacancy, finish).unwrap().outcome;
                assert_eq!(is_solved(outcome), expected.is_some(), "seed {seed}, {vacancy:?}, {finish:?}");
                assert!(
                    posed.variant == Variant::Standard || outcome.plan_cost(posed.variant) == expected,
                    "seed {seed}"
                );
                pairs += 1;
            }
        }
    }
    assert!(pairs > scaled(200), "{pairs}");
}
