//! What the tests share: samples, settings, and the manual's list of what each encoding refuses.

use fastrand::Rng;
use pegsat_cnf::{Amo, Answer, Cardinality, Cnf, Counting, Unwatched};
use pegsat_encode::file::FormulaFile;
use pegsat_encode::{EncodeError, Encoding};
use pegsat_game::{Board, Goal, Pagoda, Position, Problem, Variant, catalog};
use pegsat_oracle::{samples, scaled};
use pegsat_planner::{Outcome, Pagodas, Settings, SolveError, Symmetries, Verdict};
use pegsat_solvers::{Backend, Run};

const SYMMETRIES: [&str; 7] = [
    "auto",
    "none",
    "independent",
    "board",
    "independent,board",
    "sequence=3",
    "sequence=4,independent,board",
];

/// The seeds of a test that draws `quick` of them, from `first` on.
pub fn seeds_from(first: u64, quick: usize) -> std::ops::Range<u64> {
    first..first + scaled(quick) as u64
}

/// A seeded problem in a variant.
pub fn sample(seed: u64, variant: Variant) -> Problem {
    let problem = Problem { variant, ..samples::problem(seed) };
    Problem { goal: samples::goal_for_variant(&problem), ..problem }
}

/// Seeded problems with at most so many pegs after the prefix, each after its seed. There is no end to them.
pub fn small_samples(first: u64, variant: Variant, pegs: usize) -> impl Iterator<Item = (u64, Problem)> {
    let all = (first..).map(move |seed| (seed, sample(seed, variant)));
    all.filter(move |(_, problem)| problem.task().start.count() <= pegs)
}

pub fn holes(board: &Board, names: &str) -> Position {
    let is_named = |&hole: &_| names.split(' ').any(|name| name == board.name(hole));
    Position::with_pegs(board.size(), board.holes().filter(is_named))
}

/// A problem on a built-in board. The goal is `any` for one peg anywhere, and is ignored if the variant needs none.
pub fn posed(board: &str, empty: &str, goal: &str, variant: Variant) -> Problem {
    let board = catalog::board(board).unwrap();
    let start = holes(&board, empty).complement();
    let goal = if goal == "any" { Goal::one_peg(board.size()) } else { Goal::exact(holes(&board, goal)) };
    let problem = Problem { variant, ..Problem::new(board, start, goal) };
    Problem { goal: samples::goal_for_variant(&problem), ..problem }
}

/// Whether an outcome has a plan. It must have a verdict.
pub fn is_solved(outcome: &Outcome) -> bool {
    assert!(!matches!(outcome.verdict, Verdict::Unknown(_)), "{:?}", outcome.verdict);
    matches!(outcome.verdict, Verdict::Solved(_))
}

/// The cost of an outcome's plan, which must be proved optimal; or `None` if it is proved that there is no plan.
pub fn proved_cost(problem: &Problem, outcome: &Outcome) -> Option<usize> {
    let cost = outcome.plan_cost(problem.variant);
    assert_eq!(is_solved(outcome), cost.is_some());
    assert_eq!(outcome.lower_bound, cost.filter(|_| problem.variant != Variant::Standard));
    cost
}

pub fn solve_cnf(cnf: &Cnf) -> Answer {
    Backend::Batsat.solve(cnf, Run::unlimited(0, &Unwatched)).unwrap()
}

/// A file as it is after being written and read again.
pub fn reread(file: &FormulaFile) -> FormulaFile {
    let mut text = Vec::new();
    file.write(&mut text).unwrap();
    FormulaFile::read(&mut text.as_slice()).unwrap()
}

/// Each count's encoding is named about two times in three.
pub fn random_counting(random: &mut Rng) -> Counting {
    let amo = random.choice(Amo::ALL).filter(|_| random.u8(..3) > 0);
    let cardinality = random.choice(Cardinality::ALL).filter(|_| random.u8(..3) > 0);
    Counting { amo, cardinality, countable: false }
}

pub fn all_symmetries() -> [Option<Symmetries>; SYMMETRIES.len()] {
    SYMMETRIES.map(|text| Symmetries::parse(text).unwrap())
}

/// Every choice of pagodas and symmetries that an encoding takes, plain and not, for one thread.
pub fn choices(encoding: &'static Encoding) -> Vec<Settings> {
    let mut all = Vec::new();
    for pagodas in Pagodas::ALL.into_iter().filter(|&pagodas| takes_pagodas(encoding, pagodas)) {
        for symmetries in all_symmetries().into_iter().filter(|&chosen| takes_symmetries(encoding, chosen)) {
            for plain in [false, true] {
                let usual = Settings { encoding: Some(encoding), threads: Some(1), ..Settings::default() };
                all.push(Settings { pagodas: Some(pagodas), symmetries, plain, ..usual });
            }
        }
    }
    all
}

fn takes_pagodas(encoding: &Encoding, pagodas: Pagodas) -> bool {
    pagodas != Pagodas::Paper || !["causal", "counts"].contains(&encoding.name)
}

fn takes_symmetries(encoding: &Encoding, symmetries: Option<Symmetries>) -> bool {
    let Symmetries { independent, board, sequence } = symmetries.unwrap_or_default();
    (!independent || !["state", "counts"].contains(&encoding.name))
        && (!board || encoding.name != "sweep")
        && (sequence == 0 || ["operator", "causal", "channel"].contains(&encoding.name))
}

/// Whether the manual lets one of an encoding's [`choices`] refuse a problem.
fn may_refuse(problem: &Problem, settings: &Settings) -> bool {
    let Problem { board, conditions, prefix, variant, .. } = problem;
    let name = settings.encoding.unwrap().name;
    let has_no_lattice = board.cells().is_none();
    let measures_moves = conditions.concern_moves() || *variant == Variant::LongestLastMove;
    let lacks_paper_pagodas = settings.pagodas == Some(Pagodas::Paper) && Pagoda::of_paper(board).is_none();
    let cannot_insert_move = measures_moves && (has_no_lattice || !prefix.is_empty());
    lacks_paper_pagodas
        || match name {
            "state" | "counts" => measures_moves || !conditions.is_empty(),
            "graph" => cannot_insert_move || conditions.long_move > 0,
            "sweep" => cannot_insert_move,
            "trail" => has_no_lattice,
            _ => false,
        }
}

/// The result, unless it is a refusal that the manual allows. Any other error fails the test.
pub fn unless_refused<T>(result: Result<T, SolveError>, problem: &Problem, settings: &Settings) -> Option<T> {
    match result {
        Ok(value) => Some(value),
        Err(SolveError::Encode(EncodeError::Unsupported { .. })) if may_refuse(problem, settings) => None,
        Err(error) => panic!("{error}\n{problem:?}\n{settings:?}"),
    }
}

/// Whether an encoding has soft clauses for what a variant minimises.
pub fn has_weights(encoding: &Encoding, variant: Variant) -> bool {
    match encoding.name {
        "counts" => false,
        "state" => variant == Variant::FewestPegs,
        _ => true,
    }
}

/// Whether an encoding can count what a variant minimises.
pub fn suits(encoding: &Encoding, variant: Variant) -> bool {
    variant != Variant::LongHop || ["trail", "hops"].contains(&encoding.name)
}
