//! Plans on boards that are beyond exhaustive search. The engine has replayed each of them.

use fastrand::Rng;
use pegsat_game::{Board, Cell, Goal, Hole, Lattice, Plan, Position, Problem, Variant, catalog};
use pegsat_planner::{Outcome, PlanSource, Settings, Verdict, Watch};

/// Stops the solver at the first plan that costs so much or less.
struct Until(Variant, usize, bool);

impl Watch for Until {
    fn interrupted(&mut self) -> bool {
        self.2
    }

    fn progress(&mut self, best: &Outcome) {
        self.2 = matches!(&best.verdict, Verdict::Solved(plan) if plan.cost(self.0) <= self.1);
    }
}

fn plan(problem: &Problem, cost: usize, settings: &Settings) -> (Plan, PlanSource) {
    let outcome = pegsat_planner::solve(problem, settings, &mut Until(problem.variant, cost, false)).unwrap();
    match outcome.verdict {
        Verdict::Solved(plan) => (plan, outcome.plan_source.unwrap()),
        other => panic!("{other:?}"),
    }
}

fn holes(board: &Board, names: &str) -> Position {
    Position::with_pegs(
        board.size(),
        board.holes().filter(|&hole| names.split(' ').any(|name| name == board.name(hole))),
    )
}

fn posed(board: &str, empty: &str, goal: &str, variant: Variant) -> Problem {
    let board = catalog::board(board).unwrap();
    let start = holes(&board, empty).complement();
    let goal = match (variant, goal) {
        (Variant::Fools | Variant::FewestPegs, _) => {
            Goal { stuck: variant == Variant::Fools, ..Goal::anything(board.size()) }
        }
        (_, "any") => Goal::one_peg(board.size()),
        _ => Goal::exact(holes(&board, goal)),
    };
    Problem { variant, ..Problem::new(board, start, goal) }
}

#[test]
fn thinning_solves_any_vacancy_of_any_lattice() {
    for seed in 0..18 {
        let mut random = Rng::with_seed(seed).fork();
        let (width, height) = (random.i32(12..24), 3 * random.i32(4..8));
        let cells: Vec<Cell> = (0..width * height).map(|at| Cell::new(at % width, at / width)).collect();
        let board = Board::on_lattice(Lattice::ALL[seed as usize % 3], &cells).unwrap();
        let vacancy = Position::with_pegs(board.size(), [Hole::new(random.usize(..board.size()))]);
        let problem = Problem::new(board, vacancy.complement(), Goal::exact(vacancy));
        let settings = Settings { seed, threads: Some(1 + seed as usize % 2), ..Settings::default() };
        let source = plan(&problem, usize::MAX, &settings).1;
        let is_small = problem.board.size() <= 256;
        assert!(source == PlanSource::BeamAndSat || is_small && source == PlanSource::Beam, "seed {seed}");
    }
}

#[test]
fn thinning_keeps_a_pattern_and_one_thread_repeats_itself() {
    let problem = posed("square:30", "o15", "c3 d3 e3 o15 t25 u25 v25", Variant::Standard);
    let solve = || plan(&problem, usize::MAX, &Settings { threads: Some(1), ..Settings::default() }).0;
    assert_eq!(solve().finish().count(), 7);
    assert_eq!(solve(), solve());
}

#[test]
fn each_variant_gets_a_good_plan_from_search() {
    let cases = [
        (posed("square:25", "m13", "", Variant::FewestPegs), 2),
        (posed("square:15", "h8", "", Variant::Fools), 130),
        // Too large for one beam, so its 223 jumps are shortened a stretch at a time.
        (posed("square:15", "h8", "h8", Variant::LongHop), 150),
        (posed("diamond41", "d2", "f2", Variant::LongHop), 26),
        (posed("triangle:9", "a2", "any", Variant::LongHop), 18),
    ];
    for (problem, cost) in cases {
        let (plan, source) = plan(&problem, cost, &Settings { threads: Some(1), ..Settings::default() });
        assert!(plan.cost(problem.variant) <= cost && source != PlanSource::Sat, "{cost}: {source:?}");
    }
}

#[test]
fn a_choice_of_formula_or_solver_leaves_the_plan_to_sat() {
    let usual = Settings::default;
    let choices = [
        Settings { no_beam: true, ..usual() },
        Settings { plain: true, ..usual() },
        Settings { encoding: Some(pegsat_encode::Encoding::SWEEP), ..usual() },
        Settings { backend: Some(pegsat_solvers::Backend::Batsat), ..usual() },
    ];
    let problem = posed("square:8", "c1", "any", Variant::Standard);
    assert_ne!(plan(&problem, usize::MAX, &Settings { threads: Some(1), ..usual() }).1, PlanSource::Sat);
    for settings in choices {
        assert_eq!(plan(&problem, usize::MAX, &settings).1, PlanSource::Sat, "{settings:?}");
    }
}
