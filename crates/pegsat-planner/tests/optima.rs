//! The three optima, against exhaustive search and against published figures.

use pegsat_cnf::{Amo, Builder, Cardinality, Counting, Name, RunningSum, Unwatched};
use pegsat_encode::ENCODINGS;
use pegsat_encode::file::FormulaFile;
use pegsat_game::{Goal, Plan, Position, Problem, Variant, catalog, count_moves};
use pegsat_oracle::{self as oracle, samples};
use pegsat_planner::{
    Finding, Formulation, Outcome, Pagodas, Reason, Settings, SolveError, Symmetries, UnknownReason, Verdict,
};
use pegsat_solvers::{Backend, Run};

fn sample(seed: u64, variant: Variant) -> Problem {
    let problem = samples::problem(seed);
    let partial = !problem.goal.is_exact() && problem.goal.pegs.is_none();
    let loose = if partial { problem.goal.clone() } else { Goal::anything(problem.board.size()) };
    let goal = if variant == Variant::LongHop {
        problem.goal.clone()
    } else {
        Goal { stuck: variant == Variant::Fools, ..loose }
    };
    Problem { goal, variant, ..problem }
}

/// The proved optimum, or `None` if it is proved that there is no plan.
fn optimum(problem: &Problem, settings: &Settings) -> Result<Option<usize>, SolveError> {
    let outcome = pegsat_planner::solve(problem, settings, &mut ())?;
    Ok(match outcome.verdict {
        Verdict::Solved(plan) => {
            assert_eq!(outcome.lower_bound, Some(plan.cost(problem.variant)));
            outcome.lower_bound
        }
        Verdict::Unsolvable(_) => None,
        Verdict::Unknown(why) => panic!("{why:?}"),
    })
}

fn agrees_with_search(variant: Variant) {
    for seed in 0..300 {
        let problem = sample(seed, variant);
        let settings = Settings { seed, threads: Some(1 + seed as usize % 3), ..Settings::default() };
        assert_eq!(optimum(&problem, &settings).unwrap(), oracle::optimum(&problem), "seed {seed}");
    }
    let small = (1000..)
        .map(|seed| (seed, sample(seed, variant)))
        .filter(|(_, problem)| problem.task().start.count() <= 9);
    let mut tried = 0;
    for (index, (seed, problem)) in small.take(300).enumerate() {
        let mut random = fastrand::Rng::with_seed(seed);
        let settings = Settings {
            encoding: random.choice(
                ENCODINGS
                    .iter()
                    .copied()
                    .filter(|encoding| encoding.counts_moves || variant != Variant::LongHop)
                    .collect::<Vec<_>>(),
            ),
            pagodas: Some(Pagodas::NAMED[index % Pagodas::NAMED.len()].1),
            symmetries: Symmetries::parse(
                random.choice(["auto", "none", "independent", "board", "sequence=2"]).unwrap(),
            )
            .unwrap(),
            plain: random.u8(..4) == 0,
            backend: Some(Backend::BUNDLED[random.usize(..3)].1.clone()),
            counting: Counting {
                amo: Amo::NAMED.get(random.usize(..10)).map(|named| named.1),
                cardinality: Cardinality::NAMED.get(random.usize(..6)).map(|named| named.1),
                defined: false,
            },
            threads: Some(1),
            ..Settings::default()
        };
        match optimum(&problem, &settings) {
            Err(SolveError::Encode(_)) => {}
            found => {
                assert_eq!(found.unwrap(), oracle::optimum(&problem), "seed {seed}: {settings:?}");
                tried += 1;
            }
        }
    }
    assert!(tried > 150);
}

#[test]
fn fools() {
    agrees_with_search(Variant::Fools);
}

#[test]
fn long_hop() {
    agrees_with_search(Variant::LongHop);
}

#[test]
fn fewest_pegs() {
    agrees_with_search(Variant::FewestPegs);
}

/// Here no helper can find the plan: the formula alone must hold one at the optimum, and none below.
#[test]
fn each_formula_for_moves_is_exact_with_every_rule_on() {
    let (mut loops, mut continued) = (0, 0);
    for seed in 0..700 {
        let problem = sample(seed, Variant::LongHop);
        let Some(least) = oracle::optimum(&problem).filter(|_| problem.start.count() <= 12) else { continue };
        let (board, task) = (&problem.board, problem.task());
        let used = count_moves(problem.prefix.iter().map(|&id| board[id]), None);
        assert!(
            used + pegsat_bounds::regions::best_packing(&task, &board.jump_ids().collect::<Vec<_>>()).owed()
                <= least,
            "seed {seed}"
        );
        for &encoding in ENCODINGS.iter().filter(|encoding| encoding.counts_moves) {
            for horizon in least.saturating_sub(1)..=least + 1 {
                let settings =
                    Settings { encoding: Some(encoding), horizon: Some(horizon), ..Settings::default() };
                let Ok(file) = pegsat_planner::encode(&problem, &settings) else {
                    assert!(board.cells().is_none());
                    continue;
                };
                let solve = |cnf: &_| Backend::Batsat.solve(cnf, Run::unlimited(0, &Unwatched)).unwrap();
                let outcome = pegsat_planner::decode(&file, &solve(&file.formula.cnf).into(), true).unwrap();
                let cubes = file.formula.forks.cubes(2);
                assert_eq!(
                    cubes.iter().any(|cube| solve(&file.formula.cnf.assuming(cube)).model().is_some()),
                    horizon >= least
                );
                let Verdict::Solved(plan) = outcome.verdict else {
                    assert_eq!(
                        (horizon + 1, outcome.lower_bound),
                        (least, Some(least)),
                        "seed {seed}, {}",
                        encoding.name
                    );
                    continue;
                };
                assert!(
                    (least..=horizon).contains(&plan.cost(Variant::LongHop)),
                    "seed {seed}, {}",
                    encoding.name
                );
                loops += plan
                    .moves()
                    .filter(|jumps| {
                        jumps
                            .iter()
                            .enumerate()
                            .any(|(at, jump)| jumps[..=at].iter().any(|earlier| earlier.from == jump.to))
                    })
                    .count();
                continued += usize::from(
                    plan.jumps().get(problem.prefix.len()).is_some_and(|jump| Some(jump.from) == task.moving),
                );
            }
        }
    }
    assert!(
        loops > 5 && continued > 5,
        "{loops} moves loop, and {continued} plans continue the prefix's move"
    );
}

fn vacated(board: &str, vacancy: &str, variant: Variant, goal: impl Fn(Position) -> Goal) -> Problem {
    let board = catalog::board(board).unwrap();
    let empty = Position::with_pegs(board.size(), board.holes().filter(|&hole| board.name(hole) == vacancy));
    Problem { variant, ..Problem::new(board, empty.complement(), goal(empty)) }
}

#[test]
fn published_optima() {
    let found = |problem: Problem| optimum(&problem, &Settings::default()).unwrap().unwrap();
    let fools = ["c1", "c2", "c3", "d1", "d2", "d3", "d4"].map(|hole| {
        found(vacated("english", hole, Variant::Fools, |_| Goal { stuck: true, ..Goal::anything(33) }))
    });
    assert_eq!(fools, [9, 13, 13, 6, 10, 9, 6]);
    assert_eq!(
        ["a1", "c5"].map(|hole| found(vacated("triangle:5", hole, Variant::LongHop, Goal::exact))),
        [10, 9]
    );
    assert_eq!(found(vacated("triangle:5", "b3", Variant::LongHop, |_| Goal::one_peg(15))), 11);
    assert_eq!(found(vacated("french", "d4", Variant::FewestPegs, |_| Goal::anything(37))), 2);
}

#[test]
fn a_weighted_formulas_least_cost_is_the_optimum() {
    let mut compared = 0;
    for seed in 0..900 {
        let problem =
            sample(seed, [Variant::Fools, Variant::LongHop, Variant::FewestPegs][seed as usize % 3]);
        let encoding = Some(ENCODINGS[seed as usize / 3 % ENCODINGS.len()])
            .filter(|encoding| encoding.counts_moves || problem.variant != Variant::LongHop);
        let settings = Settings { encoding, plain: seed % 5 == 0, ..Settings::default() };
        let asked = (problem.task().start.count() <= 10)
            .then(|| Formulation::ask_all(&problem, &settings)?.weighted(&problem));
        let Some(Ok(written)) = asked else { continue };
        let mut text = Vec::new();
        FormulaFile { classic: seed % 2 == 0, ..written }.write(&mut text).unwrap();
        let file = FormulaFile::read(&mut &text[..]).unwrap();
        assert!(file.intact && file.formula.unsatisfiable().is_some(), "seed {seed}");
        // Each model must pay less than the last, until there is none.
        let (mut cnf, mut least) = (file.formula.cnf.clone(), None);
        while let Some(model) = Backend::Batsat.solve(&cnf, Run::unlimited(0, &Unwatched)).unwrap().model() {
            let cost: u32 =
                file.soft.iter().filter(|soft| !model.holds(soft.lit)).map(|soft| soft.weight).sum();
            let plan = Plan::after_prefix(&problem, &file.formula.variable_map.jumps(&problem.task(), model))
                .unwrap();
            assert!(plan.cost(problem.variant) <= cost as usize, "seed {seed}");
            least = Some(cost as usize);
            let Some(most) = cost.checked_sub(1) else { break };
            let (mut builder, name) = (Builder::new(Counting::default(), None), Name::of("any"));
            let (limited, mut sum) = (builder.family("limited"), RunningSum::up_to(most as usize));
            (0..cnf.variables()).for_each(|_| _ = limited.fresh(name));
            cnf.clauses().for_each(|clause| limited.add(clause.iter().copied()));
            file.soft.iter().for_each(|soft| sum.add(limited, name, &[(!soft.lit, soft.weight as _)]));
            cnf = builder.finish().0;
        }
        assert_eq!(least, oracle::optimum(&problem), "seed {seed}");
        compared += 1;
    }
    assert!(compared > 300, "{compared}");
}

/// Claims that are true, and claims that are false by one.
#[test]
fn a_second_opinion_agrees_with_search() {
    let mut open = 0;
    for seed in 0..300 {
        let problem =
            sample(seed, [Variant::Fools, Variant::LongHop, Variant::FewestPegs][seed as usize % 3]);
        let refuted = Finding::Refuted(Reason::Exhausted).into_outcome(&problem).unwrap();
        let confirm =
            |outcome: Outcome| pegsat_planner::confirm(&problem, outcome).map(|outcome| outcome.checked);
        let Some(least) = oracle::optimum(&problem) else {
            assert_eq!(confirm(refuted).unwrap(), Some(true), "seed {seed}");
            continue;
        };
        let bound = |bound| Outcome {
            lower_bound: Some(bound),
            verdict: Verdict::Unknown(UnknownReason::GaveUp),
            ..refuted.clone()
        };
        open += usize::from(confirm(bound(least)).unwrap() == Some(false));
        for claim in [bound(least + 1), refuted.clone()] {
            assert!(matches!(confirm(claim), Err(SolveError::Contradicted(_))), "seed {seed}");
        }
    }
    assert!(open < 10, "{open}");
}
