//! The problems and the settings that several modules use.

use pegsat_bounds::Derivation;
use pegsat_game::{
    Board, Goal, Hole, Jump, JumpId, Pagoda, Plan, Position, Problem, Pruning, Task, Variant, catalog,
};
use pegsat_oracle::samples;
use pegsat_search::core::MemoryBudget;
use pegsat_search::exact::ExactOptions;

pub const PLENTY_OF_BYTES: usize = 1 << 30;

pub fn plenty_of_memory() -> MemoryBudget {
    MemoryBudget::new(PLENTY_OF_BYTES)
}

/// A seeded problem, and the words that name it in a failure.
pub struct Sample {
    pub problem: Problem,
    pub seed: u64,
    pub name: String,
}

/// Problems on boards of up to 16 holes.
pub fn small_samples(quick: usize) -> impl Iterator<Item = Sample> {
    pegsat_oracle::seeds(quick).map(|seed| Sample {
        problem: samples::problem(seed),
        seed,
        name: format!("small, seed {seed}"),
    })
}

/// Problems with few pegs on symmetric boards of 57 to 120 holes, where a position takes two words or is packed
/// differently.
pub fn large_samples(quick: usize) -> impl Iterator<Item = Sample> {
    pegsat_oracle::seeds(quick).map(|seed| Sample {
        problem: samples::sparse_on_large_board(seed),
        seed,
        name: format!("large, seed {seed}"),
    })
}

/// The choice whose turn it is with this seed.
pub fn in_turn<T: Copy>(choices: &[T], seed: u64) -> T {
    choices[seed as usize % choices.len()]
}

/// Asserts that more than so many percent of the samples were of some kind, so that a test has not passed for want
/// of them.
#[track_caller]
pub fn assert_share(count: usize, samples: usize, percent: usize) {
    assert!(100 * count > percent * samples, "only {count} of {samples}");
}

pub fn in_variant(problem: &Problem, variant: Variant) -> Problem {
    Problem { variant, ..problem.clone() }
}

/// The goal of Fool's Solitaire.
pub fn any_dead_end(board: &Board) -> Goal {
    Goal { stuck: true, ..Goal::anything(board.size()) }
}

/// The cost of some jumps after the prefix, which must be a plan.
#[track_caller]
pub fn cost_of(problem: &Problem, jumps: &[JumpId]) -> usize {
    Plan::after_prefix(problem, jumps).unwrap().cost(problem.variant)
}

/// From a full board with one vacancy, to a single peg on that hole.
pub fn reversal(board: &str, hole: &str) -> Problem {
    let board = catalog::board(board).unwrap();
    let finish = Position::with_pegs(board.size(), board.holes().filter(|&one| board.name(one) == hole));
    Problem::new(board, finish.complement(), Goal::exact(finish))
}

/// The same game among so many more holes, which no jump touches, so that it needs more words.
pub fn padded(problem: &Problem, more: usize) -> Problem {
    let size = problem.board.size() + more;
    let moved = |hole: Hole| Hole::new(hole.index() + more);
    let moved_jump =
        |jump: &Jump| Jump { from: moved(jump.from), over: moved(jump.over), to: moved(jump.to) };
    let moved_set = |holes: &Position| Position::with_pegs(size, holes.pegs().map(moved));
    let names = (0..size).map(|hole| format!("h{hole}")).collect();
    let board = Board::named(names, problem.board.jumps().iter().map(moved_jump).collect()).unwrap();
    let new_holes = (0..more).map(Hole::new);
    let empty = Position::with_pegs(size, new_holes.chain(problem.goal.empty.pegs().map(moved)));
    let goal = Goal { full: moved_set(&problem.goal.full), empty, ..problem.goal.clone() };
    Problem { board: board.into(), start: moved_set(&problem.start), goal, ..problem.clone() }
}

/// The pagodas that the planner would use.
pub fn derived(task: &Task) -> Pruning {
    Derivation::default().run(task)
}

/// Pagodas for a sample. On a large board, the paper's stand in for derived ones, which take too long to find.
pub fn pruning_for(task: &Task) -> Pruning {
    const MOST_HOLES_TO_DERIVE: usize = 56;
    let used_holes = task.board.holes().filter(|&hole| !task.board.touching(hole).is_empty()).count();
    if used_holes <= MOST_HOLES_TO_DERIVE {
        return derived(task);
    }
    let mut pruning = Pruning::none(&task.board);
    pruning.set_budgets(&task.board, Pagoda::of_paper(&task.board).unwrap_or_default());
    pruning
}

/// The options that the planner would use.
pub fn usual_options(task: &Task) -> ExactOptions {
    let pruning = derived(task);
    ExactOptions::new(pruning.jumps(), pruning.budgets())
}

/// What narrows an exact search.
#[derive(Clone, Copy, Debug)]
pub enum Narrowing {
    Nothing,
    Symmetries,
    Pagodas,
    PapersPagodas,
    Regions,
    Database,
    All,
}

impl Narrowing {
    /// The options with just this turned on.
    pub fn options(self, task: &Task, pruning: &Pruning, backward: bool, seed: u64) -> ExactOptions {
        const MOST_PATTERN_HOLES: usize = 14;
        let least_pattern_holes = 1 + seed as usize % MOST_PATTERN_HOLES;
        let all = ExactOptions {
            backward,
            least_pattern_holes,
            ..ExactOptions::new(pruning.jumps(), pruning.budgets())
        };
        let nothing = ExactOptions {
            jumps: task.board.jump_ids().collect(),
            pagodas: Vec::new(),
            symmetries: false,
            backward,
            regions: false,
            databases: false,
            least_pattern_holes,
        };
        match self {
            Self::Nothing => nothing,
            Self::Symmetries => ExactOptions { symmetries: true, ..nothing },
            Self::Pagodas => ExactOptions { jumps: all.jumps, pagodas: all.pagodas, ..nothing },
            Self::PapersPagodas => {
                ExactOptions { pagodas: Pagoda::of_paper(&task.board).unwrap_or_default(), ..nothing }
            }
            Self::Regions => ExactOptions { regions: true, ..nothing },
            Self::Database => ExactOptions { databases: true, ..nothing },
            Self::All => all,
        }
    }
}
