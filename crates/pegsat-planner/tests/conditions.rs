//! Conditions, open starts and every variant, against a plain list of all games.

use pegsat_encode::file::FormulaFile;
use pegsat_encode::{ENCODINGS, EncodeError};
use pegsat_game::{Ends, Plan, Problem, Variant, cost};
use pegsat_oracle::games::{self, Game};
use pegsat_planner::{Prover, Scope, Settings, SolveError, Symmetries, UnknownReason, Verdict};
use pegsat_solvers::{Backend, Run};

const SYMMETRIES: [&str; 6] =
    ["auto", "none", "independent", "board", "sequence=3", "independent,board,sequence=2"];

fn least(problem: &Problem, games: &[Game]) -> Option<usize> {
    games.iter().filter_map(|game| games::cost(problem, game)).min()
}

/// What a plan costs by the list, which must have it.
fn listed(problem: &Problem, games: &[Game], plan: &Plan) -> usize {
    let game = (plan.start().clone(), plan.jumps().to_vec());
    assert!(games.contains(&game));
    games::cost(problem, &game).unwrap()
}

/// Says whether the settings take the problem.
fn agrees(problem: &Problem, games: &[Game], settings: &Settings, seed: u64) -> bool {
    let outcome = match pegsat_planner::solve(problem, settings, &mut ()) {
        Err(SolveError::Encode(EncodeError::Unsupported { .. })) => return false,
        Err(SolveError::Settings(why)) if why.contains("does not count moves") => return false,
        other => other.unwrap_or_else(|error| panic!("seed {seed}: {error}")),
    };
    let found = match &outcome.verdict {
        Verdict::Solved(plan) => Some(listed(problem, games, plan)),
        Verdict::Unsolvable(_) => None,
        Verdict::Unknown(why) => panic!("seed {seed}: {why:?}"),
    };
    assert_eq!(found, least(problem, games), "seed {seed}");
    assert_eq!(outcome.lower_bound, found.filter(|_| problem.variant != Variant::Standard), "seed {seed}");
    true
}

#[test]
fn a_replay_takes_just_the_plans_from_their_smallest_starts() {
    for seed in 0..756 {
        let (problem, games) = games::problem(seed);
        for (_, jumps) in games.iter().step_by(games.len() / 20 + 1) {
            let same: Vec<&Game> = games
                .iter()
                .filter(|game| game.1 == *jumps && games::cost(&problem, game).is_some())
                .collect();
            let plan = Plan::replay(&problem, &jumps.iter().copied().map(Ends::from).collect::<Vec<_>>());
            let fewest = same.iter().map(|game| game.0.count()).min();
            assert_eq!(plan.as_ref().ok().map(|plan| plan.start().count()), fewest, "seed {seed}: {plan:?}");
            assert!(plan.iter().all(|plan| same.iter().any(|game| game.0 == *plan.start())), "seed {seed}");
        }
    }
}

#[test]
fn each_prover_agrees_under_each_symmetry_setting() {
    let mut solvable = 0;
    for seed in 1000..2260 {
        let (problem, games) = games::problem(seed);
        solvable += usize::from(least(&problem, &games).is_some());
        for (turn, (_, prover)) in (seed as usize / 252..).zip(Prover::NAMED) {
            let settings = Settings {
                prover: Some(prover),
                threads: Some(1 + (turn + seed as usize) % 2),
                symmetries: Symmetries::parse(SYMMETRIES[(turn + seed as usize / 2) % 6]).unwrap(),
                no_beam: seed % 5 == 0,
                ..Settings::default()
            };
            let is_refused = problem.variant == Variant::LongHop
                && settings.symmetries.is_some_and(|chosen| chosen.sequence > 0);
            assert_eq!(agrees(&problem, &games, &settings, seed), !is_refused, "seed {seed}");
        }
    }
    assert!((500..1000).contains(&solvable), "{solvable}");
}

#[test]
fn each_encoding_agrees_or_refuses() {
    for (number, &encoding) in (0..).zip(ENCODINGS) {
        let taken = (3000 + 252 * number..3504 + 252 * number).filter(|&seed| {
            let (problem, games) = games::problem(seed);
            let symmetries = Symmetries::parse(SYMMETRIES[seed as usize / 3 % 8 % 6]).unwrap();
            let settings = Settings {
                encoding: Some(encoding),
                symmetries,
                plain: seed % 5 == 0,
                threads: Some(1),
                ..Settings::default()
            };
            agrees(&problem, &games, &settings, seed)
        });
        assert!(taken.count() > 15, "{}", encoding.name);
    }
}

/// The planner's other workers find most plans first, so here each formula stands alone.
#[test]
fn a_written_formula_has_a_model_just_if_there_is_a_plan() {
    let mut verdicts = [0; 2];
    for seed in 6000..12_000 {
        let (problem, games) = games::problem(seed);
        let (variant, best) = (problem.variant, least(&problem, &games));
        let asked = best.unwrap_or(5).saturating_sub((seed % 4 == 0).into()).max(cost::floor(&problem));
        let settings = Settings {
            encoding: Some(ENCODINGS[seed as usize / 252 % (ENCODINGS.len() + 3) % ENCODINGS.len()]),
            symmetries: Symmetries::parse(SYMMETRIES[seed as usize / 5 % 8 % 6]).unwrap(),
            horizon: (variant != Variant::Standard && variant != Variant::FewestPegs)
                .then(|| cost::figure(&problem, asked)),
            plain: seed % 11 == 0,
            ..Settings::default()
        };
        let Ok(mut file) = pegsat_planner::encode(&problem, &settings) else { continue };
        let mut bytes = Vec::new();
        file.shuffle(seed);
        file.write(&mut bytes).unwrap();
        let file = FormulaFile::read(&mut &bytes[..]).unwrap();
        assert_eq!(file.problem, problem, "seed {seed}");
        let answer =
            Backend::Batsat.solve(&file.formula.cnf, Run::unlimited(0, &settings.supervisor())).unwrap();
        let fits = |cost: usize| {
            variant == Variant::Standard || cost == asked || cost < asked && !variant.fixes_jumps()
        };
        let has_plan = games.iter().filter_map(|game| games::cost(&problem, game)).any(fits);
        match pegsat_planner::decode(&file, &answer.into(), true)
            .unwrap_or_else(|error| panic!("seed {seed}: {error}"))
            .verdict
        {
            Verdict::Solved(plan) => assert!(fits(listed(&problem, &games, &plan)), "seed {seed}"),
            Verdict::Unknown(UnknownReason::Unordered) => assert_eq!(file.encoding, "counts"),
            _ => assert!(!has_plan, "seed {seed}"),
        }
        verdicts[usize::from(has_plan)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 700), "{verdicts:?}");
}

#[test]
fn hints_and_surveys_keep_the_conditions() {
    let settings = Settings { threads: Some(1), ..Settings::default() };
    for seed in 13_000..13_504 {
        let (problem, games) = games::problem(seed);
        if problem.choice.is_empty() && !problem.variant.chooses_finish() {
            for (jump, outcome) in pegsat_planner::hint(&problem, &settings, &mut (), None).unwrap().options {
                let wins = |game: &Game| {
                    game.1.get(problem.prefix.len()) == Some(&jump) && games::cost(&problem, game).is_some()
                };
                assert_eq!(
                    matches!(outcome.verdict, Verdict::Solved(_)),
                    games.iter().any(wins),
                    "seed {seed}"
                );
            }
        }
        let (size, problem) = (problem.board.size(), Problem { prefix: Vec::new(), ..problem });
        if size > 9 {
            continue;
        }
        let survey = pegsat_planner::survey(
            &problem,
            Scope { start: seed % 2 == 0, goal: seed % 3 == 0 },
            &settings,
            &mut (),
        )
        .unwrap();
        for ends in
            survey.ends[0].iter().flat_map(|&empty| survey.ends[1].iter().map(move |&finish| [empty, finish]))
        {
            let (posed, verdict) = (survey.posed(ends), &survey.class_of(ends).unwrap().outcome.verdict);
            let Some(games) = games::all(&posed) else { continue };
            let has_marks = posed.conditions.marked().all(|hole| posed.start.has(hole));
            let found =
                if let Verdict::Solved(plan) = verdict { Some(plan.cost(posed.variant)) } else { None };
            let found = found.map(|cost| if posed.variant == Variant::Standard { 0 } else { cost });
            assert_eq!(found, least(&posed, &games).filter(|_| has_marks), "seed {seed}, {ends:?}");
        }
    }
}
