//! Plans on boards that are beyond exhaustive search. The engine has replayed each of them.

use fastrand::Rng;
use pegsat_game::{Board, Cell, Goal, Hole, Lattice, Position, Problem, Variant};
use pegsat_planner::{Outcome, PlanSource, Settings, Verdict, Watch, solve};

use crate::support::{is_solved, posed, seeds_from};

/// Stops the solver at the first plan that costs so much or less.
struct Until {
    variant: Variant,
    cost: usize,
    is_reached: bool,
}

impl Watch for Until {
    fn interrupted(&mut self) -> bool {
        self.is_reached
    }

    fn progress(&mut self, best: &Outcome) {
        self.is_reached = best.plan_cost(self.variant).is_some_and(|cost| cost <= self.cost);
    }
}

/// What has found a plan for a standard problem.
fn source(problem: &Problem, settings: &Settings) -> PlanSource {
    let outcome = solve(problem, settings, &mut ()).unwrap();
    assert!(is_solved(&outcome));
    outcome.plan_source.unwrap()
}

fn one_thread() -> Settings {
    Settings { threads: Some(1), ..Settings::default() }
}

#[test]
fn thinning_solves_any_vacancy_of_any_lattice() {
    for seed in seeds_from(0, 9) {
        let mut random = Rng::with_seed(seed).fork();
        let width = random.i32(12..24);
        let height = 3 * random.i32(4..8);
        let cells: Vec<Cell> = (0..width * height).map(|at| Cell::new(at % width, at / width)).collect();
        let board = Board::on_lattice(Lattice::ALL[seed as usize % 3], &cells).unwrap();
        let vacancy = Position::with_pegs(board.size(), [Hole::new(random.usize(..board.size()))]);
        let problem = Problem::new(board, vacancy.complement(), Goal::exact(vacancy));
        let settings = Settings { seed, threads: Some(1 + seed as usize % 2), ..Settings::default() };
        let source = source(&problem, &settings);
        let is_small = problem.board.size() <= 256;
        assert!(source == PlanSource::BeamAndSat || is_small && source == PlanSource::Beam, "seed {seed}");
    }
}

#[test]
fn thinning_keeps_a_pattern_and_one_thread_repeats_itself() {
    let problem = posed("square:30", "o15", "c3 d3 e3 o15 t25 u25 v25", Variant::Standard);
    let plan = || match solve(&problem, &one_thread(), &mut ()).unwrap().verdict {
        Verdict::Solved(plan) => plan,
        other => panic!("{other:?}"),
    };
    assert_eq!(plan().finish().count(), 7);
    assert_eq!(plan(), plan());
}

#[test]
fn each_variant_gets_a_good_plan_from_search() {
    let cases = [
        (posed("square:25", "m13", "", Variant::FewestPegs), 2),
        (posed("square:15", "h8", "", Variant::Fools), 130),
        // Too large for one beam, so its 223 jumps are shortened a stretch at a time.
        (posed("square:15", "h8", "h8", Variant::LongHop), 150),
        (posed("triangle:9", "a2", "any", Variant::LongHop), 18),
        (posed("diamond41", "d2", "f2", Variant::LongHop), 26),
    ];
    // The last case is slow, so only a long run has it.
    for (problem, cost) in cases.into_iter().take(pegsat_oracle::scaled(4)) {
        let until = &mut Until { variant: problem.variant, cost, is_reached: false };
        let outcome = solve(&problem, &one_thread(), until).unwrap();
        assert!(outcome.plan_cost(problem.variant).unwrap() <= cost);
        assert_ne!(outcome.plan_source, Some(PlanSource::Sat), "{cost}");
    }
}

#[test]
fn a_choice_of_formula_or_solver_leaves_the_plan_to_sat() {
    let usual = Settings::default;
    let choices = [
        Settings { sat_only: true, ..usual() },
        Settings { plain: true, ..usual() },
        Settings { encoding: Some(pegsat_encode::Encoding::SWEEP), ..usual() },
        Settings { backend: Some(pegsat_solvers::Backend::Batsat), ..usual() },
    ];
    let problem = posed("square:8", "c1", "any", Variant::Standard);
    assert_ne!(source(&problem, &one_thread()), PlanSource::Sat);
    for settings in choices {
        assert_eq!(source(&problem, &settings), PlanSource::Sat, "{settings:?}");
    }
}
