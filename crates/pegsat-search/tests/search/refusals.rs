//! No search takes a task that it would get wrong.

use pegsat_game::{Carry, Choice, Conditions, Hole, Problem, Pruning, Reduction, Task, Variant};
use pegsat_search::baseline::{self, BaselineOptions, Preference, SymmetricDepth};
use pegsat_search::beam::{AnyPlanBeam, DeadEndSearch, LongHopBeam, Stranded, Thinning};
use pegsat_search::core::Refusal;
use pegsat_search::exact::{ExactOptions, ExactSolver, Walk, census, count};

use crate::common::{PLENTY_OF_BYTES, padded, plenty_of_memory, reversal};

/// Each way to begin a search.
#[derive(Clone, Copy, Debug)]
enum EntryPoint {
    Exact,
    Count,
    Census,
    Walk,
    AnyPlan,
    LongHop,
    DeadEnd,
    Thinning,
    Baseline,
}

/// The entry points that merge all the paths to a position.
const MERGING: [EntryPoint; 7] = [
    EntryPoint::Exact,
    EntryPoint::Count,
    EntryPoint::Census,
    EntryPoint::AnyPlan,
    EntryPoint::DeadEnd,
    EntryPoint::Thinning,
    EntryPoint::Baseline,
];

impl EntryPoint {
    /// Why it refuses a task, if it does.
    fn refusal(self, task: &Task) -> Option<Refusal> {
        let pruning = Pruning::none(&task.board);
        let options = ExactOptions::new(pruning.jumps(), &[]);
        let memory = plenty_of_memory();
        match self {
            Self::Exact => ExactSolver::new(task, &options).err(),
            Self::Count => count(task, &options, &memory).err(),
            Self::Census => census(task, &memory).err(),
            Self::Walk => Walk::new(task, &pruning, None, memory.lease()).err(),
            Self::AnyPlan => AnyPlanBeam { width: 1, seed: 0 }.run(task, &pruning, &|| true).err(),
            Self::LongHop => LongHopBeam::new(task, &pruning, 0, PLENTY_OF_BYTES, &memory).err(),
            Self::DeadEnd => DeadEndSearch { width: 1, jumps_to_beat: 1, seed: 0 }.run(task, &|| true).err(),
            Self::Thinning => Thinning::new(task, Stranded::GiveUp, 0).err(),
            Self::Baseline => {
                let options = BaselineOptions {
                    jumps: options.jumps,
                    pagodas: Vec::new(),
                    memory: PLENTY_OF_BYTES,
                    order: Preference::Lex,
                    independent: false,
                    symmetric_depth: SymmetricDepth::UpTo(0),
                };
                baseline::search(task, &options, &mut || true).err()
            }
        }
    }
}

/// A problem that every search takes.
fn plain_problem() -> Problem {
    reversal("triangle:5", "a1")
}

#[test]
fn every_search_takes_a_plain_task() {
    for entry_point in MERGING.into_iter().chain([EntryPoint::Walk, EntryPoint::LongHop]) {
        for variant in [Variant::Standard, Variant::LongHop] {
            let task = Problem { variant, ..plain_problem() }.task();
            assert_eq!(entry_point.refusal(&task), None, "{entry_point:?}, {variant:?}");
        }
    }
}

#[test]
fn only_the_walk_takes_an_open_start_or_a_condition() {
    let plain = plain_problem();
    let under = |conditions: Conditions| Problem { conditions, ..plain.clone() };
    let peg = Hole::new(3);
    let problems = [
        Problem { choice: Choice::new(&plain.start.complement(), None), ..plain.clone() },
        under(Conditions { carry: vec![Carry { peg, to: None }], ..Conditions::default() }),
        under(Conditions { watch: Some(peg), ..Conditions::default() }),
        under(Conditions { last_move: 2, ..Conditions::default() }),
        under(Conditions { long_move: 2, ..Conditions::default() }),
    ];
    for (number, problem) in problems.iter().enumerate() {
        let task = problem.task();
        for entry_point in MERGING {
            let refusal = entry_point.refusal(&task);
            assert_eq!(
                refusal,
                Some(Refusal::Forbidden(Reduction::Merge)),
                "{entry_point:?}, problem {number}"
            );
        }
        assert_eq!(EntryPoint::LongHop.refusal(&task), Some(Refusal::Forbidden(Reduction::MergeByMoves)));
        assert_eq!(EntryPoint::Walk.refusal(&task), None, "problem {number}");
    }
}

#[test]
fn a_search_for_the_best_plan_refuses_an_objective_that_it_cannot_keep() {
    let task = Problem { variant: Variant::LongestLastMove, ..plain_problem() }.task();
    for entry_point in [EntryPoint::LongHop, EntryPoint::Baseline] {
        assert_eq!(
            entry_point.refusal(&task),
            Some(Refusal::Forbidden(Reduction::MergeByMoves)),
            "{entry_point:?}"
        );
    }
}

#[test]
fn a_board_is_taken_up_to_the_limit_and_no_further() {
    let plain = plain_problem();
    let on_holes = |holes: usize| padded(&plain, holes - plain.board.size()).task();
    let limits = [
        (EntryPoint::Exact, ExactSolver::MOST_HOLES),
        (EntryPoint::Walk, Walk::MOST_HOLES),
        (EntryPoint::LongHop, LongHopBeam::MOST_HOLES),
        (EntryPoint::AnyPlan, AnyPlanBeam::MOST_HOLES),
    ];
    for (entry_point, most) in limits {
        assert_eq!(entry_point.refusal(&on_holes(most)), None, "{entry_point:?}");
        assert_eq!(
            entry_point.refusal(&on_holes(most + 1)),
            Some(Refusal::TooManyHoles { most }),
            "{entry_point:?}"
        );
    }
}
